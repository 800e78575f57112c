/** The beams of each round of the covering algorithm. */
import { DEEPEST_BEAM, FIRST_BEAM, SHALLOW, WIDENING } from "../language/tuning.ts";
import type { Reach } from "./beam.ts";

/** The reach of a beam, its steps, and about how many drafts those should pay for. */
export interface BeamPlan extends Omit<Reach, "allowance"> {
  readonly steps: number;
  readonly drafts: number;
}

/** A round's wide and shallow beam, its deep one, and its beam for parts to join. */
export function plansOf(round: number): Record<"wide" | "deep" | "parts", BeamPlan> {
  const width = Math.round(FIRST_BEAM.width * WIDENING.width ** round);
  const steps = FIRST_BEAM.steps * WIDENING.steps ** round, wider = SHALLOW.width * width;
  return {
    wide: { width: wider, depth: SHALLOW.depth + (round + 1 >> 1), steps, drafts: 2 * wider },
    parts: { width: wider, depth: SHALLOW.depth, steps, drafts: wider, findsParts: true },
    deep: { width, depth: DEEPEST_BEAM, steps, drafts: 20 * width },
  };
}

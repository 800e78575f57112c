import { InputError } from "../logic/input_error.ts";
import { Closure } from "./closure.ts";
import type { Metarule } from "./metarule.ts";
import { type Stoppable, Work } from "./work.ts";

/** The most steps for one unfolding. */
const MAX_STEPS = 6_000_000;

/** The bounds on unfolding. */
export interface UnfoldLimits extends Stoppable {
  /** The most body literals of a derived metarule; 3 by default. */
  readonly maxBody?: number;
  /** The most resolution steps for one metarule; by default as many as give something new. */
  readonly depth?: number;
}

/**
 * Some metarules, then all that resolution derives from them, each once. Throws an `InputError`
 * when there are too many.
 *
 * @example
 * ```ts
 * import { parseMetarule } from "./parse.ts";
 * unfoldMetarules([parseMetarule("P(x,y) :- Q(y,x)")]); // inverse, and identity
 * ```
 */
export function unfoldMetarules(
  metarules: readonly Metarule[],
  { maxBody = 3, depth, stops = () => false }: UnfoldLimits = {},
): Metarule[] {
  let stopped = false;
  const work = new Work(MAX_STEPS, () => stopped = stops(closure.size, 0));
  const closure: Closure = new Closure({ maxBody, depth }, work);
  if (closure.add(metarules).complete || stopped) return closure.members();
  const mend = "lower --max-body, set --depth, or reduce them first";
  throw new InputError("these metarules unfold to too many to list", mend);
}

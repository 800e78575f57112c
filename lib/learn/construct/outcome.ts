import type { Clause } from "../../logic/clause.ts";
import type { Metarule } from "../../metarules/metarule.ts";
import type { Doubt } from "../../score/doubt.ts";
import type { Shape } from "../../metarules/shape.ts";
import { reductionOf } from "../select/reductions.ts";
import { cutAtLimit } from "../task/candidate.ts";
import type { Construction, Reduced } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { construct, finish } from "./construct.ts";

/** A finished program, and the clauses that it was chosen from. */
export interface FinishedProgram {
  readonly top: Construction;
  readonly program: Reduced;
  /** What the clause search, if it took part, holds against the program. */
  readonly doubts?: readonly Doubt[];
  /** The libraries' shapes that the program was made from. */
  readonly shapes?: readonly Shape[];
  /** Whether the program is too long for what it explains. */
  readonly isPatchwork?: boolean;
  /** Whether it explains many times its length. */
  readonly isEvident?: boolean;
  /** Whether the search ran out of its share of a time limit. */
  readonly isHurried?: boolean;
  /** The best clause that the search refused for the negatives that it covers. */
  readonly nearMiss?: Clause;
}

/** Lines 2 and 3 of Algorithm 2: constructs with some metarules, checks, and reduces. */
export async function withMetarules(task: Task, metarules: readonly Metarule[]) {
  return await reduced(await construct(task, metarules));
}

/** Checks and reduces a construction. */
export async function reduced(top: Construction): Promise<FinishedProgram> {
  const { task, candidates } = top;
  const program = await reductionOf(task).reduce(task, cutAtLimit(task, candidates));
  return { top, program: await finish(top, program) };
}

/** Whether the options name a way to build clauses, or to keep all, which only metarules allow. */
export function reshapes(task: Task): boolean {
  const { learner, fold, unfold, inventExamples, reduction } = task.options;
  return learner !== "top" || fold || unfold || inventExamples || reduction === "none";
}

/** Whether the clause search takes part in a run. */
export function searches(task: Task): boolean {
  const { findMetarules = false, defaultMetarules = false } = task.problem;
  return findMetarules || defaultMetarules && task.repairs && !reshapes(task);
}

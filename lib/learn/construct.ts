import type { Metarule } from "../metarules/metarule.ts";
import type { Task } from "./task.ts";
import { type TopProgram, topProgram } from "./top_program.ts";

/** The clauses that a learner built, and what it built them from. */
export interface Construction extends TopProgram {
  /** The task that the clauses' coverage refers to. */
  readonly task: Task;
  /** The metarules that were used. */
  readonly metarules: readonly Metarule[];
}

/** Line 2 of Algorithm 2: builds the candidate clauses with the chosen learner. */
export async function construct(task: Task, metarules: readonly Metarule[]): Promise<Construction> {
  const maxError = task.options.reduction === "mdl" ? Infinity : task.options.maxError;
  return { task, metarules, ...await topProgram(task, metarules, maxError) };
}

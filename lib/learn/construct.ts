import type { Metarule } from "../metarules/metarule.ts";
import type { Task } from "./task/task.ts";
import { type TopProgram, topProgram } from "./top/top_program.ts";

/** The clauses that a learner built, and what it built them from. */
export interface Construction extends TopProgram {
  /** The task that the clauses' coverage refers to. */
  readonly task: Task;
  /** The metarules that were used. */
  readonly metarules: readonly Metarule[];
  /** Why there is no program, from a learner that gives a correct one or none. */
  readonly failure?: readonly string[];
}

/**
 * Line 2 of Algorithm 2: builds the candidate clauses with the chosen learner. They are unfolded and
 * folded here, so that the check and the reduction see the clauses that will be printed.
 */
export async function construct(task: Task, metarules: readonly Metarule[]): Promise<Construction> {
  const { inventExamples, unfold, fold } = task.options;
  const built = inventExamples
    ? await (await import("./examples_invention.ts")).learnTwice(task, metarules, build)
    : await build(task, metarules);
  let { candidates } = built;
  if (unfold) candidates = (await import("./select/unfold.ts")).unfold(task, candidates);
  if (fold) candidates = (await import("./select/fold.ts")).fold(task, candidates);
  return { ...built, task, metarules, candidates };
}

async function build(task: Task, metarules: readonly Metarule[]): Promise<TopProgram> {
  const { learner, reduction, maxError } = task.options;
  if (learner === "search") return (await import("./meta/search.ts")).search(task, metarules);
  const top = await topProgram(task, metarules, reduction === "mdl" ? Infinity : maxError);
  if (learner === "top") return top;
  return (await import("./meta/dynamic.ts")).dynamicProgram(task, metarules, top);
}

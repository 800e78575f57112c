import { compareTerms } from "../logic/compare.ts";
import { construct } from "./construct.ts";
import { excapsulate } from "./report/excapsulate.ts";
import { finish } from "./select/finish.ts";
import type { Monitor } from "./task/monitor.ts";
import { type LearnOptions, withDefaults } from "./task/options.ts";
import type { Problem } from "./task/problem.ts";
import { reduce } from "./select/reduce.ts";
import type { LearnResult } from "./report/result.ts";
import { Task } from "./task/task.ts";
import type { Threads } from "./task/threads.ts";
import { Watch } from "./task/watch.ts";

/** What a caller lends to a run. Neither changes the program, unless a limit ends the run. */
export interface LearnContext {
  /** Watches the run and may end it early. */
  readonly monitor?: Monitor;
  /** More threads for a long construction. */
  readonly threads?: Threads;
}

/** Learns a program from examples: Algorithm 2 of the paper, with a check of the whole program. */
export async function learn(
  problem: Problem,
  options: Partial<LearnOptions> = {},
  { monitor, threads }: LearnContext = {},
): Promise<LearnResult> {
  const given = options.learner === "dynamic" ? inStandardOrder(problem) : problem;
  const task = new Task(given, withDefaults(options), new Watch(monitor), threads);
  const top = problem.findMetarules
    ? await (await import("./auto/find_metarules.ts")).constructWithFound(task)
    : await construct(task, problem.metarules);
  const program = await reduce(top.task, top.candidates);
  // Budgets shrink as calls run out, so only one thread gives such a run the same result each time.
  if (top.task.wasShared && !top.task.mayShare && task.watch.limit === undefined) {
    return await learn(problem, options, { monitor });
  }
  return await excapsulate(top, await finish(top, program));
}

/** Dynamic learning makes greedy choices within budgets, which the examples' order must not sway. */
function inStandardOrder(problem: Problem): Problem {
  const [positives, negatives] = [problem.positives, problem.negatives]
    .map((atoms) => atoms.toSorted(compareTerms));
  return { ...problem, positives, negatives };
}

import { compareTerms } from "../logic/compare.ts";
import { construct, finish } from "./construct/construct.ts";
import { learnerOf } from "./construct/learners.ts";
import { excapsulate } from "./report/excapsulate.ts";
import type { LearnResult } from "./report/result.ts";
import { reductionOf } from "./select/reductions.ts";
import type { LearnContext } from "./task/monitor.ts";
import { type LearnOptions, withDefaults } from "./task/options.ts";
import type { Problem } from "./task/problem.ts";
import { Task } from "./task/task.ts";
import { Watch } from "./task/watch.ts";

/** Learns a program from examples: Algorithm 2 of the paper, with a check of the whole program. */
export async function learn(
  problem: Problem,
  options: Partial<LearnOptions> = {},
  { monitor, threads }: LearnContext = {},
): Promise<LearnResult> {
  const settings = withDefaults(options);
  const given = learnerOf({ options: settings }).greedy ? inStandardOrder(problem) : problem;
  const task = new Task(given, settings, new Watch(monitor), threads);
  const top = problem.findMetarules
    ? await (await import("./auto/find_metarules.ts")).constructWithFound(task)
    : await construct(task, problem.metarules);
  const program = await reductionOf(task).reduce(top.task, top.candidates);
  // Budgets shrink as calls run out, so only one thread gives such a run the same result each time.
  if (top.task.wasShared && !top.task.mayShare && task.watch.limit === undefined) {
    return await learn(problem, options, { monitor });
  }
  return await excapsulate(top, await finish(top, program));
}

function inStandardOrder(problem: Problem): Problem {
  const [positives, negatives] = [problem.positives, problem.negatives]
    .map((atoms) => atoms.toSorted(compareTerms));
  return { ...problem, positives, negatives };
}

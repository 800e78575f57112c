import { advise, misfits, strangers } from "./advice.ts";
import { faultWarnings, quote } from "./faults.ts";
import { neededFacts } from "../select/needed_facts.ts";
import { type LearnOptions, withDefaults } from "../task/options.ts";
import type { Problem } from "../task/problem.ts";
import { Task } from "../task/task.ts";
import { topProgram } from "../top/top_program.ts";
import { Watch } from "../task/watch.ts";

/** How often the trial construction may ask whether to go on: about a second's work at most. */
const POLLS = 5000;

/**
 * What would keep a problem from being learned, each with what to try. It makes a short trial of
 * construction; a problem too large for that gets only the checks that need none.
 */
export async function diagnose(
  problem: Problem,
  options: Partial<LearnOptions> = {},
): Promise<string[]> {
  let polls = 0;
  const watch = new Watch({ limit: () => ++polls > POLLS ? "timeout" : undefined });
  const task = new Task(problem, withDefaults(options), watch);
  const { metarules, findMetarules } = problem,
    { learner, reduction, inventExamples } = task.options;
  const found = [...task.contradictions].map((place) =>
    `${quote(task.positives[place].atom)} is both a positive and a negative; remove one label`
  );
  const obstacles = () => [...misfits(task, metarules), ...strangers(task)];
  if (findMetarules || inventExamples || learner !== "top" || reduction === "mdl") {
    return [...found, ...obstacles()];
  }
  const top = await topProgram(task, metarules);
  const facts = neededFacts(task, top.candidates);
  found.push(...faultWarnings(task));
  if (watch.limit !== undefined) return [...found, ...obstacles()];
  const learnsLittle = facts.length * 2 > task.positives.length;
  return [...found, ...learnsLittle ? advise({ ...top, task, metarules }, facts) : []];
}

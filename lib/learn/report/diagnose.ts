import { STEPS_BETWEEN_POLLS } from "../../engine/join/caller.ts";
import { searches } from "../construct/outcome.ts";
import { neededFacts } from "../select/needed_facts.ts";
import { reductionOf } from "../select/reductions.ts";
import { faultWarnings, quote } from "../task/faults.ts";
import { type LearnOptions, withDefaults } from "../task/options.ts";
import type { Problem } from "../task/problem.ts";
import { Task } from "../task/task.ts";
import { Watch } from "../task/watch.ts";
import { topProgram } from "../top/top_program.ts";
import { advise } from "./advice.ts";
import { obstacles, TRIAL_STEPS } from "./obstacles.ts";

/**
 * What would keep a problem from being learned, each with what to try. It makes a short trial of
 * construction; a problem too large for that gets only the checks that need none.
 */
export async function diagnose(
  problem: Problem,
  options: Partial<LearnOptions> = {},
): Promise<string[]> {
  const mostPolls = TRIAL_STEPS / STEPS_BETWEEN_POLLS;
  let polls = 0;
  const watch = new Watch({ limit: () => ++polls > mostPolls ? "timeout" : undefined });
  const task = new Task(problem, withDefaults(options), watch);
  const { metarules } = problem, { inventExamples, learner } = task.options;
  const found = [...task.contradictions].map((place) =>
    `${quote(task.positives[place].atom)} is both a positive and a negative; remove one label`
  );
  if (searches(task) || inventExamples || learner !== "top" || reductionOf(task).weighsErrors) {
    return [...found, ...obstacles(task)];
  }
  const top = await topProgram(task, metarules);
  const facts = neededFacts(task, top.candidates);
  found.push(...faultWarnings(task));
  if (watch.limit !== undefined) return [...found, ...obstacles(task)];
  const program = { rules: top.candidates, facts, leftOut: [] };
  return [...found, ...await advise({ top: { ...top, task, metarules }, program })];
}

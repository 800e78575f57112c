/**
 * Learning from start to end. With metarules, a run builds candidate clauses (`construct/`, from `top/`
 * and `meta/`), checks and reduces them (`select/`), and writes the result (`report/`). With none
 * named, `search/` finds the clauses. `datalog/` goes first where the positives are complete.
 */
import { compareTerms } from "../logic/compare.ts";
import { type FinishedProgram, searches, withMetarules } from "./construct/outcome.ts";
import { excapsulate } from "./report/excapsulate.ts";
import type { LearnResult } from "./report/result.ts";
import type { LearnContext } from "./task/monitor.ts";
import { type LearnOptions, withDefaults } from "./task/options.ts";
import type { Problem } from "./task/problem.ts";
import { Task } from "./task/task.ts";
import { Watch } from "./task/watch.ts";

/** Learns a program from examples: Algorithm 2 of the paper, with a check of the whole program. */
export async function learn(
  problem: Problem,
  options: Partial<LearnOptions> = {},
  context: LearnContext = {},
): Promise<LearnResult> {
  const outcome = await learnProgram(problem, options, context), result = excapsulate(outcome);
  if (result.doubts.length === 0 || result.advice.length > 0 || result.limit) return result;
  return { ...result, advice: await (await import("./report/advice.ts")).advise(outcome) };
}

/** As {@linkcode learn}, up to the finished program. Advice may take further searches. */
export async function learnProgram(
  problem: Problem,
  options: Partial<LearnOptions>,
  context: LearnContext,
): Promise<FinishedProgram> {
  const learner = (problem: Problem) => fromListedExamples(problem, options, context);
  if (!problem.isComplete) return await learner(problem);
  const task = new Task(problem, withDefaults(options), new Watch(context.monitor));
  return await (await import("./datalog/learn_complete.ts")).learnComplete(task, learner);
}

async function fromListedExamples(
  problem: Problem,
  options: Partial<LearnOptions>,
  { monitor, threads }: LearnContext,
): Promise<FinishedProgram> {
  const settings = withDefaults(options);
  // Dynamic learning is greedy, and the order of the examples must not sway it.
  const given = settings.learner === "dynamic" ? inStandardOrder(problem) : problem;
  const task = new Task(given, settings, new Watch(monitor), threads);
  const outcome = searches(task)
    ? await (await import("./beyond_bias.ts")).withinOrBeyondBias(task)
    : await withMetarules(task, problem.metarules);
  // Budgets shrink as calls run out, so only one thread gives such a run the same result each time.
  const varies = task.wasShared && !task.mayShare && task.watch.limit === undefined;
  return varies ? await fromListedExamples(problem, options, { monitor }) : outcome;
}

function inStandardOrder(problem: Problem): Problem {
  const [positives, negatives] = [problem.positives, problem.negatives]
    .map((atoms) => atoms.toSorted(compareTerms));
  return { ...problem, positives, negatives };
}

import { learn } from "../learn/learn.ts";
import type { LearnResult } from "../learn/report/result.ts";
import type { LoadedProblem } from "../plugin/load_problem.ts";
import { reportNewFacts } from "../problem/new_facts.ts";
import type { RunContext } from "./context.ts";

/** Learns from a problem on the run's threads, and counts the new facts that the rules predict. */
export async function learnProblem(
  { problem, settings }: LoadedProblem,
  { monitor }: RunContext,
): Promise<LearnResult> {
  const threads = monitor.pool.threads(settings.jobs);
  const found = await learn(problem, settings, { monitor, threads });
  const { counts, doubts } = reportNewFacts(found, problem, () => !!monitor.limit());
  return {
    ...found,
    warnings: [...found.warnings, ...counts],
    doubts: [...found.doubts, ...doubts],
  };
}

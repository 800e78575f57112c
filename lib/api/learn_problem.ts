import { learn } from "../learn/learn.ts";
import type { LearnResult } from "../learn/report/result.ts";
import type { LoadedProblem } from "../plugin/load_problem.ts";
import { newFactDoubts } from "../problem/new_facts.ts";
import type { RunContext } from "./context.ts";

/** Learns from a problem on the run's threads, and doubts rules that go beyond a closed world. */
export async function learnProblem(
  { problem, settings }: LoadedProblem,
  { monitor }: RunContext,
): Promise<LearnResult> {
  const threads = monitor.pool.threads(settings.jobs);
  const found = await learn(problem, settings, { monitor, threads });
  const doubts = newFactDoubts(found, problem, () => !!monitor.limit());
  return { ...found, doubts: [...found.doubts, ...doubts] };
}

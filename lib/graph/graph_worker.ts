/** The work on a graph that threads share. */
import { Graph } from "./graph.ts";
import type { GraphJob } from "./jobs.ts";
import { miner } from "./mine/mine.ts";
import { ranker } from "./rank/rank.ts";

/** The kinds of work. Each makes a function from a task's number to its result. */
export const KINDS = { mine: miner, rank: ranker };

/** Makes the function that does one task of a job. */
export function start(
  { kind, graph, options }: GraphJob,
  poll: () => void,
): (task: number) => unknown {
  return KINDS[kind](new Graph(graph), options as never, poll);
}

import type { Limit, Monitor } from "../learn/task/monitor.ts";
import { runTasks } from "../run/tasks.ts";
import type { GraphParts } from "./graph.ts";
import { type KINDS, start } from "./graph_worker.ts";

type JobKind = keyof typeof KINDS;

/** What one task of a kind gives. */
export type Result<K extends JobKind> = ReturnType<ReturnType<typeof KINDS[K]>>;

/** Numbered tasks on one graph, whose results do not depend on each other. */
export interface GraphJob<K extends JobKind = JobKind> {
  readonly kind: K;
  readonly graph: GraphParts;
  readonly options: Parameters<typeof KINDS[K]>[1];
  readonly tasks: readonly number[];
}

/** Milliseconds of work after which it pays to start more threads. */
const WORKER_DELAY = 500;

/**
 * Runs a job on up to `jobs` threads, and hands over each result with its task as soon as it can.
 * It gives the limit that kept some tasks from ending, if one did.
 */
export function runJob<K extends JobKind>(
  input: GraphJob<K>,
  jobs: number | undefined,
  monitor: Monitor,
  onResult: (result: Result<K>, task: number) => void,
  aloneFor = WORKER_DELAY,
): Promise<Limit | undefined> {
  const module = new URL("./graph_worker.ts", import.meta.url);
  const { tasks, kind } = input, phase = kind === "mine" ? "mining" : "ranking";
  const job = { start, module, input, tasks, phase, aloneFor };
  return runTasks(job, jobs, monitor, (found, i) => onResult(found as Result<K>, tasks[i]));
}

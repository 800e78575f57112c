import { Graph, type GraphParts } from "./graph.ts";
import { miner } from "./mine/mine.ts";
import { ranker } from "./rank/rank.ts";

/**
 * The kinds of work that threads share. Each makes a function from a task's number to its result.
 */
const KINDS = { mine: miner, rank: ranker };

type Kind = keyof typeof KINDS;

/** What one task of a kind gives. */
export type Result<K extends Kind> = ReturnType<ReturnType<typeof KINDS[K]>>;

/** Numbered tasks on one graph, whose results do not depend on each other. */
export interface Job<K extends Kind = Kind> {
  readonly kind: K;
  readonly graph: GraphParts;
  readonly options: Parameters<typeof KINDS[K]>[1];
  readonly tasks: readonly number[];
}

/** The cells that all threads share: how many tasks are taken, and how many are done. */
const TAKEN = 0, DONE = 1;

/** Milliseconds of work after which it pays to start more threads. */
const WORKER_DELAY = 500;

/** Milliseconds between reports while waiting for the other threads. */
const POLL_PERIOD = 20;

/** Does tasks until none is left, and hands over each result with its place among the tasks. */
export function work<K extends Kind>(
  { kind, graph, options, tasks }: Job<K>,
  counts: Int32Array,
  poll: () => void,
  deliver: (place: number, result: Result<K>) => void,
): void {
  const run = KINDS[kind](new Graph(graph), options as never, poll);
  for (let place; (place = Atomics.add(counts, TAKEN, 1)) < tasks.length;) {
    deliver(place, run(tasks[place]) as Result<K>);
    Atomics.add(counts, DONE, 1);
  }
}

/**
 * Runs a job on up to `threads` threads, this one among them. `report` is
 * often told how many tasks are done, and may throw to give up.
 */
export async function runJob<K extends Kind>(
  job: Job<K>,
  threads: number,
  report: (done: number) => void,
): Promise<Result<K>[]> {
  const counts = new Int32Array(new SharedArrayBuffer(8)), start = performance.now();
  const results = new Array<Result<K>>(job.tasks.length), finished = Promise.withResolvers<void>();
  let workers: Worker[] | undefined, missing = job.tasks.length, polls = 0;
  const deliver = (place: number, result: Result<K>) => {
    results[place] = result;
    if (--missing === 0) finished.resolve();
  };
  const startWorker = () => {
    const worker = new Worker(new URL("./graph_worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) =>
      "failure" in data ? finished.reject(data.failure) : deliver(data.place, data.result);
    worker.onerror = (event) => {
      event.preventDefault();
      finished.reject(
        new (/out of memory/i.test(event.message) ? RangeError : Error)(event.message),
      );
    };
    worker.postMessage({ job, counts });
    return worker;
  };
  const poll = () => {
    if (polls++ % 16 > 0) return;
    report(Atomics.load(counts, DONE));
    if (workers !== undefined || performance.now() - start < WORKER_DELAY) return;
    const waiting = job.tasks.length - Atomics.load(counts, TAKEN);
    const length = Math.min(threads - 1, waiting);
    workers = Array.from({ length }, startWorker);
  };
  try {
    work(job, counts, poll, deliver);
    while (missing > 0) {
      report(Atomics.load(counts, DONE));
      await Promise.race([finished.promise, new Promise((wake) => setTimeout(wake, POLL_PERIOD))]);
    }
    return results;
  } finally {
    for (const worker of workers ?? []) worker.terminate();
  }
}

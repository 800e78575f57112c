import type { Limit, Monitor } from "../learn/task/monitor.ts";
import { sharedCells } from "../logic/int_arrays.ts";
import { LimitReached, untilLimit } from "./limits.ts";
import { HAS_WORKERS, POLL_PERIOD, Pool, threadCount } from "./pool.ts";
import { DONE, type SharedTasks, TAKEN, takeTasks } from "./task_queue.ts";

/** Tasks on one input, whose results do not depend on each other. */
export interface Job<Input, Task, Result> {
  /** Makes the function that does one task. It must call `poll` often, which throws at a limit. */
  start(input: Input, poll: () => void): (task: Task) => Result | Promise<Result>;
  /** A `*_worker.ts` that exports that `start`, for the other threads. */
  readonly module: URL;
  readonly input: Input;
  readonly tasks: readonly Task[];
  /** What progress reports call the work. */
  readonly phase: string;
  /**
   * The milliseconds that the calling thread works alone, which small jobs never pass. Without
   * them it leaves all tasks to workers, and so gets each result as soon as there is one.
   */
  readonly aloneFor?: number;
}

/** How many polls pass for each look at the monitor. */
const POLLS_PER_LOOK = 16;

/**
 * Does a job on up to `jobs` threads, and hands over each result with its task's place. A limit
 * abandons the tasks that are under way, and is returned.
 */
export async function runTasks<Input, Task, Result>(
  { start, module, input, tasks, phase, aloneFor }: Job<Input, Task, Result>,
  jobs: number | undefined,
  monitor: Monitor,
  onResult: (result: Result, place: number) => void,
): Promise<Limit | undefined> {
  const pool = new Pool(), counts = sharedCells(2), begun = performance.now();
  const shared: SharedTasks<Task> = { kind: "tasks", module: module.href, input, tasks, counts };
  const worksHere = aloneFor !== undefined || !HAS_WORKERS, failures: unknown[] = [];
  let unstarted = threadCount(jobs) - Number(worksHere), received = 0, polls = 0;
  const deliver = (done: [Result, number]) => {
    received++;
    try {
      onResult(...done);
    } catch (failure) {
      failures.push(failure);
    }
  };
  const look = () => {
    if (failures.length > 0) throw failures[0];
    monitor.progress?.(phase, Atomics.load(counts, DONE), tasks.length);
    const limit = monitor.limit?.();
    if (limit !== undefined) throw new LimitReached(limit, phase);
    if (unstarted === 0 || performance.now() - begun < (aloneFor ?? 0)) return;
    const count = Math.min(unstarted, tasks.length - Atomics.load(counts, TAKEN));
    for (let i = 0; i < count; i++) pool.take(deliver, (f) => failures.push(f)).postMessage(shared);
    unstarted = 0;
  };
  const pause = () => new Promise((wake) => setTimeout(wake, POLL_PERIOD));
  // The workers' results reach this thread only while it pauses.
  const withPauses = (run: (task: Task) => Result | Promise<Result>) => async (task: Task) => {
    if (received < Atomics.load(counts, DONE)) await new Promise((wake) => setTimeout(wake));
    return run(task);
  };
  try {
    return await untilLimit(async () => {
      const poll = () => void (polls++ % POLLS_PER_LOOK === 0 && look());
      if (worksHere) await takeTasks(shared, withPauses(start(input, poll)), deliver);
      for (; received < tasks.length || failures.length > 0; await pause()) look();
    });
  } finally {
    // Results that were sent while this thread was busy are still to be read.
    const sent = Atomics.load(counts, DONE);
    while (received < sent && failures.length === 0) await pause();
    pool.close();
  }
}

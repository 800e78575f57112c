/** The cells that all threads share: how many tasks are taken, and how many are done. */
export const TAKEN = 0, DONE = 1;

/** A job as a message to a worker. */
export interface SharedTasks<Task = unknown> {
  readonly kind: "tasks";
  readonly module: string;
  readonly input: unknown;
  readonly tasks: readonly Task[];
  readonly counts: Int32Array;
}

/** Does tasks until none is left, and hands over each result with its place among the tasks. */
export async function takeTasks<Task, Result>(
  { tasks, counts }: SharedTasks<Task>,
  run: (task: Task) => Result | Promise<Result>,
  deliver: (done: [Result, number]) => void,
): Promise<void> {
  for (let place; (place = Atomics.add(counts, TAKEN, 1)) < tasks.length;) {
    deliver([await run(tasks[place]), place]);
    Atomics.add(counts, DONE, 1);
  }
}

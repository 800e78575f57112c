import type { Label, Task } from "../task/task.ts";
import type { Threads } from "../task/threads.ts";
import { PACE_SHARE } from "../task/tuning.ts";
import { Derivations, deriveAll } from "./derivations.ts";
import type { Template } from "./templates.ts";
import type { WorkerPool } from "./worker_pool.ts";

/** The derivations of one label's examples. */
export interface Sweep {
  /** One for each template, in order. */
  readonly derivations: readonly Derivations[];
  /** The places of the examples that a limit kept from being joined. */
  readonly skipped: readonly number[];
}

/** Joins templates with examples, and calls in other threads once the work proves to be long. */
export class Sweeper {
  readonly #task: Task;
  #pool: WorkerPool | undefined;

  /** Starts on the calling thread alone. */
  constructor(task: Task) {
    this.#task = task;
  }

  /** Joins every template with every example of one label. */
  async sweep(templates: readonly Template[], label: Label): Promise<Sweep> {
    const task = this.#task, total = task[label].length;
    const derivations = templates.map((template) => new Derivations(task, template));
    const later = label === "positives" ? task.negatives.length : 0;
    const isLong = task.threads && forecast(task.threads, total + later, task.encapsulation.caller);
    let done = 0;
    while (done < total && !this.#pool && deriveAll(task, derivations, label, done)) {
      task.watch.progress(++done);
      if (isLong?.(done) && task.mayShare) {
        this.#pool = new (await import("./worker_pool.ts")).WorkerPool(task);
      }
    }
    const skipped = this.#pool !== undefined && done < total
      ? await this.#pool.share(derivations, label, done)
      : [...task[label].keys()].slice(done);
    return { derivations, skipped };
  }

  /** Ends the other threads. */
  close(): void {
    this.#pool?.close();
  }
}

/** Tells, given how many of `total` examples are done, whether the rest repay starting threads. */
function forecast(
  { now, repaidBy }: Threads,
  total: number,
  calls: { readonly steps: number },
): (done: number) => boolean {
  const start = now();
  let since = start, doneThen = 0, calledThen = 0;
  return (done) => {
    const elapsed = now() - since;
    if (elapsed < repaidBy * PACE_SHARE) return false;
    // The first window pays for indexes and for the compiler, and says nothing of the pace.
    const isLong = doneThen > 0 && elapsed / (done - doneThen) * (total - done) >= repaidBy;
    // Early examples also make the background calls that later ones only look up.
    const isSteady = calls.steps === calledThen || since + elapsed - start >= repaidBy;
    [since, doneThen, calledThen] = [since + elapsed, done, calls.steps];
    return isLong && isSteady;
  };
}

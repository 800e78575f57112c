import { Derivations, type Template } from "./derivations.ts";
import type { Crew } from "./crew.ts";
import type { Task } from "../task/task.ts";
import type { Threads } from "../task/threads.ts";

/** The pace is measured over this share of the time that repays starting threads. */
const WINDOW = 1 / 10;

/** The positives or the negatives. */
export type Label = "positives" | "negatives";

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
  #crew: Crew | undefined;

  /** Starts on the calling thread alone. */
  constructor(task: Task) {
    this.#task = task;
  }

  /** Joins every template with every example of one label. */
  async sweep(templates: readonly Template[], label: Label): Promise<Sweep> {
    const task = this.#task, total = task[label].length;
    const derivations = templates.map((template) => new Derivations(task, template));
    const later = label === "positives" ? task.negatives.length : 0;
    const isLong = task.threads && forecast(task.threads, total + later);
    let done = 0;
    while (done < total && !this.#crew && deriveAll(task, derivations, label, done)) {
      task.watch.progress(++done);
      if (task.mayShare && isLong!(done)) {
        this.#crew = new (await import("./crew.ts")).Crew(task);
      }
    }
    const skipped = this.#crew !== undefined && done < total
      ? await this.#crew.share(derivations, label, done)
      : [...task[label].keys()].slice(done);
    return { derivations, skipped };
  }

  /** Ends the other threads. */
  close(): void {
    this.#crew?.close();
  }
}

/** Tells, given how many of `total` examples are done, whether the rest repay starting threads. */
function forecast({ now, repaidBy }: Threads, total: number): (done: number) => boolean {
  let since = now(), doneThen = 0;
  return (done) => {
    const elapsed = now() - since;
    if (elapsed < repaidBy * WINDOW) return false;
    // The first window pays for indexes and for the compiler, and says nothing of the pace.
    const isLong = doneThen > 0 && elapsed / (done - doneThen) * (total - done) >= repaidBy;
    [since, doneThen] = [since + elapsed, done];
    return isLong;
  };
}

/** Joins each template with one example. False when a limit cut that short. */
export function deriveAll(
  task: Task,
  derivations: readonly Derivations[],
  label: Label,
  place: number,
): boolean {
  return !task.watch.stops() && derivations.every((each) => each.derive(task[label][place], place));
}

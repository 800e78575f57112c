import { Derivations, type Template } from "./derivations.ts";
import type { Crew } from "./parallel/crew.ts";
import type { Task } from "./task.ts";

/** An estimate of the work left rests on at least this share of the work that repays a thread. */
const SAMPLE = 1 / 40;
/** How many steps of a join take as long as one step of the solver. */
const CALL_WEIGHT = 4;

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
    const { caller } = task.encapsulation, before = caller.steps;
    const later = label === "positives" ? task.negatives.length : 0;
    const repaidBy = task.threads?.repaidBy ?? Infinity;
    let done = 0, nextEstimate = repaidBy * SAMPLE;
    while (done < total && !this.#crew && deriveAll(task, derivations, label, done)) {
      task.watch.progress(++done);
      let steps = CALL_WEIGHT * (caller.steps - before);
      for (const each of derivations) steps += each.steps;
      if (steps < nextEstimate) continue;
      nextEstimate = steps + repaidBy * SAMPLE;
      if (task.mayShare && steps / done * (total - done + later) > repaidBy) {
        this.#crew = new (await import("./parallel/crew.ts")).Crew(task);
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

/** Joins each template with one example. False when a limit cut that short. */
export function deriveAll(
  task: Task,
  derivations: readonly Derivations[],
  label: Label,
  place: number,
): boolean {
  return !task.watch.stops() && derivations.every((each) => each.derive(task[label][place], place));
}

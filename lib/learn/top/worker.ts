/** What threads say to each other in a sweep, and what a worker thread does. */
import type { Predicate } from "../../logic/predicate.ts";
import { parseMetarule } from "../../metarules/parse.ts";
import type { Label, Task } from "../task/task.ts";
import { Derivations, deriveAll, type Recorded } from "./derivations.ts";
import { packTerms, restoreSnapshot, type Snapshot } from "./snapshot.ts";
import type { Template } from "./templates.ts";

/**
 * The cells of a queue: how many examples have been taken, a flag that stops all threads, and from
 * `DONE` on a flag for each example that has been joined.
 */
export const TAKEN = 0, STOP = 1, DONE = 2;

/** Asks a worker to help with one sweep. */
export interface SweepRequest {
  /** The task; sent with the first request only. */
  readonly snapshot?: Snapshot;
  readonly templates: readonly (Omit<Template, "metarule"> & { readonly metarule: string })[];
  readonly label: Label;
  /** The places of the examples to join, in the order to take them. */
  readonly order: Int32Array;
  /** The shared queue, and how many threads take from it. */
  readonly queue: Int32Array;
  readonly threads: number;
  /** A shared cell that the worker sets before it takes an example. */
  readonly started?: Int32Array;
}

/** A worker's answer to a request. */
export interface SweepReply {
  /** One for each template. A metasubstitution goes as text if it has terms that the asker may lack. */
  readonly findings: readonly (Recorded & { substitutions: (readonly number[] | string)[] })[];
  /** Whether one of its background calls left pure logic. */
  readonly leftLogic: boolean;
  /** The calls that went wrong: the goal, and the error if there was one, as text. */
  readonly faults: readonly { culprit: Predicate; terms: string }[];
}

/**
 * Takes batches of examples from a queue and joins them, until none is left or a limit is met. The
 * batches shrink with the queue, so that the threads finish together.
 */
export function drain(
  task: Task,
  derivations: readonly Derivations[],
  request: SweepRequest,
): void {
  const { label, order, queue, threads } = request;
  for (let left; (left = order.length - Atomics.load(queue, TAKEN)) > 0;) {
    const size = Math.ceil(left / threads ** 2), first = Atomics.add(queue, TAKEN, size);
    for (const [i, place] of order.subarray(first, first + size).entries()) {
      task.watch.progress(task[label].length - order.length + first + i);
      if (!deriveAll(task, derivations, label, place)) return;
      queue[DONE + place] = 1;
    }
  }
}

/** Joins examples for a task that another thread owns. */
export class SweepWorker {
  #task!: Task;
  #queue!: Int32Array;
  /** Terms with ids below this have the same ids in the owner's table. */
  #commonTerms = 0;

  answer(request: SweepRequest): SweepReply {
    const { snapshot, templates, queue } = request;
    this.#queue = queue;
    if (snapshot !== undefined) {
      const limit = () => Atomics.load(this.#queue, STOP) === 0 ? undefined : "interrupt";
      this.#task = restoreSnapshot(snapshot, { limit });
      this.#commonTerms = snapshot.terms.size;
    }
    const task = this.#task, { codec, caller } = task.encapsulation;
    const derivations = templates.map((template) => {
      return new Derivations(task, { ...template, metarule: parseMetarule(template.metarule) });
    });
    Atomics.store(request.started!, 0, 1);
    drain(task, derivations, request);
    const pack = (cells: number[]) =>
      cells.every((cell) => cell >= 0 && cell < this.#commonTerms)
        ? cells
        : packTerms(codec.decode(cells));
    const findings = derivations.map(({ substitutions, by, runs, doubtful }) => {
      const rows = Array.from({ length: substitutions.size }, (_, i) => substitutions.tuple(i));
      return { substitutions: rows.map(pack), by: by.view(), runs: runs.view(), doubtful };
    });
    const faults = [...caller.faults.values()].map(({ predicate, goal, error }) => ({
      culprit: { name: predicate.name, arity: predicate.arity },
      terms: packTerms(error === undefined ? [goal] : [goal, error]),
    }));
    return { findings, leftLogic: caller.leftLogic, faults };
  }
}

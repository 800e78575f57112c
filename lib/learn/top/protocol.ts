import type { Label, Task } from "../task/task.ts";
import { BATCHES } from "../task/tuning.ts";
import { type Derivations, deriveAll } from "./derivations.ts";
import type { PackedFault } from "./faults.ts";
import type { Snapshot } from "./snapshot.ts";
import type { Template } from "./templates.ts";

/** The cell of a queue that holds how many of the ordered examples have been taken. */
const NEXT = 0;
/** The cell of a queue that is set when all threads must stop. */
export const STOP = 1;
/** From this cell on, a queue has one for each example, set when it has been joined. */
export const DONE = 2;

/** Asks a worker to help with one sweep. */
export interface SweepRequest {
  /** The task; sent with the first request only. */
  readonly snapshot?: Snapshot;
  /** The templates, with each metarule as text. */
  readonly templates: readonly (Omit<Template, "metarule"> & { readonly metarule: string })[];
  /** Which examples to join. */
  readonly label: Label;
  /** The places of the examples to join, in the order to take them. */
  readonly order: Int32Array;
  /** The shared queue of examples. */
  readonly queue: Int32Array;
  /** A shared cell that the worker sets before it takes an example. */
  readonly started?: Int32Array;
}

/** What a worker found for one template. */
export interface Findings {
  /** Each metasubstitution's cells, or its text when it has terms that the asker may lack. */
  readonly substitutions: readonly (readonly number[] | string)[];
  /** As in {@linkcode Derivations}. */
  readonly by: Int32Array;
  /** As in {@linkcode Derivations}. */
  readonly examples: Int32Array;
  /** As in {@linkcode Derivations}. */
  readonly doubtful: readonly number[];
}

/** A worker's answer to a request. */
export interface SweepReply {
  /** One for each template. */
  readonly findings: readonly Findings[];
  /** Whether one of its background calls left pure logic. */
  readonly leftLogic: boolean;
  /** The faults of its background calls. */
  readonly faults: readonly PackedFault[];
}

/** Takes batches of examples from a queue and joins them, until none is left or a limit is met. */
export function drain(
  task: Task,
  derivations: readonly Derivations[],
  { label, order, queue }: SweepRequest,
): void {
  const batch = Math.ceil(order.length / BATCHES);
  for (let first; (first = Atomics.add(queue, NEXT, batch)) < order.length;) {
    task.watch.progress(task[label].length - order.length + first);
    for (const place of order.subarray(first, first + batch)) {
      if (!deriveAll(task, derivations, label, place)) return;
      queue[DONE + place] = 1;
    }
  }
}

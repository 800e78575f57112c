import { sharedCells } from "../../logic/int_arrays.ts";
import { printMetarule } from "../../metarules/print.ts";
import type { Example, Label, Task } from "../task/task.ts";
import type { Thread } from "../task/threads.ts";
import type { Derivations } from "./derivations.ts";
import { reportFaults } from "./faults.ts";
import { DONE, drain, STOP, type SweepReply, type SweepRequest } from "./protocol.ts";
import { type Snapshot, takeSnapshot, unpackTerms } from "./snapshot.ts";

/** The other threads of one construction. Who joins which example never shows in the result. */
export class WorkerPool {
  readonly #task: Task;
  readonly #threads: readonly Thread[];
  #snapshot: Snapshot | undefined;

  /** Starts the threads. */
  constructor(task: Task) {
    const threads = task.threads!;
    this.#task = task;
    this.#threads = Array.from({ length: threads.count - 1 }, () => threads.start());
    this.#snapshot = takeSnapshot(task);
    task.wasShared = true;
  }

  /** Finishes a sweep from the example at `first` on, and gives the places that a limit left. */
  async share(derivations: readonly Derivations[], label: Label, first: number): Promise<number[]> {
    const task = this.#task, total = task[label].length;
    if (task.watch.stops()) return [...task[label].keys()].slice(first);
    const queue = sharedCells(DONE + total);
    const order = alikeTogether(task[label], first);
    const templates = derivations.map(({ template }) => {
      return { ...template, metarule: printMetarule(template.metarule) };
    });
    const request: SweepRequest = { snapshot: this.#snapshot, templates, label, order, queue };
    this.#snapshot = undefined;
    const replies = this.#threads.map((thread) => ask(task, thread, request));
    drain(task, derivations, request);
    for (const reply of await Promise.all(replies)) if (reply) this.#merge(derivations, reply);
    return [...order].filter((place) => !queue[DONE + place]);
  }

  /** Ends the threads. */
  close(): void {
    for (const thread of this.#threads) thread.close();
  }

  #merge(derivations: readonly Derivations[], { findings, leftLogic, faults }: SweepReply): void {
    const { codec, caller } = this.#task.encapsulation;
    caller.leftLogic ||= leftLogic;
    findings.forEach(({ substitutions, by, examples, doubtful }, i) => {
      const rows = substitutions.map((values) => {
        return typeof values === "string" ? codec.encode(unpackTerms(values))! : values;
      });
      derivations[i].merge(rows, by, examples);
      for (const place of doubtful) derivations[i].doubtful.push(place);
    });
    reportFaults(this.#task, faults);
  }
}

/** A worker's reply. After a limit, one that is still loading the task is not waited for. */
function ask(task: Task, thread: Thread, request: SweepRequest): Promise<SweepReply | undefined> {
  const started = sharedCells(1);
  return new Promise((resolve, reject) => {
    const poll = () => {
      if (!task.watch.stops()) return;
      Atomics.store(request.queue, STOP, 1);
      if (Atomics.load(started, 0) === 0) resolve(undefined);
    };
    (thread.ask({ ...request, started }, poll) as Promise<SweepReply>).then(resolve, reject);
  });
}

/**
 * The places from `first` on, sorted by the argument that has the fewest values but more than one.
 * Examples that share it tend to make the same background calls, which then one thread makes.
 */
function alikeTogether(examples: readonly Example[], first: number): Int32Array {
  const places = Int32Array.from(examples.keys()).subarray(first);
  let column = 0, fewest = Infinity;
  for (let c = 1; c < examples[first].row.length; c++) {
    const { size } = new Set(examples.map(({ row }) => row[c]));
    if (size > 1 && size < fewest) [column, fewest] = [c, size];
  }
  return places.sort((a, b) => (examples[a].row[column] ?? 0) - (examples[b].row[column] ?? 0));
}

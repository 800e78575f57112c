/** Joins templates with all the examples of one label, and shares that among threads if it is long. */
import { sharedCells } from "../../logic/int_arrays.ts";
import type { Callable } from "../../logic/term.ts";
import { printMetarule } from "../../metarules/print.ts";
import type { Example, Label, Task } from "../task/task.ts";
import type { Thread, Threads } from "../task/threads.ts";
import { Derivations, deriveAll } from "./derivations.ts";
import { takeSnapshot, unpackTerms } from "./snapshot.ts";
import type { Template } from "./templates.ts";
import { DONE, drain, STOP, type SweepReply, type SweepRequest } from "./worker.ts";

/** The pace is measured over this share of the time that repays starting threads, to start early. */
const PACE_SHARE = 1 / 10;

/** The derivations of one label's examples. */
export interface Sweep {
  /** One for each template, in order. */
  readonly derivations: readonly Derivations[];
  /** The places of the examples that a limit kept from being joined. */
  readonly skipped: readonly number[];
}

/** Makes the sweeps of one construction. Which thread joins an example never shows in the result. */
export class Sweeper {
  #threads: Thread[] = [];

  constructor(readonly task: Task) {}

  async sweep(templates: readonly Template[], label: Label): Promise<Sweep> {
    const { task } = this, total = task[label].length;
    const derivations = templates.map((template) => new Derivations(task, template));
    const later = label === "positives" ? task.negatives.length : 0;
    const isLong = task.threads && forecast(task.threads, total + later, task.encapsulation.caller);
    let done = 0, shares = this.#threads.length > 0;
    while (done < total && !shares && deriveAll(task, derivations, label, done)) {
      task.watch.progress(++done);
      shares = isLong?.(done) === true && task.mayShare;
    }
    const skipped = shares && done < total && !task.watch.stops()
      ? await this.#share(derivations, label, done)
      : [...task[label].keys()].slice(done);
    return { derivations, skipped };
  }

  /** Ends the other threads. */
  close(): void {
    for (const thread of this.#threads) thread.close();
  }

  /** Finishes a sweep from the example at `first` on, and gives the places that a limit left. */
  async #share(derivations: readonly Derivations[], label: Label, first: number) {
    const { task } = this, { count } = task.threads!, isFirst = this.#threads.length === 0;
    if (isFirst) this.#threads = Array.from({ length: count - 1 }, () => task.threads!.start());
    task.wasShared = true;
    const request: SweepRequest = {
      snapshot: isFirst ? takeSnapshot(task) : undefined,
      templates: derivations.map(({ template }) => {
        return { ...template, metarule: printMetarule(template.metarule) };
      }),
      label,
      order: alikeTogether(task[label], first),
      queue: sharedCells(DONE + task[label].length),
      threads: count,
    };
    const replies = this.#threads.map((thread) => ask(task, thread, request));
    drain(task, derivations, request);
    for (const reply of await Promise.all(replies)) if (reply) merge(task, derivations, reply);
    return [...request.order].filter((place) => !request.queue[DONE + place]);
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

function merge(task: Task, derivations: readonly Derivations[], reply: SweepReply): void {
  const { codec, caller } = task.encapsulation;
  reply.findings.forEach(({ substitutions, ...found }, i) => {
    const rows = substitutions.map((values) => {
      return typeof values === "string" ? codec.encode(unpackTerms(values))! : values;
    });
    derivations[i].merge(rows, found);
  });
  caller.leftLogic ||= reply.leftLogic;
  for (const { culprit, terms } of reply.faults) {
    const [goal, error] = unpackTerms(terms);
    caller.report(goal as Callable, { error, culprit });
  }
}

import type { Thread, Threads } from "../learn/task/threads.ts";
import type { HelperThreads } from "../logic/helpers.ts";
import { InputError } from "../logic/input_error.ts";
import { affordableThreads } from "./memory.ts";

/** Node has no web workers, so there every run keeps to one thread. */
export const HAS_WORKERS: boolean = typeof Worker !== "undefined";

/** The reader uses blocks in order, and cannot keep more helpers than this busy. */
const MOST_HELPERS = 3;

/** Milliseconds of work that repay starting workers, and handing a task to ones that are running. */
const REPAID_BY = 1200, REPAID_IF_RUNNING = 700;

/** Milliseconds between polls while waiting for a worker. */
export const POLL_PERIOD = 5;

/** The threads of a run that asks for `jobs`; by default, and for 0, one for each core. */
export function threadCount(jobs: number | undefined): number {
  return HAS_WORKERS ? Math.min(jobs || navigator.hardwareConcurrency, affordableThreads()) : 1;
}

/**
 * The workers of a run. None starts until it is needed. They help with large files and indexes, and
 * can then be taken for a learner's work or for numbered tasks.
 */
export class Pool implements HelperThreads {
  /** How many can help with files and indexes. */
  count = 0;
  readonly #helpers: Worker[] = [];
  readonly #taken: Worker[] = [];

  /** Whether the helpers are running. */
  get areStarted(): boolean {
    return this.#helpers.length > 0;
  }

  /** Lets files and indexes have `jobs` threads in all, as {@linkcode threadCount} counts them. */
  readonly limitTo = (jobs: number | undefined): HelperThreads => {
    this.count = Math.min(threadCount(jobs) - 1, MOST_HELPERS);
    return this;
  };

  /** Sends a job to each helper. One that starts sooner need not wait for the rest. */
  post(job: { readonly kind: string }): void {
    for (let i = 0; i < this.count; i++) (this.#helpers[i] ??= start()).postMessage(job);
  }

  /** Takes a worker for good, a running one if there is one, and listens to its replies. */
  take<Reply>(onReply: (reply: Reply) => void, onFailure: (failure: unknown) => void): Worker {
    if (this.areStarted) this.count--;
    const worker = this.#helpers.pop() ?? start();
    worker.onmessage = ({ data }) => {
      if ("reply" in data) onReply(data.reply);
      else if ("failure" in data) onFailure(data.failure);
      else onFailure(new InputError(data.fault, data.mend, data.place));
    };
    // V8 ends a worker whose heap is full, and `limitOf` knows exhaustion by this class.
    worker.addEventListener("error", ({ message }) => onFailure(new RangeError(message)));
    this.#taken.push(worker);
    return worker;
  }

  /** Up to `jobs` threads for `learn`. */
  threads(jobs: number | undefined): Threads {
    const isRunning = () => this.areStarted;
    return {
      get count() {
        return threadCount(jobs);
      },
      get repaidBy() {
        return isRunning() ? REPAID_IF_RUNNING : REPAID_BY;
      },
      now: () => performance.now(),
      start: () => this.#thread(),
    };
  }

  /** Ends the workers. Later files and indexes get no help. */
  close(): void {
    for (const worker of [...this.#helpers.splice(0), ...this.#taken.splice(0)]) worker.terminate();
    this.count = 0;
  }

  #thread(): Thread {
    const open: { resolve(reply: unknown): void; reject(why: unknown): void; poll(): void }[] = [];
    const fail = (failure: unknown) => open.splice(0).forEach(({ reject }) => reject(failure));
    const worker = this.take((reply) => open.shift()?.resolve(reply), fail);
    const timer = setInterval(() => open[0]?.poll(), POLL_PERIOD);
    return {
      ask: (request, poll) =>
        new Promise((resolve, reject) => {
          open.push({ resolve, reject, poll });
          worker.postMessage({ kind: "learn", request });
        }),
      close() {
        clearInterval(timer);
        worker.terminate();
      },
    };
  }
}

/**
 * Up to `count` threads for `learn`, as workers; by default, and for 0, one for each core.
 * None is started unless a construction turns out to be long.
 */
export function threads(count?: number): Threads {
  return new Pool().threads(count);
}

function start(): Worker {
  const worker = new Worker(new URL("./pool_worker.ts", import.meta.url), { type: "module" });
  // What a helper fails to do is left to the asker, which then meets the same fault or none.
  worker.onerror = (event) => event.preventDefault();
  return worker;
}

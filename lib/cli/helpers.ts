import type { Helpers } from "../logic/helpers.ts";
import { usableThreads } from "./memory.ts";

/** The reader uses blocks in order, and cannot keep more helpers than this busy. */
const MOST_HELPERS = 3;

/** The workers that help a run with large files and indexes. They start with the first job. */
export class HelperPool implements Helpers {
  /** How many there can be. */
  count = 0;
  #workers: Worker[] = [];

  /** Whether they are running. */
  get areStarted(): boolean {
    return this.#workers.length > 0;
  }

  /** Lets a run have `jobs` threads in all; by default, and for 0, one for each core. */
  readonly limitTo = (jobs: number | undefined): Helpers => {
    // Node has no such workers.
    if (typeof Worker === "undefined") return this;
    this.count = Math.min(usableThreads(jobs) - 1, MOST_HELPERS);
    return this;
  };

  /** Sends a job to each. One that starts sooner need not wait for the rest. */
  post(job: { readonly kind: string }): void {
    for (let i = 0; i < this.count; i++) (this.#workers[i] ??= start()).postMessage(job);
  }

  /** Gives a worker away for good, for a learner's work: a running one if there is one. */
  release(): Worker {
    if (this.areStarted) this.count--;
    return this.#workers.pop() ?? start();
  }

  /** Ends the workers. Later jobs get no help. */
  close(): void {
    for (const worker of this.#workers.splice(0)) worker.terminate();
    this.count = 0;
  }
}

function start(): Worker {
  const worker = new Worker(new URL("./helper_worker.ts", import.meta.url), { type: "module" });
  // What a helper fails to do is left to the asker, which then meets the same fault or none.
  worker.onerror = (event) => event.preventDefault();
  return worker;
}

import { affordableThreads, isMemoryLow, memoryAllowance } from "./memory.ts";
import { LimitReached } from "./monitor.ts";
import type { Output } from "./output.ts";

/**
 * Milliseconds before the first look at memory, which small runs should not pay for, and between
 * looks.
 */
const FIRST_LOOK = 1500, PERIOD = 100;

/** How many polls pass for each look at the clock. */
const POLLS_PER_LOOK = 16;

/**
 * Shows the progress of a run on a graph, and ends it when time or memory runs out. Such a run has
 * no partial result, so unlike `RunMonitor` this leaves Ctrl-C to end the process, and needs no
 * thread.
 */
export class GraphWatch {
  readonly #output: Output;
  readonly #allowance = memoryAllowance();
  readonly #deadline: number;
  #nextLook = performance.now() + (this.#allowance === Infinity ? FIRST_LOOK : 0);
  #polls = 0;

  /** Starts the clock, with a time limit in seconds if there is one. */
  constructor(output: Output, timeout = Infinity) {
    this.#output = output;
    this.#deadline = performance.now() + 1000 * timeout;
  }

  /** Says that one more row has been loaded. */
  readonly poll = (): void => {
    if (this.#polls++ % POLLS_PER_LOOK === 0) this.report("loading", 0, 0);
  };

  /** Says how far a phase has come, and throws {@linkcode LimitReached} at a limit. */
  report(phase: string, done: number, total: number): void {
    this.#output.progress(phase, done, total);
    const time = performance.now();
    if (time > this.#deadline) throw new LimitReached("timeout", phase);
    if (time < this.#nextLook) return;
    this.#nextLook = time + PERIOD;
    if (isMemoryLow(this.#allowance)) throw new LimitReached("memory", phase);
  }
}

/** The threads that `--jobs` asks for; by default, one for each core that memory allows. */
export function threadCount(jobs: number | undefined): number {
  return jobs || Math.min(navigator.hardwareConcurrency, affordableThreads());
}

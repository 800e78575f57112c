import type { Limit, Monitor } from "../learn/monitor.ts";
import { isMemoryLow, memoryAllowance } from "./memory.ts";
import type { Output } from "./output.ts";

/** Milliseconds between looks at memory. */
const MEMORY_PERIOD = 40;

/** Starting a worker stalls a run for about 60 ms, so one shorter than this never does it. */
const WATCHER_DELAY = 700;

/** The most calls that pass between looks at the clock. */
const MAX_STRIDE = 32;

/** Thrown to abandon work that has no partial result to give. */
export class LimitReached extends Error {
  /** The limit. */
  readonly limit: Limit;

  /** Says that `limit` was reached during `phase`. */
  constructor(limit: Limit, phase: string) {
    super(`${describeLimit(limit)} while ${phase}`);
    this.limit = limit;
  }
}

/** A limit in words. */
export function describeLimit(limit: Limit): string {
  return { timeout: "out of time", interrupt: "interrupted", memory: "out of memory" }[limit];
}

/** Watches one run for its time limit, Ctrl-C and low memory, and shows its progress. */
export class RunMonitor implements Monitor {
  readonly #output: Output;
  readonly #start = performance.now();
  readonly #allowance = memoryAllowance();
  readonly #interrupted = new Int32Array(new SharedArrayBuffer(4));
  #timeout = Infinity;
  #watcher: Worker | undefined;
  #limit: Limit | undefined;
  #position: [phase: string, done: number, total: number] = ["loading", 0, 0];
  #lastLook = 0;
  #lastMemoryLook = 0;
  #stride = 1;
  #skip = 0;

  /** The share of the time limit that has gone; absent when there is none. */
  elapsed?: () => number;

  /** Starts the clock. */
  constructor(output: Output) {
    this.#output = output;
  }

  /** Seconds since the start. */
  get seconds(): number {
    return (performance.now() - this.#start) / 1000;
  }

  /** Sets the time limit, in seconds from the start. */
  setTimeLimit(seconds: number | undefined): void {
    if (seconds === undefined) return;
    this.#timeout = seconds * 1000;
    this.elapsed = () => Math.min(1, this.seconds / seconds);
  }

  /** Notes how far a phase has come. */
  progress(phase: string, done: number, total: number): void {
    if (phase !== this.#position[0]) this.#skip = 0;
    this.#position = [phase, done, total];
    this.limit();
  }

  /** The limit that has been reached, if any. */
  limit(): Limit | undefined {
    if (--this.#skip < 0) this.#look();
    return this.#limit;
  }

  /** Throws {@linkcode LimitReached} once a limit has been reached. */
  readonly poll = (): void => {
    const limit = this.limit();
    if (limit !== undefined) throw new LimitReached(limit, this.#position[0]);
  };

  /** Stops listening for Ctrl-C. */
  close(): void {
    this.#watcher?.terminate();
  }

  /** Looks come further apart while calls are quick, and at every call as soon as they are not. */
  #look(): void {
    const time = performance.now() - this.#start;
    this.#stride = time - this.#lastLook < 0.1 ? Math.min(2 * this.#stride, MAX_STRIDE) : 1;
    this.#skip = this.#stride - 1;
    this.#lastLook = time;
    this.#output.progress(...this.#position);
    if (this.#limit !== undefined) return;
    if (time >= WATCHER_DELAY) this.#watcher ??= this.#watchForInterrupt();
    this.#limit = this.#reached(time);
    if (this.#limit === "interrupt") this.#output.note("Stopping. Ctrl-C again ends at once.");
  }

  #reached(time: number): Limit | undefined {
    if (Atomics.load(this.#interrupted, 0) !== 0) return "interrupt";
    if (time >= this.#timeout) return "timeout";
    if (time - this.#lastMemoryLook < MEMORY_PERIOD) return undefined;
    this.#lastMemoryLook = time;
    return isMemoryLow(this.#allowance) ? "memory" : undefined;
  }

  #watchForInterrupt(): Worker {
    const url = new URL("./interrupt_worker.ts", import.meta.url);
    const watcher = new Worker(url, { type: "module" });
    watcher.postMessage(this.#interrupted);
    return watcher;
  }
}

/** Runs `action` under a monitor, with a time limit in seconds if there is one. */
export async function withMonitor<T>(
  timeout: number | undefined,
  output: Output,
  action: (monitor: RunMonitor) => T | Promise<T>,
): Promise<T> {
  const monitor = new RunMonitor(output);
  monitor.setTimeLimit(timeout);
  try {
    return await action(monitor);
  } finally {
    monitor.close();
  }
}

import type { Database } from "../engine/database.ts";
import type { Limit, Monitor } from "../learn/task/monitor.ts";
import { HelperPool } from "./helpers.ts";
import { fits, isMemoryLow, memoryAllowance } from "./memory.ts";
import type { Output } from "./output.ts";

/** Milliseconds between looks for Ctrl-C and at memory. */
const PERIOD = 20;

/** The first look loads what it needs, which the smallest runs should not pay for. */
const FIRST_LOOK = 150;

/** Starting a worker stalls a run for about 60 ms, so one shorter than this never does it. */
const WATCHER_DELAY = 700;

/** How many clauses or rows are loaded between looks at the clock. */
const POLLS_PER_LOOK = 4;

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
  #nextLook = FIRST_LOOK;
  #polls = 0;
  #limitTime = Infinity;

  /**
   * The threads that help with large files and indexes, for as long as the run lasts.
   * @internal
   */
  readonly helpers: HelperPool = new HelperPool();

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
    this.#nextLook = Math.min(this.#nextLook, this.#timeout);
    this.elapsed = () => Math.min(1, this.seconds / seconds);
  }

  /** Notes how far a phase has come. */
  progress(phase: string, done: number, total: number): void {
    this.#position = [phase, done, total];
    this.limit();
  }

  /** The limit that has been reached, if any. */
  limit(): Limit | undefined {
    const time = performance.now() - this.#start;
    if (time < this.#nextLook) return this.#limit;
    this.#nextLook = Math.min(time + PERIOD, this.#limit === undefined ? this.#timeout : Infinity);
    if (this.#limit === undefined) this.#look(time);
    if (this.#limit !== undefined) this.#limitTime = Math.min(this.#limitTime, time);
    this.#output.progress(...this.#position);
    return this.#limit;
  }

  /** The milliseconds since a limit was reached. */
  overtime(): number {
    return performance.now() - this.#start - Math.min(this.#limitTime, this.#timeout);
  }

  /** Whether so many bytes may be taken at once. If not, the run is out of memory. */
  hasRoom(bytes: number): boolean {
    if (fits(bytes, this.#allowance)) return true;
    this.#limit ??= "memory";
    this.#limitTime = Math.min(this.#limitTime, performance.now() - this.#start);
    return false;
  }

  /**
   * Throws {@linkcode LimitReached} once a limit has been reached, or if there is no room for
   * `bytes`. Without them it is cheap enough for a row.
   */
  readonly poll = (bytes?: number): void => {
    const looks = bytes === undefined ? this.#polls++ % POLLS_PER_LOOK === 0 : !this.hasRoom(bytes);
    const limit = looks ? this.limit() : undefined;
    if (limit !== undefined) throw new LimitReached(limit, this.#position[0]);
  };

  /** A view of a database whose long calls and large indexes throw {@linkcode LimitReached} at a limit. */
  guard(database: Database): Database {
    return database.withInterrupt(() => {
      const limit = this.limit();
      if (limit !== undefined) throw new LimitReached(limit, this.#position[0]);
      return false;
    }, (bytes) => {
      this.poll(bytes);
      return true;
    });
  }

  /** Stops listening for Ctrl-C, and ends the helpers. */
  close(): void {
    this.helpers.close();
    this.#watcher?.terminate();
  }

  #look(time: number): void {
    if (time >= WATCHER_DELAY) this.#watcher ??= this.#watchForInterrupt();
    if (Atomics.load(this.#interrupted, 0) !== 0) {
      this.#limit = "interrupt";
      this.#output.note("Stopping. Ctrl-C again ends at once.");
    } else if (time >= this.#timeout) this.#limit = "timeout";
    else if (isMemoryLow(this.#allowance)) this.#limit = "memory";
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

import type { Database } from "../engine/database.ts";
import type { BestSoFar, Limit, Monitor } from "../learn/task/monitor.ts";
import { LimitReached } from "./limits.ts";
import { fits, isMemoryLow, memoryAllowance } from "./memory.ts";
import { HAS_WORKERS, Pool } from "./pool.ts";

/** Milliseconds between looks for Ctrl-C and at memory. */
const PERIOD = 20;

/** The first look loads what it needs, which the smallest runs should not pay for. */
const FIRST_LOOK = 150;

/** Starting a worker stalls a run for about 60 ms, so one shorter than this never does it. */
const WATCHER_DELAY = 900;

/** How many clauses or rows are loaded between looks at the clock. */
const POLLS_PER_LOOK = 4;

/** Whoever follows a run: a command's output, or a program's own monitor. */
export interface Observer extends Pick<Monitor, "progress" | "best" | "limit"> {
  /** Shows a message to the user. A run listens for Ctrl-C only if it can. */
  note?(text: string): void;
}

/** Watches one run for its time limit, Ctrl-C and low memory, and shows its progress. */
export class RunMonitor implements Monitor {
  readonly #observer: Observer;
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

  /** The workers, for as long as the run lasts. */
  readonly pool: Pool = new Pool();

  /** The share of the time limit that has gone; absent when there is none. */
  elapsed?: () => number;

  /** Starts the clock. */
  constructor(observer: Observer) {
    this.#observer = observer;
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

  /** Passes on the best program so far. */
  best(program: BestSoFar): void {
    this.#observer.best?.(program);
  }

  /** The limit that has been reached, if any. */
  limit(): Limit | undefined {
    const time = performance.now() - this.#start;
    if (time < this.#nextLook) return this.#limit;
    this.#nextLook = Math.min(time + PERIOD, this.#limit === undefined ? this.#timeout : Infinity);
    if (this.#limit === undefined) this.#look(time);
    if (this.#limit !== undefined) this.#limitTime = Math.min(this.#limitTime, time);
    this.#observer.progress?.(...this.#position);
    return this.#limit;
  }

  /** The milliseconds since a limit was noticed, so that a late run can still check its result. */
  overtime(): number {
    return performance.now() - this.#start - this.#limitTime;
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
    if (bytes !== undefined) this.hasRoom(bytes);
    else if (this.#polls++ % POLLS_PER_LOOK !== 0) return;
    const limit = this.limit();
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

  /** Stops listening for Ctrl-C, and ends the workers. */
  close(): void {
    this.pool.close();
    this.#watcher?.terminate();
  }

  #look(time: number): void {
    const listens = time >= WATCHER_DELAY && HAS_WORKERS && this.#observer.note !== undefined;
    if (listens) this.#watcher ??= this.#watchForInterrupt();
    if (Atomics.load(this.#interrupted, 0) !== 0) {
      this.#limit = "interrupt";
      this.#observer.note?.("Stopping. Ctrl-C again ends at once.");
    } else if (time >= this.#timeout) this.#limit = "timeout";
    else if (isMemoryLow(this.#allowance)) this.#limit = "memory";
    else this.#limit = this.#observer.limit?.();
  }

  #watchForInterrupt(): Worker {
    const url = new URL("./interrupt_worker.ts", import.meta.url);
    const watcher = new Worker(url, { type: "module" });
    watcher.postMessage(this.#interrupted);
    return watcher;
  }
}

/** Runs `action` under a new monitor, which is closed afterwards. */
export async function withMonitor<T>(
  observer: Observer,
  action: (monitor: RunMonitor) => T | Promise<T>,
): Promise<T> {
  const monitor = new RunMonitor(observer);
  try {
    return await action(monitor);
  } finally {
    monitor.close();
  }
}

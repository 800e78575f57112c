import type { Limit, Monitor } from "./monitor.ts";
import { DEFAULT_OPTIONS } from "./options.ts";
import { SEARCH_CHECKS } from "./tuning.ts";

/**
 * How long a phase that checks the result may go on past a limit. At most four such phases follow a
 * limit, so a run ends within a second of it.
 */
const GRACE_MILLISECONDS = 200;

/** Tells a monitor how a run is going, and tells the run when to stop. */
export class Watch {
  /** The limit that cut some phase short, if one did. */
  limit: Limit | undefined;
  #phase = "";
  #total = 0;
  #graceSteps = 0;
  #waited = 0;
  /** For each phase with grace, the overtime at which it began. Beginning it again gains no time. */
  readonly #lateStarts = new Map<string, number>();

  constructor(readonly monitor: Monitor = {}) {}

  /** Starts a phase of `total` items. One with `grace` goes on for a short while past a limit. */
  begin(phase: string, total: number, { grace = false } = {}): void {
    this.#phase = phase;
    this.#total = total;
    // A monitor need not have a clock, so the grace is also held to the steps of one default search.
    this.#graceSteps = grace ? SEARCH_CHECKS * DEFAULT_OPTIONS.budget : 0;
    const overtime = this.monitor.overtime?.() ?? 0;
    if (grace && overtime > 0 && !this.#lateStarts.has(phase)) {
      this.#lateStarts.set(phase, overtime);
    }
    this.progress(0);
  }

  /** Does work that has phases of its own, then returns to the present phase, with no grace. */
  aside<T>(work: () => T): T {
    const [phase, total] = [this.#phase, this.#total], result = work();
    this.begin(phase, total);
    return result;
  }

  /** Reports how many of the phase's items are done. */
  progress(done: number): void {
    this.monitor.progress?.(this.#phase, done, this.#total);
  }

  /** Whether to stop waiting for a plugin, having waited `milliseconds` more since last asking. */
  stopsWaiting(milliseconds: number): boolean {
    // Half of the grace is left for checking the clauses that the plugin did admit.
    return this.monitor.limit?.() !== undefined &&
      (this.#waited += milliseconds) >= GRACE_MILLISECONDS / 2 && this.stopsNow();
  }

  /** Whether the phase must stop, having taken `steps` more steps since it last asked. */
  stops(steps = 1): boolean {
    const limit = this.monitor.limit?.();
    if (limit === undefined) return false;
    const deadline = (this.#lateStarts.get(this.#phase) ?? 0) + GRACE_MILLISECONDS;
    if ((this.#graceSteps -= steps) > 0 && (this.monitor.overtime?.() ?? 0) < deadline) {
      return false;
    }
    this.limit = limit;
    return true;
  }

  /** Whether a limit has been reached, whatever grace is left. */
  stopsNow(): boolean {
    return (this.limit ??= this.monitor.limit?.()) !== undefined;
  }
}

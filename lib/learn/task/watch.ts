import type { Limit, Monitor } from "./monitor.ts";
import { CHECK_OVERTIME, GRACE, LEAST_OVERTIME, SCORE_OVERTIME } from "./tuning.ts";

/** Tells a monitor how a run is going, and tells the run when to stop. */
export class Watch {
  /** The limit that cut some phase short, if one did. */
  limit: Limit | undefined;
  /** The caller's monitor. */
  readonly monitor: Monitor;
  #phase = "";
  #total = 0;
  #grace = 0;
  #overtime = 0;
  #waited = 0;
  /** For each phase that began after a limit, the overtime at which it first did. */
  readonly #lateStarts = new Map<string, number>();

  /** Watches one run. */
  constructor(monitor: Monitor = {}) {
    this.monitor = monitor;
  }

  /** Starts a phase of `total` items, which may go on for `grace` steps past a limit. */
  begin(phase: string, total: number, grace = 0): void {
    this.#phase = phase;
    this.#total = total;
    this.#grace = grace;
    const late = this.#lateStarts.get(phase) ?? this.monitor.overtime?.() ?? 0;
    if (late > 0 && grace > 0) this.#lateStarts.set(phase, late);
    this.#overtime = Math.max(
      grace > GRACE ? SCORE_OVERTIME : CHECK_OVERTIME,
      late + LEAST_OVERTIME,
    );
    this.progress(0);
  }

  /** Does work that has phases of its own, then returns to the present phase. */
  aside<T>(work: () => T): T {
    const [phase, total, grace] = [this.#phase, this.#total, this.#grace];
    const result = work();
    this.begin(phase, total, grace);
    return result;
  }

  /** Reports how many of the phase's items are done. */
  progress(done: number): void {
    this.monitor.progress?.(this.#phase, done, this.#total);
  }

  /** Whether to stop waiting for a plugin, having waited `milliseconds` more since last asking. */
  stopsWaiting(milliseconds: number): boolean {
    const limit = this.monitor.limit?.();
    // Most of the overtime must be left for checking what the plugin did admit.
    if (limit === undefined || (this.#waited += milliseconds) < CHECK_OVERTIME / 3) return false;
    this.limit = limit;
    return true;
  }

  /** Whether the phase must stop, having taken `steps` more steps since it last asked. */
  stops(steps = 1): boolean {
    const limit = this.monitor.limit?.();
    if (limit === undefined) return false;
    if ((this.#grace -= steps) > 0 && (this.monitor.overtime?.() ?? 0) < this.#overtime) {
      return false;
    }
    this.limit = limit;
    return true;
  }

  /** Whether so many bytes may be taken at once. */
  hasRoom(bytes: number): boolean {
    return this.monitor.hasRoom?.(bytes) !== false || !this.stopsNow();
  }

  /** Whether work that is allowed no grace must stop. */
  stopsNow(): boolean {
    return (this.limit ??= this.monitor.limit?.()) !== undefined;
  }
}

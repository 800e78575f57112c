import { STEPS_BETWEEN_POLLS } from "../../engine/join/caller.ts";
import type { Model, Settled } from "../../engine/join/model.ts";
import { TRIAL_SHARE } from "./tuning.ts";
import type { Watch } from "./watch.ts";

/** Thrown through work that is abandoned at a limit. */
const ABANDONED = Symbol("abandoned");

/**
 * Steps that some work may take. Budgets nest: a step counts against every budget around it, and the
 * outermost is the run's, which only a limit ends. No budget reads a clock.
 */
export class Budget {
  /** The steps taken so far. */
  steps = 0;
  #size: number;
  #least: number;
  #polledAt = 0;
  #abandons = false;
  readonly #outer: Budget | Watch;

  /** Allows `size` steps within another budget, or within a run. */
  constructor(outer: Budget | Watch, size = Infinity) {
    this.#outer = outer;
    this.#size = size;
    this.#least = Math.ceil(size * TRIAL_SHARE ** 2);
  }

  /** The steps that may still be taken. */
  get left(): number {
    const outer = this.#outer, own = Math.max(0, this.#size - this.steps);
    if (outer instanceof Budget) return Math.min(own, outer.left);
    const fresh = this.steps - this.#polledAt;
    if (fresh < STEPS_BETWEEN_POLLS && outer.limit === undefined) return own;
    this.#polledAt = this.steps;
    if (!outer.stops(fresh)) return own;
    if (this.#abandons) throw ABANDONED;
    return 0;
  }

  /** Whether the work must stop. */
  get spent(): boolean {
    return this.left === 0;
  }

  /** A budget of `size` steps within this one. */
  within(size: number): Budget {
    return new Budget(this, size);
  }

  /** Counts steps that were taken. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.#outer instanceof Budget) this.#outer.spend(steps);
    else if (this.#abandons && this.steps - this.#polledAt >= STEPS_BETWEEN_POLLS) void this.left;
  }

  /**
   * On a run's outermost budget: does work that a limit ends at its next step, however deep in a loop
   * that is. The work must keep its best result where the caller can find it.
   */
  abandonAtLimit(work: () => void): void {
    this.#abandons = true;
    try {
      work();
    } catch (thrown) {
      if (thrown !== ABANDONED) throw thrown;
    } finally {
      this.#abandons = false;
    }
  }

  /**
   * Makes one of a series of attempts, each of which may take the whole size. One that
   * runs out leaves the next a quarter as much, so many hopeless attempts cost little more than one.
   */
  attempt(counter: { readonly steps: number }, work: (steps: number) => Settled): Settled {
    const before = counter.steps, settled = work(this.#size), taken = counter.steps - before;
    this.spend(taken);
    if (settled === "exhausted") this.#size = Math.max(this.#least, this.#size * TRIAL_SHARE);
    // What the problem has been seen to need stays affordable.
    if (settled === "complete") {
      this.#least = Math.min(this.#size, Math.max(this.#least, 2 * taken));
    }
    return settled;
  }

  /** An attempt to add something to a model, which is taken back unless it is `complete`. */
  extend(model: Model, add: () => void): Settled {
    return this.attempt(model, (steps) => model.attempt(steps, add));
  }
}

/** What an attempt may always take on a predicate whose calls have had no end. */
const LEAST_STEPS = 500;

/** How automatic tabling of one predicate has fared, so that a hopeless attempt is not repeated. */
export class Attempts {
  /** For each call that was given up, the steps that were not enough. */
  readonly #givenUp = new Map<number, number>();
  /** The most steps that were not enough for a call which kept making new terms. */
  #endless = 0;
  #longestSuccess = 0;

  /** How many of the `available` steps an attempt on a call may take; 0 if none should be made. */
  allowance(call: number, available: number): number {
    if (available < 2 * (this.#givenUp.get(call) ?? 0)) return 0;
    if (available >= 2 * this.#endless) return available;
    return Math.min(available, Math.max(LEAST_STEPS, 4 * this.#longestSuccess));
  }

  /** Notes an attempt that completed its table. */
  succeeded(steps: number): void {
    this.#longestSuccess = Math.max(this.#longestSuccess, steps);
  }

  /** Notes an attempt that ran out of steps, having made `newTerms` terms never seen before. */
  failed(call: number, steps: number, newTerms: number): void {
    this.#givenUp.set(call, steps);
    if (newTerms * 100 > steps) this.#endless = Math.max(this.#endless, steps);
  }
}

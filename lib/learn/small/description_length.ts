import type { Pool } from "./pool.ts";
import type { Trial } from "./trial.ts";

/**
 * Exceptions are priced as if there were at least this many examples. A handful of labels takes
 * fewer bits to list than any rule does, yet people who give so few have chosen them with care.
 */
const FEWEST_EXAMPLES = 100;

/**
 * The bits that it takes to send the labels as a program and its exceptions. A rule costs its name
 * among the candidates and a bit a literal. The exceptions are the examples that the program gets
 * wrong, and its facts, which cost a bit more. Among n examples, the k-th exception costs
 * log2(1 + n/k): much where labels are clean and little where they are noisy.
 */
export class DescriptionLength {
  readonly #pool: Pool;
  readonly #nameBits: number;
  /** The bits for each number of exceptions. */
  readonly #exceptionBits: number[] = [0];

  /** Prices programs from a pool that was drawn from so many candidates. */
  constructor(pool: Pool, candidates: number) {
    const examples = pool.task.positives.length + pool.task.negatives.length;
    const n = Math.max(examples, FEWEST_EXAMPLES);
    this.#pool = pool;
    this.#nameBits = Math.log2(candidates);
    for (let k = 1; k <= 2 * examples; k++) {
      this.#exceptionBits[k] = this.#exceptionBits[k - 1] + Math.log2(1 + n / k);
    }
  }

  /** The bits for a trial's program and its exceptions. The trial must ask about every example. */
  of(trial: Trial): number {
    const facts = trial.parts.reduce((count, part) => count + +!this.#pool.isRule(part), 0);
    const errors = this.#pool.task.positives.length - trial.positives + trial.negatives;
    return this.ofParts(trial.parts) + this.#exceptionBits[errors + facts];
  }

  /** The bits for some parts, but for what the facts among them cost as exceptions. */
  ofParts(parts: readonly number[]): number {
    const pool = this.#pool;
    pool.steps += parts.length >> 4;
    return parts.reduce((bits, part) => {
      return bits + 1 +
        (pool.isRule(part) ? this.#nameBits + pool.rules[part].clause.body.length : 0);
    }, 0);
  }
}

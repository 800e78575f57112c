import type { Pool } from "./pool.ts";
import type { Trial } from "./trial.ts";

/** No exception costs more than if one label in so many were wrong. */
const RAREST = 100;

/**
 * The bits that it takes to send the labels as a program and two lists of exceptions: the negatives
 * that it entails, and the positives that it misses or states as facts. A rule costs its name among
 * the candidates and a bit for each literal; a fact costs one bit besides its place in the list.
 * Each exception costs less than the one before, so the price follows the noise on that side and
 * no threshold is needed.
 */
export class DescriptionLength {
  readonly #pool: Pool;
  readonly #nameBits: number;
  /** The bits for a list of each length. */
  readonly #listBits: number[] = [0];

  /** Prices programs from a pool that was drawn from so many candidates. */
  constructor(pool: Pool, candidates: number) {
    const examples = pool.task.positives.length + pool.task.negatives.length;
    // A few labels are shorter than any rule, yet those who give so few have chosen them with care.
    const n = Math.max(examples, RAREST);
    this.#pool = pool;
    this.#nameBits = Math.log2(candidates);
    for (let k = 0; k < 2 * examples; k++) {
      this.#listBits.push(this.#listBits[k] + Math.log2(1 + n / (k + n / RAREST)));
    }
  }

  /** The bits for a trial's program and its exceptions. The trial must ask about every example. */
  of({ parts, positives, negatives }: Trial): number {
    const facts = parts.reduce((count, part) => count + +!this.#pool.isRule(part), 0);
    const missed = this.#pool.task.positives.length - positives;
    return this.ofParts(parts) + this.#listBits[missed + facts] + this.#listBits[negatives];
  }

  /** The bits for some parts, but for the facts' places in the list of exceptions. */
  ofParts(parts: readonly number[]): number {
    const pool = this.#pool;
    const bitsOf = (part: number) =>
      pool.isRule(part) ? this.#nameBits + 1 + pool.rules[part].clause.body.length : 1;
    pool.steps += parts.length >> 4;
    return parts.reduce((bits, part) => bits + bitsOf(part), 0);
  }
}

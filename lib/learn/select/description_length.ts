import { RAREST_ERROR } from "../task/tuning.ts";
import type { HypothesisSpace } from "./space.ts";
import type { Subset } from "./subset.ts";

/**
 * The bits that it takes to send the labels as a program and two lists of exceptions: the negatives
 * that it entails, and the positives that it misses or states as facts. A rule costs its name among
 * the candidates and a bit for each literal; a fact costs one bit besides its place in the list.
 * Each exception costs less than the one before, so the price follows the noise on that side and
 * no threshold is needed.
 */
export class DescriptionLength {
  readonly #space: HypothesisSpace;
  readonly #nameBits: number;
  /** The bits for a list of each length. */
  readonly #listBits: number[] = [0];

  /** Prices programs from a space that was drawn from so many candidates. */
  constructor(space: HypothesisSpace, candidates: number) {
    const examples = space.task.positives.length + space.task.negatives.length;
    // A few labels are shorter than any rule, yet those who give so few have chosen them with care.
    const n = Math.max(examples, RAREST_ERROR);
    this.#space = space;
    this.#nameBits = Math.log2(candidates);
    for (let k = 0; k < 2 * examples; k++) {
      this.#listBits.push(this.#listBits[k] + Math.log2(1 + n / (k + n / RAREST_ERROR)));
    }
  }

  /** The bits for a subset's program and its exceptions. The subset must ask about every example. */
  of({ parts, positives, negatives }: Subset): number {
    const facts = parts.reduce((count, part) => count + +!this.#space.isRule(part), 0);
    const missed = this.#space.task.positives.length - positives;
    return this.ofParts(parts) + this.#listBits[missed + facts] + this.#listBits[negatives];
  }

  /** The bits for some parts, but for the facts' places in the list of exceptions. */
  ofParts(parts: readonly number[]): number {
    const space = this.#space;
    const bitsOf = (part: number) =>
      space.isRule(part) ? this.#nameBits + 1 + space.rules[part].clause.body.length : 1;
    space.budget.spend(parts.length >> 4);
    return parts.reduce((bits, part) => bits + bitsOf(part), 0);
  }
}

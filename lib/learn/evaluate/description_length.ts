import type { Candidate } from "../task/candidate.ts";
import type { Task } from "../task/task.ts";
import { RAREST_ERROR } from "../task/tuning.ts";
import { choiceBits, subsetBits } from "../../score/bits.ts";

/**
 * The bits that it takes to send the labels as a program and two lists of exceptions: the negatives
 * that it entails, and the positives that it misses or states as facts. A rule costs its name among
 * the candidates and a bit for each literal; a fact costs one bit besides its place in the list.
 * Each exception costs less than the one before, so the price follows the noise on that side and
 * no threshold is needed.
 */
export class DescriptionLength {
  readonly #nameBits: number;
  readonly #examples: number;

  /** Prices programs that are drawn from so many candidates. */
  constructor({ positives, negatives }: Task, candidates: number) {
    this.#nameBits = choiceBits(candidates);
    // A few labels are shorter than any rule, yet those who give so few have chosen them with care.
    this.#examples = Math.max(positives.length + negatives.length, RAREST_ERROR);
  }

  /** The bits for a rule. */
  ofRule({ clause }: Candidate): number {
    return this.#nameBits + 1 + clause.body.length;
  }

  /** The bits for a list of exceptions: what it costs to add them to the few that are expected. */
  ofExceptions(count: number): number {
    const n = this.#examples, expected = Math.round(n / RAREST_ERROR) - 1;
    return subsetBits(n + expected + count, n) - subsetBits(n + expected, n);
  }

  /** The bits for a program that misses some positives and entails some negatives. */
  of(rules: readonly Candidate[], facts: number, missed = 0, entailed = 0): number {
    const exceptions = this.ofExceptions(missed + facts) + this.ofExceptions(entailed);
    return rules.reduce((bits, rule) => bits + this.ofRule(rule), facts + exceptions);
  }
}

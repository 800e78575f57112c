/** Finds the best test of one feature, in one pass over its values in order. */
import { boundBetween } from "./bounds.ts";
import type { Feature } from "./frame.ts";
import { bitset, include, members } from "../score/bitset.ts";
import type { Test } from "./rule.ts";
import { isOrdered } from "./table.ts";

/** Items of a scope. A rule should cover those of positive weight and leave those of negative weight. */
export interface WeightedItems {
  /** The items. */
  readonly items: ArrayLike<number>;
  /** The weight of each. */
  readonly weights: ArrayLike<number>;
}

/** The gain in bits from keeping some items, given the weight of the positive and the negative ones. */
export type GainFunction = (positive: number, negative: number) => number;

/** A test, with its gain less its cost. */
export interface ScoredTest {
  /** The test. */
  readonly test: Test;
  /** Whether to keep the items that fail it. */
  readonly negated: boolean;
  /** Its gain less its cost. */
  readonly score: number;
}

/** What a sweep looks for. */
export interface SweepGoal {
  /** The gain from keeping some items. */
  readonly gain: GainFunction;
  /** The most bins for ordered values. Fewer are quicker, and give a rougher threshold. */
  readonly bins: number;
  /** The cost of a test that names this many values. */
  cost(named: number): number;
  /** The only test to try, never negated and with one value. Without it, all are tried. */
  readonly only?: "below" | "atLeast" | "among";
}

/** The weight of the positive and of the negative items with each value of a feature. */
export class Histogram {
  /**
   * The positive weight of code `c` is at `2 * c + 2`, and its negative weight follows. The unknown
   * value has 0 and 1. All are 0 between sweeps.
   */
  readonly #sums: Float64Array;
  /** Scratch space for the positive share of each code. */
  readonly #shares: Float64Array;
  /** The known codes that occur, in order, and their total positive and negative weight. */
  #codes: Int32Array = new Int32Array();
  #positive = 0;
  #negative = 0;

  /** Makes room for features of up to `size` values. */
  constructor(size: number) {
    this.#sums = new Float64Array(2 * size + 2);
    this.#shares = new Float64Array(size);
  }

  /** The test of a feature that scores best on some items, unless none has any gain. */
  best(feature: Feature, weighted: WeightedItems, sweep: SweepGoal): ScoredTest | undefined {
    const { cells } = feature;
    const shift = isOrdered(cells)
      ? Math.max(0, Math.ceil(Math.log2(cells.values.length / sweep.bins)))
      : 0;
    this.#fill(feature, weighted, shift);
    const choices = [
      ...isOrdered(feature.cells)
        ? this.#bounds(feature, sweep, shift)
        : this.#sets(feature, sweep),
      ...feature.hasUnknown && sweep.only === undefined ? this.#presence(sweep) : [],
    ];
    for (const code of this.#codes) this.#sums[2 * code + 2] = this.#sums[2 * code + 3] = 0;
    this.#sums[0] = this.#sums[1] = 0;
    return bestOf(choices);
  }

  /** Sums the weights by code. Codes that differ only in their last `shift` bits share a bin. */
  #fill(
    { cells: { codes, values } }: Feature,
    { items, weights }: WeightedItems,
    shift: number,
  ): void {
    const sums = this.#sums, seen = bitset((values.length >> shift) + 1);
    let positive = 0, negative = 0;
    for (let i = 0; i < items.length; i++) {
      const code = codes[items[i]] >> shift, weight = weights[i];
      sums[2 * code + (weight > 0 ? 2 : 3)] += Math.abs(weight);
      if (code < 0) continue;
      include(seen, code);
      if (weight > 0) positive += weight;
      else negative -= weight;
    }
    [this.#codes, this.#positive, this.#negative] = [members(seen), positive, negative];
  }

  /** Tests whether the value is known, and whether it is unknown. */
  #presence({ gain, cost }: SweepGoal): ScoredTest[] {
    return [gain(this.#positive, this.#negative), gain(this.#sums[0], this.#sums[1])]
      .map((gained, i): ScoredTest => ({
        test: { is: "known" },
        negated: i === 1,
        score: gained > 0 ? gained - cost(0) : -Infinity,
      }));
  }

  /** Threshold tests. An unknown value fails `x < 5` and passes `not x >= 5`, so both are tried. */
  #bounds(
    { cells: { values } }: Feature,
    { gain, cost, only }: SweepGoal,
    shift: number,
  ): ScoredTest[] {
    const codes = this.#codes, choices: ScoredTest[] = [];
    const hasUnknown = only === undefined && this.#sums[0] + this.#sums[1] > 0;
    for (const negated of hasUnknown ? [false, true] : [false]) {
      for (const low of only === undefined ? [true, false] : [only === "below"]) {
        const { gained, above } = this.#cut(gain, low, negated);
        if (gained === 0) continue;
        const last = values[(codes[above - 1] + 1 << shift) - 1];
        const bound = boundBetween(last, values[codes[above] << shift]);
        const test = { is: low === negated ? "atLeast" : "below", bound } as const;
        choices.push({ test, negated, score: gained - cost(1) });
      }
    }
    return choices;
  }

  /** The best gain from keeping the low or the high codes, and the place of the first code above the cut. */
  #cut(gain: GainFunction, low: boolean, keepsUnknown: boolean): { gained: number; above: number } {
    const sums = this.#sums, codes = this.#codes, step = low ? 1 : -1;
    let positive = keepsUnknown ? sums[0] : 0, negative = keepsUnknown ? sums[1] : 0;
    let most = 0, above = 0;
    for (let i = low ? 0 : codes.length - 1, left = codes.length - 1; left > 0; i += step, left--) {
      const at = 2 * codes[i] + 2;
      positive += sums[at];
      negative += sums[at + 1];
      // The best bound has a positive item just inside it and a negative one just outside.
      if (sums[at] === 0 || sums[2 * codes[i + step] + 3] === 0) continue;
      const gained = gain(positive, negative);
      if (gained <= most) continue;
      most = gained;
      above = low ? i + 1 : i;
    }
    return { gained: most, above };
  }

  /**
   * Tests for a set of categories. As in CART, they are sorted by their positive share, and each
   * prefix is tried. So is each alone.
   */
  #sets({ cells, hasUnknown }: Feature, { gain, cost, only }: SweepGoal): ScoredTest[] {
    const sums = this.#sums;
    const [allPositive, allNegative] = [this.#positive + sums[0], this.#negative + sums[1]];
    // An m-estimate smooths each share towards that of all items, so that a rare value does not come first.
    const usual = allPositive / (allPositive + allNegative);
    const shares = this.#shares;
    for (const code of this.#codes) {
      shares[code] = (sums[2 * code + 2] + 2 * usual) /
        (sums[2 * code + 2] + sums[2 * code + 3] + 2);
    }
    const ranked = Array.from(this.#codes).sort((a, b) => shares[b] - shares[a]);
    const negatable = only === undefined && (cells.values.length > 2 || hasUnknown);
    return (negatable ? [false, true] : [false]).map((negated) => {
      const codes = negated ? ranked.toReversed() : ranked;
      let best = { score: -Infinity, from: 0, to: 0 };
      const consider = (positive: number, negative: number, from: number, to: number) => {
        const gained = negated
          ? gain(allPositive - positive, allNegative - negative)
          : gain(positive, negative);
        if (gained <= Math.max(0, best.score)) return;
        const score = gained - cost(to - from);
        if (score > best.score) best = { score, from, to };
      };
      let positive = 0, negative = 0;
      codes.forEach((code, i) => {
        consider(sums[2 * code + 2], sums[2 * code + 3], i, i + 1);
        positive += sums[2 * code + 2];
        negative += sums[2 * code + 3];
        if (only === undefined && i > 0) consider(positive, negative, 0, i + 1);
      });
      const named = codes.slice(best.from, best.to).sort((a, b) => a - b);
      return { test: { is: "among", codes: named }, negated, score: best.score };
    });
  }
}

/** The first of the choices with the best score. */
export function bestOf<T extends { readonly score: number }>(
  choices: readonly (T | undefined)[],
): T | undefined {
  return choices.reduce(
    (best, each) => (each?.score ?? -Infinity) > (best?.score ?? -Infinity) ? each : best,
    undefined,
  );
}

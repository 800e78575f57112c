/** Finds the best test of one feature, in one pass over its values in order. */
import { boundBetween } from "./bounds.ts";
import type { Feature } from "./frame.ts";
import { bitset, include, members } from "../score/bitset.ts";
import type { Test } from "./rule.ts";
import { isOrdered } from "./table.ts";

/** Items of a scope. A rule should take those of positive weight and leave those of negative weight. */
export interface Weighted {
  /** The items. */
  readonly items: ArrayLike<number>;
  /** The weight of each. */
  readonly weights: ArrayLike<number>;
}

/** What keeping some items is worth, in bits, from the weight of the wanted and the unwanted. */
export type Gain = (wanted: number, unwanted: number) => number;

/** A test, with its gain less its price. */
export interface Choice {
  /** The test. */
  readonly test: Test;
  /** Whether to keep the items that fail it. */
  readonly negated: boolean;
  /** Its gain less its price. */
  readonly worth: number;
}

/** What a sweep looks for. */
export interface Aim {
  /** What keeping some items is worth. */
  readonly gain: Gain;
  /** The most ranges of ordered values to tell apart. Fewer are quicker, and give a rougher bound. */
  readonly ranges: number;
  /** The price of a test that names so many values. */
  price(named: number): number;
  /** The only test to try, never negated and with one value. Without it, all are tried. */
  readonly only?: "below" | "atLeast" | "among";
}

/** The weight of the wanted and of the unwanted items with each value of a feature. */
export class Histogram {
  /** Two sums for each code, after two for the unknown value. All are 0 between sweeps. */
  readonly #sums: Float64Array;
  #codes: Int32Array = new Int32Array();
  #wanted = 0;
  #unwanted = 0;

  /** Makes room for features of up to `size` values. */
  constructor(size: number) {
    this.#sums = new Float64Array(2 * size + 2);
  }

  /** The test of a feature that is worth most on some items, unless none has any gain. */
  best(feature: Feature, weighted: Weighted, aim: Aim): Choice | undefined {
    const { cells } = feature;
    const shift = isOrdered(cells)
      ? Math.max(0, Math.ceil(Math.log2(cells.values.length / aim.ranges)))
      : 0;
    this.#fill(feature, weighted, shift);
    const choices = [
      ...isOrdered(feature.cells) ? this.#bounds(feature, aim, shift) : this.#sets(feature, aim),
      ...feature.hasUnknown && aim.only === undefined ? this.#presence(aim) : [],
    ];
    for (const code of this.#codes) this.#sums[2 * code + 2] = this.#sums[2 * code + 3] = 0;
    this.#sums[0] = this.#sums[1] = 0;
    return bestOf(choices);
  }

  /** Codes that differ only in their last `shift` bits count as one. */
  #fill({ cells: { codes, values } }: Feature, { items, weights }: Weighted, shift: number): void {
    const sums = this.#sums, seen = bitset((values.length >> shift) + 1);
    let wanted = 0, unwanted = 0;
    for (let i = 0; i < items.length; i++) {
      const code = codes[items[i]] >> shift, weight = weights[i];
      sums[2 * code + (weight > 0 ? 2 : 3)] += Math.abs(weight);
      if (code < 0) continue;
      include(seen, code);
      if (weight > 0) wanted += weight;
      else unwanted -= weight;
    }
    [this.#codes, this.#wanted, this.#unwanted] = [members(seen), wanted, unwanted];
  }

  #presence({ gain, price }: Aim): Choice[] {
    return [gain(this.#wanted, this.#unwanted), gain(this.#sums[0], this.#sums[1])]
      .map((gained, i): Choice => ({
        test: { is: "known" },
        negated: i === 1,
        worth: gained > 0 ? gained - price(0) : -Infinity,
      }));
  }

  /** Keeps the values on one side of a bound. A negated test of the other side keeps the unknown too. */
  #bounds({ cells: { values } }: Feature, { gain, price, only }: Aim, shift: number): Choice[] {
    const codes = this.#codes, choices: Choice[] = [];
    const hasUnknown = only === undefined && this.#sums[0] + this.#sums[1] > 0;
    for (const negated of hasUnknown ? [false, true] : [false]) {
      for (const low of only === undefined ? [true, false] : [only === "below"]) {
        const { gained, above } = this.#cut(gain, low, negated);
        if (gained === 0) continue;
        const last = values[(codes[above - 1] + 1 << shift) - 1];
        const bound = boundBetween(last, values[codes[above] << shift]);
        const test = { is: low === negated ? "atLeast" : "below", bound } as const;
        choices.push({ test, negated, worth: gained - price(1) });
      }
    }
    return choices;
  }

  /** The most gain from keeping the low codes or the high ones, and the place of the first code above the cut. */
  #cut(gain: Gain, low: boolean, keepsUnknown: boolean): { gained: number; above: number } {
    const sums = this.#sums, codes = this.#codes, step = low ? 1 : -1;
    let wanted = keepsUnknown ? sums[0] : 0, unwanted = keepsUnknown ? sums[1] : 0;
    let most = 0, above = 0;
    for (let i = low ? 0 : codes.length - 1, left = codes.length - 1; left > 0; i += step, left--) {
      const at = 2 * codes[i] + 2;
      wanted += sums[at];
      unwanted += sums[at + 1];
      // The best bound has a wanted item just inside it and an unwanted one just outside.
      if (sums[at] === 0 || sums[2 * codes[i + step] + 3] === 0) continue;
      const gained = gain(wanted, unwanted);
      if (gained <= most) continue;
      most = gained;
      above = low ? i + 1 : i;
    }
    return { gained: most, above };
  }

  /** Names the values that are most wanted, or in a negated test those that are least so. */
  #sets({ cells, hasUnknown }: Feature, { gain, price, only }: Aim): Choice[] {
    const sums = this.#sums;
    const [allWanted, allUnwanted] = [this.#wanted + sums[0], this.#unwanted + sums[1]];
    // Each share is drawn towards the share of all items, so that a rare value does not come first.
    const usual = allWanted / (allWanted + allUnwanted);
    const share = (code: number) =>
      (sums[2 * code + 2] + 2 * usual) / (sums[2 * code + 2] + sums[2 * code + 3] + 2);
    const ranked = Array.from(this.#codes).sort((a, b) => share(b) - share(a));
    const negatable = only === undefined && (cells.values.length > 2 || hasUnknown);
    return (negatable ? [false, true] : [false]).map((negated) => {
      const codes = negated ? ranked.toReversed() : ranked;
      let best = { worth: -Infinity, from: 0, to: 0 };
      const consider = (wanted: number, unwanted: number, from: number, to: number) => {
        const gained = negated
          ? gain(allWanted - wanted, allUnwanted - unwanted)
          : gain(wanted, unwanted);
        if (gained <= Math.max(0, best.worth)) return;
        const worth = gained - price(to - from);
        if (worth > best.worth) best = { worth, from, to };
      };
      let wanted = 0, unwanted = 0;
      codes.forEach((code, i) => {
        consider(sums[2 * code + 2], sums[2 * code + 3], i, i + 1);
        wanted += sums[2 * code + 2];
        unwanted += sums[2 * code + 3];
        if (only === undefined && i > 0) consider(wanted, unwanted, 0, i + 1);
      });
      const named = codes.slice(best.from, best.to).sort((a, b) => a - b);
      return { test: { is: "among", codes: named }, negated, worth: best.worth };
    });
  }
}

/** The first of the choices that are worth most. */
export function bestOf<T extends { readonly worth: number }>(
  choices: readonly (T | undefined)[],
): T | undefined {
  return choices.reduce(
    (best, each) => (each?.worth ?? -Infinity) > (best?.worth ?? -Infinity) ? each : best,
    undefined,
  );
}

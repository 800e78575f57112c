/** Makes rules longer, one best condition at a time. */
import { Random } from "../logic/random.ts";
import type { Feature, Frame, Scope } from "./frame.ts";
import { type Bitset, bitset, holds, include, intersection, members } from "../score/bitset.ts";
import type { Body, FittedRows, Test } from "./rule.ts";
import type { Prices } from "./score.ts";
import { type Aim, bestOf, type Gain, Histogram, type Weighted } from "./sweep.ts";
import { isOrdered, UNKNOWN } from "./table.ts";
import {
  CLOSER_LOOK,
  COMPARED_RANGES,
  MOST_CONDITIONS,
  MOST_PAIRED,
  SAMPLED_ROWS,
} from "./tuning.ts";

/** Which rows a rule should take. */
export interface Wish {
  /** The rows that it should take. */
  readonly wanted: Bitset;
  /** The rows that it should leave. */
  readonly unwanted: Bitset;
  /** For each of those rows, the good of taking it, or if negative the harm. */
  readonly weights: Float32Array;
}

/** The wish about some sets of rows, in which a row of set `s` and class `c` weighs `weights[s][c]`. */
export function wishOf(
  { classes }: Frame,
  sets: readonly Bitset[],
  weights: readonly (readonly number[])[],
): Wish {
  const { length } = classes;
  const wish = {
    wanted: bitset(length),
    unwanted: bitset(length),
    weights: new Float32Array(length),
  };
  sets.forEach((set, i) => {
    const rows = members(set), own = weights[i];
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at], weight = wish.weights[row] = own[classes[row]];
      if (weight !== 0) include(weight > 0 ? wish.wanted : wish.unwanted, row);
    }
  });
  return wish;
}

/** Makes a gain from the weight of the wanted and the unwanted rows that a rule takes so far. */
export type Heuristic = (wanted: number, unwanted: number) => Gain;

/** Rounding in sums of weights must not pass for a gain. */
const SLACK = 1e-6;

/** FOIL's information gain, which favours a condition that later ones can build on. */
export const INFORMATION: Heuristic = (allWanted, allUnwanted) => {
  const before = allWanted / (allWanted + allUnwanted);
  return (wanted, unwanted) => {
    const rise = wanted / (wanted + unwanted) / before;
    return rise > 1 && wanted > SLACK ? wanted * Math.log2(rise) - SLACK : 0;
  };
};

/** The good less the harm, which favours a condition that finishes a rule. */
export const BALANCE: Heuristic = (allWanted, allUnwanted) => (wanted, unwanted) =>
  wanted > SLACK ? wanted - unwanted - (allWanted - allUnwanted) - SLACK : 0;

/** Adds conditions to the rules of one frame. */
export class Grower {
  readonly #coverage: FittedRows;
  readonly #prices: Prices;
  readonly #histogram: Histogram;
  readonly #random: Random;
  readonly #isStopped: () => boolean;

  /** Starts on a frame. The seed picks the samples of a large one. Once `isStopped`, no rule grows. */
  constructor(coverage: FittedRows, prices: Prices, seed: number, isStopped: () => boolean) {
    const { features } = coverage.frame;
    this.#coverage = coverage;
    this.#prices = prices;
    this.#isStopped = isStopped;
    this.#histogram = new Histogram(
      features.reduce((most, { cells }) => Math.max(most, cells.values.length), 0),
    );
    this.#random = new Random(seed);
  }

  /** Each stage of growing a rule, until it takes no unwanted row or two conditions in turn do not pay. */
  stages(body: Body, wish: Wish): Body[] {
    const stages: Body[] = [];
    for (let unpaid = 0; unpaid < 2 && body.length < MOST_CONDITIONS;) {
      const next = this.extended(body, wish, INFORMATION);
      if (next === undefined) break;
      stages.push(body = next.body);
      unpaid = next.worth > 0 ? 0 : unpaid + 1;
    }
    return stages;
  }

  /**
   * Rules of two conditions, of which the first need have no gain. Two columns may tell the classes
   * apart where neither does alone, and then no rule can be grown a step at a time.
   */
  pairs(wish: Wish): Body[] {
    return this.#coverage.frame.features.slice(0, MOST_PAIRED).flatMap(({ cells }, feature) => {
      const bound = cells.values[cells.values.length >> 1];
      const test: Test = isOrdered(cells) ? { is: "below", bound } : { is: "among", codes: [0] };
      const pair = bound !== undefined &&
        this.extended([{ feature, test, negated: false }], wish, INFORMATION);
      const better = pair && this.extended(pair.body.slice(1), wish, INFORMATION, feature);
      return better ? [better.body] : [];
    });
  }

  /**
   * A rule with the best further condition, on the feature `only` if that is given. A sample of the
   * rows picks the feature, and a larger one picks its test.
   */
  extended(
    body: Body,
    wish: Wish,
    heuristic: Heuristic,
    only?: number,
  ): { body: Body; worth: number } | undefined {
    if (this.#isStopped()) return undefined;
    const fitted = this.#coverage.rows(body);
    const groups = [wish.wanted, wish.unwanted].map((rows) => members(intersection(rows, fitted)));
    if (groups.some(({ length }) => length === 0)) return undefined;
    const search = (features: readonly number[], rows: number, ranges = Infinity) => {
      const { sums, ...sample } = this.#sample(groups, wish.weights, rows);
      return this.#best(body, features, sample, { gain: heuristic(sums[0], -sums[1]), ranges });
    };
    const all = [...this.#coverage.frame.features.keys()];
    const feature = only ?? search(all, SAMPLED_ROWS, COMPARED_RANGES)?.feature;
    if (feature === undefined) return undefined;
    const best = search([feature], only === undefined ? CLOSER_LOOK * SAMPLED_ROWS : Infinity);
    if (best === undefined) return undefined;
    const { worth, ...condition } = best;
    return { body: [...body, condition], worth };
  }

  /** Up to `most` rows of each group, weighted to stand for all of it, with each group's weight. */
  #sample(groups: readonly Int32Array[], all: Float32Array, most: number) {
    const items = new Int32Array(
      groups.reduce((sum, { length }) => sum + Math.min(length, most), 0),
    );
    const weights = new Float64Array(items.length);
    let count = 0;
    const sums = groups.map((group) => {
      const size = Math.min(group.length, most), step = group.length / size;
      let sum = 0;
      for (let i = 0; i < size; i++, count++) {
        items[count] = group[step === 1 ? i : Math.floor((i + this.#random.next()) * step)];
        sum += weights[count] = all[items[count]] * step;
      }
      return sum;
    });
    return { items, weights, sums };
  }

  #best(
    body: Body,
    features: readonly number[],
    rows: Weighted,
    aim: Pick<Aim, "gain" | "ranges">,
  ) {
    const { frame } = this.#coverage;
    const alive = frame.scopes.map((_, scope) =>
      scope > 0 ? this.#coverage.items(body, scope) : undefined
    );
    const grouped = frame.scopes.map((scope, i) => i > 0 ? byGroup(rows, scope) : rows);
    // Looking at the clock costs as much as a sweep of a small table.
    const period = Math.ceil(SAMPLED_ROWS / rows.items.length);
    return bestOf(features.flatMap((place, i) => {
      if ((frame.features[place].scope > 0 || i % period === 0) && this.#isStopped()) return [];
      const feature = frame.features[place], { scope } = feature;
      const price = (named: number) => this.#prices.test(place, named);
      const tests: Aim["only"][] = scope === 0
        ? [undefined]
        : isOrdered(feature.cells)
        ? ["below", "atLeast"]
        : ["among"];
      return tests.map((only) => {
        const items = only === undefined
          ? rows
          : witnesses(feature, only, grouped[scope], frame.scopes[scope].starts, alive[scope]!);
        const choice = this.#histogram.best(feature, items, { ...aim, price, only });
        return choice && { ...choice, feature: place };
      });
    }));
  }
}

/** The groups of some rows. One with both wanted and unwanted rows comes twice, with the weight of each. */
function byGroup(rows: Weighted, { groups }: Scope): Weighted {
  const items: number[] = [], weights: number[] = [], places = new Map<number, number>();
  for (let i = 0; i < rows.items.length; i++) {
    const group = groups[rows.items[i]], weight = rows.weights[i];
    if (group === UNKNOWN) continue;
    const key = 2 * group + +(weight > 0), place = places.get(key);
    if (place !== undefined) weights[place] += weight;
    else {
      places.set(key, items.push(group) - 1);
      weights.push(weight);
    }
  }
  return { items, weights };
}

/**
 * The items that decide whether a group has one that passes a test: its least, its greatest, or one
 * with each value. Each gets its group's weight, so that no row counts twice for any one test.
 */
function witnesses(
  { cells: { codes, values } }: Feature,
  test: NonNullable<Aim["only"]>,
  groups: Weighted,
  starts: Int32Array,
  alive: Bitset,
): Weighted {
  const items: number[] = [], weights: number[] = [];
  const lastGroup = new Int32Array(test === "among" ? values.length : 0).fill(-1);
  const sign = test === "below" ? -1 : 1;
  for (let i = 0; i < groups.items.length; i++) {
    const group = groups.items[i], first = items.length;
    for (let item = starts[group]; item < starts[group + 1]; item++) {
      const code = codes[item];
      if (code === UNKNOWN || !holds(alive, item)) continue;
      if (test === "among" ? lastGroup[code] !== i : items.length === first) {
        if (test === "among") lastGroup[code] = i;
        items.push(item);
        weights.push(groups.weights[i]);
      } else if (test !== "among" && sign * (code - codes[items[first]]) > 0) items[first] = item;
    }
  }
  return { items, weights };
}

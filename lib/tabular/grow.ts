/** Makes rules longer, one best condition at a time. */
import { Random } from "../logic/random.ts";
import type { Feature } from "./frame.ts";
import { hasRow, intersection, type RowSet, rowsOf } from "./row_set.ts";
import type { Body, Coverage } from "./rule.ts";
import type { Prices } from "./score.ts";
import { type Aim, bestOf, type Gain, Histogram, type Weighted } from "./sweep.ts";
import { isOrdered, UNKNOWN } from "./table.ts";
import { MOST_CONDITIONS, SAMPLED_ROWS } from "./tuning.ts";

/** Which rows a rule should take. */
export interface Wish {
  /** The rows that reach the rule. */
  readonly rows: RowSet;
  /** For each row, the good of taking it, or if negative the harm. */
  readonly weights: Float64Array;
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
  readonly #coverage: Coverage;
  readonly #prices: Prices;
  readonly #histogram: Histogram;
  readonly #random: Random;

  /** Starts on a frame. The seed picks the samples of a large one. */
  constructor(coverage: Coverage, prices: Prices, seed: number) {
    const sizes = coverage.frame.features.map(({ cells }) => cells.values.length);
    this.#coverage = coverage;
    this.#prices = prices;
    this.#histogram = new Histogram(Math.max(0, ...sizes));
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
   * A rule with the best further condition, on the feature `only` if that is given. Among many rows
   * a sample picks the feature, and then all rows pick the test.
   */
  extended(
    body: Body,
    { rows, weights }: Wish,
    heuristic: Heuristic,
    only?: number,
  ): { body: Body; worth: number } | undefined {
    const taken = rowsOf(intersection(rows, this.#coverage.rows(body)));
    const wanted = taken.filter((row) => weights[row] > 0);
    const unwanted = taken.filter((row) => weights[row] < 0);
    if (wanted.length === 0 || unwanted.length === 0) return undefined;
    const search = (features: readonly number[], most: number) => {
      const sample = this.#sample([wanted, unwanted], weights, most);
      return this.#best(body, features, sample, heuristic(sample.sums[0], -sample.sums[1]));
    };
    const all = [...this.#coverage.frame.features.keys()];
    let best = only === undefined ? search(all, SAMPLED_ROWS) : search([only], Infinity);
    const isSampled = only === undefined && Math.max(wanted.length, unwanted.length) > SAMPLED_ROWS;
    if (isSampled && best !== undefined) best = search([best.feature], Infinity);
    if (best === undefined) return undefined;
    const { worth, ...condition } = best;
    return { body: [...body, condition], worth };
  }

  /** Up to `most` rows of each group, weighted to stand for all of it, with each group's weight. */
  #sample(groups: readonly Int32Array[], all: Float64Array, most: number) {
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

  #best(body: Body, features: readonly number[], rows: Weighted, gain: Gain) {
    const { frame } = this.#coverage;
    const alive = frame.scopes.map((_, scope) =>
      scope > 0 ? this.#coverage.items(body, scope) : undefined
    );
    return bestOf(features.flatMap((place) => {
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
          : witnesses(feature, only, rows, frame.scopes[scope].starts, alive[scope]!);
        const choice = this.#histogram.best(feature, items, { gain, price, only });
        return choice && { ...choice, feature: place };
      });
    }));
  }
}

/**
 * The items that decide whether a row has one that passes a test: its least, its greatest, or one
 * with each value. Each gets its row's weight, so that no row counts twice for any one test.
 */
function witnesses(
  { cells: { codes } }: Feature,
  test: NonNullable<Aim["only"]>,
  rows: Weighted,
  starts: Int32Array,
  alive: RowSet,
): Weighted {
  const items: number[] = [], weights: number[] = [];
  const lastRow = new Map<number, number>();
  const sign = test === "below" ? -1 : 1;
  for (let i = 0; i < rows.items.length; i++) {
    const row = rows.items[i], first = items.length;
    for (let item = starts[row]; item < starts[row + 1]; item++) {
      const code = codes[item];
      if (code === UNKNOWN || !hasRow(alive, item)) continue;
      if (test === "among" ? lastRow.get(code) !== i : items.length === first) {
        if (test === "among") lastRow.set(code, i);
        items.push(item);
        weights.push(rows.weights[i]);
      } else if (test !== "among" && sign * (code - codes[items[first]]) > 0) items[first] = item;
    }
  }
  return { items, weights };
}

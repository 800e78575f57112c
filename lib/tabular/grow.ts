/** Grows rules greedily, as FOIL does: each step adds the condition with the best gain less cost. */
import { Random } from "../logic/random.ts";
import type { Feature, ItemScope, LabelledRows } from "./frame.ts";
import { type Bitset, bitset, holds, include, intersection, members } from "../score/bitset.ts";
import type { Body, Condition, RowMatcher, Test } from "./rule.ts";
import type { PerRow } from "./label_code.ts";
import type { RuleCosts } from "./rule_cost.ts";
import {
  bestOf,
  type GainFunction,
  Histogram,
  type SweepGoal,
  type WeightedItems,
} from "./sweep.ts";
import { isOrdered, UNKNOWN } from "./table.ts";
import { MOST_BINS, MOST_PAIRED, SAMPLED_ROWS, TEST_SAMPLE_FACTOR } from "./tuning.ts";

/** The rows that a rule is grown on. It should cover the positive ones, and not the negative. */
export interface WeightedRows {
  readonly positive: Bitset;
  readonly negative: Bitset;
  /** For each row, the gain from covering it. That of a negative row is below 0. */
  readonly weights: Float32Array;
}

/** Weights a row of `sets[i]` by `weightsIn[i]`, times its effective weight. Sets are disjoint. */
export function weightedRows(
  { effectiveWeights }: LabelledRows,
  sets: readonly Int32Array[],
  weightsIn: readonly PerRow[],
): WeightedRows {
  const { length } = effectiveWeights;
  const positive = bitset(length), negative = bitset(length), weights = new Float32Array(length);
  sets.forEach((rows, i) => {
    const weightOf = weightsIn[i];
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at], weight = weights[row] = weightOf(row) * effectiveWeights[row];
      if (weight !== 0) include(weight > 0 ? positive : negative, row);
    }
  });
  return { positive, negative, weights };
}

/** Makes a gain from the weight of the positive and the negative rows that a rule covers so far. */
export type Heuristic = (positive: number, negative: number) => GainFunction;

/** A smaller gain or saving may be a rounding error. */
export const EPSILON = 1e-6;

/** FOIL's information gain, which favours a condition that later ones can build on. */
const FOIL_GAIN: Heuristic = (allPositive, allNegative) => {
  const before = allPositive / (allPositive + allNegative);
  return (positive, negative) => {
    const rise = positive / (positive + negative) / before;
    return rise > 1 && positive > EPSILON ? positive * Math.log2(rise) - EPSILON : 0;
  };
};

/** The positive weight less the negative, which favours a condition that finishes a rule. */
export const NET_WEIGHT: Heuristic = (allPositive, allNegative) => (positive, negative) =>
  positive > EPSILON ? positive - negative - (allPositive - allNegative) - EPSILON : 0;

/** How rules may grow. */
export interface GrowthOptions {
  /** Picks the samples of a large frame. */
  readonly seed: number;
  /** The most conditions in a rule. */
  readonly maxConditions: number;
  /** The comparisons of two columns that a rule may use. */
  readonly comparisons: readonly Condition[];
  /** Whether a limit has ended the run. Then no rule grows. */
  isStopped(): boolean;
}

/** Adds conditions to the rules of one frame. */
export class Grower {
  readonly #matcher: RowMatcher;
  readonly #costs: RuleCosts;
  readonly #histogram: Histogram;
  readonly #random: Random;
  readonly #options: GrowthOptions;

  /** Starts on a frame. */
  constructor(matcher: RowMatcher, costs: RuleCosts, options: GrowthOptions) {
    const { features } = matcher.frame;
    this.#matcher = matcher;
    this.#costs = costs;
    this.#options = options;
    this.#histogram = new Histogram(
      features.reduce((most, { cells }) => Math.max(most, cells.values.length), 0),
    );
    this.#random = new Random(options.seed);
  }

  /**
   * Grows a rule from nothing, and gives it after each added condition. Growth stops when the rule
   * covers no negative row, or when two conditions in a row gain less than they cost.
   */
  grow(rows: WeightedRows): Body[] {
    const rules: Body[] = [];
    for (let losses = 0; losses < 2;) {
      const next = this.extended(rules.at(-1) ?? [], rows, FOIL_GAIN);
      if (next === undefined) break;
      rules.push(next.body);
      losses = next.score > 0 ? 0 : losses + 1;
    }
    return rules;
  }

  /**
   * Rules of two conditions, of which the first need have no gain. Two columns may tell the classes
   * apart where neither does alone, as in exclusive or. Greedy growth cannot find such a rule.
   */
  pairs(rows: WeightedRows): Body[] {
    return this.#matcher.frame.features.slice(0, MOST_PAIRED).flatMap(({ cells }, feature) => {
      const bound = cells.values[cells.values.length >> 1];
      const test: Test = isOrdered(cells) ? { is: "below", bound } : { is: "among", codes: [0] };
      const pair = bound !== undefined &&
        this.extended([{ feature, test, negated: false }], rows, FOIL_GAIN);
      const better = pair && this.extended(pair.body.slice(1), rows, FOIL_GAIN, feature);
      return better ? [better.body] : [];
    });
  }

  /**
   * A rule with the best further condition, on the feature `only` if that is given. A sample of the
   * rows picks the feature, and a larger one picks its test.
   */
  extended(
    body: Body,
    rows: WeightedRows,
    heuristic: Heuristic,
    only?: number,
  ): { body: Body; score: number } | undefined {
    if (body.length >= this.#options.maxConditions || this.#options.isStopped()) return undefined;
    const fitted = this.#matcher.rows(body);
    const sets = [rows.positive, rows.negative].map((set) => members(intersection(set, fitted)));
    if (sets.some(({ length }) => length === 0)) return undefined;
    const search = (features: readonly number[], size: number, bins = Infinity) => {
      const { sums, ...sample } = this.#sample(sets, rows.weights, size);
      return this.#best(body, features, sample, { gain: heuristic(sums[0], -sums[1]), bins });
    };
    const all = [...this.#matcher.frame.features.keys()];
    const feature = only ?? search(all, SAMPLED_ROWS, MOST_BINS)?.feature;
    if (feature === undefined) return undefined;
    const best = search(
      [feature],
      only === undefined ? TEST_SAMPLE_FACTOR * SAMPLED_ROWS : Infinity,
    );
    if (best === undefined) return undefined;
    const { score, ...condition } = best;
    return { body: [...body, condition], score };
  }

  /** A stratified sample of up to `most` rows of each set, reweighted. `sums` has the weight of each set. */
  #sample(sets: readonly Int32Array[], all: Float32Array, most: number) {
    const items = new Int32Array(
      sets.reduce((sum, { length }) => sum + Math.min(length, most), 0),
    );
    const weights = new Float64Array(items.length);
    let count = 0;
    const sums = sets.map((set) => {
      const size = Math.min(set.length, most), step = set.length / size;
      let sum = 0;
      for (let i = 0; i < size; i++, count++) {
        items[count] = set[step === 1 ? i : Math.floor((i + this.#random.next()) * step)];
        sum += weights[count] = all[items[count]] * step;
      }
      return sum;
    });
    return { items, weights, sums };
  }

  /** The best condition on any of some features, to add to a rule that covers these rows. */
  #best(
    body: Body,
    features: readonly number[],
    rows: WeightedItems,
    sweep: Pick<SweepGoal, "gain" | "bins">,
  ) {
    const { frame } = this.#matcher;
    // For each related table, the items that meet the rule's conditions so far.
    const eligible = frame.scopes.map((_, scope) =>
      scope > 0 ? this.#matcher.items(body, scope) : undefined
    );
    const grouped = frame.scopes.map((scope, i) => i > 0 ? byGroup(rows, scope) : rows);
    // Checking the time limit takes as long as sweeping a small table, so not every feature does it.
    const period = Math.ceil(SAMPLED_ROWS / rows.items.length);
    const compared = this.#options.comparisons.filter(({ feature }) => features.includes(feature))
      .map((condition) => this.#scored(condition, rows, sweep.gain));
    const swept = features.flatMap((place, i) => {
      if ((frame.features[place].scope > 0 || i % period === 0) && this.#options.isStopped()) {
        return [];
      }
      const feature = frame.features[place], { scope } = feature;
      const cost = (named: number) => this.#costs.test(place, named);
      const tests: SweepGoal["only"][] = scope === 0
        ? [undefined]
        : isOrdered(feature.cells)
        ? ["below", "atLeast"]
        : ["among"];
      return tests.map((only) => {
        const items = only === undefined ? rows : representatives(
          feature,
          only,
          grouped[scope],
          frame.scopes[scope].starts,
          eligible[scope]!,
        );
        const choice = this.#histogram.best(feature, items, { ...sweep, cost, only });
        return choice && { ...choice, feature: place };
      });
    });
    return bestOf([...swept, ...compared]);
  }

  /** A comparison with its gain less its cost, unless it has no gain. */
  #scored(condition: Condition, { items, weights }: WeightedItems, gain: GainFunction) {
    const meeting = this.#matcher.meeting(condition);
    let positive = 0, negative = 0;
    for (let i = 0; i < items.length; i++) {
      if (!holds(meeting, items[i])) continue;
      if (weights[i] > 0) positive += weights[i];
      else negative -= weights[i];
    }
    const gained = gain(positive, negative), score = gained - this.#costs.condition(condition);
    return gained > 0 ? { ...condition, score } : undefined;
  }
}

/** Sums the weights of rows that share their items, the positive and the negative apart. */
function byGroup(rows: WeightedItems, { groups }: ItemScope): WeightedItems {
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
 * Picks the items that stand for each group in a sweep. An order has some parcel of at least 20 kg
 * exactly if its heaviest does, so one item is enough for a threshold, and one for each value of a
 * category. Each gets its group's weight, so no row counts twice for any one test.
 */
function representatives(
  { cells: { codes, values } }: Feature,
  test: NonNullable<SweepGoal["only"]>,
  groups: WeightedItems,
  starts: Int32Array,
  eligible: Bitset,
): WeightedItems {
  const items: number[] = [], weights: number[] = [];
  const lastGroup = new Int32Array(test === "among" ? values.length : 0).fill(-1);
  const sign = test === "below" ? -1 : 1;
  for (let i = 0; i < groups.items.length; i++) {
    const group = groups.items[i], first = items.length;
    for (let item = starts[group]; item < starts[group + 1]; item++) {
      const code = codes[item];
      if (code === UNKNOWN || !holds(eligible, item)) continue;
      if (test === "among" ? lastGroup[code] !== i : items.length === first) {
        if (test === "among") lastGroup[code] = i;
        items.push(item);
        weights.push(groups.weights[i]);
      } else if (test !== "among" && sign * (code - codes[items[first]]) > 0) items[first] = item;
    }
  }
  return { items, weights };
}

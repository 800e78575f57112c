/**
 * Weighs what speaks for each candidate, by multinomial logistic regression. A query's candidates
 * compete with each other and with "none of these", so their scores are shares of 1.
 *
 * @module
 */
import type { Random } from "../../logic/random.ts";
import { type Description, FEATURES } from "./evidence.ts";

/** How far the weights are expected to lie from where they start, as one over the variance. */
const PRECISION = { feature: 10, constant: 1, rule: 5, link: 3 };

/** How many candidates of a query are drawn to estimate the curvature of its loss. */
const DRAWS = 4;

const SIZE = FEATURES.length;

/** Weights that learn from one query at a time, each by a step of Newton's method. */
export class RankingModel {
  readonly #weights: number[];
  /** The inverse of the loss's curvature so far. It says how far each step should go. */
  readonly #covariance = new Float64Array(SIZE * SIZE);
  /** Traits are many, so each has a weight and a precision, and no covariance. */
  readonly #traitWeights: Float64Array;
  readonly #traitPrecisions: Float64Array;
  readonly #traitSlopes: Float64Array;

  /** Starts from one column of {@linkcode FEATURES}. Of the `traits`, the first are `links`. */
  constructor(start: "usual" | "bestRule", traits: number, links: number) {
    this.#weights = FEATURES.map((feature) => feature[start]);
    for (let j = 0; j < SIZE; j++) {
      this.#covariance[j * SIZE + j] = 1 / (j === 0 ? PRECISION.constant : PRECISION.feature);
    }
    this.#traitWeights = new Float64Array(traits);
    this.#traitSlopes = new Float64Array(traits);
    this.#traitPrecisions = new Float64Array(traits).fill(PRECISION.rule)
      .fill(PRECISION.link, 0, links);
  }

  /** Each candidate's odds against "none of these". */
  odds({ features, traits }: Description): Float64Array {
    const odds = new Float64Array(features.length / SIZE), weights = this.#weights;
    for (let at = 0; at < traits.length; at += 3) {
      odds[traits[at]] += traits[at + 2] * this.#traitWeights[traits[at + 1]];
    }
    for (let i = 0; i < odds.length; i++) {
      let sum = odds[i];
      for (let j = 0; j < SIZE; j++) sum += weights[j] * features[i * SIZE + j];
      odds[i] = Math.exp(Math.max(-100, Math.min(100, sum)));
    }
    return odds;
  }

  /**
   * Makes the right answers of a query likelier. `answers` are their places among the candidates,
   * or -1 for one that is no candidate. Each competes with the wrong candidates only.
   */
  learn(query: Description, odds: Float64Array, answers: readonly number[], random: Random): void {
    const { features, traits } = query, slopes = odds.slice(), chances = odds.slice();
    // The answers of one query share their rivals, so together they count for less than their number.
    const worth = Math.sqrt(answers.length), each = worth / answers.length;
    const right = answers.filter((i) => i >= 0);
    for (const i of right) slopes[i] = 0;
    const wrong = slopes.reduce((sum, value) => sum + value, 1);
    const pull = answers.reduce((sum, i) => sum + each / (wrong + (odds[i] ?? 0)), 0);
    for (let i = 0; i < slopes.length; i++) slopes[i] *= pull;
    for (const i of right) {
      slopes[i] = -each * wrong / (wrong + odds[i]);
      chances[i] /= answers.length;
    }
    const total = chances.reduce((sum, value) => sum + value, 1);
    const mean = weightedSum(features, chances).map((sum) => sum / total);
    for (let draw = 0, i = 0, passed = 0; draw < DRAWS; draw++) {
      const point = total * (draw + random.next()) / DRAWS;
      while (i < chances.length && passed + chances[i] < point) passed += chances[i++];
      const row = mean.map((value, j) => (i < chances.length ? features[i * SIZE + j] : 0) - value);
      this.#addCurvature(row, worth / DRAWS);
    }
    const steps = weightedSum(this.#covariance, weightedSum(features, slopes));
    steps.forEach((step, j) => this.#weights[j] -= step);
    const traitSlopes = this.#traitSlopes;
    for (let at = 0; at < traits.length; at += 3) {
      traitSlopes[traits[at + 1]] += traits[at + 2] * slopes[traits[at]];
    }
    for (let at = 1; at < traits.length; at += 3) {
      const trait = traits[at], slope = traitSlopes[trait];
      this.#traitWeights[trait] -= slope / (this.#traitPrecisions[trait] += slope * slope);
      traitSlopes[trait] = 0;
    }
  }

  /** Adds a row times itself to the curvature, by the formula of Sherman and Morrison. */
  #addCurvature(row: readonly number[], times: number): void {
    const scaled = weightedSum(this.#covariance, row);
    const divisor = scaled.reduce((sum, value, j) => sum + value * row[j], 1 / times);
    for (let j = 0; j < SIZE; j++) {
      for (let k = 0; k < SIZE; k++) {
        this.#covariance[j * SIZE + k] -= scaled[j] * scaled[k] / divisor;
      }
    }
  }
}

/** The sum of the rows of a matrix, each times its weight. */
function weightedSum(rows: Float64Array, weights: ArrayLike<number>): number[] {
  const sums = FEATURES.map(() => 0);
  for (let i = 0; i < weights.length; i++) {
    for (let j = 0; j < SIZE; j++) sums[j] += weights[i] * rows[i * SIZE + j];
  }
  return sums;
}

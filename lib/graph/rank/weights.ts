/**
 * Weighs the features of candidates, by multinomial logistic regression. A query's candidates
 * compete with each other and with "none of these", so their scores are shares of 1.
 *
 * @module
 */
import { FEATURES } from "./evidence.ts";

/** A weight for each feature, and then one that all candidates get. */
export type Weights = readonly number[];

const SIZE = FEATURES + 1;

/** Before any fitting, candidates rank by the sum of their rules' squared confidences. */
export const PLAIN_WEIGHTS: Weights = [1.6, 0, 0, 0, 0, 0, 0];

/** How firmly each weight is held to its plain value. */
const STIFFNESS = [2, 10, 10, 2, 2, 2, 0.1];

/** A candidate with a smaller share hardly moves the weights, and is passed over. */
const NEGLIGIBLE = 0.0002;

const MOST_ROUNDS = 12;

/** Fitting ends when a round lowers the loss by less than this. */
const LEAST_GAIN = 0.5;

/** A query whose answer is known. */
export interface Example {
  /** The features of its candidates, one after another. */
  readonly features: Float64Array;
  /** Which candidate is right, or -1 for none. */
  readonly answer: number;
}

/** Each candidate's share. */
export function shares(features: Float64Array, weights: Weights): Float64Array {
  const scores = new Float64Array(features.length / FEATURES);
  let highest = 0;
  for (let i = 0; i < scores.length; i++) {
    let score = weights[FEATURES];
    for (let j = 0; j < FEATURES; j++) score += weights[j] * features[i * FEATURES + j];
    scores[i] = score;
    if (score > highest) highest = score;
  }
  let total = Math.exp(-highest);
  for (let i = 0; i < scores.length; i++) total += scores[i] = Math.exp(scores[i] - highest);
  for (let i = 0; i < scores.length; i++) scores[i] /= total;
  return scores;
}

/** The weights under which the examples' answers are likeliest, by Newton's method. */
export function fit(examples: readonly Example[]): Weights {
  let best = assess(examples, PLAIN_WEIGHTS), stride = 1;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const direction = solve(best.curvature, best.slope);
    const next = assess(examples, best.weights.map((weight, j) => weight - stride * direction[j]));
    const gain = best.loss - next.loss;
    if (gain >= 0) best = next;
    if (Math.abs(gain) < LEAST_GAIN) break;
    stride = gain >= 0 ? 1 : stride / 3;
  }
  return best.weights;
}

/** The loss at some weights, with its first and second derivatives. */
function assess(examples: readonly Example[], weights: Weights) {
  const slope = new Float64Array(SIZE), curvature = new Float64Array(SIZE * SIZE);
  const row = new Float64Array(SIZE).fill(1), mean = new Float64Array(SIZE);
  let loss = 0;
  weights.forEach((weight, j) => {
    slope[j] = STIFFNESS[j] * (weight - PLAIN_WEIGHTS[j]);
    curvature[j * SIZE + j] = STIFFNESS[j];
    loss += slope[j] * (weight - PLAIN_WEIGHTS[j]) / 2;
  });
  for (const { features, answer } of examples) {
    const scores = shares(features, weights);
    let none = 1;
    mean.fill(0);
    for (let i = 0; i < scores.length; i++) {
      none -= scores[i];
      if (scores[i] < NEGLIGIBLE && i !== answer) continue;
      for (let j = 0; j < FEATURES; j++) row[j] = features[i * FEATURES + j];
      for (let j = 0; j < SIZE; j++) {
        const part = scores[i] * row[j];
        mean[j] += part;
        if (i === answer) slope[j] -= row[j];
        for (let k = 0; k <= j; k++) curvature[j * SIZE + k] += part * row[k];
      }
    }
    for (let j = 0; j < SIZE; j++) {
      slope[j] += mean[j];
      for (let k = 0; k <= j; k++) curvature[j * SIZE + k] -= mean[j] * mean[k];
    }
    loss -= Math.log(answer < 0 ? Math.max(0, none) : scores[answer]);
  }
  return { weights, loss, slope, curvature };
}

/** Solves `matrix * x = values` by elimination. The lower half of the symmetric matrix is given. */
function solve(matrix: Float64Array, values: Float64Array): number[] {
  const rows = Array.from(values, (value, j) => [
    ...Array.from(values, (_, k) => matrix[Math.max(j, k) * SIZE + Math.min(j, k)]),
    value,
  ]);
  rows.forEach((pivot, j) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[j] / pivot[j];
      for (let k = j; k <= SIZE; k++) row[k] -= factor * pivot[k];
    }
  });
  return rows.map((row, j) => row[SIZE] / row[j]);
}

/** The code for a label that is an amount. */
import { type Bitset, members } from "../score/bitset.ts";
import { amountsOf, type LabelledRows } from "./frame.ts";
import type { LabelCode, LabelTally, PerRow } from "./label_code.ts";
import { total } from "./rule.ts";
import { AMOUNT_TARGETS, LARGEST_ERROR, LEAST_VARIANCE, THEORY_WEIGHT } from "./tuning.ts";

/** Standardised amounts, and the variance of their errors about the means of some rules. */
interface Residuals {
  readonly amounts: Float64Array;
  readonly variance: number;
}

/**
 * The errors of rules that cover these `parts` of a frame. An outlier is moved towards its rule's
 * mean (winsorised), or a few outliers would save enough bits to get a rule of their own.
 */
function residualsOf(frame: LabelledRows, parts: readonly Bitset[]): Residuals {
  const { effectiveWeights } = frame, amounts = standardised(amountsOf(frame), effectiveWeights);
  const tallies = parts.map((rows) => tallyOf(amounts, effectiveWeights, rows));
  const degreesOfFreedom = Math.max(1, total(tallies.map(([rows]) => rows)) - parts.length);
  const variance = Math.max(LEAST_VARIANCE, total(tallies.map(squaredError)) / degreesOfFreedom);
  // Nothing is clipped before there are rules, since one may yet explain an extreme amount.
  const most = parts.length > 1 ? LARGEST_ERROR * Math.sqrt(variance) : Infinity;
  parts.forEach((rows, i) => {
    const mean = meanOf(tallies[i]);
    for (const row of members(rows)) {
      amounts[row] = Math.min(mean + most, Math.max(mean - most, amounts[row]));
    }
  });
  return { amounts, variance };
}

/** The number of rows in both sets, the sum of their amounts, and the sum of the squares. */
function tallyOf(
  amounts: Float64Array,
  effectiveWeights: Float64Array,
  rows: Bitset,
  among = rows,
): LabelTally {
  let size = 0, sum = 0, squares = 0;
  for (let i = 0; i < rows.length; i++) {
    for (let word = rows[i] & among[i]; word !== 0; word &= word - 1) {
      const row = i * 32 + 31 - Math.clz32(word & -word),
        part = effectiveWeights[row] * amounts[row];
      size += effectiveWeights[row], sum += part, squares += part * amounts[row];
    }
  }
  return [size, sum, squares];
}

function meanOf([rows, sum]: LabelTally): number {
  return rows > 0 ? sum / rows : 0;
}

/** The sum of the squared distances of some amounts from their mean. */
function squaredError(tally: LabelTally): number {
  return Math.max(0, tally[2] - tally[1] * meanOf(tally));
}

/** The bits for a frame's amounts under rules that cover these `parts`, to a fixed precision. */
export function amountBits(frame: LabelledRows, parts: readonly Bitset[]): number {
  const { variance } = residualsOf(frame, parts);
  const sizes = parts.map((rows) =>
    members(rows).reduce((sum, row) => sum + frame.effectiveWeights[row], 0)
  );
  const perRow = Math.log2(Math.E * variance / LEAST_VARIANCE) / 2;
  return total(sizes.map((rows) => rows * perRow + meanBits(rows, variance)));
}

/** The bits to state a mean, to the precision that this many rows justify. */
function meanBits(rows: number, variance: number): number {
  return Math.log2(1 + rows / variance) / 2;
}

/**
 * Codes amounts as normally distributed about each rule's mean, so it rewards less squared error.
 * The size of the errors is taken from earlier rules, which cover these `parts` of the frame.
 */
export function amountCode(frame: LabelledRows, parts: readonly Bitset[]): LabelCode {
  const { amounts, variance } = residualsOf(frame, parts);
  const scale = 1 / (2 * variance * Math.LN2);
  const bitsAbout = (mean: number, row: number) => scale * (amounts[row] - mean) ** 2;
  const sorted = amounts.toSorted();
  const quantiles = AMOUNT_TARGETS.map((share) => sorted[Math.floor(share * sorted.length)]);
  const typical = [...new Set(quantiles)];
  const saving = (target: number, tally: LabelTally): PerRow => {
    const mean = meanOf(tally);
    return (row) => bitsAbout(mean, row) - bitsAbout(typical[target], row);
  };
  return {
    targets: typical.length,
    tally: (rows, among) => tallyOf(amounts, frame.effectiveWeights, rows, among),
    size: ([rows]) => rows,
    bits: (tally) => scale * squaredError(tally) + THEORY_WEIGHT * meanBits(tally[0], variance),
    rowBits(tally) {
      const mean = meanOf(tally);
      return (row) => bitsAbout(mean, row);
    },
    coverWeights: saving,
    residualWeights: saving,
  };
}

/** Ascending amounts, moved and scaled to a mean of 0 and a variance of 1. */
function standardised(amounts: Float64Array, weights: Float64Array): Float64Array {
  const rows = weights.reduce((sum, weight) => sum + weight, 0);
  const average = (values: Float64Array) =>
    values.reduce((sum, value, row) => sum + value * weights[row], 0) / rows;
  // Scaling comes first, so that the squares of very large amounts do not overflow.
  const largest = Math.max(-amounts[0], amounts.at(-1)!) || 1;
  const scaled = amounts.map((amount) => amount / largest), mean = average(scaled);
  const spread = Math.sqrt(average(scaled.map((amount) => (amount - mean) ** 2))) || 1;
  return scaled.map((amount) => (amount - mean) / spread);
}

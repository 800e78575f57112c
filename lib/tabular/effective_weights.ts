/**
 * Weights rows so that they add up to the effective sample size. Ten copies of one row are a single
 * observation, so each gets 0.1. Otherwise a rule that fits only that row would seem well
 * supported.
 */
import type { LabelledRows } from "./frame.ts";
import { total } from "./rule.ts";
import { byCode, type Cells, isAmount, UNKNOWN } from "./table.ts";
import { EXPECTED_REPEATS } from "./tuning.ts";

/** A frame, before its effective weights and groups are known. */
type BareFrame = Omit<LabelledRows, "effectiveWeights" | "groups">;

/** An effective weight is a multiple of this, so that sums and differences are exact. */
const PRECISION = 2 ** -16;

/**
 * The effective weight of each row, and the groups of dependent rows: those `given` by the user, or
 * else the copies of one row. The user's weights keep their proportions. They raise the sample size
 * only for rows that could well occur many times, so a survey weight of 5,000 is not taken for
 * 5,000 observations.
 */
export function effectiveWeightsOf(
  frame: BareFrame,
  given?: Int32Array,
): Pick<LabelledRows, "effectiveWeights" | "groups"> {
  const { weights } = frame, isWeighted = weights.some((weight) => weight !== 1);
  const distinct = distinctRows(frame);
  if (distinct.count === weights.length && !isWeighted && given === undefined) {
    return { effectiveWeights: weights, groups: distinct.codes };
  }
  const isRare = rarityTest(frame, distinct.count);
  const groups = numbered(weights.length, (row) => {
    const group = given?.[row] ?? (!isWeighted && isRare(row) ? distinct.codes[row] : UNKNOWN);
    return group === UNKNOWN ? -1 - row : group;
  });
  const sizes = new Int32Array(groups.count);
  for (const group of groups.codes) sizes[group]++;
  const cases = (each: (weight: number, row: number) => number) =>
    weights.reduce((sum, weight, row) => sum + each(weight, row), 0);
  const scale = isWeighted
    ? cases((weight, row) => isRare(row) ? 1 : Math.max(1, weight)) / cases((weight) => weight)
    : 1;
  // Kish's design effect: a group counts as one row if its labels agree, and for more if they do not.
  const agreement = given === undefined ? 1 : intraclassCorrelation(frame, groups.codes);
  const effectiveWeights = weights.map((weight, row) => {
    const share = scale * weight / (1 + (sizes[groups.codes[row]] - 1) * agreement);
    return Math.max(1, Math.round(share / PRECISION)) * PRECISION;
  });
  return { effectiveWeights, groups: groups.codes };
}

/** Numbers the distinct keys of some rows from 0. */
function numbered(rows: number, keyOf: (row: number) => number) {
  const numbers = new Map<number, number>(), codes = new Int32Array(rows);
  for (let row = 0; row < rows; row++) {
    const key = keyOf(row);
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    codes[row] = numbers.get(key)!;
  }
  return { codes, count: numbers.size };
}

/** The cells that rules can see of each row: its own, and which related rows it has. */
function visibleCodes({ features, scopes }: BareFrame): Int32Array[] {
  return [
    ...features.filter(({ scope }) => scope === 0).map(({ cells }) => cells.codes),
    ...scopes.slice(1).map(({ groups }) => groups),
  ];
}

/** Gives one number to rows that are the same in the label and in all that rules can see. */
function distinctRows(frame: BareFrame) {
  // Two hashes make a key of 52 bits, which different rows almost never share.
  const { length } = frame.classes, high = new Int32Array(length), low = new Int32Array(length);
  for (const codes of [frame.classes, ...visibleCodes(frame)]) {
    for (let row = 0; row < length; row++) {
      high[row] = Math.imul((high[row] ^ high[row] >>> 15) + codes[row] + 2, 0x9e3779b1);
      low[row] = Math.imul((low[row] ^ low[row] >>> 13) + codes[row] + 2, 0x85ebca6b);
    }
  }
  return numbered(length, (row) => (high[row] >>> 12) * 2 ** 32 + (low[row] >>> 0));
}

/** Tests whether a row is unlikely to recur by chance among `rows` rows with independent columns. */
function rarityTest(frame: BareFrame, rows: number): (row: number) => boolean {
  const { length } = frame.classes;
  const expected = new Float64Array(length).fill(rows);
  // Date parts say nothing that their date does not.
  const features = frame.features.filter(({ source }) => !("partOf" in source));
  for (const codes of visibleCodes({ ...frame, features })) {
    const counts = new Int32Array(codes.reduce((most, code) => Math.max(most, code), 0) + 2);
    for (const code of codes) counts[code + 1]++;
    for (let row = 0; row < length; row++) expected[row] *= counts[codes[row] + 1] / length;
  }
  return (row) => expected[row] < EXPECTED_REPEATS;
}

/** How well labels agree within groups: 1 if they always do, and 0 if no better than those of random rows. */
export function intraclassCorrelation(
  { label, classes }: BareFrame,
  groups: Int32Array,
): number {
  const count = groups.reduce((most, group) => Math.max(most, group), 0) + 1;
  const { starts, rows } = byCode(groups, count);
  const labels = rows.map((row) => classes[row]);
  const parts = Array.from({ length: count }, (_, i) => labels.subarray(starts[i], starts[i + 1]))
    .filter(({ length }) => length > 1);
  const within = total(parts.map((part) => sumOfSquares(label, part))) /
    total(parts.map(({ length }) => length - 1));
  const overall = sumOfSquares(label, labels) / (labels.length - 1);
  return Math.max(0, 1 - (within / overall || 0));
}

/** The sum of squares about the mean. For classes, it is summed over an indicator for each class. */
function sumOfSquares(label: Cells, codes: Int32Array): number {
  if (isAmount(label)) {
    const amounts = Array.from(codes, (code) => Number(label.values[code]));
    const mean = total(amounts) / codes.length;
    return total(amounts.map((amount) => (amount - mean) ** 2));
  }
  const counts = new Map<number, number>();
  for (const code of codes) counts.set(code, (counts.get(code) ?? 0) + 1);
  return codes.length - total([...counts.values()].map((count) => count * count)) / codes.length;
}

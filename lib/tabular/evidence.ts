/** How much each labelled row proves. Rows that repeat each other prove no more than one does. */
import type { LabelledRows } from "./frame.ts";
import { total } from "./rule.ts";
import { byCode, type Cells, isAmount, UNKNOWN } from "./table.ts";
import { CHANCE_REPEATS } from "./tuning.ts";

/** A frame, before its evidence is known. */
type UnweighedRows = Omit<LabelledRows, "evidence" | "groups">;

/** Evidence is a multiple of this, so that sums and differences of it are exact. */
const GRAIN = 2 ** -16;

/**
 * The evidence of each row, and the groups of rows that belong together: those `given` by the user,
 * or else the copies of one row. Weights share the evidence out. They add to it only for rows that
 * could well occur many times, so a survey's weight of 5,000 is not taken for 5,000 witnesses.
 */
export function evidenceOf(
  frame: UnweighedRows,
  given?: Int32Array,
): Pick<LabelledRows, "evidence" | "groups"> {
  const { weights } = frame, isWeighted = weights.some((weight) => weight !== 1);
  const patterns = patternsOf(frame);
  if (patterns.count === weights.length && !isWeighted && given === undefined) {
    return { evidence: weights, groups: patterns.codes };
  }
  const isRare = rarityTest(frame, patterns.count);
  const groups = numbered(weights.length, (row) => {
    const group = given?.[row] ?? (!isWeighted && isRare(row) ? patterns.codes[row] : UNKNOWN);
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
  const evidence = weights.map((weight, row) => {
    const share = scale * weight / (1 + (sizes[groups.codes[row]] - 1) * agreement);
    return Math.max(1, Math.round(share / GRAIN)) * GRAIN;
  });
  return { evidence, groups: groups.codes };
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
function visibleCodes({ features, scopes }: UnweighedRows): Int32Array[] {
  return [
    ...features.filter(({ scope }) => scope === 0).map(({ cells }) => cells.codes),
    ...scopes.slice(1).map(({ groups }) => groups),
  ];
}

/** Gives one number to rows that are the same in the label and in all that rules can see. */
function patternsOf(frame: UnweighedRows) {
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

/** Tells whether a row is unlikely to come again among so many `rows` with independent columns. */
function rarityTest(frame: UnweighedRows, rows: number): (row: number) => boolean {
  const { length } = frame.classes;
  const expected = new Float64Array(length).fill(rows);
  // Date parts say nothing that their date does not.
  const features = frame.features.filter(({ source }) => !("partOf" in source));
  for (const codes of visibleCodes({ ...frame, features })) {
    const counts = new Int32Array(codes.reduce((most, code) => Math.max(most, code), 0) + 2);
    for (const code of codes) counts[code + 1]++;
    for (let row = 0; row < length; row++) expected[row] *= counts[codes[row] + 1] / length;
  }
  return (row) => expected[row] < CHANCE_REPEATS;
}

/** How far the labels within groups agree: 1 if always, and 0 if no more than those of any rows. */
export function intraclassCorrelation(
  { label, classes }: UnweighedRows,
  groups: Int32Array,
): number {
  const count = groups.reduce((most, group) => Math.max(most, group), 0) + 1;
  const { starts, rows } = byCode(groups, count);
  const labels = rows.map((row) => classes[row]);
  const parts = Array.from({ length: count }, (_, i) => labels.subarray(starts[i], starts[i + 1]))
    .filter(({ length }) => length > 1);
  const within = total(parts.map((part) => scatter(label, part))) /
    total(parts.map(({ length }) => length - 1));
  const overall = scatter(label, labels) / (labels.length - 1);
  return Math.max(0, 1 - (within / overall || 0));
}

/** The sum of squares about the mean. For classes, it is summed over an indicator for each class. */
function scatter(label: Cells, codes: Int32Array): number {
  if (isAmount(label)) {
    const amounts = Array.from(codes, (code) => Number(label.values[code]));
    const mean = total(amounts) / codes.length;
    return total(amounts.map((amount) => (amount - mean) ** 2));
  }
  const counts = new Map<number, number>();
  for (const code of codes) counts.set(code, (counts.get(code) ?? 0) + 1);
  return codes.length - total([...counts.values()].map((count) => count * count)) / codes.length;
}

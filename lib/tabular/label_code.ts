/** Ways to encode the labels of one rule's rows, as lengths in bits. The search works with any. */
import { choiceBits, countBits, orderBits, subsetBits } from "../score/bits.ts";
import { type Bitset, bitset, countShared, include } from "../score/bitset.ts";
import type { LabelledRows } from "./frame.ts";
import { type ClassCounts, commonest, total } from "./rule.ts";
import { BITS_PER_ERROR } from "./tuning.ts";

/** The sufficient statistics of some rows' labels. The tallies of disjoint sets add, element by element. */
export type LabelTally = readonly number[];

/** A number for each row of a frame. */
export type PerRow = (row: number) => number;

/** A model of the label, as a description length. Each row counts by its effective weight. */
export interface LabelCode {
  /** How many targets rules are grown for: the classes, or some typical amounts. */
  readonly targets: number;
  /** The tally of the rows that are in both sets. */
  tally(rows: Bitset, among?: Bitset): LabelTally;
  /** How many rows a tally has. */
  size(tally: LabelTally): number;
  /** The bits for the labels of a rule's rows. */
  bits(tally: LabelTally): number;
  /** About how many bits a row costs under a rule with this tally. */
  rowBits(tally: LabelTally): PerRow;
  /** Weights the uncovered rows: above 0 if a rule for the target should cover them, else below. */
  coverWeights(target: number, tally: LabelTally): PerRow;
  /** The same for the rows of an existing rule with this tally. It is like a residual in boosting. */
  residualWeights(target: number, tally: LabelTally): PerRow;
}

/** The bits to give the classes of some rows: which occur, how often, and then which row has which. */
export function classBits(counts: ClassCounts): number {
  let present = 0, rows = 0, bits = 0;
  for (let each = 0; each < counts.length; each++) {
    if (counts[each] <= 0) continue;
    present++, rows += counts[each], bits -= orderBits(counts[each]);
  }
  if (present === 0) return 0;
  const which = Math.min(countBits(present - 1), choiceBits(counts.length)) +
    subsetBits(counts.length, present);
  return which + subsetBits(rows + present - 1, rows) + orderBits(rows) + bits;
}

/** Codes classes by their frequencies. It rewards any rule that improves their likelihood. */
export function frequencyCode(frame: LabelledRows): LabelCode {
  const { classes, classStarts } = frame, targets = classStarts.length - 1;
  return {
    targets,
    tally: classCounter(frame),
    size: total,
    bits: classBits,
    rowBits(counts) {
      const rows = total(counts) + 1, ofAbsent = Math.log2(rows * targets);
      const bits = counts.map((n) => n === 0 ? ofAbsent : Math.log2(rows / (n + 1 / targets)));
      return (row) => bits[classes[row]];
    },
    coverWeights: (target) => (row) => classes[row] === target ? 1 : -1,
    residualWeights(target, counts) {
      const chance = counts[target] / total(counts);
      return (row) => 2 * (+(classes[row] === target) - chance);
    },
  };
}

/** The class that a rule gives, when a wrong row of class `c` costs `costs[c]`. */
export function cheapestClass(counts: ClassCounts, costs: readonly number[]): number {
  let best = 0;
  for (let each = 1; each < counts.length; each++) {
    if (counts[each] * costs[each] > counts[best] * costs[best]) best = each;
  }
  return best;
}

/** Codes classes by listing the wrong rows. It rewards a rule only for changing predictions. */
export function errorCode(frame: LabelledRows, costs: readonly number[]): LabelCode {
  const { classes } = frame, perError = errorBits(costs.length);
  return {
    ...frequencyCode(frame),
    bits(counts) {
      const given = cheapestClass(counts, costs);
      let errors = 0;
      for (let each = 0; each < counts.length; each++) errors += counts[each] * costs[each];
      return perError * (errors - counts[given] * costs[given]);
    },
    rowBits(counts) {
      const given = cheapestClass(counts, costs);
      return (row) => classes[row] === given ? 0 : perError * costs[classes[row]];
    },
    residualWeights(target, counts) {
      const given = cheapestClass(counts, costs);
      return (row) =>
        (+(classes[row] === target) - +(classes[row] === given)) * costs[classes[row]];
    },
  };
}

/** The bits to mark a row as wrong, and to pick its class among the others. */
function errorBits(classes: number): number {
  return BITS_PER_ERROR + choiceBits(classes - 1);
}

/**
 * By what factor {@linkcode errorCode} overstates the bits of a wrong row, at the error rate of
 * rules with these counts. It is at least 1.
 */
export function errorInflation(covered: readonly ClassCounts[]): number {
  const right = total(covered.map((counts) => counts[commonest(counts)]));
  const wrong = total(covered.map(total)) - right, classes = covered[0].length;
  const fair = Math.max(1, Math.log2(right / wrong) + choiceBits(classes - 1));
  return Math.max(1, errorBits(classes) / fair);
}

/**
 * Tallies classes. A class is a run of rows, so it counts 32 at a time, and then corrects for
 * effective weights other than 1.
 */
function classCounter(
  { classes, classStarts, effectiveWeights }: LabelledRows,
): LabelCode["tally"] {
  const zeros = classStarts.slice(1).map(() => 0), oneByOne = bitset(classes.length);
  // With few rows to a class, it is quicker to visit them all.
  const byWord = zeros.length < oneByOne.length;
  effectiveWeights.forEach((weight, row) => (weight !== 1 || !byWord) && include(oneByOne, row));
  const hasOneByOne = oneByOne.some((word) => word !== 0);
  return (rows, among = rows) => {
    const counts = zeros.slice();
    for (let each = 0; byWord && each < counts.length; each++) {
      counts[each] = countShared(rows, among, classStarts[each], classStarts[each + 1]);
    }
    for (let i = 0; hasOneByOne && i < oneByOne.length; i++) {
      for (let word = rows[i] & among[i] & oneByOne[i]; word !== 0; word &= word - 1) {
        const row = i * 32 + 31 - Math.clz32(word & -word);
        counts[classes[row]] += effectiveWeights[row] - +byWord;
      }
    }
    return counts;
  };
}

/** Description lengths of lists of rules: the bits to write the rules, plus the bits for the labels. */
import { choiceBits, countBits, labelBits, subsetBits } from "../learn/evaluate/bits.ts";
import type { Frame } from "./frame.ts";
import { type Body, commonest, type Condition, type Counts, total } from "./rule.ts";
import { isOrdered } from "./table.ts";
import { BITS_PER_EXCEPTION, RULE_WEIGHT, SHARE_PER_CONDITION } from "./tuning.ts";

/** The bits to pick a feature, and a test of it or the test's negation that names `named` values. */
function testBits({ features }: Frame, feature: number, named: number): number {
  const { cells, hasUnknown } = features[feature];
  const { length } = cells.values;
  const test = isOrdered(cells)
    ? choiceBits(length - 1) + (hasUnknown ? 2 : 1)
    : subsetBits(length, named) +
      (length > 2 || hasUnknown ? countBits(Math.max(0, named - 1)) + 1 : 0);
  return choiceBits(features.length) + test;
}

function namedValues({ test }: Condition): number {
  return test.is === "among" ? test.codes.length : 0;
}

/** The bits to write a rule. */
export function ruleBits(frame: Frame, body: Body): number {
  return total(body.map((each) => 1 + testBits(frame, each.feature, namedValues(each)))) + 1;
}

/** The bits to give the labels of some rows: which classes occur, then the label of each row. */
export function classBits(counts: Counts): number {
  const present = counts.filter((count) => count > 0);
  if (present.length === 0) return 0;
  const which = Math.min(countBits(present.length - 1), choiceBits(counts.length)) +
    subsetBits(counts.length, present.length);
  return which + labelBits(present);
}

/** A way to give the labels once the rules are known. */
export interface LabelCode {
  /** The bits for all labels, from the classes of the rows that each rule takes. */
  bits(taken: readonly Counts[]): number;
  /** For each rule and class, about how many bits one more such row would cost. */
  rowBits(taken: readonly Counts[]): number[][];
}

/** Each rule's rows by the frequencies of their classes. It rewards any rule that sorts the classes. */
export const BY_FREQUENCY: LabelCode = {
  bits: (taken) => total(taken.map(classBits)),
  rowBits: (taken) =>
    taken.map((counts) => {
      const rows = total(counts) + 1;
      return counts.map((count) => Math.log2(rows / (count + 1 / counts.length)));
    }),
};

/** Only the rows that their rule gets wrong. It rewards a rule only for changing predictions. */
export const BY_EXCEPTION: LabelCode = {
  bits: (taken) => exceptionBits(taken) * wrongRows(taken),
  rowBits: (taken) => {
    const bits = exceptionBits(taken);
    return taken.map((counts) => {
      const best = commonest(counts);
      return counts.map((_, each) => each === best ? 0 : bits);
    });
  },
};

/** The bits to mark a row as wrong, and to pick its class among the others. */
function exceptionBits([counts]: readonly Counts[]): number {
  return BITS_PER_EXCEPTION + choiceBits(counts.length - 1);
}

/** How many rows are not of their rule's class. */
function wrongRows(taken: readonly Counts[]): number {
  return total(taken.map((counts) => total(counts) - counts[commonest(counts)]));
}

/** What the search charges for rules. */
export class Prices {
  readonly #frame: Frame;
  readonly #perCondition: number;

  /** Sets the prices for a frame, whose rows have these classes. */
  constructor(frame: Frame, counts: Counts) {
    this.#frame = frame;
    this.#perCondition = SHARE_PER_CONDITION * classBits(counts);
  }

  /**
   * The price of a condition on a feature that names `named` values. Values after the first cost
   * their full length, or a long list of rare ones would pay by fitting noise.
   */
  test(feature: number, named: number): number {
    const bits = testBits(this.#frame, feature, named);
    const first = testBits(this.#frame, feature, Math.min(named, 1));
    return RULE_WEIGHT * (first + 1) + Math.max(0, bits - first) + this.#perCondition;
  }

  /** The price of a rule. */
  rule(body: Body): number {
    return total(body.map((each) => this.test(each.feature, namedValues(each))));
  }
}

/** Description lengths of lists of rules: the bits to write the rules, plus the bits for the labels. */
import { choiceBits, countBits, labelBits, subsetBits } from "../score/bits.ts";
import type { Frame } from "./frame.ts";
import { type Body, commonest, type Condition, type Counts, total } from "./rule.ts";
import { isOrdered } from "./table.ts";
import { BITS_PER_EXCEPTION, FEW_ROWS, RULE_WEIGHT, SHARE_PER_CONDITION } from "./tuning.ts";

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

/** A way to give the labels of the rows that one rule takes. */
export interface LabelCode {
  /** The bits for the labels. */
  readonly bits: (counts: Counts) => number;
  /** For each class, about how many bits one more such row would cost. */
  readonly rowBits: (counts: Counts) => number[];
}

/** By the frequencies of the classes. It rewards any rule that sorts them. */
export const BY_FREQUENCY: LabelCode = {
  bits: classBits,
  rowBits(counts) {
    const rows = total(counts) + 1;
    return counts.map((count) => Math.log2(rows / (count + 1 / counts.length)));
  },
};

/** By the rows that the rule gets wrong. It rewards a rule only for changing predictions. */
export const BY_EXCEPTION: LabelCode = {
  bits: (counts) => exceptionBits(counts) * wrongRows(counts),
  rowBits(counts) {
    const best = commonest(counts);
    return counts.map((_, each) => each === best ? 0 : exceptionBits(counts));
  },
};

/** The bits to mark a row as wrong, and to pick its class among the others. */
function exceptionBits({ length }: Counts): number {
  return BITS_PER_EXCEPTION + choiceBits(length - 1);
}

function wrongRows(counts: Counts): number {
  return total(counts) - counts[commonest(counts)];
}

/**
 * How many times dearer {@linkcode BY_EXCEPTION} makes a wrong row than it is at the rate of error of
 * some rules, and at least 1. However many rows are wrong, each is taken to be worth a bit.
 */
export function exceptionMarkup(taken: readonly Counts[]): number {
  const wrong = total(taken.map(wrongRows)), right = total(taken.map(total)) - wrong;
  const fair = Math.max(1, Math.log2(right / wrong) + choiceBits(taken[0].length - 1));
  return Math.max(1, exceptionBits(taken[0]) / fair);
}

/** What the search charges for rules. */
export class Prices {
  readonly #frame: Frame;
  readonly #perCondition: number;
  readonly #markup: number;
  readonly #weight: number;

  /** Sets the prices for a frame, whose rows have these classes. `markup` multiplies that of a list of values. */
  constructor(frame: Frame, counts: Counts, markup = 1) {
    this.#markup = markup;
    this.#weight = RULE_WEIGHT * total(counts) / (total(counts) + FEW_ROWS);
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
    return this.#weight * (first + 1) + this.#markup * Math.max(0, bits - first) +
      this.#perCondition;
  }

  /** The price of a rule. */
  rule(body: Body): number {
    return total(body.map((each) => this.test(each.feature, namedValues(each))));
  }

  /** The part of a rule's price that guards against chance. The rest keeps the list short enough to read. */
  againstChance(body: Body): number {
    return this.rule(body) - this.#perCondition * body.length;
  }
}

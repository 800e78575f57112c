/** The bits to write rules down, and what the search charges for them. */
import { choiceBits, countBits, subsetBits } from "../score/bits.ts";
import type { LabelledRows } from "./frame.ts";
import { type Body, type Condition, total } from "./rule.ts";
import { isOrdered } from "./table.ts";
import { FEW_ROWS, THEORY_WEIGHT } from "./tuning.ts";

/** The bits to pick a feature, a test of it that lists `named` values, and whether to negate it. */
function testBits({ features }: LabelledRows, feature: number, named: number): number {
  const { cells, hasUnknown } = features[feature];
  const { length } = cells.values;
  const test = isOrdered(cells)
    ? choiceBits(length - 1) + (hasUnknown ? 2 : 1)
    : subsetBits(length, named) +
      (length > 2 || hasUnknown ? countBits(Math.max(0, named - 1)) + 1 : 0);
  return choiceBits(features.length) + test;
}

/** The bits to pick two features, and one of the three comparisons or its negation. */
function comparisonBits({ features }: LabelledRows): number {
  return 2 * choiceBits(features.length) + choiceBits(6);
}

function namedValues({ test }: Condition): number {
  return test.is === "among" ? test.codes.length : 0;
}

/** The bits to write a rule. One bit before each condition, and one at the end, says if more follow. */
export function ruleBits(frame: LabelledRows, body: Body): number {
  const bits = (each: Condition) =>
    "other" in each.test ? comparisonBits(frame) : testBits(frame, each.feature, namedValues(each));
  return total(body.map(bits)) + body.length + 1;
}

/** What the search charges for rules, in bits. */
export class RuleCosts {
  readonly #frame: LabelledRows;
  readonly #perCondition: number;
  readonly #inflation: number;
  readonly #weight: number;
  readonly #known = new WeakMap<Body, number>();

  /**
   * Each condition costs a share of its length, plus `perCondition` to keep the list short.
   * `inflation` multiplies the cost of listing several values, to match a code that overstates
   * errors.
   */
  constructor(frame: LabelledRows, perCondition: number, inflation = 1) {
    const rows = frame.effectiveWeights.reduce((sum, weight) => sum + weight, 0);
    this.#frame = frame;
    this.#perCondition = perCondition;
    this.#inflation = inflation;
    this.#weight = THEORY_WEIGHT * rows / (rows + FEW_ROWS);
  }

  /**
   * The cost of a test of a feature that names `named` values. Values after the first cost their
   * full length, or a long list of rare ones would save bits by fitting noise.
   */
  test(feature: number, named: number): number {
    const bits = testBits(this.#frame, feature, named);
    const first = testBits(this.#frame, feature, Math.min(named, 1));
    return this.#weight * (first + 1) + this.#inflation * Math.max(0, bits - first) +
      this.#perCondition;
  }

  /** The cost of a condition. */
  condition(condition: Condition): number {
    return "other" in condition.test
      ? this.#weight * (comparisonBits(this.#frame) + 1) + this.#perCondition
      : this.test(condition.feature, namedValues(condition));
  }

  /** The cost of a rule. */
  rule(body: Body): number {
    let cost = this.#known.get(body);
    if (cost === undefined) this.#known.set(body, cost = total(body.map((c) => this.condition(c))));
    return cost;
  }

  /** A rule's cost without the `perCondition` charge: only the part that guards against overfitting. */
  complexity(body: Body): number {
    return this.rule(body) - this.#perCondition * body.length;
  }
}

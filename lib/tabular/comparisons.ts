/** Picks the pairs of columns that rules may compare. */
import type { Feature, LabelledRows } from "./frame.ts";
import type { LabelCode } from "./label_code.ts";
import {
  type Condition,
  difference,
  type FeatureComparison,
  RowMatcher,
  type Test,
} from "./rule.ts";
import { ruleBits } from "./rule_cost.ts";
import { isOrdered, UNKNOWN } from "./table.ts";
import { MOST_COMPARED_PAIRS, MOST_PAIRED, SCREENED_TESTS } from "./tuning.ts";

/**
 * The comparisons for the search to try. There are too many pairs to try at every step, and most
 * make no sense, as age against fare. So a pair is kept only if comparing it tells more about the
 * label than the best tests of its two columns do together.
 */
export function usefulComparisons(
  frame: LabelledRows,
  code: LabelCode,
  isStopped: () => boolean,
): Condition[] {
  const matcher = new RowMatcher(frame), all = code.tally(matcher.all), { features } = frame;
  const saving = (condition: Condition) => {
    const fitted = code.tally(matcher.rows([condition]));
    return code.bits(all) - code.bits(fitted) - code.bits(difference(all, fitted));
  };
  const places = [...features.keys()].filter((place) => isComparable(features[place]))
    .slice(0, MOST_PAIRED);
  const alone = places.map((feature) => {
    const tests = isStopped() ? [] : quantileTests(features[feature]);
    return Math.max(0, ...tests.map((test) => saving({ feature, test, negated: false })));
  });
  const pairs = places.flatMap((one, i) =>
    places.slice(0, i).flatMap((other, j) => {
      if (features[one].cells.kind !== features[other].cells.kind || isStopped()) return [];
      const conditions = comparisonsOf(frame, other, one);
      const best = Math.max(...conditions.slice(0, 3).map(saving));
      const advantage = best - alone[i] - alone[j] - ruleBits(frame, [conditions[0]]);
      return advantage > 0 ? [{ conditions, advantage }] : [];
    })
  );
  return pairs.sort((a, b) => b.advantage - a.advantage).slice(0, MOST_COMPARED_PAIRS)
    .flatMap(({ conditions }) => conditions);
}

function isComparable({ scope, source }: Feature): boolean {
  return scope === 0 && "codes" in source && source.partOf === undefined;
}

/** A few tests of a feature, at evenly spaced quantiles of its values. */
function quantileTests({ cells }: Feature): Test[] {
  const known = cells.codes.filter((code) => code !== UNKNOWN).sort();
  const codes = new Set(known.filter((_, i) => i % Math.ceil(known.length / SCREENED_TESTS) === 0));
  return [...codes].map((code) =>
    isOrdered(cells) ? { is: "below", bound: cells.values[code] } : { is: "among", codes: [code] }
  );
}

/**
 * Every way to compare two features. For ordered ones the first three are `a < b`, `a > b` and `a =
 * b`, and the rest are their opposites.
 */
function comparisonsOf({ features }: LabelledRows, one: number, other: number): Condition[] {
  const of = (is: FeatureComparison["is"], feature: number, other: number): Condition => (
    { feature, test: { is, other }, negated: false }
  );
  const orders = isOrdered(features[one].cells) ? ["belowColumn", "atLeastColumn"] as const : [];
  const plain = orders.flatMap((is) => [of(is, one, other), of(is, other, one)]).toSpliced(
    2,
    0,
    of("equalsColumn", one, other),
  );
  // Where all values are known, a negated order is the same as the opposite order.
  const hasUnknown = features[one].hasUnknown || features[other].hasUnknown;
  const negatable = plain.filter(({ test }) => hasUnknown || test.is === "equalsColumn");
  return [...plain, ...negatable.map((condition) => ({ ...condition, negated: true }))];
}

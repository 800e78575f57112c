/** Lists of rules that look the class up by one column, as Holte's 1R does. */
import { choiceBits } from "../score/bits.ts";
import { cheapestClass, classBits } from "./label_code.ts";
import type { LabelledRows } from "./frame.ts";
import type { Scored } from "./partition.ts";
import { type Body, commonest, total } from "./rule.ts";
import { byCode, isOrdered } from "./table.ts";
import { MOST_LISTED_VALUES } from "./tuning.ts";

/**
 * The best lookup by a category with many values, if there is one. It has a rule for each class,
 * but the default. A lookup covers every value, so it pays no bits for naming values. That lets a
 * value that was seen only once get its class, though a rule for that value alone would save
 * nothing.
 */
export function bestLookup(frame: LabelledRows, errorCosts: readonly number[]): Scored | undefined {
  const { features, classes, effectiveWeights } = frame;
  let best: Scored | undefined;
  features.forEach(({ cells, scope }, feature) => {
    if (scope > 0 || isOrdered(cells) || cells.values.length <= MOST_LISTED_VALUES) return;
    // Codes are shifted by one, so that the unknown value is the first.
    const { starts, rows } = byCode(cells.codes.map((code) => code + 1), cells.values.length + 1);
    const named = errorCosts.map((): number[] => []), overall = errorCosts.map(() => 0);
    let bits = choiceBits(features.length);
    for (let code = 0; code + 1 < starts.length; code++) {
      const counts = errorCosts.map(() => 0);
      for (const row of rows.subarray(starts[code], starts[code + 1])) {
        counts[classes[row]] += effectiveWeights[row];
        overall[classes[row]] += effectiveWeights[row];
      }
      bits += classBits(counts);
      if (code > 0 && total(counts) > 0) named[cheapestClass(counts, errorCosts)].push(code - 1);
    }
    named[commonest(overall)] = [];
    const list = named.filter(({ length }) => length > 0)
      .map((codes): Body => [{ feature, test: { is: "among", codes }, negated: false }]);
    if (bits < (best?.bits ?? Infinity)) best = { list, bits };
  });
  return best;
}

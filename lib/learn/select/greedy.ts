import { TRIAL_SHARE } from "../task/tuning.ts";
import type { Subset } from "./subset.ts";

/** How many rules of each kind a round evaluates. With more, the steps run out in the first rounds. */
const SHORTLIST = 12;

/** A rule, and the positives that it adds to a program less the negatives. */
interface RuleGain {
  readonly part: number;
  readonly gain: number;
}

/**
 * Adds the rule that gains most to a program, again and again, for as long as one gains. One-step
 * coverage only draws up a shortlist; the gain is what the whole program then entails. With no steps
 * left, it goes on with flat rules alone. The program must not shrink in the meantime.
 */
export function* addGreedily(
  subset: Subset,
  excluded: readonly number[] = [],
): Generator<RuleGain> {
  const { space } = subset, { rules } = space;
  /** For each rule, an upper bound on the open positives that it covers; -1 once it is ruled out. */
  const bounds = Int32Array.from(rules, ({ positives }) => positives.length);
  for (const part of [...subset.parts, ...excluded, ...space.tooCostly]) {
    if (space.isRule(part)) bounds[part] = -1;
  }
  // The dependent rules work only with others: they are recursive, or define an invented predicate.
  const { independent = [], dependent = [] } = Object.groupBy(
    rules.keys(),
    (part) => rules[part].flat && rules[part].positives.length > 0 ? "independent" : "dependent",
  );

  /** The rules with the highest one-step gains, highest first. */
  function shortlist(parts: readonly number[], size: number): RuleGain[] {
    const list: RuleGain[] = [];
    space.budget.spend(parts.length >> 4);
    for (const part of parts) {
      // A clause with no coverage of its own may still complete a proof.
      const least = list[size - 1]?.gain ?? (rules[part].positives.length === 0 ? -1 : 0);
      if (bounds[part] <= least) continue;
      bounds[part] = subset.openAmong(rules[part], "positives");
      if (bounds[part] <= least) continue;
      const gain = bounds[part] - subset.openAmong(rules[part], "negatives");
      if (gain <= least) continue;
      list.splice(list.findLastIndex((other) => other.gain >= gain) + 1, 0, { part, gain });
      list.length = Math.min(list.length, size);
    }
    return list;
  }

  function evaluated({ part }: RuleGain): RuleGain {
    const before = subset.positives - subset.negatives;
    return subset.with([part], (settled) => {
      if (settled !== "complete") {
        bounds[part] = -1;
        space.tooCostly.add(part);
      }
      return { part, gain: subset.positives - subset.negatives - before };
    }, space.task.checkSteps * TRIAL_SHARE);
  }

  while (true) {
    const hasSteps = !space.budget.spent;
    // Without recursion, a flat rule gains just what it covers.
    const gains = subset.isRecursive
      ? shortlist(independent, hasSteps ? SHORTLIST : 1).map(evaluated)
      : shortlist(independent, 1);
    for (const rule of hasSteps ? shortlist(dependent, SHORTLIST) : []) {
      if (!space.budget.spent) gains.push(evaluated(rule));
    }
    const [best] = gains.sort((a, b) => b.gain - a.gain);
    if (!(best?.gain > 0) || subset.add([best.part]) !== "complete") return;
    bounds[best.part] = -1;
    yield best;
  }
}

import { MOST_TRIES, TRIES, TRY_SHARE } from "../task/tuning.ts";
import type { Subset } from "./subset.ts";

/** A rule, and how many fewer examples the program gets wrong with it. */
export interface RuleGain {
  /** The rule's number in the space. */
  readonly part: number;
  /** The positives that it adds, less the negatives. */
  readonly gain: number;
}

/**
 * Finds the best next rule for a growing program. One-step coverage only draws up a shortlist; the
 * gain is what the program then really entails. The program must not shrink in the meantime.
 */
export class Greedy {
  readonly #subset: Subset;
  /** The flat rules that cover some positive. */
  readonly #direct: number[] = [];
  /** The rules that work only with others: the recursive ones, and those of invented predicates. */
  readonly #indirect: number[] = [];
  /** For each rule, at least the number of open positives that it covers; -1 once it is ruled out. */
  readonly #bounds: Int32Array;

  /** Prepares to extend the subset's program with any rule that is not `excluded`. */
  constructor(subset: Subset, excluded: readonly number[] = []) {
    const { rules } = subset.space;
    this.#subset = subset;
    this.#bounds = Int32Array.from(rules, ({ positives }) => positives.length);
    for (const part of [...subset.parts, ...excluded, ...subset.space.unwieldy]) {
      if (subset.space.isRule(part)) this.#bounds[part] = -1;
    }
    rules.forEach(({ flat, positives }, part) => {
      (flat && positives.length > 0 ? this.#direct : this.#indirect).push(part);
    });
  }

  /** Adds the rule that gains most, if any gains. With no steps left, it tries one flat rule. */
  step(): RuleGain | undefined {
    const subset = this.#subset, { space } = subset;
    const searching = !space.budget.spent;
    const spreads = subset.parts.some((part) => space.isDependent(part));
    const direct = this.#shortlist(this.#direct, spreads && searching ? TRIES : 1);
    let best: RuleGain | undefined;
    const consider = (step: RuleGain) => best = step.gain > (best?.gain ?? 0) ? step : best;
    for (const step of direct) consider(spreads ? this.#tried(step.part) : step);
    const indirect = searching ? this.#shortlist(this.#indirect, MOST_TRIES) : [];
    for (const [tries, { part }] of indirect.entries()) {
      if (space.budget.spent || (best !== undefined && tries >= TRIES)) break;
      consider(this.#tried(part));
    }
    if (best === undefined || subset.add([best.part]) !== "complete") return undefined;
    this.#bounds[best.part] = -1;
    return best;
  }

  /** The rules with the highest one-step gains, highest first. */
  #shortlist(parts: readonly number[], size: number): RuleGain[] {
    const subset = this.#subset, bounds = this.#bounds;
    const list: RuleGain[] = [];
    subset.space.budget.spend(parts.length >> 4);
    for (const part of parts) {
      const rule = subset.space.rules[part];
      // A clause with no coverage of its own may still complete a proof.
      const least = list[size - 1]?.gain ?? (rule.positives.length === 0 ? -1 : 0);
      if (bounds[part] <= least) continue;
      bounds[part] = subset.openAmong(rule, "positives");
      if (bounds[part] <= least) continue;
      const gain = bounds[part] - subset.openAmong(rule, "negatives");
      if (gain <= least) continue;
      list.splice(list.findLastIndex((step) => step.gain >= gain) + 1, 0, { part, gain });
      list.length = Math.min(list.length, size);
    }
    return list;
  }

  #tried(part: number): RuleGain {
    const subset = this.#subset;
    const before = subset.positives - subset.negatives;
    return subset.with([part], (settled) => {
      if (settled !== "complete") {
        this.#bounds[part] = -1;
        subset.space.unwieldy.add(part);
      }
      return { part, gain: subset.positives - subset.negatives - before };
    }, subset.space.task.checkSteps * TRY_SHARE);
  }
}

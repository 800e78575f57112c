/** The search for a short list of rules, by minimum description length. */
import type { Monitor } from "../learn/task/monitor.ts";
import { amountBits, amountCode } from "./amount_code.ts";
import { usefulComparisons } from "./comparisons.ts";
import { cover } from "./cover.ts";
import { classCounts, type LabelledRows, sampleOf } from "./frame.ts";
import { Grower } from "./grow.ts";
import { errorCode, errorInflation, frequencyCode, type LabelCode } from "./label_code.ts";
import { bestLookup } from "./lookup.ts";
import type { ListOptions } from "./options.ts";
import { Partition } from "./partition.ts";
import { revise } from "./revise.ts";
import { type Body, type Condition, RowMatcher, total } from "./rule.ts";
import { ruleBits, RuleCosts } from "./rule_cost.ts";
import { isAmount } from "./table.ts";
import {
  CLEAR_SAVING,
  MANY_ROWS,
  MOST_CONDITIONS,
  PURITIES,
  READABLE_RULES,
  SAMPLED_ROWS,
  SHARE_PER_CONDITION,
} from "./tuning.ts";

/** What every step of a search works with. */
export interface Search {
  /** The rows, and which of them rules fit. */
  readonly coverage: RowMatcher;
  /** The code for the labels. */
  readonly code: LabelCode;
  /** A second code, in which a change must save some bits too. */
  readonly check?: LabelCode;
  /** What rules cost. */
  readonly costs: RuleCosts;
  /** Makes rules longer. */
  readonly grower: Grower;
  /** Whether a limit has ended the run. */
  isStopped(): boolean;
}

/** What a wrong row of each class costs. When `balanced`, every class costs the same in all. */
export function errorCosts(frame: LabelledRows, { objective }: ListOptions): number[] {
  const counts = classCounts(frame), mean = total(counts) / counts.filter((n) => n > 0).length;
  return counts.map((count) => objective === "balanced" && count > 0 ? mean / count : 1);
}

/** The bits for a frame's labels with no rules, and with some rules at their full length. */
export function descriptionBits(coverage: RowMatcher, list: readonly Body[]) {
  const { frame } = coverage, parts = coverage.covered(list);
  const bitsOf = (sets: typeof parts) => {
    if (isAmount(frame.label)) return amountBits(frame, sets);
    const { bits, tally } = frequencyCode(frame);
    return total(sets.map((rows) => bits(tally(rows))));
  };
  const plain = bitsOf([coverage.all]);
  const withRules = total([...list, []].map((body) => ruleBits(frame, body))) + bitsOf(parts);
  return { plain, withRules, isClear: withRules + CLEAR_SAVING <= plain };
}

/** The result of a search. */
export interface Found {
  /** The rules before the default rule. */
  readonly list: readonly Body[];
  /** Whether they were chosen to tell chances, whether or not they change the class. */
  readonly isForChances?: boolean;
}

/** Finds the best list of rules for a frame. */
export class RuleFinder {
  readonly #comparisons: readonly Condition[];
  readonly #isStopped = () => this.monitor.limit?.() !== undefined;

  constructor(
    readonly coverage: RowMatcher,
    readonly options: ListOptions,
    readonly monitor: Monitor,
  ) {
    const sample = sampleOf(coverage.frame, 2 * SAMPLED_ROWS);
    const code = isAmount(sample.label)
      ? amountCode(sample, [new RowMatcher(sample).all])
      : frequencyCode(sample);
    this.#comparisons = usefulComparisons(sample, code, this.#isStopped);
  }

  find(): Found {
    return isAmount(this.coverage.frame.label) ? { list: this.#forAmounts() } : this.#forClasses();
  }

  /** What a saving is worth depends on the size of the errors, which each list estimates for the next. */
  #forAmounts(): readonly Body[] {
    const { coverage } = this;
    const after = (list: readonly Body[]) =>
      this.#search(amountCode(coverage.frame, coverage.covered(list)));
    const first = after([]), rough = revise(first, cover(first, 0.5)).list, second = after(rough);
    const { list } = shortest([revise(second, rough), this.#fromScratch(second)]),
      last = after(list);
    return this.#limited(last, revise(last, list), READABLE_RULES);
  }

  /**
   * Frequencies guide the search, as they show faint patterns. Unless chances are asked for, errors
   * decide in the end, so that each rule changes some prediction.
   */
  #forClasses(): Found {
    const { frame } = this.coverage, byFrequency = frequencyCode(frame);
    // More classes need more rules, so the share is taken of at most one bit for each row.
    const entropy = Math.max(1, entropyOf(classCounts(frame)));
    const share = SHARE_PER_CONDITION / entropy, search = this.#search(byFrequency, share);
    const forChances = (found: Partition) => ({
      list: this.#limited(search, found, Math.round(READABLE_RULES * 2 ** entropy / 2)),
      isForChances: true,
    });
    if (this.options.objective === "probability") return forChances(this.#fromScratch(search));

    const costs = errorCosts(frame, this.options), lookup = bestLookup(frame, costs);
    const covering = cover(search, this.#purities[0]);
    const found = lookup !== undefined && lookup.bits < new Partition(search, covering).bits
      ? new Partition(search, lookup.list)
      : this.#fromScratch(search, covering);
    const inflation = errorInflation(found.tallies);
    const last = this.#search(errorCode(frame, costs), share, byFrequency, inflation);
    const list = this.#limited(last, revise(last, found.list));
    // If no rule changes the class, rules that clearly change its chance are better than none.
    return list.length === 0 && descriptionBits(this.coverage, found.list).isClear
      ? forChances(found)
      : { list };
  }

  get #purities(): readonly number[] {
    return this.coverage.frame.classes.length > MANY_ROWS ? PURITIES.slice(-1) : PURITIES;
  }

  /** The best of several first lists, each revised. `first` is the first of them, if it is known. */
  #fromScratch(search: Search, first?: readonly Body[]): Partition {
    return shortest(this.#purities.map((purity, i, { length }) => {
      this.monitor.progress?.("rules", i, length + 1);
      const revised = revise(search, i === 0 && first || cover(search, purity));
      this.monitor.progress?.("rules", i + 1, length + 1);
      return revised;
    }));
  }

  /** The best list within the limit on rules: a longer one cut down, or one built up from none. */
  #limited(search: Search, found: Partition, usual = Infinity): readonly Body[] {
    const most = (this.options.maxRules ?? usual) - 1;
    if (found.list.length <= most) return found.list;
    return shortest([found.list, []].map((start) => revise(search, start, most))).list;
  }

  /** Each condition must save a `share` of the labels' bits, in the `check` code if there is one. */
  #search(code: LabelCode, share = SHARE_PER_CONDITION, check?: LabelCode, inflation = 1): Search {
    const { coverage, options: { seed = 0, maxConditions = MOST_CONDITIONS } } = this;
    const labelBits = (check ?? code).bits(code.tally(coverage.all));
    const costs = new RuleCosts(coverage.frame, share * labelBits, inflation);
    const isStopped = this.#isStopped, comparisons = this.#comparisons;
    const grower = new Grower(coverage, costs, { seed, maxConditions, comparisons, isStopped });
    return { coverage, code, check, costs, grower, isStopped };
  }
}

function shortest(lists: readonly Partition[]): Partition {
  return lists.reduce((best, each) => each.bits < best.bits ? each : best);
}

/** The bits for the class of one row, on average. */
function entropyOf(counts: readonly number[]): number {
  const rows = total(counts);
  return total(counts.map((n) => n > 0 ? n / rows * Math.log2(rows / n) : 0));
}

/**
 * The search for the list of rules with the minimum description length. It runs in stages. Each
 * stage is a {@linkcode Search} with its own code for the labels, and starts from the list of the
 * stage before.
 */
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
  MANY_ROWS,
  MOST_CONDITIONS,
  READABLE_RULES,
  SAMPLED_ROWS,
  SHARE_PER_CONDITION,
  SIGNIFICANT_BITS,
  SIZE_EXPONENTS,
} from "./tuning.ts";

/** What covering and revision work with during one stage. */
export interface Search {
  /** The rows, and which of them rules fit. */
  readonly matcher: RowMatcher;
  /** The code for the labels. */
  readonly code: LabelCode;
  /** If `code` only counts errors, the code by frequency. A change must save some bits in that too. */
  readonly likelihood?: LabelCode;
  /** What rules cost. */
  readonly costs: RuleCosts;
  /** Makes rules longer. */
  readonly grower: Grower;
  /** Whether a limit has ended the run. */
  isStopped(): boolean;
}

/** The cost of misclassifying a row of each class. With `balanced`, rare classes cost more. */
export function errorCosts(frame: LabelledRows, { objective }: ListOptions): number[] {
  const counts = classCounts(frame), mean = total(counts) / counts.filter((n) => n > 0).length;
  return counts.map((count) => objective === "balanced" && count > 0 ? mean / count : 1);
}

/** The description length with no rules and with `list`. Here rules count in full, with no discount. */
export function descriptionBits(matcher: RowMatcher, list: readonly Body[]) {
  const { frame } = matcher, parts = matcher.covered(list);
  const bitsOf = (sets: typeof parts) => {
    if (isAmount(frame.label)) return amountBits(frame, sets);
    const { bits, tally } = frequencyCode(frame);
    return total(sets.map((rows) => bits(tally(rows))));
  };
  const plain = bitsOf([matcher.all]);
  const withRules = total([...list, []].map((body) => ruleBits(frame, body))) + bitsOf(parts);
  return { plain, withRules, isSignificant: withRules + SIGNIFICANT_BITS <= plain };
}

/** The result of a search. */
export interface Found {
  /** The rules before the default rule. */
  readonly list: readonly Body[];
  /** Whether they were chosen to estimate probabilities. */
  readonly isForChances?: boolean;
}

/** Finds the best list of rules for a frame. */
export class RuleFinder {
  readonly #comparisons: readonly Condition[];
  readonly #isStopped = () => this.monitor.limit?.() !== undefined;

  constructor(
    readonly matcher: RowMatcher,
    readonly options: ListOptions,
    readonly monitor: Monitor,
  ) {
    const sample = sampleOf(matcher.frame, 2 * SAMPLED_ROWS);
    const code = isAmount(sample.label)
      ? amountCode(sample, [new RowMatcher(sample).all])
      : frequencyCode(sample);
    this.#comparisons = usefulComparisons(sample, code, this.#isStopped);
  }

  find(): Found {
    return isAmount(this.matcher.frame.label) ? { list: this.#forAmounts() } : this.#forClasses();
  }

  /**
   * The code for amounts needs the variance of the errors, which depends on the rules. So the
   * search has three stages, and each takes that variance from the list of the stage before.
   */
  #forAmounts(): readonly Body[] {
    const { matcher } = this;
    const stageAfter = (list: readonly Body[]) =>
      this.#search(amountCode(matcher.frame, matcher.covered(list)));
    const first = stageAfter([]), rough = revise(first, cover(first, 0.5)).list;
    const second = stageAfter(rough);
    const { list } = shortest([revise(second, rough), this.#fromScratch(second)]);
    const last = stageAfter(list);
    return this.#limited(last, revise(last, list), READABLE_RULES);
  }

  /**
   * The first stage codes classes by their frequencies, which rewards even a weak pattern. Unless
   * probabilities are asked for, a second stage counts only errors, and so keeps only the rules
   * that change some prediction.
   */
  #forClasses(): Found {
    const { frame } = this.matcher, byFrequency = frequencyCode(frame);
    // More classes need more rules, so the charge for a condition must not grow with the entropy.
    const entropy = Math.max(1, entropyOf(classCounts(frame)));
    const share = SHARE_PER_CONDITION / entropy, search = this.#search(byFrequency, share);
    const forChances = (found: Partition) => ({
      list: this.#limited(search, found, Math.round(READABLE_RULES * 2 ** entropy / 2)),
      isForChances: true,
    });
    if (this.options.objective === "probability") return forChances(this.#fromScratch(search));

    const costs = errorCosts(frame, this.options), lookup = bestLookup(frame, costs);
    const covering = cover(search, this.#sizeExponents[0]);
    const found = lookup !== undefined && lookup.bits < new Partition(search, covering).bits
      ? new Partition(search, lookup.list)
      : this.#fromScratch(search, covering);
    const inflation = errorInflation(found.tallies);
    const last = this.#search(errorCode(frame, costs), share, byFrequency, inflation);
    const list = this.#limited(last, revise(last, found.list));
    // If no rule changes the class, rules that clearly change its chance are better than none.
    return list.length === 0 && descriptionBits(this.matcher, found.list).isSignificant
      ? forChances(found)
      : { list };
  }

  get #sizeExponents(): readonly number[] {
    return this.matcher.frame.classes.length > MANY_ROWS
      ? SIZE_EXPONENTS.slice(-1)
      : SIZE_EXPONENTS;
  }

  /** Covers and revises with each size exponent, and keeps the best. `first` is a ready covering. */
  #fromScratch(search: Search, first?: readonly Body[]): Partition {
    return shortest(this.#sizeExponents.map((sizeExponent, i, { length }) => {
      this.monitor.progress?.("rules", i, length + 1);
      const revised = revise(search, i === 0 && first || cover(search, sizeExponent));
      this.monitor.progress?.("rules", i + 1, length + 1);
      return revised;
    }));
  }

  /** Enforces `maxRules` or the `usual` limit, both by pruning and by building a list from nothing. */
  #limited(search: Search, found: Partition, usual = Infinity): readonly Body[] {
    // The limit includes the default rule, which `list` leaves out.
    const most = (this.options.maxRules ?? usual) - 1;
    if (found.list.length <= most) return found.list;
    return shortest([found.list, []].map((start) => revise(search, start, most))).list;
  }

  /** Sets up a stage. Each condition must save a `share` of the labels' bits (by `likelihood`, if given). */
  #search(
    code: LabelCode,
    share = SHARE_PER_CONDITION,
    likelihood?: LabelCode,
    inflation = 1,
  ): Search {
    const { matcher, options: { seed = 0, maxConditions = MOST_CONDITIONS } } = this;
    const labelBits = (likelihood ?? code).bits(code.tally(matcher.all));
    const costs = new RuleCosts(matcher.frame, share * labelBits, inflation);
    const isStopped = this.#isStopped, comparisons = this.#comparisons;
    const grower = new Grower(matcher, costs, { seed, maxConditions, comparisons, isStopped });
    return { matcher, code, likelihood, costs, grower, isStopped };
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

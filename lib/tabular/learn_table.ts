/**
 * Learns one column of a table, the label, as a decision list: the first rule that fits a row gives
 * its prediction. The best list has the minimum description length (MDL), which is the bits to
 * write the rules plus the bits to write the labels for a reader who has the rules.
 *
 * In `examples/orders`, 53 of 150 orders are late. With no rules, their labels take 145 bits.
 *
 *     rule                               late  on time  bits to write it
 *     1. by post to an island              19        0                17
 *     2. has furniture of 20 kg or more    28        1                20
 *     3. otherwise (the default rule)       6       96                 1
 *
 * Each rule's rows are nearly all of one class, so the labels now take about 50 bits, and the whole
 * description 88. The search finds no further rule that saves more bits than it costs.
 *
 * `frame.ts` lays the tables out as arrays, and `search.ts` runs the search. It builds a first list
 * by sequential covering (`cover.ts`) and improves it by local search (`revise.ts`). Both get their
 * rules from `grow.ts`. `program_text.ts` writes them as Prolog, and `conditions.ts` reads that.
 */
import type { Limit, Monitor } from "../learn/task/monitor.ts";
import { members } from "../score/bitset.ts";
import { roundThreshold } from "../score/threshold.ts";
import { amountsOf, type LabelledRows } from "./frame.ts";
import { cheapestClass } from "./label_code.ts";
import { checkOptions, type ListOptions } from "./options.ts";
import type { AmountOutcome, ClassOutcome, RuleOutcome } from "./outcome.ts";
import { type Body, RowMatcher } from "./rule.ts";
import { errorCosts, RuleFinder } from "./search.ts";
import { isAmount, type LabelledData } from "./table.ts";
import { RANGE_TAIL } from "./tuning.ts";

/** One rule of a learned list. */
export interface TableRule {
  /** Its conditions. The last rule has none. */
  readonly body: Body;
  /** What it says of the rows that it is the first to fit. */
  readonly outcome: RuleOutcome;
}

/** An ordered list of rules: the first that fits a row gives its class or its amount. */
export interface RuleList {
  /** The data that it was learned from. */
  readonly data: LabelledData;
  /** The training rows, and the features that conditions refer to. */
  readonly frame: LabelledRows;
  /** The options that it was learned with. */
  readonly options: ListOptions;
  /** The rules. */
  readonly rules: readonly TableRule[];
  /** Whether they were chosen to estimate probabilities. Then a rule may give the same class as the default. */
  readonly isForChances?: boolean;
  /** The limit that ended the search, if one did. */
  readonly limit?: Limit;
}

/** Learns a list of rules from the rows of `frame`. It gives every row exactly one prediction. */
export function learnRules(
  data: LabelledData,
  frame: LabelledRows,
  options: ListOptions = {},
  monitor: Monitor = {},
): RuleList {
  checkOptions(options, frame.label);
  const matcher = new RowMatcher(frame);
  const { list, isForChances } = new RuleFinder(matcher, options, monitor).find();
  const outcomeOf = isAmount(frame.label) ? amountOutcomes(frame) : classOutcomes(frame, options);
  // A rule that covers no row says nothing. If that is the default rule, the one before takes its place.
  const rules = matcher.covered(list).map(members)
    .flatMap((rows, i) => rows.length > 0 ? [{ body: list[i], outcome: outcomeOf(rows) }] : [])
    .map((rule, i, { length }) => i === length - 1 ? { ...rule, body: [] } : rule);
  return { data, frame, options, rules, isForChances, limit: monitor.limit?.() };
}

/** Rounds a sum of weights, so that 0.1 + 0.2 is shown as 0.3. */
function tidy(sum: number): number {
  return Number(sum.toPrecision(12));
}

function classOutcomes(
  frame: LabelledRows,
  options: ListOptions,
): (rows: Int32Array) => ClassOutcome {
  const { label, classes, weights } = frame, costs = errorCosts(frame, options);
  return (rows) => {
    const counts = costs.map(() => 0);
    for (const row of rows) counts[classes[row]] += weights[row];
    const named = counts.map((count, each) => [String(label.values[each]), tidy(count)] as const);
    return {
      class: named[cheapestClass(counts, costs)][0],
      counts: new Map(named.filter(([, count]) => count > 0)),
    };
  };
}

/** Gives a rule's mean and range. A frame is sorted by amount, so the quantiles need no further sorting. */
function amountOutcomes(frame: LabelledRows): (rows: Int32Array) => AmountOutcome {
  const amounts = amountsOf(frame), { weights } = frame;
  return (rows) => {
    const size = rows.reduce((sum, row) => sum + weights[row], 0);
    const mean = rows.reduce((sum, row) => sum + amounts[row] * (weights[row] / size), 0);
    const [low, high] = [rows, rows.toReversed()].map((ordered) => {
      let passed = 0;
      return amounts[ordered.find((row) => (passed += weights[row]) > RANGE_TAIL * size)!];
    });
    // Rounding moves a figure by at most a hundredth of the range, and never narrows the range.
    const slack = (high - low || amounts[rows.at(-1)!] - amounts[rows[0]]) / 100;
    const rounded = (value: number, down: number, up: number) =>
      roundThreshold(value, (each) => value - down <= each && each <= value + up) ?? value;
    return {
      estimate: slack === 0 ? low : rounded(mean, slack, slack),
      low: rounded(low, slack, 0),
      high: rounded(high, 0, slack),
      rows: tidy(size),
    };
  };
}

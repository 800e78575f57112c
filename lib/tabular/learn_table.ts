/** Learns one column of a table from the others. */
import type { Limit, Monitor } from "../learn/task/monitor.ts";
import { type Frame, frameOf } from "./frame.ts";
import { type Body, commonest, type Counts, FittedRows, total } from "./rule.ts";
import type { Outcome } from "./outcome.ts";
import { findRules } from "./search.ts";
import type { LabelledData } from "./table.ts";

/** One rule of a learned list. */
export interface TableRule {
  /** Its conditions. The last rule has none. */
  readonly body: Body;
  /** What it says of the rows that it is the first to fit. */
  readonly outcome: Outcome;
  /** The class that it gives, by its place among the label's values. Prefer `outcome`. */
  readonly predicted: number;
  /** The classes of the training rows that it is the first to fit. Prefer `outcome`. */
  readonly counts: Counts;
}

/** An ordered list of rules: the first that fits a row gives its class. */
export interface RuleList {
  /** The data that it was learned from. */
  readonly data: LabelledData;
  /** The training rows, and the features that conditions refer to. */
  readonly frame: Frame;
  /** The rules. */
  readonly rules: readonly TableRule[];
  /** The limit that ended the search, if one did. */
  readonly limit?: Limit;
}

/** Learns from a frame of some data a list of rules that gives every row exactly one class. */
export function learnRules(
  data: LabelledData,
  frame: Frame,
  seed = 0,
  monitor: Monitor = {},
): RuleList {
  const coverage = new FittedRows(frame);
  const bodies = findRules(coverage, seed, monitor);
  const rules = coverage.taken(bodies)
    .map((counts, i) => {
      const predicted = commonest(counts), names = data.label.values.map(String);
      const named = counts.map((count, each) => [names[each], count] as const);
      const outcome = { class: names[predicted], counts: new Map(named.filter(([, n]) => n > 0)) };
      return { body: bodies[i] ?? [], outcome, predicted, counts };
    });
  return { data, frame, rules, limit: monitor.limit?.() };
}

/** How many of its training rows a list gives the right class. */
export function rightRows({ rules }: RuleList): number {
  return total(rules.map(({ counts, predicted }) => counts[predicted]));
}

/** The share of some labelled rows of its data that a list gives the right class. */
export function accuracyOn({ data, rules }: RuleList, rows: readonly number[]): number {
  const bodies = rules.slice(0, -1).map(({ body }) => body);
  const taken = new FittedRows(frameOf(data, {}, rows)).taken(bodies);
  return total(rules.map(({ predicted }, i) => taken[i][predicted])) / rows.length;
}

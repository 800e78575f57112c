/** The search for a short list of rules. */
import type { Monitor } from "../learn/task/monitor.ts";
import { cover } from "./cover.ts";
import { Grower } from "./grow.ts";
import { revise } from "./revise.ts";
import type { Body, FittedRows } from "./rule.ts";
import { BY_EXCEPTION, BY_FREQUENCY, exceptionMarkup, Prices } from "./score.ts";
import { MANY_ROWS, PURITIES } from "./tuning.ts";

/** What every step of a search works with. */
export interface Search {
  /** The rows, and which of them rules fit. */
  readonly coverage: FittedRows;
  /** What rules cost. */
  readonly prices: Prices;
  /** Makes rules longer. */
  readonly grower: Grower;
  /** Whether a limit has ended the run. */
  isStopped(): boolean;
}

/**
 * The best list of rules that is found. A last rule, which is not listed, takes all other rows.
 * Frequencies guide the search, as they show faint patterns. Exceptions have the last word, as only
 * a rule that changes predictions is worth reading.
 */
export function findRules(coverage: FittedRows, seed: number, monitor: Monitor): readonly Body[] {
  const searchAt = (markup: number): Search => {
    const prices = new Prices(coverage.frame, coverage.counts(coverage.all), markup);
    const isStopped = () => monitor.limit?.() !== undefined;
    return { coverage, prices, grower: new Grower(coverage, prices, seed, isStopped), isStopped };
  };
  const search = searchAt(1);
  const purities = coverage.frame.classes.length > MANY_ROWS ? PURITIES.slice(-1) : PURITIES;
  const lists = purities.map((purity, i) => {
    monitor.progress?.("rules", i, purities.length + 1);
    return revise(search, cover(search, purity), BY_FREQUENCY);
  });
  const { list } = lists.reduce((best, each) => each.bits < best.bits ? each : best);
  monitor.progress?.("rules", purities.length, purities.length + 1);
  return revise(searchAt(exceptionMarkup(coverage.taken(list))), list, BY_EXCEPTION).list;
}

/** Holds out rows of a labelled table, and measures rules on them. */
import type { Monitor } from "../learn/task/monitor.ts";
import type { Random } from "../logic/random.ts";
import { frameOf, type LabelledRows } from "../tabular/frame.ts";
import { learnRules } from "../tabular/learn_table.ts";
import { measuresOn } from "../tabular/measures.ts";
import type { ListOptions } from "../tabular/options.ts";
import { isAmount, type LabelledData } from "../tabular/table.ts";
import type { Measurement } from "./measure.ts";
import { sample } from "./sampling.ts";

/** The labelled rows of a table, in two parts. */
export interface RowSplit {
  /** The rows to learn from. */
  readonly training: readonly number[];
  /** The held-out rows. */
  readonly testing: readonly number[];
}

/** Trains on a share of the groups of each stratum, and at least one of them. */
export function holdOutRows(frame: LabelledRows, share: number, random: Random): RowSplit {
  const parts = strata(frame).map((groups) => sample(groups, share, random, 1));
  return {
    training: parts.flatMap(([chosen]) => chosen.flat()),
    testing: parts.flatMap(([, rest]) => rest.flat()),
  };
}

/** Holds out each group of rows once. Every fold gets an equal share of each stratum's groups. */
export function rowFolds(frame: LabelledRows, count: number, random: Random): RowSplit[] {
  const groups = strata(frame).flatMap((stratum) => random.shuffled(stratum));
  return Array.from({ length: count }, (_, fold) => ({
    training: groups.filter((_, i) => i % count !== fold).flat(),
    testing: groups.filter((_, i) => i % count === fold).flat(),
  }));
}

/** A frame's groups of rows, by the class of their first row in the table. Amounts make one stratum. */
export function strata({ label, rows, groups }: LabelledRows): number[][][] {
  const places = [...rows.keys()].sort((a, b) => rows[a] - rows[b]);
  const all = [...Map.groupBy(places, (place) => groups[place]).values()]
    .map((group) => group.map((place) => rows[place]));
  return isAmount(label) ? [all] : [...Map.groupBy(all, ([row]) => label.codes[row]).values()];
}

/** Learns and tests once. A run that takes `timeout` seconds scores the default rule alone. */
export function measureRows(
  data: LabelledData,
  { training: rows, testing }: RowSplit,
  options: ListOptions,
  timeout: number,
  outer: Monitor = {},
): Measurement {
  const start = performance.now();
  const clock = () => (performance.now() - start) / 1000;
  const limit = () => outer.limit?.() ?? (clock() >= timeout ? "timeout" : undefined);
  const frame = frameOf(data, outer, rows), learned = learnRules(data, frame, options, { limit });
  const seconds = Math.min(clock(), timeout);
  const timedOut = seconds === timeout;
  const list = timedOut ? learnRules(data, frame, options, { limit }) : learned;
  const found = measuresOn(list, frameOf(data, {}, testing));
  return {
    ..."accuracy" in found
      ? { accuracy: found.accuracy, balancedAccuracy: found.balancedAccuracy, auc: found.auc }
      : { accuracy: Math.max(0, found.r2 ?? 0), r2: found.r2, mae: found.mae, rmse: found.rmse },
    seconds,
    rules: list.rules.length,
    facts: 0,
    undecided: 0,
    timedOut,
    warnings: [],
  };
}

/** Holds out rows of a labelled table, and measures rules on them. */
import type { Monitor } from "../learn/task/monitor.ts";
import type { Random } from "../logic/random.ts";
import { frameOf } from "../tabular/frame.ts";
import { accuracyOn, learnRules } from "../tabular/learn_table.ts";
import { knownRows, type LabelledData } from "../tabular/table.ts";
import type { Measurement } from "./measure.ts";
import { sample } from "./sampling.ts";

/** The labelled rows of a table, in two parts. */
export interface RowSplit {
  /** The rows to learn from. */
  readonly training: readonly number[];
  /** The held-out rows. */
  readonly testing: readonly number[];
}

/** Trains on a share of each class, and at least one row of it. */
export function holdOutRows(data: LabelledData, share: number, random: Random): RowSplit {
  const parts = byClass(data).map((rows) => sample(rows, share, random, 1));
  return {
    training: parts.flatMap(([chosen]) => chosen),
    testing: parts.flatMap(([, rest]) => rest),
  };
}

/** Holds out each row once. Every fold gets an equal share of each class. */
export function rowFolds(data: LabelledData, count: number, random: Random): RowSplit[] {
  const rows = byClass(data).flatMap((group) => random.shuffled(group));
  return Array.from({ length: count }, (_, fold) => ({
    training: rows.filter((_, i) => i % count !== fold),
    testing: rows.filter((_, i) => i % count === fold),
  }));
}

function byClass({ label }: LabelledData): number[][] {
  return [...Map.groupBy(knownRows(label), (row) => label.codes[row]).values()];
}

/** Learns and tests once. A run that takes `timeout` seconds scores the commonest class alone. */
export function measureRows(
  data: LabelledData,
  { training: rows, testing }: RowSplit,
  seed: number,
  timeout: number,
  outer: Monitor = {},
): Measurement {
  const start = performance.now();
  const clock = () => (performance.now() - start) / 1000;
  const limit = () => outer.limit?.() ?? (clock() >= timeout ? "timeout" : undefined);
  const frame = frameOf(data, outer, rows), learned = learnRules(data, frame, seed, { limit });
  const seconds = Math.min(clock(), timeout);
  const timedOut = seconds === timeout;
  const list = timedOut ? learnRules(data, frame, seed, { limit }) : learned;
  const accuracy = accuracyOn(list, testing);
  return {
    accuracy,
    seconds,
    rules: list.rules.length,
    facts: 0,
    undecided: 0,
    timedOut,
    warnings: [],
  };
}

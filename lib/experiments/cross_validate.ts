import type { Limit, Monitor } from "../learn/task/monitor.ts";
import { withDefaults } from "../learn/task/options.ts";
import type { Problem } from "../learn/task/problem.ts";
import { InputError } from "../logic/input_error.ts";
import { Random } from "../logic/random.ts";
import type { Settings } from "../problem/learn_flags.ts";
import type { LabelledRows } from "../tabular/frame.ts";
import type { LabelledData } from "../tabular/table.ts";
import { measure, type Measurement } from "./measure.ts";
import { measureRows, rowFolds } from "./rows.ts";
import { folds } from "./sampling.ts";

/** The result of cross-validation. */
export interface CrossValidation {
  /** A measurement for each fold that was finished. */
  readonly folds: readonly Measurement[];
  /** The limit that ended the run before the last fold was, if one did. */
  readonly limit?: Limit;
}

/** Learns `count` times, each time testing on another part of the examples and training on the rest. */
export async function crossValidate(
  problem: Problem,
  count: number,
  settings: Settings = {},
  monitor: Monitor = {},
): Promise<CrossValidation> {
  const { positives, negatives } = problem;
  if (positives.length < 2) {
    throw new InputError("cross-validation needs two positives or more", "add more examples");
  }
  checkCount(count, positives.length + negatives.length, "examples");
  const options = withDefaults(settings);
  const splits = folds(problem, count, new Random(options.seed));
  return await measureEach(splits, (split) => measure(split, options, Infinity, monitor), monitor);
}

/** As {@linkcode crossValidate}, for the rows of a labelled table, all of which are in `frame`. */
export function crossValidateTable(
  data: LabelledData,
  frame: LabelledRows,
  count: number,
  settings: Settings,
  monitor: Monitor,
): Promise<CrossValidation> {
  const groups = new Set(frame.groups).size;
  checkCount(count, groups, groups < frame.groups.length ? "groups of rows" : "rows");
  const { seed } = withDefaults(settings);
  const splits = rowFolds(frame, count, new Random(seed));
  return measureEach(
    splits,
    (split) => measureRows(data, split, settings, Infinity, monitor),
    monitor,
  );
}

async function measureEach<T>(
  splits: readonly T[],
  measureOne: (split: T) => Measurement | Promise<Measurement>,
  monitor: Monitor,
): Promise<CrossValidation> {
  const done: Measurement[] = [];
  for (const split of splits) {
    monitor.progress?.("folds", done.length, splits.length);
    const measurement = await measureOne(split);
    const limit = monitor.limit?.();
    if (limit !== undefined) return { folds: done, limit };
    done.push(measurement);
  }
  return { folds: done };
}

function checkCount(count: number, most: number, things: string): void {
  if (Number.isInteger(count) && count >= 2 && count <= most) return;
  if (most < 2) {
    throw new InputError(`folds need at least 2 ${things}, and this has ${most}`, "give more");
  }
  throw new InputError(`cannot make ${count} folds of ${most} ${things}`, `ask for 2 to ${most}`);
}

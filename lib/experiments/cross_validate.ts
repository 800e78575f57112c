import type { Limit, Monitor } from "../learn/task/monitor.ts";
import { withDefaults } from "../learn/task/options.ts";
import type { Problem } from "../learn/task/problem.ts";
import { InputError } from "../logic/input_error.ts";
import { Random } from "../logic/random.ts";
import type { Settings } from "../problem/learn_flags.ts";
import { measure, type Measurement } from "./measure.ts";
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
  checkCount(problem, count);
  const options = withDefaults(settings);
  const done: Measurement[] = [];
  for (const split of folds(problem, count, new Random(options.seed))) {
    monitor.progress?.("folds", done.length, count);
    const measurement = await measure(split, options, Infinity, monitor);
    const limit = monitor.limit?.();
    if (limit !== undefined) return { folds: done, limit };
    done.push(measurement);
  }
  return { folds: done };
}

function checkCount({ positives, negatives }: Problem, count: number): void {
  if (positives.length < 2) {
    throw new InputError("cross-validation needs two positives or more", "add more examples");
  }
  const most = positives.length + negatives.length;
  if (Number.isInteger(count) && count >= 2 && count <= most) return;
  throw new InputError(`cannot make ${count} folds of ${most} examples`, `ask for 2 to ${most}`);
}

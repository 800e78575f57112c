import { learnProgram } from "../learn/learn.ts";
import { excapsulate } from "../learn/report/excapsulate.ts";
import type { Monitor } from "../learn/task/monitor.ts";
import type { LearnOptions } from "../learn/task/options.ts";
import { resultProgram } from "../learn/report/program_text.ts";
import { score } from "../learn/evaluate/score.ts";
import type { Split } from "./sampling.ts";

/** The further measures of a table's rules: the first two for a class, and the others for an amount. */
export const TABLE_MEASURES = ["balancedAccuracy", "auc", "r2", "mae", "rmse"] as const;

/** One of {@linkcode TABLE_MEASURES}. */
export type TableMeasure = typeof TABLE_MEASURES[number];

/** How a program that was learned from some examples fares on the others. */
export interface Measurement extends Readonly<Partial<Record<TableMeasure, number | null>>> {
  /** The share of the held-out examples that it gets right. For an amount it is R², or 0 if that is less. */
  readonly accuracy: number;
  /** The time that learning took, or the time limit. */
  readonly seconds: number;
  /** How many rules it has. */
  readonly rules: number;
  /** How many facts it has. */
  readonly facts: number;
  /** How many held-out examples a budget left undecided. They count as wrong. */
  readonly undecided: number;
  /** Whether learning ran out of time, so that the empty hypothesis was scored. */
  readonly timedOut: boolean;
  /** What the learner had to warn of. */
  readonly warnings: readonly string[];
}

/**
 * Learns and tests once. The clock decides only whether a program counts, never which program it is.
 * `outer` may cut learning short for any other reason, and then the measurement means nothing.
 */
export async function measure(
  { training, testing }: Split,
  options: LearnOptions,
  timeout: number,
  outer: Monitor = {},
): Promise<Measurement> {
  const start = performance.now();
  const clock = () => (performance.now() - start) / 1000;
  const limit = () => outer.limit?.() ?? (clock() >= timeout ? "timeout" : undefined);
  // Told of a limit, `search` goes on until then; but finding metarules would pace itself by it.
  const elapsed = timeout < Infinity && options.learner === "search" && !training.findMetarules
    ? () => Math.min(1, clock() / timeout)
    : undefined;
  const learned = excapsulate(
    await learnProgram(training, options, { monitor: { limit, elapsed } }),
  );
  const seconds = Math.min(clock(), timeout);
  const timedOut = seconds === timeout;
  const result = timedOut ? { ...learned, rules: [], facts: [], warnings: [] } : learned;
  const { positives, negatives } = testing;
  const found = score(training.background, resultProgram(result), positives, negatives, options);
  return {
    accuracy: found.accuracy,
    seconds,
    rules: result.rules.length,
    facts: result.facts.length,
    undecided: found.undecided.length,
    timedOut,
    warnings: result.warnings,
  };
}

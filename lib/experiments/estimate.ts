import { total } from "../tabular/rule.ts";
import type { Measurement } from "./measure.ts";

/** A mean and its uncertainty. */
export interface Estimate {
  /** The mean. */
  readonly mean: number;
  /** The standard error of the mean; 0 for a single value. */
  readonly error: number;
}

/** What several measurements come to. */
export interface Summary {
  /** How many there are. */
  readonly trials: number;
  /** The accuracy on held-out examples. */
  readonly accuracy: Estimate;
  /** The time of learning. */
  readonly seconds: Estimate;
  /** The mean number of rules. */
  readonly rules: number;
  /** The mean number of facts. */
  readonly facts: number;
  /** How many ran out of time. */
  readonly timedOut: number;
  /** How many held-out examples were left undecided, in all. */
  readonly undecided: number;
}

/** The mean of some values, at least one, and its standard error. */
export function estimate(values: readonly number[]): Estimate {
  const count = values.length;
  // Offsets from one value keep the mean of equal values exact, and their error at 0.
  const mean = values[0] + total(values.map((value) => value - values[0])) / count;
  const squares = total(values.map((value) => (value - mean) * (value - mean)));
  return { mean, error: count < 2 ? 0 : Math.sqrt(squares / (count - 1) / count) };
}

/** Sums up some measurements, at least one. */
export function summarise(measurements: readonly Measurement[]): Summary {
  const all = (key: Exclude<keyof Measurement, "warnings">) =>
    measurements.map((measurement) => Number(measurement[key]));
  return {
    trials: measurements.length,
    accuracy: estimate(all("accuracy")),
    seconds: estimate(all("seconds")),
    rules: estimate(all("rules")).mean,
    facts: estimate(all("facts")).mean,
    timedOut: total(all("timedOut")),
    undecided: total(all("undecided")),
  };
}

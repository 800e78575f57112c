import { counted } from "../logic/counted.ts";
import { type Estimate, summarise } from "../experiments/estimate.ts";
import type { Measurement } from "../experiments/measure.ts";

/** A mean with its standard error, such as `0.9312 ± 0.0041`. */
export function estimateText({ mean, error }: Estimate): string {
  return `${mean.toFixed(4)} ± ${error.toFixed(4)}`;
}

/** A sentence for each limit that shaped some of the measurements. */
export function remarks(measurements: readonly Measurement[]): string[] {
  const { trials, timedOut, undecided } = summarise(measurements);
  const late = `${counted(timedOut)} of ${counted(trials, "trial")} ran out of time and scored ` +
    "as an empty program would. Which trials do so depends on the machine.";
  const open = `${counted(undecided, "held-out example")} could not be decided within --budget, ` +
    "and counted as wrong.";
  return [...timedOut > 0 ? [late] : [], ...undecided > 0 ? [open] : []];
}

/** The learner's warnings. One stands for all those that differ from it only in their counts. */
export function commonWarnings(measurements: readonly Measurement[]): string[] {
  const all = measurements.flatMap(({ warnings }) => warnings);
  const kinds = Map.groupBy(all, (text) => text.replace(/(?<![\w/])\d[\d,]*/g, "N"));
  return [...kinds.values()].map((texts) =>
    texts.length === 1 ? texts[0] : `${texts[0]} (and ${counted(texts.length - 1)} more like this)`
  );
}

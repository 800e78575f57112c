import type { CrossValidation } from "../../experiments/cross_validate.ts";
import { summarise } from "../../experiments/estimate.ts";
import type { Measurement } from "../../experiments/measure.ts";
import { counted } from "../../logic/counted.ts";
import { describeLimit } from "../../run/limits.ts";
import { EXIT } from "../command.ts";
import { commonWarnings, estimateText, remarks } from "../measurement_text.ts";
import type { Output } from "../output.ts";
import { table } from "../text.ts";

/** Writes the result of cross-validation in `count` folds. */
export function writeFolds(
  { folds, limit }: CrossValidation,
  count: number,
  json: boolean,
  output: Output,
): number {
  output.warn(...commonWarnings(folds));
  if (folds.length > 0) {
    if (json) output.emitJson({ ...summarise(folds), folds, limit });
    else output.emitProse(foldsText(folds, count));
  }
  if (limit === undefined) return EXIT.done;
  output.note(`${describeLimit(limit)} after ${folds.length} of ${count} folds`, "stopped");
  return EXIT.limit;
}

function foldsText(folds: readonly Measurement[], count: number): string {
  const rows = folds.map(({ accuracy, rules, facts }, i) =>
    [i + 1, accuracy.toFixed(4), counted(rules), counted(facts)].map(String)
  );
  const done = folds.length === count ? `${count}` : `${folds.length} of ${count}`;
  return [
    table([["fold", "accuracy", "rules", "facts"], ...rows]),
    `Over ${done} folds: accuracy ${estimateText(summarise(folds).accuracy)} (standard error).`,
    ...remarks(folds),
  ].map((line) => `${line}\n`).join("");
}

import type { CrossValidation } from "../../experiments/cross_validate.ts";
import { type Estimate, estimate, summarise } from "../../experiments/estimate.ts";
import { type Measurement, TABLE_MEASURES } from "../../experiments/measure.ts";
import { counted } from "../../logic/counted.ts";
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
    if (json) output.emitJson({ ...summarise(folds), ...tableEstimates(folds), folds, limit });
    else output.emitProse(foldsText(folds, count));
  }
  return limit ? output.stopped(limit, ` after ${folds.length} of ${count} folds`) : EXIT.done;
}

/** The mean of each measure of a table's rules, over the folds that have it. */
function tableEstimates(folds: readonly Measurement[]): Record<string, Estimate> {
  return Object.fromEntries(TABLE_MEASURES.flatMap((key) => {
    const values = folds.flatMap((fold) => fold[key] ?? []);
    return values.length > 0 ? [[key, estimate(values)]] : [];
  }));
}

const MEASURE_NAMES: Readonly<Record<string, string>> = {
  balancedAccuracy: "Balanced accuracy",
  auc: "AUC",
  mae: "Mean absolute error",
  rmse: "Root mean squared error",
};

function foldsText(folds: readonly Measurement[], count: number): string {
  const { r2, ...others } = tableEstimates(folds), isAmount = "mae" in others;
  const name = isAmount ? "R²" : "accuracy", mean = isAmount ? r2 : summarise(folds).accuracy;
  const rows = folds.map(({ accuracy, r2, rules, facts }, i) =>
    [i + 1, (isAmount ? r2 : accuracy)?.toFixed(4) ?? "-", counted(rules), counted(facts)].map(
      String,
    )
  );
  const done = folds.length === count ? `${count}` : `${folds.length} of ${count}`;
  return [
    table([["fold", name, "rules", "facts"], ...rows]),
    ...mean ? [`Over ${done} folds: ${name} ${estimateText(mean)} (standard error).`] : [],
    ...Object.entries(others).map(([key, each]) => `${MEASURE_NAMES[key]} ${estimateText(each)}.`),
    ...remarks(folds),
  ].map((line) => `${line}\n`).join("");
}

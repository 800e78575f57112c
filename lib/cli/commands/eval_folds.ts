import {
  crossValidate,
  crossValidateTable,
  type CrossValidation,
} from "../../experiments/cross_validate.ts";
import { summarise } from "../../experiments/estimate.ts";
import type { Measurement } from "../../experiments/measure.ts";
import { counted } from "../../logic/counted.ts";
import { readLabelled } from "../../problem/table/labelled.ts";
import { frameOf } from "../../tabular/frame.ts";
import { giveAways, giveAwayWarning } from "../../tabular/give_away.ts";
import { describeLimit } from "../../run/limits.ts";
import { EXIT } from "../command.ts";
import { commonWarnings, estimateText, remarks } from "../measurement_text.ts";
import type { Output } from "../output.ts";
import { tableOperands, type TableValues } from "../table_operands.ts";
import { table } from "../text.ts";
import { withProblem } from "../with_problem.ts";
import { withTables } from "../with_tables.ts";

/** `topmil eval --folds`: cross-validates learning on a PROBLEM operand. */
export function evalFolds(
  operand: string,
  count: number,
  flags: TableValues,
  output: Output,
): Promise<number> {
  const show = ({ folds, limit }: CrossValidation): number => {
    output.warn(...commonWarnings(folds));
    if (folds.length > 0) {
      if (flags.json) output.emitJson({ ...summarise(folds), folds, limit });
      else output.emitProse(foldsText(folds, count));
    }
    if (limit === undefined) return EXIT.done;
    output.note(`${describeLimit(limit)} after ${folds.length} of ${count} folds`, "stopped");
    return EXIT.limit;
  };
  const tables = tableOperands([operand], flags, output);
  if (tables !== undefined) {
    return withTables(tables, output, async (run) => {
      const data = readLabelled(tables, run);
      output.warn(...giveAways(frameOf(data, run.monitor), run.monitor).map(giveAwayWarning));
      return show(await crossValidateTable(data, count, tables.settings, run.monitor));
    });
  }
  return withProblem(
    operand,
    flags,
    output,
    async ({ problem, settings }, monitor) =>
      show(await crossValidate(problem, count, settings, monitor)),
  );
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

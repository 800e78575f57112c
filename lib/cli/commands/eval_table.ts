import type { Evaluation } from "../../api/evaluate.ts";
import type { AmountScore, TableScore } from "../../api/table_score.ts";
import { counted } from "../../logic/counted.ts";
import { longJson } from "../long_text.ts";
import type { Output } from "../output.ts";
import { table } from "../text.ts";

/** A confusion matrix of more classes is too wide to read. `--json` still has it. */
const MOST_CONFUSED = 12;

/** Writes a program's score on a labelled table. */
export function writeTableScore(
  { kind: _, found, ...score }: Exclude<Evaluation, { kind: "problem" }>,
  json: boolean,
  poll: () => void,
  output: Output,
): void {
  noteFound(found, output);
  if (json && "wrong" in score) output.emit(longJson(score, "wrong", score.wrong, poll));
  else if (json) output.emitJson(score);
  else {
    const lines = "wrong" in score ? classLines(score) : amountLines(score);
    output.emitProse(`${lines.join("\n")}\n`);
  }
}

function share(value: number | null): string {
  return value?.toFixed(4) ?? "-";
}

function classLines(score: TableScore): string[] {
  const { classes, confusion, auc } = score, names = classes.map((each) => each.class);
  const scores = classes.map((each) => [
    each.class,
    ...[each.rows, each.predicted, each.right].map((count) => counted(count)),
    ...[each.precision, each.recall, each.auc].map(share),
  ]);
  const matrix = () => confusion.map((row, i) => [names[i], ...row.map((count) => counted(count))]);
  return [
    `It gives the right class to ${counted(score.right)} of ${counted(score.rows, "row")}: ` +
    `accuracy ${share(score.accuracy)}.`,
    table([["class", "rows", "predicted", "right", "precision", "recall", "AUC"], ...scores]),
    `Mean over the classes: recall (balanced accuracy) ${share(score.balancedAccuracy)}` +
    `${auc === null ? "" : `, AUC ${share(auc)}`}.`,
    ...names.length > MOST_CONFUSED ? [] : [
      "Confusion matrix, with a line for each true class and a column for each predicted one:",
      table([["class", ...names], ...matrix()]),
    ],
  ];
}

function amountLines({ rows, r2, mae, rmse, inRange }: AmountScore): string[] {
  const [absolute, squared] = [mae, rmse].map((error) => Number(error.toPrecision(4)));
  return [
    `On ${counted(rows, "row")}: R² ${share(r2)}, mean absolute error ${absolute}, ` +
    `root mean squared error ${squared}.`,
    ...inRange === null ? [] : [`Share of rows within their rule's range: ${share(inRange)}.`],
  ];
}

/** Names the related tables that were found beside the one that was given. */
export function noteFound(found: readonly string[], output: Output): void {
  if (found.length > 0) output.note(`Joined ${found.join(" and ")}; name other files with --with.`);
}

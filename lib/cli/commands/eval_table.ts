import { counted } from "../../logic/counted.ts";
import { InputError } from "../../logic/input_error.ts";
import { readLabel } from "../../problem/table/labelled.ts";
import { columnNamed } from "../../problem/table/sheet.ts";
import { nameIn, respelling } from "../../tabular/spelling.ts";
import type { TableProblem } from "../../problem/table/table_problem.ts";
import { knownRows, type Value } from "../../tabular/table.ts";
import { EXIT } from "../command.ts";
import { longJson } from "../long_text.ts";
import type { OperandText } from "../operand_text.ts";
import type { Output } from "../output.ts";
import { tableProgram } from "../table_program.ts";
import { table } from "../text.ts";
import { withTables } from "../with_tables.ts";

/** `topmil eval` of a program on a labelled table. */
export function evalTable(
  problem: TableProblem,
  text: OperandText,
  json: boolean,
  output: Output,
): Promise<number> {
  return withTables(problem, output, (run) => {
    const { sheet, label: name, classes: known, predictions } = tableProgram(
      problem,
      text,
      run,
      output,
    );
    const label = readLabel(
      sheet,
      columnNamed(sheet, name, ", which holds the right classes"),
      run,
      known.verbatim,
    );
    const rows = knownRows(label), { file } = sheet.source;
    if (rows.length === 0) {
      throw new InputError(
        `no row has a ${name} to check`,
        "fill the column, or use `topmil predict`",
        { file },
      );
    }
    // A table may spell a class its own way, as `TRUE` for `True` or `1.0` for `1`.
    const spellings = label.values.map(String);
    const respelled = respelling(known.values ?? spellings.map(nameIn));
    const tallies = new Map<
      Value,
      { class: string; rows: number; predicted: number; right: number }
    >();
    const tallyOf = (text: string) => {
      run.poll();
      const key = respelled(nameIn(text));
      if (!tallies.has(key)) tallies.set(key, { class: text, rows: 0, predicted: 0, right: 0 });
      return tallies.get(key)!;
    };
    const actuals = spellings.map(tallyOf), all = predictions();
    const wrong: { line: number; class: string; predicted: string | null }[] = [];
    for (const row of rows) {
      const actual = actuals[label.codes[row]], given = all[row] && tallyOf(all[row].predicted);
      actual.rows++;
      if (given !== undefined) given.predicted++;
      if (given === actual) actual.right++;
      else {wrong.push({
          line: sheet.lines[row],
          class: actual.class,
          predicted: given?.class ?? null,
        });}
    }
    const classes = [...tallies.values()];
    const right = rows.length - wrong.length, accuracy = right / rows.length;
    if (json) {
      const report = { accuracy, rows: rows.length, right, classes, wrong, warnings: run.warnings };
      output.emit(longJson(report, "wrong", wrong, run.poll));
    } else {
      const counts = classes.map((
        each,
      ) => [each.class, ...[each.rows, each.predicted, each.right].map((count) => counted(count))]);
      output.emitProse(
        `It gives the right class to ${counted(right)} of ${
          counted(rows.length, "row")
        }: accuracy ${accuracy.toFixed(4)}.\n` +
          `${table([["class", "rows", "predicted", "right"], ...counts])}\n`,
      );
    }
    return EXIT.done;
  });
}

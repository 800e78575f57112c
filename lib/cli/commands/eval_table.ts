import { counted } from "../../logic/counted.ts";
import { InputError } from "../../logic/input_error.ts";
import { readLabel } from "../../problem/table/labelled.ts";
import { columnNamed } from "../../problem/table/sheet.ts";
import { looseSpelling, nameIn } from "../../problem/table/spelling.ts";
import type { TableProblem } from "../../problem/table/table_problem.ts";
import { knownRows } from "../../tabular/table.ts";
import { EXIT } from "../command.ts";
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
    const { sheet, label: name, predictions } = tableProgram(problem, text, run, output);
    const label = readLabel(
      sheet,
      columnNamed(sheet, name, ", which holds the right classes"),
      run,
    );
    const rows = knownRows(label), { file } = sheet.source;
    if (rows.length === 0) {
      throw new InputError(
        `no row has a ${name} to check`,
        "fill the column, or use `topmil predict`",
        { file },
      );
    }
    const spelled = spellingAs(label.values.map(String));
    const given = predictions().map((each) => each && spelled(each.predicted));
    const actual = (row: number) => String(label.values[label.codes[row]]);
    const byActual = Map.groupBy(rows, actual), byGiven = Map.groupBy(rows, (row) => given[row]);
    const names = new Set(
      [...label.values.map(String), ...byGiven.keys()].filter((each) => each !== undefined),
    );
    const classes = [...names].map((each) => ({
      class: each,
      rows: byActual.get(each)?.length ?? 0,
      predicted: byGiven.get(each)?.length ?? 0,
      right: byActual.get(each)?.filter((row) => given[row] === each).length ?? 0,
    }));
    const wrong = rows.filter((row) => given[row] !== actual(row))
      .map((row) => ({
        line: sheet.lines[row],
        class: actual(row),
        predicted: given[row] ?? null,
      }));
    const right = rows.length - wrong.length, accuracy = right / rows.length;
    if (json) {
      output.emitJson({
        accuracy,
        rows: rows.length,
        right,
        classes,
        wrong,
        warnings: run.warnings,
      });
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

/** Spells a program's class as a table does, which may have `TRUE` for `True` or `1.0` for `1`. */
function spellingAs(classes: readonly string[]): (predicted: string) => string {
  const key = (text: string) => looseSpelling(nameIn(text));
  const exact = new Set(classes), loose = new Map(classes.map((each) => [key(each), each]));
  return (predicted) => exact.has(predicted) ? predicted : loose.get(key(predicted)) ?? predicted;
}

import type { Database } from "../../engine/database.ts";
import { counted } from "../../logic/counted.ts";
import { Compound } from "../../logic/term.ts";
import { writeClause, writePredicate } from "../../logic/writer.ts";
import type { TableProblem } from "../../problem/table/table_problem.ts";
import { EXIT } from "../command.ts";
import { csvText } from "../csv_text.ts";
import { inBatches, longJson } from "../long_text.ts";
import type { OperandText } from "../operand_text.ts";
import type { Output } from "../output.ts";
import { tableProgram } from "../table_program.ts";
import { withTables } from "../with_tables.ts";
import type { Format } from "./predict.ts";

const ADDED = ["predicted", "rule"];

/** `topmil predict` on a table: its rows with their classes, or for `prolog` the facts that the program calls. */
export function predictTable(
  problem: TableProblem,
  text: OperandText,
  format: Format,
  output: Output,
): Promise<number> {
  return withTables(problem, output, (run) => {
    const { sheet, label, facts, predictions } = tableProgram(problem, text, run, output);
    if (format === "facts") {
      output.emit(inBatches(factLines(facts), (lines) => `${lines.join("\n")}\n`, run.poll));
      return EXIT.done;
    }
    const header = sheet.columns.map(({ name }) => {
      if (!ADDED.includes(name)) return name;
      let other = `old_${name}`;
      while (sheet.columns.some((column) => column.name === other)) other = `old_${other}`;
      run.warn(`the table's own column ${name} comes out as ${other}`, { file: sheet.source.file });
      return other;
    });
    const all = predictions();
    const cellsOf = (row: number) =>
      sheet.columns.map(({ texts, codes }) => texts[codes[row]] ?? "");
    if (format === "json") {
      const rows = all.values().map((each, row) => ({
        cells: cellsOf(row),
        predicted: each?.predicted ?? null,
        rule: each?.rule ?? null,
      }));
      output.emit(
        longJson({ columns: header, rows, warnings: run.warnings }, "rows", rows, run.poll),
      );
    } else {
      const rows = all.values().map((
        each,
        row,
      ) => [...cellsOf(row), each?.predicted ?? "", String(each?.rule ?? "")]);
      const write = (rows: string[][]) => csvText(rows, format === "tsv" ? "\t" : ",");
      output.emit([write([[...header, ...ADDED]]), ...inBatches(rows, write, run.poll)]);
    }
    output.note(`Predicted ${label} for ${counted(all.length, "row")}.`);
    return EXIT.done;
  });
}

/** Each predicate is declared, so that a column with no known value fails and raises no error. */
function* factLines(database: Database): Generator<string> {
  yield ":- encoding(utf8).";
  for (const procedure of database.procedures()) {
    yield `:- dynamic(${writePredicate(procedure)}).`;
    const rows = procedure.facts?.rows;
    if (rows === undefined) yield* procedure.clauses().map((clause) => writeClause(clause));
    for (let at = 0; rows !== undefined && at < rows.length; at += 2) {
      const args = [rows[at], rows[at + 1]].map((id) => database.terms.term(id));
      yield writeClause({ head: new Compound(procedure.name, args), body: [] });
    }
  }
}

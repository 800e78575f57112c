import { addedColumns, type AddedOptions } from "../../api/added_columns.ts";
import type { RunContext } from "../../api/context.ts";
import { cellsOf, keptHeaders, type TableProgram } from "../../api/table_program.ts";
import type { Database } from "../../engine/database.ts";
import { counted } from "../../logic/counted.ts";
import { Compound } from "../../logic/term.ts";
import { writeClause, writePredicate } from "../../logic/writer.ts";
import { EXIT } from "../command.ts";
import { csvLine, plainCsvLine } from "../csv_text.ts";
import { inBatches, longJson } from "../long_text.ts";
import type { Output } from "../output.ts";
import { noteFound } from "./eval_table.ts";
import type { PredictFormat } from "./predict.ts";

/** Writes a table's rows with their classes, or for `facts` the facts that the program calls. */
export function writeRows(
  program: TableProgram,
  format: PredictFormat,
  options: AddedOptions,
  context: RunContext,
  output: Output,
): number {
  const { sheet, found, label, facts, predictions } = program, { poll, warnings } = context;
  const { names, valuesOf } = addedColumns(program, options);
  noteFound(found, output);
  if (format === "facts") {
    output.emit(inBatches(factLines(facts()), (lines) => `${lines.join("\n")}\n`, poll));
    return EXIT.done;
  }
  const columns = keptHeaders(sheet, names, context), all = predictions();
  if (format === "json") {
    const rows = all.values().map((each, row) => ({
      cells: cellsOf(sheet, row),
      ...Object.fromEntries(valuesOf(each).map((value, i) => [names[i], value])),
    }));
    output.emit(longJson({ columns, rows, warnings }, "rows", rows, poll));
  } else {
    const delimiter = format === "tsv" ? "\t" : ",", plain = plainCsvLine(columns.length);
    const lines = all.values().map((each, row) => {
      const joined = sheet.joined(row), isPlain = delimiter === "," && plain.test(joined);
      const added = csvLine(valuesOf(each).map((value) => String(value ?? "")), delimiter);
      return `${isPlain ? joined : csvLine(cellsOf(sheet, row), delimiter)}${delimiter}${added}\n`;
    });
    const header = `${csvLine([...columns, ...names], delimiter)}\n`;
    output.emit([header, ...inBatches(lines, (batch) => batch.join(""), poll)]);
  }
  output.note(`Predicted ${label} for ${counted(all.length, "row")}.`);
  return EXIT.done;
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

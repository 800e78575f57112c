/** Reads the tables that a program is applied to. */
import { Database } from "../../engine/database.ts";
import { type Clause, clauseTerm } from "../../logic/clause.ts";
import { counted } from "../../logic/counted.ts";
import { Compound, CONS, hasFunctor, type Term } from "../../logic/term.ts";
import type { ColumnOrJoin } from "../../tabular/classify.ts";
import { dateParts } from "../../tabular/date_parts.ts";
import type { ColumnEntry, ColumnName, Legend } from "../../tabular/legend.ts";
import type { Cells, Column, Value } from "../../tabular/table.ts";
import type { Reading } from "../loading.ts";
import { abridge } from "../prolog_files.ts";
import { givenFormats } from "./column_flags.ts";
import { matchRows } from "./keys.ts";
import { numbersByRow } from "./plain_numbers.ts";
import { programSheets } from "./program_sheets.ts";
import { columnNamed, type Sheet } from "./sheet.ts";
import type { TableProblem } from "./table_problem.ts";
import { readCells } from "./values.ts";

/** The tables that a program runs on. */
export interface ProgramData {
  /** The table whose rows get a class. */
  readonly sheet: Sheet;
  /** The files that were read. */
  readonly files: readonly string[];
  /** The columns and the joins that the program calls. */
  readonly relations: readonly ColumnOrJoin[];
}

const WHY = ", which the program needs";

/**
 * Reads what a program calls. A predicate that its legend does not list stands for the column of
 * that name in the first table.
 */
export async function readForProgram(
  problem: TableProblem,
  clauses: readonly Clause[],
  legend: Legend,
  reading: Reading,
): Promise<ProgramData> {
  const { sheets, files } = await programSheets(problem, legend, reading);
  const formats = givenFormats([...sheets.values()], problem.settings.kind);
  const textOf = ({ table, name }: ColumnName) => columnNamed(sheets.get(table)!, name, WHY);
  const { called, constants } = contentsOf(clauses);
  const read = (entry: ColumnEntry): ColumnOrJoin[] => {
    const sheet = sheets.get(entry.table)!, text = textOf(entry);
    const numbers = entry.kind === "number" && entry.mark === "." && !formats.has(text) &&
      sheet.source.decimal === undefined && numbersByRow(sheet, text, reading, entry);
    if (numbers) {
      let cells: Cells | undefined;
      const whole = () => cells ??= readCells(sheet, text, { ...reading, warn() {} }, {}, entry);
      return [{
        ...{ kind: "number", name: entry.name, predicate: entry.predicate, numbers },
        get values() {
          return whole().values;
        },
        get codes() {
          return whole().codes;
        },
      }];
    }
    const cells = readCells(sheet, text, reading, formats.get(text), {
      ...entry,
      values: entry.values ?? constants,
    });
    const column = { ...cells, name: entry.name, predicate: entry.predicate };
    warnOfUnseen(column, entry, sheet, reading);
    return [
      column,
      ...dateParts(column, reading.poll).filter(({ predicate }) =>
        called.has(predicate) && !listed.has(predicate)
      ),
    ];
  };
  const listed = new Set([...legend.columns, ...legend.joins].map(({ predicate }) => predicate));
  const relations: ColumnOrJoin[] = legend.columns.flatMap(read);
  for (const { predicate, keys } of legend.joins) {
    const [from, to] = keys[0].map(({ table }) => sheets.get(table)!);
    const key = keys.map(([ours, theirs]) => [textOf(ours), textOf(theirs)] as const);
    relations.push({ predicate, ...matchRows(from, to, key, reading) });
  }
  for (const name of called) {
    if (!relations.some(({ predicate }) => predicate === name)) {
      relations.push(...read({ name, predicate: name }));
    }
  }
  return { sheet: sheets.get(undefined)!, files, relations };
}

/** The predicates of two arguments that a program calls and nothing defines, and the constants in it. */
function contentsOf(clauses: readonly Clause[]): { called: Set<string>; constants: Value[] } {
  const prolog = new Database().withProgram(clauses);
  const called = new Set<string>(), constants = new Set<Value>();
  const pending: Term[] = clauses.map(clauseTerm);
  for (const term of pending) {
    if (typeof term === "string" || typeof term === "number") constants.add(term);
    if (!(term instanceof Compound)) continue;
    pending.push(...term.args);
    const isGoal = term.args.length === 2 && /^[\p{L}\p{N}]/u.test(term.name) &&
      !hasFunctor(term, CONS, 2);
    if (isGoal && !prolog.defines(term.name, 2) && !prolog.operators.infix(term.name)) {
      called.add(term.name);
    }
  }
  return { called, constants: [...constants] };
}

function warnOfUnseen(
  { name, values, codes }: Column,
  entry: ColumnEntry,
  sheet: Sheet,
  { warn }: Reading,
): void {
  if (entry.values === undefined || entry.partial) return;
  const known = new Set(entry.values), unseen = values.filter((value) => !known.has(value));
  if (unseen.length === 0) return;
  const place = {
    file: sheet.source.file,
    line: sheet.lines[codes.indexOf(values.indexOf(unseen[0]))],
  };
  warn(
    `column ${name} has ${counted(unseen.length, "value")} that no training row had: ${
      abridge(unseen.slice(0, 100).join(", "))
    }`,
    place,
  );
}

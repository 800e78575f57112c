import { IntList } from "../../engine/store/int_list.ts";
import { InputError } from "../../logic/input_error.ts";
import type { Loading, Reading } from "../loading.ts";
import { abridge } from "../prolog_files.ts";
import { CellReader } from "./cells.ts";
import { partsBesidePlainRows, type TablePart } from "./plain_rows.ts";
import { type CsvDialect, detectDialect, eachRow, type TableFile } from "./rows.ts";

/** What stands for an empty cell. */
export const EMPTY = -1;

/** The rows of a table as term ids, its header included if it has one. */
export interface Grid {
  /** The number of columns. */
  readonly width: number;
  /** The cells, row after row. */
  readonly cells: Int32Array;
  /** The line that each row starts on. */
  readonly lines: Int32Array;
  /** The text of the first row's cells. */
  readonly first: readonly string[];
}

/** Reads a table's rows as terms. */
export function readGrid(table: TableFile, loading: Loading): Grid {
  const { terms, helpers } = loading.background;
  const reader = new CellReader(table, loading.warn);
  const cells = new IntList();
  const lines = new IntList();
  let first: string[] = [];
  const idOf = (cell: string, line: number) =>
    cell === "" ? EMPTY : terms.intern(reader.term(cell, line));
  const add = (row: string[], line: number) => {
    if (lines.length === 0) first = row;
    lines.push(line);
    for (const cell of row) cells.push(idOf(cell, line));
  };
  const parts = (dialect: CsvDialect) =>
    partsBesidePlainRows(dialect, { cells, lines, idOf }, { poll: loading.poll, helpers });
  eachTableRow(table, loading, add, false, parts);
  return { width: first.length, cells: cells.view(), lines: lines.view(), first };
}

/**
 * Hands over a table's rows, all of one length, and gives what separates their cells. Blank rows,
 * empty outer columns and a title are not among them. With `keepsEmpty`, a row of empty cells
 * between two others is. Only the `parts` of the text that the caller has not read itself are parsed.
 */
export function eachTableRow(
  table: TableFile,
  reading: Reading,
  onRow: (cells: string[], line: number) => void,
  keepsEmpty: boolean,
  parts: (dialect: CsvDialect) => Iterable<TablePart>,
): string {
  const { file } = table;
  const dialect = detectDialect(table, reading);
  const { from, to, delimiter } = dialect;
  let hasStarted = false;
  const empty: number[] = [];
  const onBlank = (row: string[], line: number) => {
    if (keepsEmpty && hasStarted && row.length >= to) empty.push(line);
  };
  const take = (row: string[], line: number) => {
    reading.poll();
    if (!hasStarted && isTitle(row, dialect)) {
      const title = abridge(row.filter((cell) => cell !== "").join(delimiter));
      return reading.warn(`"${title}" is taken for a title, and left out`, { file, line });
    }
    hasStarted = true;
    if (!fits(row, dialect)) {
      throw new InputError(
        `this row has ${row.length} cells where the others have ${to}`,
        `put cells that hold ${JSON.stringify(delimiter)} in double quotes, or mend the row`,
        { file, line },
      );
    }
    for (const at of empty.splice(0)) onRow(new Array<string>(to - from).fill(""), at);
    onRow(row.length === to - from ? row : row.slice(from, to), line);
  };
  for (const part of parts(dialect)) eachRow({ ...dialect, ...part }, file, take, onBlank);
  return delimiter;
}

function isTitle(row: readonly string[], { from, to }: CsvDialect): boolean {
  if (row[0].startsWith("# ") || row.length < to) return true;
  return row[0] !== "" && 2 * row.filter((cell) => cell !== "").length <= to - from;
}

function fits(row: readonly string[], { from, to }: CsvDialect): boolean {
  if (row.length === to && from === 0) return true;
  return row.length >= to && row.every((cell, i) => cell === "" || (i >= from && i < to));
}

import { IntList } from "../../engine/store/int_list.ts";
import { InputError } from "../../logic/input_error.ts";
import type { Loading } from "../loading.ts";
import { abridge } from "../prolog_files.ts";
import { CellReader } from "./cells.ts";
import { detectDialect, type Dialect, eachRow, type TableFile } from "./rows.ts";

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

/** Reads a table's rows. Blank rows, empty outer columns and a title are not among them. */
export function readGrid(table: TableFile, loading: Loading): Grid {
  const { file } = table;
  const { terms } = loading.background;
  const dialect = detectDialect(table, loading);
  const { from, to } = dialect;
  const reader = new CellReader(table, loading.warn);
  const cells = new IntList();
  const lines = new IntList();
  let first: string[] = [];
  let above: string[] = [];
  eachRow(dialect, file, (row, line) => {
    loading.poll();
    if (lines.length === 0) {
      if (isTitle(row, dialect)) {
        const title = abridge(row.filter((cell) => cell !== "").join(dialect.delimiter));
        return loading.warn(`"${title}" is taken for a title, and left out`, { file, line });
      }
      first = row.slice(from, to);
    }
    if (!fits(row, dialect)) {
      throw new InputError(
        `this row has ${row.length} cells where the others have ${to}`,
        `put cells that hold ${
          JSON.stringify(dialect.delimiter)
        } in double quotes, or mend the row`,
        { file, line },
      );
    }
    lines.push(line);
    for (let i = from; i < to; i++) {
      if (row[i] === "") cells.push(EMPTY);
      else if (row[i] === above[i]) cells.push(cells.data[cells.length - (to - from)]);
      else cells.push(terms.intern(reader.term(row[i], line)));
    }
    above = row;
  });
  return { width: to - from, cells: cells.view(), lines: lines.view(), first };
}

function isTitle(row: readonly string[], { from, to }: Dialect): boolean {
  if (row[0].startsWith("# ") || row.length < to) return true;
  return row[0] !== "" && 2 * row.filter((cell) => cell !== "").length <= to - from;
}

function fits(row: readonly string[], { from, to }: Dialect): boolean {
  if (row.length === to && from === 0) return true;
  return row.length >= to && row.every((cell, i) => cell === "" || (i >= from && i < to));
}

import { InputError } from "../../logic/input_error.ts";
import { didYouMean } from "../../logic/nearest.ts";
import type { Loading } from "../loading.ts";
import { abridge } from "../prolog_files.ts";
import { EMPTY, type Grid } from "./grid.ts";
import { repeatsFirstRow } from "./header.ts";
import type { TableFile } from "./rows.ts";

/** The positions of the columns that the source asks for, or else of all. */
export function chosenColumns(
  { source, file, namedAt }: TableFile,
  grid: Grid,
  header: boolean,
): number[] {
  const names = header ? grid.first : [];
  if (source.columns === undefined || source.columns.length === 0) {
    return grid.first.map((_, i) => i);
  }
  return source.columns.map((column) => {
    const index = typeof column === "number" ? column - 1 : names.indexOf(column);
    if (grid.first[index] !== undefined) return index;
    const known = `use a name from its header, or a number from 1 to ${grid.width}`;
    const mend = typeof column === "number" ? known : didYouMean(column, names, known);
    throw new InputError(`${file} has no column ${column}`, mend, namedAt);
  });
}

/** The rows that state a fact: not the header or a repeat of it, and with no value missing. */
export function dataRows(
  grid: Grid,
  header: boolean,
  columns: readonly number[],
  file: string,
  loading: Loading,
): Int32Array {
  const { width, cells, lines } = grid;
  const rows = new Int32Array(lines.length);
  const leftOut = { "an empty cell": [] as number[], "the header's cells": [] as number[] };
  let count = 0;
  for (let row = header ? 1 : 0; row < lines.length; row++) {
    let full = true;
    for (const column of columns) full &&= cells[row * width + column] !== EMPTY;
    if (header && repeatsFirstRow(grid, row)) leftOut["the header's cells"].push(row);
    else if (full) rows[count++] = row;
    else leftOut["an empty cell"].push(row);
  }
  for (const [reason, [first, ...more]] of Object.entries(leftOut)) {
    if (first === undefined) continue;
    const which = more.length === 0 ? "this row has" : `this row and ${more.length} more have`;
    loading.warn(`left out: ${which} ${reason}`, { file, line: lines[first] });
  }
  return rows.subarray(0, count);
}

/** Warns of the first name in a column of numbers, such as `n/a`. A code like `007` is no slip. */
export function warnOfStrayNames(
  { width, cells, lines }: Grid,
  rows: Int32Array,
  columns: readonly number[],
  file: string,
  { background: { terms }, warn }: Loading,
): void {
  for (const column of columns) {
    const termAt = (row: number) => terms.term(cells[row * width + column]);
    const names = rows.filter((row) => typeof termAt(row) === "string");
    if (4 * names.length > rows.length) continue;
    const stray = names.find((row) => /\D/.test(String(termAt(row))));
    if (stray === undefined) continue;
    const name = abridge(String(termAt(stray)));
    const message = `${name} is read as a name, though column ${column + 1} holds numbers`;
    warn(message, { file, line: lines[stray] });
  }
}

/** Reads a column of numbers for a program quickly: row by row, with no sorting of its values. */
import { InputError } from "../../logic/input_error.ts";
import type { Format } from "../../tabular/legend.ts";
import { throttled, UNKNOWN } from "../../tabular/table.ts";
import type { Reading } from "../loading.ts";
import type { Sheet, TextColumn } from "./sheet.ts";
import { readCells } from "./values.ts";

/** So many rows are read in full, as the evidence for any warning about the decimal mark. */
const JUDGED_ROWS = 1000;

/** So many digits, and ten to their power, are exact in a double. Their quotient is then rounded rightly. */
const POWERS = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** The number in a cell such as `-12.5`, and NaN for any other spelling. */
function plainNumber(cell: string): number {
  const start = cell.startsWith("-") ? 1 : 0, end = cell.length;
  let digits = 0, point = -1;
  for (let at = start; at < end; at++) {
    const digit = cell.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (cell[at] === "." && point < 0 && at > start) point = at;
    else return NaN;
  }
  if (end === start || end > 100) return NaN;
  if (end - start >= POWERS.length) return Number(cell) + 0;
  return (start === 0 ? digits : 0 - digits) / POWERS[point < 0 ? 0 : end - point - 1];
}

/**
 * The number in each row, or NaN, for a column that a program reads with a decimal point. Cells in other
 * spellings go through {@linkcode readCells}, with its warnings. If that refuses them, it gives nothing.
 */
export function numbersByRow(
  sheet: Sheet,
  column: TextColumn,
  reading: Reading,
  earlier: Format,
): Float64Array | undefined {
  const numbers = new Float64Array(sheet.lines.length), tick = throttled(reading.poll);
  const places = new Map<string, number>(), codes = new Int32Array(numbers.length).fill(UNKNOWN);
  for (let row = 0; row < numbers.length; row++) {
    tick();
    const cell = column.cell(row), number = numbers[row] = plainNumber(cell);
    if (cell === "" || row >= JUDGED_ROWS && !Number.isNaN(number)) continue;
    if (!places.has(cell)) places.set(cell, places.size);
    codes[row] = places.get(cell)!;
  }
  const { name, fractions, cell } = column,
    rest = { name, fractions, cell, codes, texts: [...places.keys()] };
  try {
    const read = readCells(sheet, rest, reading, {}, earlier);
    for (let row = 0; row < numbers.length; row++) {
      if (read.codes[row] !== UNKNOWN) numbers[row] = read.values[read.codes[row]] as number;
    }
    return numbers;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

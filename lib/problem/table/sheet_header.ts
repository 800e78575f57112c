/** Names the columns of a table, and warns where its first or last row may not be what it is taken for. */
import { counted } from "../../logic/counted.ts";
import { InputError, type Place } from "../../logic/input_error.ts";
import { plainSpelling } from "../../tabular/spelling.ts";
import type { Reading } from "../loading.ts";
import { abridge } from "../prolog_files.ts";
import { isUnnamed } from "./kinds.ts";
import { anyNumberIn } from "./numbers.ts";
import type { Sheet } from "./sheet.ts";

/** So many rows are compared with the header. */
const JUDGED_ROWS = 100;

/** The columns of a table with no header that a program was learned from. */
export interface Numbering {
  /** How many there were. */
  readonly width: number;
  /** The number of the label's, which new rows may lack. */
  readonly label?: string;
}

/** The names 1, 2 and so on. Rows that lack the label keep the numbers that their other columns had. */
export function numberedNames(
  width: number,
  earlier: Numbering | undefined,
  place: Place,
): string[] {
  const lacksLabel = earlier?.label !== undefined && width === earlier.width - 1;
  if (earlier === undefined || lacksLabel || width === earlier.width) {
    return Array.from({ length: width + +lacksLabel }, (_, i) => String(i + 1))
      .filter((name) => !lacksLabel || name !== earlier.label);
  }
  throw new InputError(
    `this row has ${
      counted(width, "cell")
    }, and the program was learned from rows of ${earlier.width} with no header`,
    "give the same columns in the same order; only the label may be missing",
    place,
  );
}

/** A name that is repeated gets a number: `a`, `a_2`, `a_3`. */
export function distinctNames(names: readonly string[], file: string, { warn }: Reading): string[] {
  const taken = new Set(names.map(plainSpelling)), counts = new Map<string, number>();
  const changes: string[] = [];
  const distinct = names.map((name, i) => {
    const plain = plainSpelling(name);
    let count = (counts.get(plain) ?? 0) + 1;
    while (count > 1 && taken.has(`${plain}_${count}`)) count++;
    counts.set(plain, count);
    if (count === 1 || isUnnamed(name)) return name;
    changes.push(`column ${i + 1} is read as ${name}_${count}`);
    return `${name}_${count}`;
  });
  if (changes.length > 0) warn(`a name is repeated, so ${abridge(changes.join(", "))}`, { file });
  return distinct;
}

/** Warns if most of a header's cells are numbers, or recur below. Rising numbers, such as years, are names. */
export function warnOfHeader(
  { source: { file }, columns, lines }: Sheet,
  names: readonly string[],
  line: number,
  { warn }: Reading,
): void {
  const numbers = names.flatMap((name) => anyNumberIn(name) ?? []);
  const isSeries = numbers.length > 2 &&
    numbers.every((each, i) => i === 0 || each > numbers[i - 1]);
  const recurring = names.filter((name, i) =>
    name !== "" && !/^[-\d.,]+$/.test(name) &&
    lines.subarray(0, JUDGED_ROWS).some((_, row) => columns[i].cell(row) === name)
  );
  if (2 * (recurring.length + (isSeries ? 0 : numbers.length)) <= names.length) return;
  const mend = "if it is a row of data, give --no-header, and name the columns by number from 1";
  warn(`"${abridge(names.join(", "))}" is taken for the header; ${mend}`, { file, line });
}

/** Warns of a last row that starts with a word such as `Total`. */
export function warnOfTotals({ source: { file }, columns, lines }: Sheet, { warn }: Reading): void {
  const row = lines.length - 1, column = row >= 0 && columns.find(({ cell }) => cell(row) !== "");
  if (!column) return;
  const text = column.cell(row);
  if (!/^(?:grand |sub)?(?:totals?|sum):?$/i.test(text)) return;
  if (column.codes.indexOf(column.codes[row]) < row) return;
  const message = `the row "${text}" is read like any other; delete it if it only sums them up`;
  warn(message, { file, line: lines[row] });
}

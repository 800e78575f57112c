/** Reads the label of a table, and the columns that say how much each row counts. */
import { counted } from "../../logic/counted.ts";
import { InputError } from "../../logic/input_error.ts";
import type { Format } from "../../tabular/legend.ts";
import { kindFlag } from "../../tabular/options.ts";
import { nameIn } from "../../tabular/spelling.ts";
import {
  type Cells,
  isAmount,
  knownRows,
  recoded,
  throttled,
  UNKNOWN,
  type Value,
} from "../../tabular/table.ts";
import { MOST_CLASSES } from "../../tabular/tuning.ts";
import type { Reading } from "../loading.ts";
import { isPadded, kindOf, saysUnknown } from "./kinds.ts";
import { columnNamed, type Sheet, type TextColumn } from "./sheet.ts";
import { readCells } from "./values.ts";

/** A scale of grades or marks, such as 0 to 20, has at most so many values. */
const MOST_GRADES = 21;

/** A label with at most so many values is a class, whatever they are. */
const FEW_VALUES = 10;

/** Whether a label holds numbers, and too many different ones to be classes. Leading zeros mark codes. */
export function looksLikeAmount(column: TextColumn): boolean {
  const values = new Set(column.texts.filter((text) => !saysUnknown(text)).map(nameIn));
  if (values.size <= FEW_VALUES || kindOf(column, false) !== "number") return false;
  if (column.texts.some(isPadded)) return false;
  return values.size > MOST_GRADES || 2 * values.size > column.codes.length ||
    [...values].some((value) => typeof value !== "number");
}

/**
 * Reads a label in a `format`: as amounts if its kind is `number`, and else as classes. A class keeps
 * its first spelling, so that predictions come out as the user wrote them.
 */
export function readLabel(
  sheet: Sheet,
  column: TextColumn,
  reading: Reading,
  format: Format,
  earlier: Format = {},
): Cells {
  const cells = format.kind === "number"
    ? readCells(sheet, column, reading, format, earlier)
    : readClasses(sheet, column, reading, format.verbatim);
  warnOfLeftOut(sheet, cells.codes, (code) => code === UNKNOWN, `no ${column.name}`, reading);
  return cells;
}

function readClasses(sheet: Sheet, column: TextColumn, reading: Reading, verbatim = false): Cells {
  const cells = readCells(sheet, column, reading, { verbatim }, { kind: "category" });
  const tick = throttled(reading.poll), spelled = new Map<Value, string>();
  for (const text of column.texts.toReversed()) tick(), spelled.set(nameIn(text), text);
  const values = cells.values.map((
    value,
  ) => (tick(), spelled.get(value) === String(value) ? value : spelled.get(value)!));
  return { ...cells, values };
}

function warnOfLeftOut(
  { source: { file }, lines }: Sheet,
  codes: Int32Array,
  isLeftOut: (code: number, row: number) => boolean,
  reason: string,
  { warn }: Reading,
): void {
  const { length } = codes.filter(isLeftOut), line = lines[codes.findIndex(isLeftOut)];
  if (length > 0) warn(`left out: ${counted(length, "row")} with ${reason}`, { file, line });
}

/** The column that `--weight` or `--group` names, if the flag is given. */
export function flaggedColumn(
  sheet: Sheet,
  label: TextColumn,
  flag: string,
  name?: string,
): TextColumn | undefined {
  if (name === undefined) return undefined;
  const column = columnNamed(sheet, name, `, which --${flag} names`);
  if (column !== label) return column;
  throw new InputError(`--${flag} names the label, ${label.name}`, "name another column");
}

/** Reads the weight of each row. A row of weight 0 loses its label, which leaves it out. */
export function readWeights(
  sheet: Sheet,
  column: TextColumn,
  label: Cells,
  reading: Reading,
  format: Format = {},
): { label: Cells; weights: Float64Array } {
  const { values, codes } = readCells(sheet, column, reading, { ...format, kind: "number" });
  const weights = Float64Array.from(codes, (code) => Number(values[code]));
  const bad = knownRows(label).find((row) => !(weights[row] >= 0));
  if (bad !== undefined) {
    const text = column.texts[column.codes[bad]] ?? "empty";
    throw new InputError(
      `the weight in column ${column.name} is ${text}`,
      "give each labelled row a number of cases, 0 or more",
      { file: sheet.source.file, line: sheet.lines[bad] },
    );
  }
  const total = knownRows(label).reduce((sum, row) => sum + weights[row], 0);
  if (!Number.isFinite(total * total)) {
    const fault = `the weights in column ${column.name} are too large to add up`;
    throw new InputError(fault, "divide them all by one number", { file: sheet.source.file });
  }
  if (total === 0 && knownRows(label).length > 0) {
    const fault = `every weight in column ${column.name} is 0`;
    throw new InputError(fault, "give some rows a weight above 0", { file: sheet.source.file });
  }
  const isWeightless = (code: number, row: number) => code !== UNKNOWN && weights[row] === 0;
  warnOfLeftOut(sheet, label.codes, isWeightless, `a ${column.name} of 0`, reading);
  const kept = label.codes.map((code, row) => isWeightless(code, row) ? UNKNOWN : code);
  const used = new Set(kept), items = label.values.map((each, i) => used.has(i) ? each : undefined);
  return { label: { ...label, ...recoded(label.kind, items, kept, reading.poll) }, weights };
}

/** Refuses a label that cannot be learned, and warns of nearly as many classes as rows, or of a total. */
export function checkLabel(name: string, label: Cells, sheet: Sheet, { warn }: Reading): void {
  const { values } = label, rows = knownRows(label).length, { file } = sheet.source;
  if (values.length < 2) {
    const fault = `column ${name} has ${
      values.length === 0 ? "no value" : `only the value ${values[0]}`
    }`;
    throw new InputError(fault, "a label needs rows of two classes or more", { file });
  }
  if (isAmount(label)) return warnOfTotal(name, label, sheet, warn);
  const fault = `column ${name} has ${counted(values.length, "value")} in ${counted(rows, "row")}`;
  const mend = "group them into fewer classes, or if they are amounts say so with " +
    kindFlag(name, "number");
  if (values.length > MOST_CLASSES) {
    throw new InputError(`${fault}, and the limit is ${counted(MOST_CLASSES)}`, mend, { file });
  }
  if (values.length > 2 && 2 * values.length > rows) warn(`${fault}; ${mend}`, { file });
}

/** A spreadsheet often has a total above or below its rows, which would pass for one huge amount. */
function warnOfTotal(name: string, label: Cells, sheet: Sheet, warn: Reading["warn"]): void {
  const rows = knownRows(label), amountOf = (row: number) => Number(label.values[label.codes[row]]);
  const sum = rows.reduce((sum, row) => sum + amountOf(row), 0);
  const found = [rows[0], rows.at(-1)!].find((row) => Math.abs(sum / amountOf(row) - 2) < 1e-6);
  if (found === undefined) return;
  const message =
    `this row's ${name} is the sum of all the others; if it is a total, delete the row`;
  warn(message, { file: sheet.source.file, line: sheet.lines[found] });
}

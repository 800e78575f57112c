/** Works out what a column holds. */
import { snakeCase } from "../../tabular/names.ts";
import { UNKNOWN_SPELLINGS } from "../../tabular/spelling.ts";
import { type Kind, UNKNOWN } from "../../tabular/table.ts";
import { MOST_LISTED_VALUES } from "../../tabular/tuning.ts";
import { dateIn, timeIn } from "./dates.ts";
import { anyNumberIn, usualUnit, withoutUnit } from "./numbers.ts";
import type { TextColumn } from "./sheet.ts";

/** A column holds numbers, or dates, if this share of its cells do. The others are slips. */
const USUAL_SHARE = 0.9;

/** So many cells, spread over a column, show what it holds. */
const SAMPLED_CELLS = 1000;

/** Fewer whole numbers than this may all differ, and lie close together, by chance. */
const LEAST_SERIALS = 100;

const NO_VALUE = new Set(UNKNOWN_SPELLINGS);

/** Words in the header of a column of codes. */
const CODE_WORDS =
  /(?:^|_)(?:zip\w*|post(?:al)?|plz|fips|\w*code|sku|ean|upc|isbn|ssn|pin|\w*phone|tel|fax|account|serial|ref)(?:_?(?:no|num|number))?$/;

/** Whether a cell says that its value is not known. */
export function saysUnknown(cell: string): boolean {
  return NO_VALUE.has(cell);
}

/** Whether a header is that of a key, as `id`, `CustomerID` and `order_no` are. */
export function isKeyName(name: string): boolean {
  return /(?:^|_)(?:id|key|uuid|guid)$|_(?:no|nr|code)$|^id_|^index$/.test(snakeCase(name));
}

/** Whether a header is missing, as it is above the row numbers that pandas and R write. */
export function isUnnamed(name: string): boolean {
  return /^(?:Unnamed: \d+(?:\.\d+)?|\.\.\.\d+|#|__index_level_\d+__)?$/.test(name);
}

/** Whether a header says that digits under it are a code, which may well start with 0. */
function isCodeName(name: string): boolean {
  return isKeyName(name) || CODE_WORDS.test(snakeCase(name));
}

/** Some of a column's known cells, spread over its rows. */
function sampleOf({ texts, codes }: TextColumn): { cells: string[]; allDiffer: boolean } {
  const isKnown = texts.map((text) => !saysUnknown(text));
  const known = codes.filter((code) => code !== UNKNOWN && isKnown[code]);
  const step = Math.max(1, known.length / SAMPLED_CELLS);
  const cells = Array.from(
    { length: Math.min(known.length, SAMPLED_CELLS) },
    (_, i) => texts[known[Math.floor(i * step)]],
  );
  return {
    // A dash or a word for nothing may fill many cells of a column of numbers.
    cells: cells.filter((cell) => !/^(?:[-–—.]+|none|unknown|missing)$/i.test(cell)),
    allDiffer: known.length > 1 && isKnown.filter(Boolean).length === known.length,
  };
}

function mostly(cells: readonly string[], test: (cell: string) => boolean): boolean {
  return cells.length > 0 && cells.filter(test).length >= USUAL_SHARE * cells.length;
}

function isNumeric(cell: string): boolean {
  return anyNumberIn(cell) !== undefined;
}

/** The unit of a column of numbers. One that only a few cells have is a slip. */
export function unitOf(column: TextColumn): string | undefined {
  const { cells } = sampleOf(column);
  return mostly(cells, isNumeric) ? undefined : usualUnit(cells);
}

/** The kind of a column, from its cells and its header. `isFirst` says that it starts its table. */
export function kindOf(column: TextColumn, isFirst: boolean): Kind {
  if (column.declared !== undefined) return column.declared;
  const { name, texts } = column, { cells, allDiffer } = sampleOf(column);
  if (mostly(cells, (cell) => (dateIn(cell, "dmy") ?? dateIn(cell, "mdy")) !== undefined)) {
    return "date";
  }
  if (mostly(cells, (cell) => timeIn(cell) !== undefined)) return "time";
  const unit = isCodeName(name) ? undefined : usualUnit(cells);
  const isNumber = mostly(cells, (cell) => isNumeric(withoutUnit(cell, unit))) &&
    !areCodes(name, cells);
  const isWhole = isNumber && mostly(cells, (cell) => /^\d+(?:\.0)?$/.test(cell));
  if (!isNumber || (isWhole && (isKeyName(name) || isUnnamed(name)))) {
    return allDiffer ? "identifier" : "category";
  }
  return isWhole && allDiffer && isFirst && areSerial(texts.map(Number)) ? "identifier" : "number";
}

/** Whether a cell is digits with a leading zero. */
export function isPadded(cell: string): boolean {
  return /^0\d+$/.test(cell);
}

/** Whether a cell has more digits than a number holds exactly. */
function isTooLong(cell: string): boolean {
  return /^\d{16,}$/.test(cell);
}

/**
 * Whether cells of digits are codes and no amounts. They are if too long to be exact. With leading
 * zeros, they are if the header says so, if only those zeros tell two apart, or if they are few
 * and scattered.
 */
function areCodes(name: string, cells: readonly string[]): boolean {
  if (cells.some(isTooLong)) return true;
  if (!cells.some(isPadded)) return false;
  const numbers = [...new Set(cells)].filter((cell) => /^\d+$/.test(cell)).map(Number);
  const isScattered = Math.max(...numbers) - Math.min(...numbers) >= 2 * numbers.length;
  return isCodeName(name) || new Set(numbers).size < numbers.length ||
    (numbers.length <= MOST_LISTED_VALUES && isScattered);
}

/**
 * Whether a column of names seems to hold amounts or dates in a spelling that is not read, such as
 * `5'11"`, `2024-Q1`, or both `500 g` and `2 kg`: many values, in a few patterns of digits.
 */
export function looksOrdered(column: TextColumn): boolean {
  if (column.texts.length <= MOST_LISTED_VALUES || isCodeName(column.name)) return false;
  const { cells } = sampleOf(column);
  const patterns = new Set(cells.map((cell) => cell.replace(/\d+(?:[.,]\d+)*/g, "0")));
  return patterns.size <= MOST_LISTED_VALUES &&
    mostly(cells, (cell) => /^\W{0,2}\d|^(?:Q\d|[A-Z][a-z]{2})[ -]\d{4}$/.test(cell)) &&
    (!mostly(cells, (cell) => /^\d+$/.test(cell)) ||
      (!isKeyName(column.name) && cells.some(isTooLong)));
}

/** Whether distinct whole numbers count the rows, or are many and fill half of their range. */
function areSerial(numbers: readonly number[]): boolean {
  if (numbers.length < LEAST_SERIALS) {
    return numbers[0] <= 1 && numbers.every((number, i) => number === numbers[0] + i);
  }
  const sorted = Float64Array.from(numbers).sort();
  return sorted.at(-1)! - sorted[0] < 2 * numbers.length;
}

/** Works out what a column holds. */
import { snakeCase } from "../../tabular/names.ts";
import { type Kind, UNKNOWN } from "../../tabular/table.ts";
import { dateIn } from "./dates.ts";
import { isCode, numberIn } from "./numbers.ts";
import type { TextColumn } from "./sheet.ts";

/** A column holds numbers, or dates, if this share of its cells do. The others are slips. */
const USUAL_SHARE = 0.9;

/** So many cells, spread over a column, show what it holds. */
const SAMPLED_CELLS = 1000;

/** Fewer whole numbers than this may all differ, and lie close together, by chance. */
const LEAST_SERIALS = 100;

/** What statistics programs, databases and spreadsheets write for a value that is not known. */
const NO_VALUE = /^(?:NA|#?[Nn]\/[Aa]|<NA>|NaN|nan|NaT|NULL|null|\\N|\?)$/;

/** Whether a cell says that its value is not known. */
export function saysUnknown(cell: string): boolean {
  return NO_VALUE.test(cell);
}

/** Whether a header is that of a key, as `id`, `CustomerID` and `order_no` are. */
export function isKeyName(name: string): boolean {
  return /(?:^|_)(?:id|key|uuid|guid)$|_(?:no|nr|code)$|^id_|^index$/.test(snakeCase(name));
}

/** Whether a header is missing, as it is above the row numbers that pandas and R write. */
export function isUnnamed(name: string): boolean {
  return /^(?:Unnamed: \d+(?:\.\d+)?|\.\.\.\d+|#)?$/.test(name);
}

/** The kind of a column, from its cells and its header. `isFirst` says that it starts its table. */
export function kindOf({ name, texts, codes }: TextColumn, isFirst: boolean): Kind {
  const isKnown = texts.map((text) => !saysUnknown(text));
  const known = codes.filter((code) => code !== UNKNOWN && isKnown[code]);
  const step = Math.max(1, known.length / SAMPLED_CELLS);
  const sample = Array.from(
    { length: Math.min(known.length, SAMPLED_CELLS) },
    (_, i) => texts[known[Math.floor(i * step)]],
  );
  // A dash or a word for nothing may fill many cells of a column of numbers.
  const written = sample.filter((cell) => !/^(?:[-–—.]+|none|unknown|missing)$/i.test(cell));
  const mostly = (test: (cell: string) => boolean) =>
    written.length > 0 && written.filter(test).length >= USUAL_SHARE * written.length;
  const allDiffer = known.length > 1 && isKnown.filter(Boolean).length === known.length;
  if (mostly((cell) => (dateIn(cell, "dmy") ?? dateIn(cell, "mdy")) !== undefined)) return "date";
  const isNumber = !sample.some(isCode) &&
    mostly((cell) => (numberIn(cell, ".") ?? numberIn(cell, ",")) !== undefined);
  const isWhole = isNumber && mostly((cell) => /^\d+(?:\.0)?$/.test(cell));
  if (!isNumber || (isWhole && (isKeyName(name) || isUnnamed(name)))) {
    return allDiffer ? "identifier" : "category";
  }
  return isWhole && allDiffer && isFirst && areSerial(texts.map(Number)) ? "identifier" : "number";
}

/** Whether distinct whole numbers count the rows, or are many and fill half of their range. */
function areSerial(numbers: readonly number[]): boolean {
  if (numbers.length < LEAST_SERIALS) {
    return numbers[0] <= 1 && numbers.every((number, i) => number === numbers[0] + i);
  }
  const sorted = Float64Array.from(numbers).sort();
  return sorted.at(-1)! - sorted[0] < 2 * numbers.length;
}

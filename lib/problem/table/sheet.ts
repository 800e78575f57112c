/** A table with a header, as columns of text. */
import { basename, extname } from "@std/path";
import { IntList } from "../../engine/store/int_list.ts";
import { AtomIndex } from "../../logic/atom_index.ts";
import { counted } from "../../logic/counted.ts";
import { InputError, type Place } from "../../logic/input_error.ts";
import { didYouMean } from "../../logic/nearest.ts";
import { snakeCase } from "../../tabular/names.ts";
import { UNKNOWN } from "../../tabular/table.ts";
import type { FileSource } from "../document.ts";
import { statOf } from "../file_system.ts";
import type { Reading } from "../loading.ts";
import { abridge } from "../prolog_files.ts";
import { readText } from "../read_text.ts";
import { eachTableRow } from "./grid.ts";
import { eachRecord } from "./records.ts";
import { plainSpelling } from "../../tabular/spelling.ts";

/** The most rows of a table. A `Map` of a column's values holds little more. */
const MOST_ROWS = 16_000_000;

/** The most columns of a table. More are a sign of a file that has lost its line breaks. */
const MOST_COLUMNS = 50_000;

/** The most characters in a cell. More are a sign of a stray quote. */
const LONGEST_CELL = 1_000_000;

/** A table's file, or its rows in memory. Then `file` only names it in messages. */
export interface TableSource extends FileSource {
  readonly records?: readonly object[];
}

/** One column, as it is written. */
export interface TextColumn {
  /** Its header, which may be empty. */
  readonly name: string;
  /** The distinct cells that are not empty, in order of appearance. */
  readonly texts: readonly string[];
  /** For each row, the place of its cell in `texts`, or {@linkcode UNKNOWN}. */
  readonly codes: Int32Array;
  /** The cells whose point is known to be a decimal mark, as they were numbers in memory. */
  readonly fractions?: ReadonlySet<string>;
}

/** A table, as it is written. */
export interface Sheet {
  /** Its file, and what the user says about it. */
  readonly source: TableSource;
  /** The file's name, without the folder or the extension. */
  readonly name: string;
  /** What separates its cells. */
  readonly delimiter: string;
  /** The columns. */
  readonly columns: readonly TextColumn[];
  /** The line that each row starts on. */
  readonly lines: Int32Array;
}

/**
 * Reads a table whose first row names its columns. With `header: false` they are named 1, 2 and so
 * on. `keepsEmpty` keeps the rows in which every cell is empty, unless they end the file.
 */
export function readSheet(source: TableSource, reading: Reading, keepsEmpty = false): Sheet {
  const { file, records } = source;
  let names: string[] | undefined;
  let columns: { texts: string[]; index: AtomIndex; codes: IntList }[] = [];
  const lines = new IntList(), repeats: number[] = [], empty: number[] = [];
  const add = (row: string[], line: number) => {
    const hasHeader = source.header !== false;
    checkLimits(row, lines.length, { file, line });
    if (names === undefined) {
      names = hasHeader ? row : row.map((_, i) => String(i + 1));
      columns = row.map(() => {
        reading.poll();
        const texts: string[] = [];
        return { texts, index: new AtomIndex(texts), codes: new IntList() };
      });
      if (hasHeader) return;
    }
    if (hasHeader && !records && row.every((cell, i) => cell === names![i])) {
      return void repeats.push(line);
    }
    if (row.every((cell) => cell === "")) empty.push(line);
    lines.push(line);
    columns.forEach(({ index, codes }, i) =>
      codes.push(row[i] === "" ? UNKNOWN : index.intern(row[i]))
    );
  };
  let delimiter = "", fractions: Set<string>[] = [];
  if (records !== undefined) fractions = eachRecord(records, file, reading.poll, add);
  else {
    // The bytes and the text are held together for a moment.
    reading.poll(2 * (statOf(file)?.size ?? 0));
    const text = readText(file, { encoding: source.encoding, warn: reading.warn });
    delimiter = eachTableRow({ text, file, source, namedAt: {} }, reading, add, keepsEmpty);
  }
  if (names === undefined) {
    throw new InputError("the file is empty", "write a header, then the rows", { file });
  }
  if (repeats.length > 0) {
    reading.warn(`left out: the header is repeated ${counted(repeats.length, "time")}`, {
      file,
      line: repeats[0],
    });
  }
  if (empty.length > 0) {
    reading.warn(`kept: ${counted(empty.length, "row")} with no value at all`, {
      file,
      line: empty[0],
    });
  }
  const sheet = {
    ...{ source, delimiter, lines: lines.view() },
    name: source.relation ?? basename(file, extname(file)),
    columns: columns.map(({ texts, codes }, i) => ({
      name: names![i],
      texts,
      codes: codes.view(),
      fractions: fractions[i],
    })),
  };
  warnOfTotals(sheet, reading);
  const chosen = source.columns?.map((column) =>
    typeof column === "number" && sheet.columns[column - 1] || columnNamed(sheet, String(column))
  );
  return chosen?.length ? { ...sheet, columns: chosen } : sheet;
}

function checkLimits(row: readonly string[], before: number, place: Place): void {
  const refuse = (fault: string, limit: number, mend: string) => {
    throw new InputError(`${fault}, and the limit is ${counted(limit)}`, mend, place);
  };
  if (before === MOST_ROWS) refuse("the table has too many rows", MOST_ROWS, "split it");
  if (row.length > MOST_COLUMNS) {
    refuse(`the table has ${counted(row.length, "column")}`, MOST_COLUMNS, "keep fewer");
  }
  const long = row.findIndex((cell) => cell.length > LONGEST_CELL);
  if (long < 0) return;
  const fault = `the cell in column ${long + 1} has ${counted(row[long].length, "character")}`;
  refuse(fault, LONGEST_CELL, "shorten it, or look for a stray double quote");
}

function warnOfTotals({ source: { file }, columns, lines }: Sheet, { warn }: Reading): void {
  const row = lines.length - 1;
  const { texts, codes } = columns.find(({ codes }) => codes[row] !== UNKNOWN) ?? columns[0];
  const text = texts[codes[row]];
  if (!/^(?:grand |sub)?(?:totals?|sum):?$/i.test(text) || codes.indexOf(codes[row]) < row) return;
  warn(`the row "${text}" is read like any other; delete it if it only sums them up`, {
    file,
    line: lines[row],
  });
}

/** The columns of each sheet by their headers, and by the letters and digits of those. */
const HEADERS = new WeakMap<Sheet, Map<string, TextColumn[]>[]>();

/** The columns with a header, or else with one that differs only in case, spaces and punctuation. */
export function columnsNamed(sheet: Sheet, name: string): TextColumn[] {
  const [same, alike] = HEADERS.get(sheet) ??
    [plainSpelling, headerKey].map((key) => Map.groupBy(sheet.columns, ({ name }) => key(name)));
  HEADERS.set(sheet, [same, alike]);
  return same.get(plainSpelling(name)) ?? (headerKey(name) && alike.get(headerKey(name)) || []);
}

/** The letters and digits of a header, in lower case. */
export function headerKey(name: string): string {
  return snakeCase(name).replaceAll("_", "");
}

/** The one column with a header. The error says `why` it is needed. */
export function columnNamed(sheet: Sheet, name: string, why = ""): TextColumn {
  const found = columnsNamed(sheet, name), { file } = sheet.source;
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    throw new InputError(`${found.length} columns are named ${name}${why}`, "rename all but one", {
      file,
    });
  }
  const names = sheet.columns.map((column) => column.name);
  const known = `the first row names the columns: ${abridge(names.join(", "))}`;
  throw new InputError(`there is no column ${name}${why}`, didYouMean(name, names, known), {
    file,
  });
}

/** Where the first cell of a column with a text is. */
export function placeOf(
  { source: { file }, lines }: Sheet,
  { texts, codes }: TextColumn,
  text: string,
) {
  return { file, line: lines[codes.indexOf(texts.indexOf(text))] };
}

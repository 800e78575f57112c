/** A table as named columns of text, whatever format it came in. */
import { IntList } from "../../engine/store/int_list.ts";
import { counted } from "../../logic/counted.ts";
import { InputError, type Place } from "../../logic/input_error.ts";
import { didYouMean } from "../../logic/nearest.ts";
import { snakeCase } from "../../tabular/names.ts";
import { plainSpelling } from "../../tabular/spelling.ts";
import type { Kind } from "../../tabular/table.ts";
import type { FileSource } from "../document.ts";
import type { Reading } from "../loading.ts";
import { abridge } from "../prolog_files.ts";
import type { BookEntry } from "./book.ts";
import type { RowSink } from "./formats/format.ts";
import { cellText, storedText } from "./records.ts";
import {
  distinctNames,
  numberedNames,
  type Numbering,
  warnOfHeader,
  warnOfTotals,
} from "./sheet_header.ts";
import { TextRows } from "./text_rows.ts";

/** The most rows of a table. A `Map` of a column's values holds little more. */
const MOST_ROWS = 16_000_000;

/** The most columns of a table. More are a sign of a file that has lost its line breaks. */
const MOST_COLUMNS = 50_000;

/** The most characters in a cell. More are a sign of a stray quote. */
const LONGEST_CELL = 1_000_000;

/** A table's file, or its rows in memory or in a pipe. Then `file` only names it in messages. */
export interface TableSource extends FileSource {
  readonly records?: readonly object[];
  readonly piped?: () => Promise<Uint8Array>;
  /** How the columns were numbered when a program was learned with no header. */
  readonly numbering?: Numbering;
}

/** One column, as it is written. */
export interface TextColumn {
  /** Its header, which may be empty. */
  readonly name: string;
  /** The distinct cells that are not empty, in order of appearance. */
  readonly texts: readonly string[];
  /** For each row, the place of its cell in `texts`, or {@linkcode UNKNOWN}. */
  readonly codes: Int32Array;
  /** The cells whose point is known to be a decimal mark, as they were stored as numbers. */
  readonly fractions?: ReadonlySet<string>;
  /** What it holds, if its file says so. */
  readonly declared?: Kind;
  /** The cell of a row. Unlike `texts` and `codes`, this does not go through the whole column. */
  cell(row: number): string;
}

/** A table, as it is written. */
export interface Sheet {
  /** Its file, and what the user says about it. */
  readonly source: TableSource;
  /** Its name in a workbook or a database, or else the file's, without the folder or the extension. */
  readonly name: string;
  /** What separates its cells. */
  readonly delimiter: string;
  /** The columns. */
  readonly columns: readonly TextColumn[];
  /** The line that each row starts on. */
  readonly lines: Int32Array;
  /** The cells of a row with commas between them, and no quotes. */
  joined(row: number): string;
  /** How many columns the file has, if they are numbered for want of a header. */
  readonly numbered?: number;
}

/** Collects the rows of a table. */
class SheetBuilder implements RowSink {
  readonly file: string;
  readonly poll: Reading["poll"];
  readonly warn: Reading["warn"];
  readonly #source: TableSource;
  readonly #lines = new IntList();
  /** The lines that repeat the header, and those with no value. */
  readonly #repeats: number[] = [];
  readonly #empty: number[] = [];
  /** For each column, the numbers that look like `2.125`, which as text may mean 2125. */
  readonly #fractions: Set<string>[] = [];
  #names: readonly string[] = [];
  #kinds: readonly (Kind | undefined)[] = [];
  #rows: TextRows | undefined;
  /** The line of the first row, if that was taken for the header. */
  #headerLine: number | undefined;
  #headerLength = 0;
  #numbered: number | undefined;

  constructor(
    source: TableSource,
    { poll, warn }: Reading,
    readonly keepsEmpty: boolean,
    readonly onHeader?: (names: readonly string[]) => void,
  ) {
    this.#source = source, this.file = source.file, this.poll = poll, this.warn = warn;
  }

  header(names: readonly string[], kinds: readonly (Kind | undefined)[] = []): void {
    checkLimits(names, { file: this.file });
    this.#names = this.#source.records ? names : names.map((name) => name.trim());
    this.#headerLength = this.#names.join().length;
    this.#kinds = kinds;
    this.#rows = new TextRows(names.length);
    this.onHeader?.(this.#names);
  }

  readonly texts = (cells: string[], line: number): void => {
    const place = { file: this.file, line };
    checkLimits(cells, place);
    checkRowCount(this.#lines.length + 1, place);
    if (this.#rows === undefined) {
      const { numbering, header = numbering === undefined } = this.#source;
      this.header(header ? cells : numberedNames(cells.length, numbering, place));
      if (header) return void (this.#headerLine = line);
      this.#numbered = cells.length;
    }
    if (this.#headerLine !== undefined && cells.every((cell, i) => cell === this.#names[i])) {
      return void this.#repeats.push(line);
    }
    if (cells.every((cell) => cell === "")) this.#empty.push(line);
    this.#lines.push(line);
    this.#rows!.add(cells);
  };

  plain(text: string, delimiter: string, line: number): boolean {
    const mayBeOdd = text.length < this.#names.length || text.length > LONGEST_CELL ||
      text.length === this.#headerLength && text === this.#names.join(delimiter);
    if (this.#rows === undefined || mayBeOdd || this.#lines.length === MOST_ROWS) return false;
    this.poll();
    this.#lines.push(line);
    this.#rows.addLine(text, delimiter);
    return true;
  }

  values(cells: readonly unknown[], line: number): void {
    this.poll();
    const place = { file: this.file, line }, textOf = this.#source.records ? cellText : storedText;
    this.texts(
      cells.map((value, column) => {
        const text = textOf(value, place);
        if (typeof value === "number" && /^-?[1-9]\d{0,2}\.\d{3}$/.test(text)) {
          (this.#fractions[column] ??= new Set()).add(text);
        }
        return text;
      }),
      line,
    );
  }

  /** The table of the rows so far. */
  sheet(name: string, delimiter: string): Sheet {
    const { file, poll, warn } = this,
      rows = this.#rows,
      repeats = this.#repeats,
      empty = this.#empty;
    if (rows === undefined) {
      throw new InputError("the file is empty", "write a header, then the rows", { file });
    }
    rows.close();
    if (repeats.length > 0) {
      const message = `left out: the header is repeated ${counted(repeats.length, "time")}`;
      warn(message, { file, line: repeats[0] });
    }
    if (empty.length > 0) {
      warn(`kept: ${counted(empty.length, "row")} with no value at all`, { file, line: empty[0] });
    }
    const columns = distinctNames(this.#names, file, this).map((name, i): TextColumn => {
      let whole: ReturnType<TextRows["numbered"]> | undefined;
      return {
        name,
        fractions: this.#fractions[i],
        declared: this.#kinds[i],
        cell: (row) => rows.cell(row, i),
        get texts() {
          return (whole ??= rows.numbered(i, poll)).texts;
        },
        get codes() {
          return (whole ??= rows.numbered(i, poll)).codes;
        },
      };
    });
    const source = this.#source, lines = this.#lines.view();
    const joined = (row: number) => rows.cell(row, 0, columns.length);
    const sheet = { source, name, delimiter, columns, lines, joined, numbered: this.#numbered };
    if (this.#headerLine !== undefined && source.header === undefined) {
      warnOfHeader(sheet, this.#names, this.#headerLine, this);
    }
    warnOfTotals(sheet, this);
    return sheet;
  }
}

/**
 * Reads a table. Unless its format names the columns, the first row does, and with `header: false`
 * they are named 1, 2 and so on. `keepsEmpty` keeps the rows of a text file in which every cell is
 * empty, unless they end it.
 */
export async function readSheet(
  { source, stored }: BookEntry,
  reading: Reading,
  keepsEmpty = false,
): Promise<Sheet> {
  const builder = new SheetBuilder(source, reading, keepsEmpty);
  const delimiter = await stored.read(builder),
    sheet = builder.sheet(source.relation, delimiter ?? "");
  const chosen = source.columns?.map((column) =>
    typeof column === "number" && sheet.columns[column - 1] || columnNamed(sheet, String(column))
  );
  if (!chosen?.length) return sheet;
  return { ...sheet, columns: chosen, joined: (row) => chosen.map(({ cell }) => cell(row)).join() };
}

/** Ends the reading of a table at its header. */
class Header {
  constructor(readonly names: readonly string[]) {}
}

/** Whether a table has some columns. It is read only as far as its header. */
export async function hasColumns(
  { source, stored }: BookEntry,
  names: readonly string[],
  { poll }: Reading,
): Promise<boolean> {
  const stop = (names: readonly string[]) => {
    throw new Header(names);
  };
  try {
    await stored.read(new SheetBuilder(source, { poll, warn() {} }, false, stop));
    return false;
  } catch (found) {
    if (!(found instanceof Header)) throw found;
    const key = (name: string) => headerKey(name) || plainSpelling(name);
    const keys = new Set(found.names.map(key));
    return names.every((name) => keys.has(key(name)));
  }
}

function refuse(fault: string, limit: number, mend: string, place: Place): never {
  throw new InputError(`${fault}, and the limit is ${counted(limit)}`, mend, place);
}

/** Refuses a table of too many rows. */
export function checkRowCount(rows: number, place: Place): void {
  if (rows > MOST_ROWS) refuse("the table has too many rows", MOST_ROWS, "split it", place);
}

function checkLimits(row: readonly string[], place: Place): void {
  if (row.length > MOST_COLUMNS) {
    refuse(`the table has ${counted(row.length, "column")}`, MOST_COLUMNS, "keep fewer", place);
  }
  const long = row.findIndex((cell) => cell.length > LONGEST_CELL);
  if (long < 0) return;
  const fault = `the cell in column ${long + 1} has ${counted(row[long].length, "character")}`;
  refuse(fault, LONGEST_CELL, "shorten it, or look for a stray double quote", place);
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
  const known = `${sheet.numbered ? "the columns are numbered" : "its columns are"}: ${
    abridge(names.join(", "))
  }`;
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

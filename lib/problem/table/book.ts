/** Opens a file of any format, and lists the tables in it. A format's reader is loaded only for such a file. */
import { basename } from "@std/path";
import { InputError } from "../../logic/input_error.ts";
import { didYouMean } from "../../logic/nearest.ts";
import { binaryFormat, PARQUET, SIGNATURE_BYTES, SQLITE, WORKBOOK } from "../file_format.ts";
import { extensionOf, statOf } from "../file_system.ts";
import type { Reading } from "../loading.ts";
import { decodeText, firstBytes, readBytes, unpacked } from "../read_text.ts";
import { readDelimited } from "./formats/delimited.ts";
import type { ForeignKey, StoredTable, StoredTables } from "./formats/format.ts";
import { eachRecord } from "./records.ts";
import { headerKey, type TableSource } from "./sheet.ts";

/** A table that can be read. */
export interface BookEntry {
  /** What the user says of it. Its `file` is the name in messages, and its `relation` the table's. */
  readonly source: TableSource & { readonly relation: string };
  readonly stored: StoredTable;
  readonly book: Book;
}

/** The tables of one file. */
export interface Book {
  /** The file, as it was first given. */
  readonly source: TableSource;
  readonly entries: readonly BookEntry[];
  readonly foreignKeys: readonly ForeignKey[];
}

/** The tables that one source stands for: that which it names, or else all that are not hidden. */
export interface Given {
  readonly entries: readonly BookEntry[];
  readonly book: Book;
}

/** Opens some sources, and a file that several of them name only once. */
export async function openSources(
  sources: readonly TableSource[],
  reading: Reading,
): Promise<Given[]> {
  const given: Given[] = [];
  for (const source of sources) {
    const earlier = given.find(({ book }) =>
      book.source.file === source.file && book.entries.length > 1
    );
    const book = earlier?.book ?? await openBook(source, reading);
    const entries = chosenEntries(book, source).map((entry) => {
      const { file, relation } = entry.source;
      return { ...entry, source: { ...source, file, relation: source.relation ?? relation } };
    });
    given.push({ entries, book });
  }
  return given;
}

/** The table of a file with a name, or else with one that differs only in case and punctuation. */
export function entryNamed(entries: readonly BookEntry[], name: string): BookEntry | undefined {
  const names = (
    { source, stored }: BookEntry,
  ) => [source.relation, stored.name ?? source.relation];
  return entries.find((entry) => names(entry).includes(name)) ??
    entries.find((entry) =>
      headerKey(name) !== "" && names(entry).map(headerKey).includes(headerKey(name))
    );
}

function chosenEntries({ entries }: Book, { file, sheet }: TableSource): readonly BookEntry[] {
  if (entries.length === 0) {
    throw new InputError("this file has no table", "name another", { file });
  }
  const shown = entries.filter(({ stored }) => !stored.isHidden);
  if (sheet === undefined) return shown.length > 0 ? shown : entries;
  const names = entries.flatMap(({ stored }) => stored.name ?? []);
  if (names.length === 0) {
    throw new InputError(
      `this file has no sheets, so none is named ${sheet}`,
      "name the file alone",
      { file },
    );
  }
  const found = entryNamed(entries, sheet) ?? (/^\d+$/.test(sheet) ? shown[+sheet - 1] : undefined);
  if (found !== undefined) return [found];
  const mend = didYouMean(sheet, names, `those with data are ${names.join(", ")}`);
  throw new InputError(`there is no sheet or table ${sheet}`, mend, { file });
}

async function openBook(source: TableSource, reading: Reading): Promise<Book> {
  const { file } = source, { tables, foreignKeys } = await contentsOf(source, reading);
  const entries: BookEntry[] = [], book = { source, entries, foreignKeys: foreignKeys ?? [] };
  const own = source.piped ? "rows" : basename(file, extensionOf(file));
  const shown = tables.filter(({ isHidden }) => !isHidden);
  for (const stored of tables) {
    // The only sheet of a workbook is often called Sheet1, so it goes by the name of the file.
    const isWhole = shown.length === 1 && stored === shown[0];
    const relation = isWhole && foreignKeys === undefined ? own : stored.name!;
    entries.push({
      source: { file: isWhole ? file : `${file}#${relation}`, relation },
      stored,
      book,
    });
  }
  return book;
}

/** Tells a format by its first bytes, and one of text by its extension too. */
async function contentsOf(source: TableSource, reading: Reading): Promise<StoredTables> {
  const { file, records, piped, encoding } = source;
  const oneTable = (read: StoredTable["read"]) => ({ tables: [{ read }] });
  if (records !== undefined) return oneTable((sink) => eachRecord(records, sink));
  const stat = piped ? undefined : statOf(file);
  if (
    stat?.isFile && binaryFormat(firstBytes(file, SIGNATURE_BYTES) ?? new Uint8Array()) === SQLITE
  ) {
    return await (await import("./formats/sqlite.ts")).sqliteTables(file);
  }
  // The bytes and the text are held together for a moment.
  reading.poll(2 * (stat?.size ?? 0));
  const bytes = piped ? unpacked(await piped(), file) : readBytes(file),
    format = binaryFormat(bytes);
  if (format === WORKBOOK) return (await import("./formats/xlsx.ts")).xlsxTables(bytes, source);
  if (format === PARQUET) {
    const { readParquet } = await import("./formats/parquet.ts");
    return oneTable((sink) => readParquet(bytes, sink));
  }
  if (format === SQLITE) {
    const mend = "save it as a file that is not compressed, and name that";
    throw new InputError(`this is ${SQLITE}, which is read only where it lies`, mend, { file });
  }
  const text = decodeText(bytes, file, { encoding, warn: reading.warn });
  const name = file.replace(/\.gz$/i, ""), start = text.slice(0, 2 ** 16).trimStart();
  if (/\.arff$/i.test(name) || /^@relation\s/i.test(start.replace(/^\s*%.*/gm, "").trimStart())) {
    const { readArff } = await import("./formats/arff.ts");
    return oneTable((sink) => readArff(text, sink));
  }
  const byLines = /\.(?:jsonl|ndjson)$/i.test(name) && !/^\[\s*\{/.test(start);
  if (byLines || /\.json$/i.test(name) || /^(?:\[\s*[[{]|\{\s*")/.test(start)) {
    const { readJson } = await import("./formats/json.ts");
    return oneTable((sink) => readJson(text, byLines, sink));
  }
  const markup = /^<(\?xml|!doctype html|html|table)\b/i.exec(start)?.[1];
  if (markup !== undefined) {
    const fault = `this is ${/xml/i.test(markup) ? "XML" : "HTML"}, which topmil does not read`;
    throw new InputError(fault, "save the table as CSV or .xlsx", { file });
  }
  return oneTable((sink) => readDelimited({ text, file, source, namedAt: {} }, sink));
}

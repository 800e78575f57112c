/** Finds the tables that a program needs among those that were given, or beside them. */
import { dirname, join } from "@std/path";
import { InputError } from "../../logic/input_error.ts";
import type { Legend } from "../../tabular/legend.ts";
import { extensionOf, statOf } from "../file_system.ts";
import type { Reading } from "../loading.ts";
import { ProblemFolder } from "../problem_folder.ts";
import { type BookEntry, entryNamed, type Given, openSources } from "./book.ts";
import { firstWith } from "./gather.ts";
import { readSheet, type Sheet, type TableSource } from "./sheet.ts";
import type { TableProblem } from "./table_problem.ts";

/** What a related table's file may end in, if not in the same as the first table's. */
const EXTENSIONS = [".csv", ".tsv", ".csv.gz", ".xlsx", ".parquet", ".json", ".jsonl", ".arff"];

/**
 * Reads the tables of a legend, by their names there, and lists their files. The table whose rows get a
 * class has no name. A related one is the given table of its name, or one so named in a given file, or
 * a given one with its columns, or the file of its name beside the first.
 */
export async function programSheets(
  { sources, settings }: TableProblem,
  legend: Legend,
  reading: Reading,
): Promise<{ sheets: Map<string | undefined, Sheet>; files: string[] }> {
  const given = await openSources(sources, reading);
  const needed = Map.groupBy(
    [...legend.columns, ...legend.joins.flatMap(({ keys }) => keys.flat())],
    ({ table }) => table,
  );
  const columnsOf = (table?: string) => [...new Set(needed.get(table)?.map(({ name }) => name))];
  const only = (test: (entry: BookEntry) => boolean): Given[] =>
    given.map(({ book, entries }) => ({ book, entries: entries.filter(test) }))
      .filter(({ entries }) => entries.length > 0);
  const bestOf = async (one: Given, table?: string) =>
    one.entries.length > 1 && await firstWith([one], columnsOf(table), reading) || one.entries[0];

  const main = await bestOf(only(({ source }) => !needed.has(source.relation))[0] ?? given[0]);
  const entries = new Map<string | undefined, BookEntry>([[undefined, main]]);
  const others = only(({ stored }) => stored !== main.stored), first = main.book.source;
  const stored = given.flatMap(({ book }) => book.entries).filter((each) =>
    each.stored !== main.stored
  );
  for (const name of needed.keys()) {
    if (name === undefined) continue;
    // A file that is named on purpose goes before a table that happens to lie beside the first.
    const isApart = ({ book }: BookEntry | Given) => book !== main.book;
    const found = entryNamed(others.filter(isApart).flatMap(({ entries }) => entries), name) ??
      await firstWith(others.filter(isApart), columnsOf(name), reading) ??
      entryNamed([...others.flatMap(({ entries }) => entries), ...stored], name) ??
      await firstWith(others, columnsOf(name), reading);
    const file = found || others.some(isApart) ? undefined : fileBeside(first, name);
    if (file !== undefined) {
      new ProblemFolder(first.file, settings.confine, reading.warn).check(file);
    }
    const entry = file === undefined
      ? found
      : await bestOf((await openSources([{ file }], reading))[0], name);
    if (entry === undefined) throw missing(name, columnsOf(name), first);
    entries.set(name, entry);
  }
  const sheets = new Map<string | undefined, Sheet>();
  for (const [name, entry] of entries) {
    const width = legend.numbered.get(name),
      label = name === undefined ? legend.label?.name : undefined;
    const source = {
      ...entry.source,
      numbering: width === undefined ? undefined : { width, label },
    };
    sheets.set(name, await readSheet({ ...entry, source }, reading, name === undefined));
  }
  return { sheets, files: [...entries.values()].map(({ book }) => book.source.file) };
}

function fileBeside({ file, records }: TableSource, name: string): string | undefined {
  if (records || /[\\/]/.test(name)) return undefined;
  return [extensionOf(file), ...EXTENSIONS].map((extension) =>
    join(dirname(file), name + extension)
  )
    .find((path) => statOf(path)?.isFile);
}

function missing(name: string, columns: readonly string[], first: TableSource): InputError {
  return new InputError(
    `the program needs the table ${name}, with the columns ${columns.join(", ")}`,
    first.records
      ? `give it as ${name} in the option with`
      : `name its file, as in --with ${name}${extensionOf(first.file) || ".csv"}`,
  );
}

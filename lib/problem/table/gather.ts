/** Chooses which tables of some files to learn from, and joins them. */
import { InputError, type Place } from "../../logic/input_error.ts";
import type { Reading } from "../loading.ts";
import { type BookEntry, type Given, openSources } from "./book.ts";
import { type Link, linksFrom, statedLinks } from "./links.ts";
import {
  columnNamed,
  hasColumns,
  headerKey,
  readSheet,
  type Sheet,
  type TextColumn,
} from "./sheet.ts";
import type { TableProblem } from "./table_problem.ts";

/** The tables that may be learned from. */
export interface Gathered {
  /** The labelled table. */
  readonly main: Sheet;
  /** It and the others. A table that was not asked for may turn out to have no link. */
  readonly sheets: readonly Sheet[];
  /** Joins them, on no `barred` column unless the user says so, and tells which are left out. */
  link(barred: (column: TextColumn) => boolean): Link[];
}

const nameOf = ({ source }: BookEntry) => source.relation;

/** The first of some tables with some columns. It warns if the same file has another. */
export async function firstWith(
  given: readonly Given[],
  columns: readonly string[],
  reading: Reading,
): Promise<BookEntry | undefined> {
  for (const { entries, book: { source: { file } } } of given) {
    const found: BookEntry[] = [];
    for (const entry of entries) if (await hasColumns(entry, columns, reading)) found.push(entry);
    if (found.length > 1) {
      const [first, ...others] = found.map(nameOf);
      reading.warn(
        `${first} is read, though ${others.join(" and ")} would do too; choose one with --sheet`,
        { file },
      );
    }
    if (found.length > 0) return found[0];
  }
}

/** The tables of a database that its foreign keys lead to from some of them. */
function linkedByKeys(from: readonly BookEntry[]): BookEntry[] {
  const reached = new Map(from.map((entry) => [entry.stored, entry]));
  for (const { stored: { name }, book } of reached.values()) {
    for (const { from, to } of book.foreignKeys) {
      const other = book.entries.find(({ stored }) =>
        stored.name === (from === name ? to : to === name && from)
      );
      if (other !== undefined && !reached.has(other.stored)) reached.set(other.stored, other);
    }
  }
  return [...reached.values()].slice(from.length);
}

/**
 * Reads the labelled table and all that were asked for, by their files or by `--join`. Other tables of
 * those files come too if a foreign key leads to them, or if no sheet was chosen and there are no such keys.
 */
export async function gatherTables(
  { sources, settings }: TableProblem,
  reading: Reading,
): Promise<Gathered> {
  const given = await openSources(sources, reading), label = settings.label!;
  const listed = given.flatMap(({ entries }) => entries);
  const first = listed.length > 1 && await firstWith(given, [label], reading) || listed[0];
  const chosen = given.flatMap(({ entries }) =>
    entries.length === 1 ? entries : entries.filter((entry) => entry === first)
  );
  checkNames(chosen);
  const isNew = (entry: BookEntry, taken: readonly BookEntry[]) =>
    !taken.some((other) => other.stored === entry.stored || nameOf(other) === nameOf(entry));
  const named = (settings.join ?? []).flatMap((text) => text.split("="))
    .flatMap((side) =>
      side.split(".").map((_, i, parts) => headerKey(parts.slice(0, i).join(".")))
    );
  for (const entry of given.flatMap(({ book }) => book.entries)) {
    if (named.includes(headerKey(nameOf(entry))) && isNew(entry, chosen)) chosen.push(entry);
  }
  const sheets = new Map<BookEntry, Sheet>();
  for (const entry of chosen) sheets.set(entry, await readSheet(entry, reading));
  const main = sheets.get(first)!;

  // What there is to say of a table that was not asked for is said only if it is used.
  const held = new Map<Sheet, [string, Place?][]>();
  const loose = listed.filter(({ book }) => book !== first.book || book.foreignKeys.length === 0);
  const keyed = linkedByKeys(chosen);
  for (const entry of [...keyed, ...loose]) {
    if (!isNew(entry, [...sheets.keys()])) continue;
    // Another table with the label holds more rows of the same kind, such as test rows.
    if (!keyed.includes(entry) && await hasColumns(entry, [label], reading)) continue;
    const warnings: [string, Place?][] = [];
    try {
      const sheet = await readSheet(entry, { ...reading, warn: (...args) => warnings.push(args) });
      sheets.set(entry, sheet), held.set(sheet, warnings);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reading.warn(`this table is not used, as ${error.fault}`, error.place);
    }
  }
  const all = [...sheets.values()];
  const link: Gathered["link"] = (barred) => {
    const declared = declaredLinks(sheets).filter(({ key }) => !key.flat().some(barred));
    const stated = statedLinks(all, settings.join);
    const links = linksFrom(
      main,
      all,
      { stated, declared, optional: new Set(held.keys()), barred },
      reading,
    );
    const used = new Set([main, ...links.map(({ to }) => to)]);
    for (const sheet of used) for (const args of held.get(sheet) ?? []) reading.warn(...args);
    const taken = [...sheets].filter(([, sheet]) => used.has(sheet)).map(([{ stored }]) => stored);
    const left = listed.filter(({ stored }) => !taken.includes(stored));
    for (const [{ source: { file } }, entries] of Map.groupBy(left, ({ book }) => book)) {
      const mend = "to join one, give --join TABLE.COLUMN=TABLE.COLUMN";
      reading.warn(`left out: ${entries.map(nameOf).join(", ")}; ${mend}`, { file });
    }
    return links;
  };
  return { main, sheets: all, link };
}

/** The foreign keys between some tables. */
function declaredLinks(sheets: ReadonlyMap<BookEntry, Sheet>): Link[] {
  const entries = [...sheets.keys()];
  return [...new Set(entries.map(({ book }) => book))].flatMap((book) =>
    book.foreignKeys.flatMap((key) => {
      const [from, to] = [key.from, key.to].map((name) =>
        sheets.get(entries.find((entry) => entry.book === book && entry.stored.name === name)!)
      );
      if (from === undefined || to === undefined) return [];
      const why = ", which a foreign key names";
      return {
        from,
        to,
        key: key.columns.map(([ours, theirs]) =>
          [columnNamed(from, ours, why), columnNamed(to, theirs, why)] as const
        ),
      };
    })
  );
}

function checkNames(entries: readonly BookEntry[]): void {
  const twin = entries.find((entry, i) => entries.map(nameOf).indexOf(nameOf(entry)) < i);
  if (twin === undefined) return;
  const mend = "give each table once, and each file a name of its own";
  throw new InputError(`two tables are named ${nameOf(twin)}`, mend, { file: twin.source.file });
}

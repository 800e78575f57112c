/** What the reader of a file format gives. */
import { InputError } from "../../../logic/input_error.ts";
import type { Kind } from "../../../tabular/table.ts";
import type { Reading } from "../../loading.ts";

/** Takes the rows of a table, which are all of one length. */
export interface RowSink extends Reading {
  /** The table's name in messages. */
  readonly file: string;
  /** Whether to hand over a row with no value, if others follow it. */
  readonly keepsEmpty: boolean;
  /** Takes the names of the columns, and any kinds that the format declares. Otherwise the first row may name them. */
  header(names: readonly string[], kinds?: readonly (Kind | undefined)[]): void;
  /** Takes a row of trimmed text. */
  texts(cells: string[], line: number): void;
  /** Takes a row whose cells need no trimming and hold no delimiter, unless it says that it needs them apart. */
  plain(text: string, delimiter: string, line: number): boolean;
  /** Takes a row of text, numbers, booleans, dates, bytes and nulls. */
  values(cells: readonly unknown[], line: number): void;
}

/** A table in a file, not yet read. */
export interface StoredTable {
  /** Its name there, if the format names tables. */
  readonly name?: string;
  /** Whether it is read only when it is asked for by name, as a hidden sheet or a view is. */
  readonly isHidden?: boolean;
  /** Hands over its rows, and gives what separates the cells if they are text. */
  read(sink: RowSink): string | void | Promise<void>;
}

/** A key that a database declares. */
export interface ForeignKey {
  /** The table that refers to the other. */
  readonly from: string;
  readonly to: string;
  /** The columns that must be equal, in `from` and in `to`. */
  readonly columns: readonly (readonly [string, string])[];
}

/** The contents of a file. */
export interface StoredTables {
  readonly tables: readonly StoredTable[];
  /** Only a database has a list of these, which may be empty. */
  readonly foreignKeys?: readonly ForeignKey[];
}

/** Runs a library on a file, and reports its failure as a fault of that file. */
export function parsing<T>(file: string, format: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw damaged(file, format, error);
  }
}

/** The error for a file that a library could not read. */
export function damaged(file: string, format: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const reason = error instanceof Error ? error.message : String(error);
  const mend = "if it is damaged or cut short, copy it again; or export it as CSV";
  return new InputError(`this cannot be read as ${format}: ${reason}`, mend, { file });
}

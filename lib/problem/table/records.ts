/** Reads rows of typed values, such as those that a program holds in memory. */
import { InputError, type Place } from "../../logic/input_error.ts";
import type { RowSink } from "./formats/format.ts";

/** A value as the text of a cell. It is empty for an unknown value. */
export function cellText(value: unknown, place: Place): string {
  if (value instanceof Date) {
    return value.toJSON()?.replace("T", " ").replace(/(?: 00:00:00)?\.000Z$|Z$/, "") ?? "";
  }
  if (value === undefined || value === null || Number.isNaN(value)) return "";
  if (Object(value) !== value) return String(value).trim();
  const mend = "give text, a number, a boolean, a Date or null";
  throw new InputError("a cell holds an object or an array", mend, place);
}

/** More bytes than this in a cell are a picture or the like, and not a key. */
const LONGEST_KEY = 64;

/** The same for a value from a file. Bytes are written in hexadecimal, and lists and objects as JSON. */
export function storedText(value: unknown, place: Place): string {
  if (typeof value === "string") return value.replace(/\r\n?/g, "\n").trim();
  if (Object(value) !== value || value instanceof Date) return cellText(value, place);
  if (!(value instanceof Uint8Array)) {
    return JSON.stringify(value, (_, part) => typeof part === "bigint" ? String(part) : part);
  }
  if (value.length > LONGEST_KEY) return `(binary, ${value.length} bytes)`;
  return Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Hands over the keys of some records as a header, and then their values. */
export function eachRecord(
  records: readonly unknown[],
  sink: RowSink,
  lineOf = (row: number) => row + 1,
): void {
  const keys = new Set<string>(), { file } = sink;
  for (const [i, record] of records.entries()) {
    sink.poll();
    if (Object(record) !== record || Array.isArray(record)) {
      const mend = "give each row as an object, with a key for each column";
      throw new InputError("this row is no record", mend, { file, line: lineOf(i) });
    }
    for (const key of Object.keys(record as object)) keys.add(key);
  }
  if (keys.size === 0) throw new InputError("the table is empty", "give some rows", { file });
  const header = [...keys];
  sink.header(header);
  (records as Record<string, unknown>[]).forEach((record, i) =>
    sink.values(header.map((key) => Object.hasOwn(record, key) ? record[key] : null), lineOf(i))
  );
}

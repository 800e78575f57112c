/** Reads a table that a program holds in memory, as one object for each row. */
import { InputError, type Place } from "../../logic/input_error.ts";

/** A value as the text of a cell. It is empty for an unknown value. */
export function cellText(value: unknown, place: Place): string {
  if (value instanceof Date) return value.toJSON() ?? "";
  if (value === undefined || value === null || Number.isNaN(value)) return "";
  if (Object(value) !== value) return String(value).trim();
  const mend = "give text, a number, a boolean, a Date or null";
  throw new InputError("a cell holds an object or an array", mend, place);
}

/**
 * Hands over the keys of some records as a header, and then their cells. A record's line is its
 * place, from 1. For each column it gives the cells that were numbers, but look like `2.125`, which as
 * text may mean 2125.
 */
export function eachRecord(
  records: readonly object[],
  file: string,
  poll: () => void,
  onRow: (cells: string[], line: number) => void,
): Set<string>[] {
  const keys = new Set<string>();
  for (const [i, record] of records.entries()) {
    poll();
    if (Object(record) !== record || Array.isArray(record)) {
      const mend = "give each row as an object, with a key for each column";
      throw new InputError("this row is no record", mend, { file, line: i + 1 });
    }
    for (const key of Object.keys(record)) keys.add(key);
  }
  if (keys.size === 0) throw new InputError("the table is empty", "give some rows", { file });
  const header = [...keys], fractions = header.map(() => new Set<string>());
  onRow(header, 0);
  records.forEach((record, i) => {
    poll();
    const place = { file, line: i + 1 };
    const cells = header.map((key, column) => {
      const value = Object.hasOwn(record, key) ? Reflect.get(record, key) : undefined;
      const text = cellText(value, place);
      if (typeof value === "number" && /\.\d{3}$/.test(text)) fractions[column].add(text);
      return text;
    });
    onRow(cells, place.line);
  });
  return fractions;
}

/** Reads JSON Lines, and JSON that holds a table by rows or by columns. */
import { InputError, type Place } from "../../../logic/input_error.ts";
import { isMapping } from "../../document.ts";
import { eachRecord } from "../records.ts";
import type { RowSink } from "./format.ts";

type Mapping = Record<string, unknown>;

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;

/** A string, a number, or what Python writes for a number that JSON lacks. */
const SCALAR = new RegExp(String.raw`${STRING}|-?\d[\d.eE+-]*|-?Infinity|NaN`, "g");

const NESTING = new RegExp(String.raw`${STRING}|[[\]{}\n]`, "g");

/** A whole number that a double would round is read as text, so that long keys stay apart. */
function parse(text: string, { file, line = 1 }: Place): unknown {
  const exact = !/\d{16}|NaN|Infinity/.test(text) ? text : text.replace(
    SCALAR,
    (word) => word === "NaN" ? "null" : /^-?(?:\d{16,}|Infinity)$/.test(word) ? `"${word}"` : word,
  );
  try {
    return JSON.parse(exact);
  } catch (error) {
    const [reason, at] = (error as Error).message.split(/(?: in JSON)? at position /);
    const isPlaced = at !== undefined || !text.includes("\n");
    const lines = exact.slice(0, parseInt(at ?? "0")).split("\n").length - 1;
    throw new InputError(
      `this is not valid JSON: ${reason.replace(/\s+/g, " ").replace(" is not valid JSON", "")}`,
      "write an array of objects, or one object on each line",
      { file, line: isPlaced ? line + lines : undefined },
    );
  }
}

/** The line on which each object or array inside the outermost one starts. */
function itemLines(text: string): number[] {
  const lines: number[] = [];
  let line = 1, depth = 0;
  for (const [mark] of text.matchAll(NESTING)) {
    if (mark === "\n") line++;
    else if (mark === "]" || mark === "}") depth--;
    else if (mark.length === 1 && depth++ === 1) lines.push(line);
  }
  return lines;
}

/** Hands over the rows of a JSON text. With `byLines`, each line is a row. */
export function readJson(text: string, byLines: boolean, sink: RowSink): void {
  const { file } = sink;
  sink.poll(2 * text.length);
  let rows: unknown[] = [], lines: number[] = [];
  if (byLines || /^\s*\{.*\}[ \t]*\n\s*\{/.test(text)) {
    text.split("\n").forEach((row, i) => {
      sink.poll();
      if (row.trim() !== "") rows.push(parse(row, { file, line: i + 1 })), lines.push(i + 1);
    });
  } else {
    const value = parse(text, { file });
    if (Array.isArray(value)) [rows, lines] = [value, itemLines(text)];
    else rows = isMapping(value) ? rowsOf(value, sink) : [value];
  }
  const lineOf = (row: number) => lines[row] ?? row + 1;
  if (rows.length === 0 || !rows.every(Array.isArray)) {
    return eachRecord(rows.map((row) => isMapping(row) ? flattened(row) : row), sink, lineOf);
  }
  rows.forEach((row, i) => {
    if (row.length === rows[0].length) return sink.values(row, lineOf(i));
    const fault = `this row has ${row.length} cells where the first has ${rows[0].length}`;
    throw new InputError(fault, "write null for a missing value", { file, line: lineOf(i) });
  });
}

/** The rows of an object: one that wraps them, has them by key, holds columns, or is the only one. */
function rowsOf(object: Mapping, { file, warn }: RowSink): unknown[] {
  const { columns, data } = object, entries = Object.entries(object);
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray)) {
    return [columns, ...data];
  }
  const lists = entries.filter(([, value]) => Array.isArray(value) && isMapping(value[0]));
  if (lists.length > 1) {
    const fault = `this has several lists of rows: ${lists.map(([key]) => key).join(", ")}`;
    throw new InputError(fault, "save each in a file of its own", { file });
  }
  if (lists.length === 1) {
    const [[key, rows]] = lists;
    if (entries.length > 1) {
      warn(`the rows are those under "${key}"; the rest is left out`, { file });
    }
    return rows as unknown[];
  }
  if (!entries.every(([, value]) => Object(value) === value)) return [object];
  const parts = entries as [string, Mapping][];
  const keys = [...new Set(parts.flatMap(([, part]) => Object.keys(part)))];
  if (keys.some((key) => /\D/.test(key))) return parts.map(([key, row]) => ({ "": key, ...row }));
  if (parts.some(([, part]) => Array.isArray(part) && part.length < keys.length)) {
    throw new InputError("the columns differ in length", "write null for a missing value", {
      file,
    });
  }
  return keys.map((key) => Object.fromEntries(parts.map(([name, part]) => [name, part[key]])));
}

/** The fields of inner objects become columns such as `address.city`, and a list stays JSON text. */
function flattened(record: Mapping): Mapping {
  if (Object.values(record).every((value) => Object(value) !== value)) return record;
  const fields = (object: Mapping, prefix: string): [string, unknown][] =>
    Object.entries(object).flatMap(([key, value]) =>
      isMapping(value)
        ? fields(value, `${prefix}${key}.`)
        : [[prefix + key, Array.isArray(value) ? JSON.stringify(value) : value]]
    );
  return Object.fromEntries(fields(record, ""));
}

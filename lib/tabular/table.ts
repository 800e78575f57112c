/**
 * Tables as the learner sees them. A column is dictionary-encoded: it lists its distinct values
 * once, and has a code for each row. The cells `b, a, b` are the values `[a, b]` and the codes `[1,
 * 0, 1]`.
 */

/** What a column holds. No rule tests an identifier. */
export type Kind = "identifier" | "category" | "number" | "date" | "time";

/** A known cell. A date or a time of day is its ISO text, which sorts in order of time. */
export type Value = string | number;

/** The code of a cell with no known value. */
export const UNKNOWN = -1;

/** Which of day and month comes first in dates such as 01/02/2024. */
export type DateOrder = "dmy" | "mdy";

/** A decimal mark. */
export type DecimalMark = "." | ",";

/** How a column's text is parsed. A program stores this, to read new rows in the same way. */
export interface Notation {
  /** The order of day and month. It is `any` if no date could be read in two ways. */
  readonly order?: DateOrder | "any";
  /** The decimal mark. */
  readonly mark?: DecimalMark;
  /** The word that may stand beside each number, as `kg` does in `12.5 kg`. */
  readonly unit?: string;
  /** A cell in a spelling that a database does not read, such as `$5.50`, if there was one. */
  readonly written?: string;
  /** Whether `NA` and its like are categories, and not unknown values. */
  readonly verbatim?: boolean;
}

/** The cells of one column. */
export interface Cells extends Notation {
  /** What they hold. */
  readonly kind: Kind;
  /** The distinct values. Numbers and dates ascend. */
  readonly values: readonly Value[];
  /** For each row, the place of its value in `values`, or {@linkcode UNKNOWN}. */
  readonly codes: Int32Array;
}

/** A column. In a program it is a predicate of a row and a value. */
export interface Column extends Cells {
  /** Its header. */
  readonly name: string;
  /** The name of its predicate. */
  readonly predicate: string;
  /** The column of dates whose weekday, month or hour this is. */
  readonly partOf?: Column;
}

/** A table. */
export interface Table {
  /** The name of its file, without the folder or the extension. */
  readonly name: string;
  /** The number of rows. */
  readonly size: number;
  /** How many columns its file has, if it has no header and they are named by number. */
  readonly numbered?: number;
  /** The columns that rules may test. */
  readonly columns: readonly Column[];
}

/**
 * The rows of one table that go with each row of another. Rows with one key share one group of
 * matches, so a many-to-many join takes no more room than its two tables.
 */
export interface Matches {
  /** The group of each row, or {@linkcode UNKNOWN} if nothing matches it. */
  readonly groups: Int32Array;
  /** The matches in group `g` are `rows[starts[g]]` up to `rows[starts[g + 1]]`. */
  readonly starts: Int32Array;
  /** The matching rows. */
  readonly rows: Int32Array;
  /** Whether some row has several matches. */
  readonly isToMany: boolean;
}

/** A join. In a program it is a predicate of two rows. */
export interface TableJoin extends Matches {
  /** The name of its predicate. */
  readonly predicate: string;
  /** The table nearer to the labelled one. */
  readonly from: Table;
  /** The table that it leads to. */
  readonly to: Table;
  /** The headers of the key columns, in `from` and in `to`. */
  readonly keys: readonly (readonly [string, string])[];
}

/** A labelled table, and the tables that it leads to. */
export interface LabelledData {
  /** The labelled table. */
  readonly table: Table;
  /** The column to learn. */
  readonly label: Column;
  /** The joins, each after one that leads to its `from`. They form no circle. */
  readonly joins: readonly TableJoin[];
  /** How many cases each row stands for, if not one. It is above 0 for every labelled row. */
  readonly weights?: Float64Array;
  /** Which rows belong together, if the user says. A row with an unknown group stands alone. */
  readonly groups?: Int32Array;
}

/** Whether a label is an amount to estimate, as opposed to a class. */
export function isAmount({ kind }: Pick<Cells, "kind">): boolean {
  return kind === "number";
}

/** Whether rules compare a column's values, as opposed to naming them. */
export function isOrdered({ kind }: Cells): boolean {
  return kind === "number" || kind === "date" || kind === "time";
}

/** The matches of a row. */
export function matchesOf({ groups, starts, rows }: Matches, row: number): Int32Array {
  const group = groups[row] ?? UNKNOWN;
  return group === UNKNOWN ? rows.subarray(0, 0) : rows.subarray(starts[group], starts[group + 1]);
}

/** The rows whose value is known. */
export function knownRows({ codes }: Cells): number[] {
  const rows: number[] = [];
  for (let row = 0; row < codes.length; row++) if (codes[row] !== UNKNOWN) rows.push(row);
  return rows;
}

/** Wraps `poll` so that only every 256th call reaches it, which is cheap enough to do for each cell. */
export function throttled(poll: () => void): () => void {
  let calls = 0;
  return () => {
    if (++calls % 256 === 0) poll();
  };
}

/**
 * Encodes a column whose row `r` has the value `items[codes[r]]`, with its values sorted and
 * distinct. `poll` may throw.
 */
export function recoded(
  kind: Kind,
  items: readonly (Value | undefined)[],
  codes: Int32Array,
  poll = () => {},
): Cells {
  const known = items.filter((item) => item !== undefined), tick = throttled(poll);
  let values: Value[], placeOf: (item: Value) => number;
  if (kind === "number") {
    const sorted = new Float64Array(known as number[]).sort();
    values = [];
    for (const value of sorted) if (value !== values[values.length - 1]) values.push(value);
    placeOf = (item) => countBelow(values, item);
  } else {
    const places = new Map<Value, number>();
    for (const item of known) tick(), places.set(item, 0);
    values = [...places.keys()].sort((a, b) => (tick(), String(a) < String(b) ? -1 : 1));
    values.forEach((value, i) => (tick(), places.set(value, i)));
    placeOf = (item) => places.get(item)!;
  }
  const code = new Int32Array(items.length);
  items.forEach((item, i) => (tick(), code[i] = item === undefined ? UNKNOWN : placeOf(item)));
  return { kind, values, codes: gather(code, codes) };
}

/** `values[place]` for each place. A place that is {@linkcode UNKNOWN} gives {@linkcode UNKNOWN}. */
export function gather(values: Int32Array, places: Int32Array): Int32Array {
  const gathered = new Int32Array(places.length);
  for (let i = 0; i < places.length; i++) {
    gathered[i] = places[i] === UNKNOWN ? UNKNOWN : values[places[i]];
  }
  return gathered;
}

/** A counting sort of codes below `count`. Code `c` has `rows[starts[c]]` up to `rows[starts[c + 1]]`. */
export function byCode(codes: Int32Array, count: number): { starts: Int32Array; rows: Int32Array } {
  const starts = new Int32Array(count + 1);
  for (const code of codes) if (code !== UNKNOWN) starts[code + 1]++;
  for (let code = 0; code < count; code++) starts[code + 1] += starts[code];
  const rows = new Int32Array(starts[count]), next = starts.slice();
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] !== UNKNOWN) rows[next[codes[row]]++] = row;
  }
  return { starts, rows };
}

/** How many of some ascending values are less than `bound`. */
export function countBelow(values: readonly Value[], bound: Value): number {
  let low = 0, high = values.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Tables as the learner sees them: columns of numbered values, and joins between tables. */

/** What a column holds. No rule tests an identifier. */
export type Kind = "identifier" | "category" | "number" | "date";

/** A known cell. A date is its ISO text, which sorts in order of time. */
export type Value = string | number;

/** The code of a cell with no known value. */
export const UNKNOWN = -1;

/** Which of day and month comes first in dates such as 01/02/2024. */
export type DateOrder = "dmy" | "mdy";

/** The cells of one column. */
export interface Cells {
  /** What they hold. */
  readonly kind: Kind;
  /** The distinct values. Numbers and dates ascend. */
  readonly values: readonly Value[];
  /** For each row, the place of its value in `values`, or {@linkcode UNKNOWN}. */
  readonly codes: Int32Array;
  /** How dates were read, if they could be read in two ways. */
  readonly order?: DateOrder;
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
  /** The columns that rules may test. */
  readonly columns: readonly Column[];
}

/** The rows of one table that go with each row of another. */
export interface Matches {
  /** The matches of row `r` are `rows[starts[r]]` up to `rows[starts[r + 1]]`. */
  readonly starts: Int32Array;
  /** The matching rows. */
  readonly rows: Int32Array;
}

/** A join. In a program it is a predicate of two rows. */
export interface Join extends Matches {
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
  readonly joins: readonly Join[];
}

/** Whether rules compare a column's values, as opposed to naming them. */
export function isOrdered({ kind }: Cells): boolean {
  return kind === "number" || kind === "date";
}

/** Whether some row has several matches. */
export function isToMany({ starts }: Matches): boolean {
  return starts.some((start, row) => starts[row + 1] - start > 1);
}

/** The rows whose value is known. */
export function knownRows({ codes }: Cells): number[] {
  return [...codes.keys()].filter((row) => codes[row] !== UNKNOWN);
}

/** Cells whose row `r` has the value `items[codes[r]]`. Equal items become one value. */
export function recoded(
  kind: Kind,
  items: readonly (Value | undefined)[],
  codes: Int32Array,
): Cells {
  const known = items.filter((item) => item !== undefined);
  let values: Value[], placeOf: (item: Value) => number;
  if (kind === "number") {
    const sorted = Float64Array.from(known as number[]).sort();
    values = Array.from(sorted.filter((value, i) => value !== sorted[i - 1]));
    placeOf = (item) => countBelow(values, item);
  } else {
    values = [...new Set(known)].sort((a, b) => String(a) < String(b) ? -1 : 1);
    const places = new Map(values.map((value, i) => [value, i]));
    placeOf = (item) => places.get(item)!;
  }
  const code = Int32Array.from(items, (item) => item === undefined ? UNKNOWN : placeOf(item));
  return { kind, values, codes: codes.map((old) => old === UNKNOWN ? UNKNOWN : code[old]) };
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

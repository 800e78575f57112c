import { IntList } from "../store/int_list.ts";
import { INDEXED_COLUMNS } from "../store/row_index.ts";

/** Some row is not ground. */
export const OPEN = 1;
/** A budget ended a call, so there may be more rows. */
export const UNKNOWN = 2;
/** A call left pure logic, so a more specific call may have answers that are not among these. */
export const IMPURE = 4;

const NO_CELLS = new Int32Array(0);

/** What a lookup found: the rows in `data[start..end)`. It is reused from lookup to lookup. */
export class Rows {
  /** The array that holds the rows. */
  data: Int32Array = NO_CELLS;
  /** Where the first row starts. */
  start = 0;
  /** Where the last row ends. */
  end = 0;
  /** Any of {@linkcode OPEN}, {@linkcode UNKNOWN} and {@linkcode IMPURE}. */
  flags = 0;
  /** Steps to charge for the lookup. It never depends on what happens to be cached. */
  cost = 0;
  readonly #buffer = new IntList();

  /** Forgets the rows. */
  clear(): void {
    this.start =
      this.end =
      this.flags =
      this.cost =
      this.#buffer.length =
        0;
  }

  /** Adds `data[start..end)`, which is copied only when it is not the first addition. */
  include(data: Int32Array, start: number, end: number): void {
    if (start === end) return;
    if (this.start === this.end) {
      this.data = data;
      this.start = start;
      this.end = end;
      return;
    }
    const buffer = this.#buffer;
    if (buffer.length === 0) buffer.append(this.data, this.start, this.end);
    buffer.append(data, start, end);
    this.data = buffer.data;
    this.start = 0;
    this.end = buffer.length;
  }

  /** Adds the rows with `value` in `column`, from rows that are sorted on that column. */
  includeEqual(
    data: Int32Array,
    start: number,
    end: number,
    width: number,
    column: number,
    value: number,
  ): void {
    const first = lowerBound(data, start + column, end + column, width, value);
    if (first === end + column || data[first] !== value) return;
    // Most runs are of one row.
    let next = first + width;
    if (next < end && data[next] === value) {
      next = lowerBound(data, next, end + column, width, value + 1);
    }
    this.include(data, first - column, next - column);
  }
}

/** The first of the ascending cells `start, start + stride, …` not below `value`, or `end`. */
export function lowerBound(
  data: Int32Array,
  start: number,
  end: number,
  stride: number,
  value: number,
): number {
  for (let count = (end - start) / stride | 0; count > 0;) {
    const half = count >> 1;
    if (data[start + half * stride] < value) {
      start += (half + 1) * stride;
      count -= half + 1;
    } else count = half;
  }
  return start;
}

/** A set of encapsulated atoms of one arity: rows of a predicate symbol and its arguments. */
export interface Relation {
  /** Whether it is a finite table, for which lookups are cheap and may come in any order. */
  readonly stored: boolean;
  /** Adds to `rows` every row that unifies with `pattern`, and perhaps some that do not. */
  lookUp(pattern: readonly number[], rows: Rows): void;
}

/** A bit for each argument of `pattern` that is ground. The symbol, column 0, has none. */
export function groundArguments(pattern: readonly number[], width: number): number {
  let mask = 0;
  for (let c = Math.min(width, INDEXED_COLUMNS) - 1; c > 0; c--) {
    if (pattern[c] >= 0) mask |= 1 << c;
  }
  return mask;
}

/** The rows of all of `parts`. */
export function union(parts: readonly Relation[]): Relation {
  return parts.length === 1 ? parts[0] : new Union(parts);
}

class Union implements Relation {
  readonly stored: boolean;
  readonly #parts: readonly Relation[];

  constructor(parts: readonly Relation[]) {
    this.stored = parts.every((part) => part.stored);
    this.#parts = parts;
  }

  lookUp(pattern: readonly number[], rows: Rows): void {
    for (let i = 0; i < this.#parts.length; i++) this.#parts[i].lookUp(pattern, rows);
  }
}

/** A few rows with variables, which no index can narrow down. */
export class OpenRelation implements Relation {
  /** Always true. */
  readonly stored = true;
  readonly #cells: Int32Array;

  /** Holds `rows`. */
  constructor(rows: readonly (readonly number[])[]) {
    this.#cells = Int32Array.from(rows.flat());
  }

  /** Adds every row. */
  lookUp(_pattern: readonly number[], rows: Rows): void {
    rows.include(this.#cells, 0, this.#cells.length);
    rows.flags |= OPEN;
  }
}

import { allocate } from "./int_list.ts";
import { type Resources, type Segment, sortById } from "./sort_by_id.ts";

/** Columns from this one on are never part of an index key; callers compare them row by row. */
export const INDEXED_COLUMNS = 30;

const NO_SLOTS = new Int32Array(0);

/** The arrays of a {@linkcode RowIndex}, which threads can share. */
export interface RowIndexParts {
  /** The number of columns. */
  readonly width: number;
  /** The key columns. */
  readonly columns: readonly number[];
  /** The rows, with those of one key together and in their original order. */
  readonly rows: Int32Array;
  /** Group `g` is `rows[starts[g]..starts[g + 1])`. */
  readonly starts: Int32Array;
  /** An open-addressed hash table of group numbers plus one; empty if each key is its own number. */
  readonly slots: Int32Array;
}

/** Rows of integers grouped by some of their columns. It never changes once built. */
export class RowIndex implements RowIndexParts {
  /** The number of columns. */
  readonly width: number;
  /** The key columns. */
  readonly columns: readonly number[];
  /** The rows, with those of one key together and in their original order. */
  readonly rows: Int32Array;
  /** Group `g` is `rows[starts[g]..starts[g + 1])`. */
  readonly starts: Int32Array;
  /** An open-addressed hash table of group numbers plus one; empty if each key is its own number. */
  readonly slots: Int32Array;

  /** Wraps arrays that {@linkcode RowIndex.build} made. */
  constructor(parts: RowIndexParts) {
    this.width = parts.width;
    this.columns = parts.columns;
    this.rows = parts.rows;
    this.starts = parts.starts;
    this.slots = parts.slots;
  }

  /** Groups `rows` by the columns whose bits are set in `mask`. */
  static build(rows: Int32Array, width: number, mask: number): RowIndex {
    return RowIndex.byId([{ cells: rows, symbol: -1 }], width, mask) ??
      RowIndex.byHash(rows, width, mask);
  }

  /**
   * An index with a group for each id, if the key is one column whose ids lie close together. It is
   * built and read in a fraction of the time that a hash table takes.
   * @internal
   */
  static byId(
    segments: readonly Segment[],
    width: number,
    mask: number,
    resources?: Resources,
  ): RowIndex | undefined {
    const columns = columnsOf(mask, width);
    const sorted = columns.length === 1 && sortById(segments, width, columns[0], resources);
    return sorted ? new RowIndex({ width, columns, slots: NO_SLOTS, ...sorted }) : undefined;
  }

  /**
   * An index with a hash table.
   * @internal
   */
  static byHash(rows: Int32Array, width: number, mask: number): RowIndex {
    const columns = columnsOf(mask, width);
    const { slots, groupOf, groups } = findGroups(rows, width, columns);
    const starts = groupStarts(groupOf, groups, width);
    return new RowIndex({ width, columns, slots, starts, rows: scatter(rows, groupOf, starts) });
  }

  /** The group whose rows agree with `pattern` on the key columns, or -1. */
  find(pattern: readonly number[]): number {
    const { columns, rows, starts, slots } = this;
    const last = slots.length - 1;
    if (last < 0) {
      const id = pattern[columns[0]];
      return id >= 0 && id + 1 < starts.length && starts[id] < starts[id + 1] ? id : -1;
    }
    let hash = 0;
    for (let i = 0; i < columns.length; i++) hash = mix(hash, pattern[columns[i]]);
    for (let slot = hash & last; slots[slot] !== 0; slot = (slot + 1) & last) {
      const at = starts[slots[slot] - 1];
      let i = 0;
      while (i < columns.length && rows[at + columns[i]] === pattern[columns[i]]) i++;
      if (i === columns.length) return slots[slot] - 1;
    }
    return -1;
  }
}

/** The most bytes that building an index takes: the rows again, four cells for each, and the slots. */
export function indexBytes({ length }: { readonly length: number }, width: number): number {
  const count = length / width;
  return (length + 4 * count + slotsFor(count)) * Int32Array.BYTES_PER_ELEMENT;
}

function columnsOf(mask: number, width: number): number[] {
  const columns: number[] = [];
  for (let c = 0; c < Math.min(width, INDEXED_COLUMNS); c++) if (mask >> c & 1) columns.push(c);
  return columns;
}

function slotsFor(rows: number): number {
  return 2 ** Math.ceil(Math.log2(rows * 2 + 1));
}

/** Folds one more integer into a hash whose low bits are all usable. */
export function mix(hash: number, value: number): number {
  hash = Math.imul(hash + value + 1 | 0, 0x9e3779b1 | 0);
  return hash ^ (hash >>> 15);
}

function findGroups(rows: Int32Array, width: number, columns: readonly number[]) {
  const count = rows.length / width;
  const slots = allocate(slotsFor(count));
  const last = slots.length - 1;
  const groupOf = new Int32Array(count);
  const firstRow = new Int32Array(count);
  let groups = 0;
  for (let row = 0, at = 0; row < count; row++, at += width) {
    let hash = 0;
    for (let i = 0; i < columns.length; i++) hash = mix(hash, rows[at + columns[i]]);
    let slot = hash & last;
    while (slots[slot] !== 0 && !sameKey(rows, firstRow[slots[slot] - 1], at, columns)) {
      slot = (slot + 1) & last;
    }
    if (slots[slot] === 0) {
      firstRow[groups] = at;
      slots[slot] = ++groups;
    }
    groupOf[row] = slots[slot] - 1;
  }
  return { slots, groupOf, groups };
}

function sameKey(rows: Int32Array, a: number, b: number, columns: readonly number[]): boolean {
  for (let i = 0; i < columns.length; i++) {
    if (rows[a + columns[i]] !== rows[b + columns[i]]) return false;
  }
  return true;
}

/** Where each group starts when rows of `width` cells are laid out group by group. */
export function groupStarts(groupOf: Int32Array, groups: number, width: number): Int32Array {
  const starts = allocate(groups + 1);
  for (let row = 0; row < groupOf.length; row++) starts[groupOf[row] + 1] += width;
  for (let group = 0; group < groups; group++) starts[group + 1] += starts[group];
  return starts;
}

/** Lays `rows` out group by group, keeping their order within each group. */
export function scatter(rows: Int32Array, groupOf: Int32Array, starts: Int32Array): Int32Array {
  const width = rows.length / groupOf.length;
  const result = allocate(rows.length);
  const next = starts.slice();
  for (let row = 0, from = 0; row < groupOf.length; row++) {
    let to = next[groupOf[row]];
    for (let c = 0; c < width; c++) result[to++] = rows[from++];
    next[groupOf[row]] = to;
  }
  return result;
}

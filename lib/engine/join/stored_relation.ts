import type { Database } from "../database.ts";
import type { RowIndex } from "../store/row_index.ts";
import { groundArguments, lowerBound, type Relation, Rows, UNKNOWN } from "./relation.ts";
import type { StoredFacts } from "./stored_facts.ts";

/** The cells from which a run of rows is long. */
const LONG_RUN = 512;

/** A group of more cells than this gets an index of its own. */
const SIFTED_CELLS = 192;

/** The rows in `data[start..end)`, which have `key` in `column`, for lookups on the columns of `mask`. */
interface Group {
  readonly mask: number;
  readonly column: number;
  readonly key: number;
  readonly data: Int32Array;
  readonly start: number;
  readonly end: number;
  /** If it is long, its index on the other columns. */
  readonly index: RowIndex | undefined;
}

/** Stored facts as a relation: one hash lookup finds them for all predicates at once. */
export class StoredRelation implements Relation {
  /** Always true. */
  readonly stored = true;
  readonly #facts: StoredFacts;
  readonly #database: Database | undefined;
  readonly #symbols: ReadonlySet<number> | undefined;
  /** The shown rows of long runs, by array and start. */
  readonly #shown = new Map<Int32Array, Map<number, Int32Array>>();
  /** The indexes that it has used, by mask. An array is quicker than the facts' own map. */
  readonly #indexes: (RowIndex | undefined)[] = [];
  /** The key that each column had when a group was last chosen, and that group. */
  readonly #lastKeys: Int32Array;
  #sifted: Group | undefined;

  /** Shows all of `facts`, or only those of `symbols`. `database` says if an index has room. */
  constructor(
    facts: StoredFacts,
    database?: Database,
    symbols?: ReadonlySet<number>,
  ) {
    this.#database = database;
    this.#facts = facts;
    this.#symbols = symbols;
    this.#lastKeys = new Int32Array(facts.width);
  }

  /** Adds the facts that agree with the ground cells of `pattern`. */
  lookUp(pattern: readonly number[], rows: Rows): void {
    const facts = this.#facts;
    const mask = groundArguments(pattern, facts.width);
    if (mask === 0) return this.#include(facts.rows, 0, facts.rows.length, pattern[0], rows);
    let index = this.#indexes[mask];
    if (index === undefined && facts.siftsFor(mask)) return this.#sift(pattern, mask, rows);
    index ??= this.#indexes[mask] = facts.index(mask, this.#database);
    this.#includeGroup(index, pattern, rows);
  }

  #includeGroup(index: RowIndex | undefined, pattern: readonly number[], rows: Rows): void {
    if (index === undefined) return void (rows.flags |= UNKNOWN);
    const group = index.find(pattern);
    if (group < 0) return;
    this.#include(index.rows, index.starts[group], index.starts[group + 1], pattern[0], rows);
  }

  /** Picks the facts out of one ground column's group, so that no index is needed for all of them. */
  #sift(pattern: readonly number[], mask: number, rows: Rows): void {
    let group = this.#sifted;
    if (group?.mask !== mask || group.key !== pattern[group.column]) {
      group = this.#sifted = this.#chooseGroup(pattern, mask);
    }
    if (group === undefined) return void (rows.flags |= UNKNOWN);
    const { data, end, index } = group, { width } = this.#facts;
    if (index !== undefined) return this.#includeGroup(index, pattern, rows);
    const column = 31 - Math.clz32(mask & ~(1 << group.column));
    for (let at = group.start, key = pattern[column]; at < end; at += width) {
      if (data[at + column] !== key || !agrees(data, at, pattern, mask)) continue;
      this.#include(data, at, at + width, pattern[0], rows);
    }
  }

  /**
   * The group of a column whose key is as it was last time, for a join then keeps it fixed; or else
   * the shortest. Nothing if an index that it needs has no room.
   */
  #chooseGroup(pattern: readonly number[], mask: number): Group | undefined {
    const facts = this.#facts, lastKeys = this.#lastKeys;
    let best: RowIndex | undefined, number = 0, least = 0;
    for (let bits = facts.indexedColumns(mask, this.#database); bits !== 0; bits &= bits - 1) {
      const index = this.#indexes[bits & -bits] ??= facts.index(bits & -bits)!;
      const found = index.find(pattern), column = index.columns[0];
      const size = found < 0 ? -1 : index.starts[found + 1] - index.starts[found];
      const cost = lastKeys[column] === pattern[column] ? -2 : size;
      lastKeys[column] = pattern[column];
      if (best !== undefined && cost >= least) continue;
      best = index;
      number = found;
      least = cost;
    }
    if (best === undefined) return undefined;
    const { rows: data, starts } = best, column = best.columns[0];
    const start = number < 0 ? 0 : starts[number], end = number < 0 ? 0 : starts[number + 1];
    const isLong = end - start > SIFTED_CELLS;
    const index = isLong ? facts.groupIndex(mask, best, number, this.#database) : undefined;
    if (isLong && index === undefined) return undefined;
    return { mask, column, key: pattern[column], data, start, end, index };
  }

  #include(data: Int32Array, start: number, end: number, symbol: number, rows: Rows): void {
    const symbols = this.#symbols, width = this.#facts.width;
    if (symbol >= 0) {
      if (symbols?.has(symbol) !== false) rows.includeEqual(data, start, end, width, 0, symbol);
    } else if (symbols === undefined) rows.include(data, start, end);
    else if (end - start < LONG_RUN) this.#includeShown(data, start, end, rows);
    else {
      const shown = this.#shownPart(data, start, end);
      rows.include(shown, 0, shown.length);
    }
  }

  #includeShown(data: Int32Array, start: number, end: number, rows: Rows): void {
    while (start < end) {
      const next = lowerBound(data, start, end, this.#facts.width, data[start] + 1);
      if (this.#symbols!.has(data[start])) rows.include(data, start, next);
      start = next;
    }
  }

  /** A join looks at long runs only to pass them over, so each is filtered once. */
  #shownPart(data: Int32Array, start: number, end: number): Int32Array {
    const parts = this.#shown.get(data) ?? new Map<number, Int32Array>();
    let part = parts.get(start);
    if (part === undefined) {
      const found = new Rows();
      this.#includeShown(data, start, end, found);
      part = found.data.subarray(found.start, found.end);
      this.#shown.set(data, parts.set(start, part));
    }
    return part;
  }
}

function agrees(data: Int32Array, at: number, pattern: readonly number[], mask: number): boolean {
  for (let c = 1; mask >> c !== 0; c++) {
    if ((mask >> c & 1) === 1 && data[at + c] !== pattern[c]) return false;
  }
  return true;
}

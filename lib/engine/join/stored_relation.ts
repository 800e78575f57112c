import type { Database } from "../database.ts";
import type { RowIndex } from "../store/row_index.ts";
import { groundArguments, lowerBound, type Relation, Rows, UNKNOWN } from "./relation.ts";
import { StoredFacts } from "./stored_facts.ts";

/** The cells from which a run of rows is long. */
const LONG_RUN = 512;

/**
 * Going through so many cells takes about as long as fetching a group that is not in the cache. A
 * longer group gets an index of its own.
 */
const SIFTED_CELLS = 192;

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
  /** The key that each column had when last sifting. Its group is likely to be in the cache. */
  readonly #lastKeys: Int32Array;

  /** Shows all of `facts`, or only those of `symbols`. `database` says if an index has room. */
  constructor(
    facts: StoredFacts | { width: number; rows: Int32Array; indexes: unknown },
    database?: Database,
    symbols?: ReadonlySet<number>,
  ) {
    this.#database = database;
    this.#facts = facts instanceof StoredFacts
      ? facts
      : StoredFacts.ofRows(facts.width, facts.rows);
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

  /**
   * Picks the facts out of the group that one ground column has. That spares a large table an index
   * for each set of columns, and a join that keeps one column fixed finds its group in the cache.
   */
  #sift(pattern: readonly number[], mask: number, rows: Rows): void {
    const facts = this.#facts, { width } = facts, lastKeys = this.#lastKeys;
    let best: RowIndex | undefined, bestGroup = 0, least = 0;
    for (let bits = facts.indexedColumns(mask, this.#database); bits !== 0; bits &= bits - 1) {
      const index = this.#indexes[bits & -bits] ??= facts.index(bits & -bits)!;
      const group = index.find(pattern), column = index.columns[0];
      if (group < 0) return;
      const cost = Math.min(index.starts[group + 1] - index.starts[group], SIFTED_CELLS + 1) +
        (lastKeys[column] === pattern[column] ? 0 : SIFTED_CELLS);
      lastKeys[column] = pattern[column];
      if (best !== undefined && cost >= least) continue;
      best = index;
      bestGroup = group;
      least = cost;
    }
    if (best === undefined) return void (rows.flags |= UNKNOWN);
    const data = best.rows, start = best.starts[bestGroup], end = best.starts[bestGroup + 1];
    if (end - start > SIFTED_CELLS) {
      const index = facts.groupIndex(mask, best, bestGroup, this.#database);
      return this.#includeGroup(index, pattern, rows);
    }
    const column = 31 - Math.clz32(mask & ~(1 << best.columns[0]));
    for (let at = start, key = pattern[column]; at < end; at += width) {
      if (data[at + column] !== key || !agrees(data, at, pattern, mask)) continue;
      this.#include(data, at, at + width, pattern[0], rows);
    }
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

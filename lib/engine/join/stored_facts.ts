import type { Database } from "../database.ts";
import { allocate } from "../store/int_list.ts";
import { indexBytes, RowIndex, type RowIndexParts } from "../store/row_index.ts";
import { rowCount, type Segment } from "../store/sort_by_id.ts";

/** With fewer cells than this, any index is quick to build. */
const LARGE_CELLS = 2 ** 17;

/** The arrays of a {@linkcode StoredFacts}, which threads can share. */
export interface StoredParts {
  /** The arity plus one. */
  readonly width: number;
  /** The facts of each predicate, in the order of their symbols. */
  readonly segments: readonly Segment[];
  /** The indexes built so far, by mask of arguments. */
  readonly indexes: ReadonlyMap<number, RowIndexParts>;
}

/**
 * The ground facts of all predicates of one arity as one table, and its indexes. It is sorted by
 * symbol, and indexing keeps the order, so each group is too.
 */
export class StoredFacts {
  /** The arity plus one. */
  readonly width: number;
  /** The number of cells. */
  readonly length: number;
  readonly #segments: readonly Segment[];
  readonly #indexes = new Map<number, RowIndex>();
  #rows: Int32Array | undefined;
  /** A bit for each column that has an index of its own. */
  #indexed = 0;
  /** By mask, the indexes of single groups, by their number and column. */
  readonly #groupIndexes = new Map<number, Map<number, RowIndex>>();

  /** Wraps its arrays. */
  constructor({ width, segments, indexes }: StoredParts) {
    this.width = width;
    this.length = rowCount(segments, width) * width;
    this.#segments = segments;
    for (const [mask, parts] of indexes) this.#keep(mask, new RowIndex(parts));
  }

  /** Encapsulates tables of facts, given by symbol, without copying them. */
  static of(width: number, tables: ReadonlyMap<number, Int32Array>): StoredFacts {
    const segments = [...tables].map(([symbol, cells]) => ({ symbol, cells }))
      .filter(({ cells }) => cells.length > 0).sort((a, b) => a.symbol - b.symbol);
    return new StoredFacts({ width, segments, indexes: new Map() });
  }

  /** Wraps rows that have their symbols, and are sorted by them. */
  static ofRows(width: number, cells: Int32Array): StoredFacts {
    const facts = new StoredFacts({ width, segments: [{ cells, symbol: -1 }], indexes: new Map() });
    facts.#rows = cells;
    return facts;
  }

  /** Its arrays. */
  parts(): StoredParts {
    return { width: this.width, segments: this.#segments, indexes: this.#indexes };
  }

  /** All the rows, each with its symbol. They are put together on first use. */
  get rows(): Int32Array {
    if (this.#rows !== undefined) return this.#rows;
    const rows = allocate(this.length);
    this.#segments.reduce((to, segment) => copyWithSymbol(segment, this.width, rows, to), 0);
    return this.#rows = rows;
  }

  /** The index on `mask`, built on first use unless `database` has no room for it. */
  index(mask: number, database?: Database): RowIndex | undefined {
    const known = this.#indexes.get(mask), { width } = this;
    if (known !== undefined) return known;
    const index = RowIndex.byId(this.#segments, width, mask, database);
    if (index !== undefined) return this.#keep(mask, index);
    if (database?.hasRoom(indexBytes(this, width)) === false) return undefined;
    return this.#keep(mask, RowIndex.byHash(this.rows, width, mask));
  }

  /** Whether a lookup is on several columns of a large table, and so starts from one column's group. */
  siftsFor(mask: number): boolean {
    return (mask & (mask - 1)) !== 0 && this.length >= LARGE_CELLS;
  }

  /** An index on `mask` of one group of a column's index, built on first use if there is room. */
  groupIndex(mask: number, of: RowIndex, group: number, database?: Database): RowIndex | undefined {
    const { width } = this, key = group * width + of.columns[0];
    let indexes = this.#groupIndexes.get(mask), index = indexes?.get(key);
    if (index !== undefined) return index;
    const rows = of.rows.subarray(of.starts[group], of.starts[group + 1]);
    if (database?.hasRoom(indexBytes(rows, width)) === false) return undefined;
    if (indexes === undefined) this.#groupIndexes.set(mask, indexes = new Map());
    indexes.set(key, index = RowIndex.build(rows, width, mask & ~(1 << of.columns[0])));
    return index;
  }

  /** The columns of `mask` that have an index of their own. If none has, the first gets one. */
  indexedColumns(mask: number, database?: Database): number {
    if ((this.#indexed & mask) === 0) this.index(mask & -mask, database);
    return this.#indexed & mask;
  }

  #keep(mask: number, index: RowIndex): RowIndex {
    this.#indexes.set(mask, index);
    if (index.columns.length === 1) this.#indexed |= mask;
    return index;
  }
}

function copyWithSymbol({ cells, symbol }: Segment, width: number, rows: Int32Array, to: number) {
  for (let from = 0; from < cells.length;) {
    rows[to++] = symbol;
    for (let c = 1; c < width; c++) rows[to++] = cells[from++];
  }
  return to;
}

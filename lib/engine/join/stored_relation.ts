import type { Database } from "../database.ts";
import { allocate } from "../store/int_list.ts";
import { indexBytes, RowIndex } from "../store/row_index.ts";
import { groundArguments, lowerBound, type Relation, Rows, UNKNOWN } from "./relation.ts";

/** The cells from which a run of rows is long. */
const LONG_RUN = 512;

/** The ground facts of all predicates of one arity, sorted by symbol, and their indexes. */
export interface StoredFacts {
  /** The arity plus one. */
  readonly width: number;
  /** The encapsulated facts. */
  rows: Int32Array;
  /** By mask of arguments. Indexing keeps the order, so each group is sorted by symbol too. */
  readonly indexes: Map<number, RowIndex>;
}

/** Encapsulates tables of facts, given by symbol, as one table. */
export function storeFacts(width: number, tables: ReadonlyMap<number, Int32Array>): StoredFacts {
  const symbols = [...tables.keys()].sort((a, b) => a - b);
  const cells = symbols.reduce((sum, symbol) => sum + tables.get(symbol)!.length, 0);
  const rows = allocate(cells === 0 ? 0 : cells / (width - 1) * width);
  let to = 0;
  for (const symbol of symbols) to = copyWithSymbol(tables.get(symbol)!, symbol, width, rows, to);
  return { width, rows, indexes: new Map() };
}

function copyWithSymbol(
  table: Int32Array,
  symbol: number,
  width: number,
  rows: Int32Array,
  to: number,
): number {
  for (let from = 0; from < table.length;) {
    rows[to++] = symbol;
    for (let c = 1; c < width; c++) rows[to++] = table[from++];
  }
  return to;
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
  #lastMask = -1;
  #lastIndex: RowIndex | undefined;

  /** Shows all of `facts`, or only those of `symbols`. `database` says if an index has room. */
  constructor(facts: StoredFacts, database?: Database, symbols?: ReadonlySet<number>) {
    this.#database = database;
    this.#facts = facts;
    this.#symbols = symbols;
  }

  /** Adds the facts that agree with the ground cells of `pattern`. */
  lookUp(pattern: readonly number[], rows: Rows): void {
    const facts = this.#facts;
    const mask = groundArguments(pattern, facts.width);
    if (mask === 0) return this.#include(facts.rows, 0, facts.rows.length, pattern[0], rows);
    const index = mask === this.#lastMask ? this.#lastIndex : this.#index(mask);
    if (index === undefined) return void (rows.flags |= UNKNOWN);
    const group = index.find(pattern);
    if (group < 0) return;
    this.#include(index.rows, index.starts[group], index.starts[group + 1], pattern[0], rows);
  }

  #index(mask: number): RowIndex | undefined {
    const { rows, width, indexes } = this.#facts;
    let index = indexes.get(mask);
    if (index === undefined && this.#database?.hasRoom(indexBytes(rows, width)) !== false) {
      indexes.set(mask, index = RowIndex.build(rows, width, mask));
    }
    this.#lastMask = mask;
    return this.#lastIndex = index;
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

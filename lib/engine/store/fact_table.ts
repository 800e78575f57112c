import { sharedCells } from "../../logic/int_arrays.ts";
import { IntList } from "./int_list.ts";
import { RowIndex } from "./row_index.ts";

/** From this size on, the rows lie in shared memory, so that helpers can sort them. */
const SHARED_CELLS = 2 ** 12;

/** The ground facts of one predicate as rows of term ids, in the order they were given. */
export class FactTable {
  /** The number of columns, at least 1. */
  readonly arity: number;
  readonly #cells = new IntList();
  readonly #indexes = new Map<number, RowIndex>();

  /** Makes a table, empty or over existing rows, which it does not copy. */
  constructor(arity: number, rows?: Int32Array) {
    this.arity = arity;
    if (rows === undefined || rows.length === 0) return;
    this.#cells.data = rows;
    this.#cells.length = rows.length;
  }

  /** The number of rows. */
  get size(): number {
    return this.#cells.length / this.arity;
  }

  /** All rows, one after another. */
  get rows(): Int32Array {
    return this.#cells.view();
  }

  /** Appends a row. Indexes taken earlier stay valid for the rows they saw. */
  add(row: readonly number[]): void {
    this.#makeRoom(this.arity);
    for (let i = 0; i < this.arity; i++) this.#cells.push(row[i]);
  }

  /** Appends the rows in `cells[0..length)`. */
  addRows(cells: Int32Array, length: number): void {
    this.#makeRoom(length);
    this.#cells.append(cells, 0, length);
  }

  /** The index on `mask`, if it has been built. */
  builtIndex(mask: number): RowIndex | undefined {
    return this.#indexes.get(mask);
  }

  /** The rows grouped by the columns whose bits are set in `mask`; built on first use. */
  index(mask: number): RowIndex {
    let index = this.#indexes.get(mask);
    if (index === undefined) {
      this.#indexes.set(mask, index = RowIndex.build(this.rows, this.arity, mask));
    }
    return index;
  }

  #makeRoom(extra: number): void {
    const cells = this.#cells, needed = cells.length + extra;
    if (this.#indexes.size > 0) this.#indexes.clear();
    if (needed <= cells.data.length || needed < SHARED_CELLS) return;
    const data = sharedCells(Math.max(needed, 3 * cells.length));
    data.set(cells.view());
    cells.data = data;
  }
}

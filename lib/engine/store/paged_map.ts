import { IntList } from "./int_list.ts";
import { TupleSet } from "./tuple_set.ts";

/** A page has two to the power of this many values: half a cache line. */
const PAGE_BITS = 3;

/**
 * An integer for each tuple of integers, at first zero. A tuple is a kind, such as a predicate symbol,
 * and then term ids. Tuples that differ only in the lowest bits of their largest id share a page, and
 * only pages are hashed. Ids are given out in order, so a table about a run of terms is nearly a plain
 * array, and small enough for the processor's cache.
 */
export class PagedMap {
  readonly #width: number;
  readonly #pages: TupleSet;
  readonly #values = new IntList();
  /** A tuple without those lowest bits, then the place of the item that lost them. */
  readonly #key: number[] = [];

  /** Makes a map in which only the first `width` items of a tuple count. There must be one. */
  constructor(width: number) {
    this.#width = width;
    this.#pages = new TupleSet(width + 1);
    while (this.#key.length <= width) this.#key.push(0);
  }

  /** Where a tuple's value is kept. That never changes. */
  place(tuple: readonly number[]): number {
    const key = this.#key, width = this.#width;
    let column = 0, largest = key[0] = tuple[0];
    for (let c = 1; c < width; c++) {
      const item = key[c] = tuple[c];
      if (item <= largest && c > 1) continue;
      largest = item;
      column = c;
    }
    key[column] = largest >> PAGE_BITS;
    key[width] = column;
    const page = this.#pages.add(key) << PAGE_BITS;
    while (this.#values.length < page + (1 << PAGE_BITS)) this.#values.push(0);
    return page + (largest & (1 << PAGE_BITS) - 1);
  }

  /** The value at a place. */
  get(place: number): number {
    return this.#values.data[place];
  }

  /** Changes the value at a place. */
  set(place: number, value: number): void {
    this.#values.data[place] = value;
  }
}

import { IntList } from "./int_list.ts";
import { mix } from "./row_index.ts";

const FEWEST_SLOTS = 16;
/** From this size on the table only doubles, so that one growth cannot leap past a memory limit. */
const MANY_SLOTS = 2 ** 18;
/** Clearing so many slots in a row takes about as long as finding one tuple's. */
const SLOTS_PER_PROBE = 32;

/** Numbers tuples of integers in the order they are added. The newest can be taken back. */
export class TupleSet {
  /** The length of every tuple. */
  readonly width: number;
  /** The tuples, one after another. */
  readonly cells: IntList = new IntList();
  /** The number of tuples. */
  size = 0;
  /**
   * An open-addressed table, filled in the order of the tuples' numbers. A slot has the number plus
   * one in the bits of `#last`, and the tuple's hash in the others, so a probe seldom reads a wrong tuple.
   */
  #slots = new Int32Array(FEWEST_SLOTS);
  /** The last slot in use, which is one less than a power of two. */
  #last = FEWEST_SLOTS - 1;

  /** Makes an empty set. Only the first `width` items of a tuple count. */
  constructor(width: number) {
    this.width = width;
  }

  /** The number of a tuple, or -1. */
  find(tuple: readonly number[]): number {
    return this.#number(tuple, false);
  }

  /** The number of a tuple, which is `size - 1` afterwards if it is new. */
  add(tuple: readonly number[]): number {
    return this.#number(tuple, true);
  }

  /** A copy of the tuple with this number, written to `into` if that is given. */
  tuple(id: number, into: number[] = []): number[] {
    const { width, cells: { data } } = this;
    for (let i = 0; i < width; i++) into[i] = data[id * width + i];
    return into;
  }

  /** Removes all but the first `size` tuples. No older tuple probes past a newer one's slot. */
  truncate(size: number): void {
    if (size >= this.size) return;
    const removed = this.size - size;
    this.size = size;
    this.cells.length = size * this.width;
    if (removed > size + FEWEST_SLOTS + (this.#last / SLOTS_PER_PROBE | 0)) {
      // The next tuples are likely to be about as many.
      let slots = this.#last + 1;
      while (slots > FEWEST_SLOTS && slots > 8 * (size + removed)) slots >>= 1;
      return this.#refill(slots);
    }
    const slots = this.#slots, last = this.#last;
    for (let id = size + removed - 1; id >= size; id--) {
      let slot = this.#hashOf(id) & last;
      while ((slots[slot] & last) !== id + 1) slot = (slot + 1) & last;
      slots[slot] = 0;
    }
  }

  #number(tuple: readonly number[], adds: boolean): number {
    const width = this.width, slots = this.#slots, last = this.#last, cells = this.cells.data;
    let hash = 0;
    for (let i = 0; i < width; i++) hash = mix(hash, tuple[i]);
    for (let slot = hash & last;; slot = (slot + 1) & last) {
      const entry = slots[slot];
      if (entry === 0) return adds ? this.#insert(tuple, slot, hash) : -1;
      if (((entry ^ hash) & ~last) !== 0) continue;
      const id = (entry & last) - 1, at = id * width;
      let i = 0;
      while (i < width && cells[at + i] === tuple[i]) i++;
      if (i === width) return id;
    }
  }

  #insert(tuple: readonly number[], slot: number, hash: number): number {
    const { width, cells } = this, last = this.#last, at = cells.extend(width), { data } = cells;
    for (let i = 0; i < width; i++) data[at + i] = tuple[i];
    this.#slots[slot] = hash & ~last | ++this.size;
    if (this.size * 2 > last) this.#refill((last + 1) * (last < MANY_SLOTS ? 4 : 2));
    return this.size - 1;
  }

  #hashOf(id: number): number {
    const { width, cells: { data } } = this;
    let hash = 0;
    for (let at = id * width, end = at + width; at < end; at++) hash = mix(hash, data[at]);
    return hash;
  }

  /** Puts all the tuples in an empty table of `length` slots. */
  #refill(length: number): void {
    if (length > this.#slots.length) this.#slots = new Int32Array(length);
    // New memory is filled too, as the system takes twice as long over a page that is read first.
    this.#slots.fill(0, 0, length);
    const slots = this.#slots, last = this.#last = length - 1;
    for (let id = 0; id < this.size; id++) {
      const hash = this.#hashOf(id);
      let slot = hash & last;
      while (slots[slot] !== 0) slot = (slot + 1) & last;
      slots[slot] = hash & ~last | id + 1;
    }
  }
}

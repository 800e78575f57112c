import { IntList } from "./int_list.ts";
import { mix } from "./row_index.ts";

/** From this size on the table only doubles, so that one growth cannot leap past a memory limit. */
const MANY_SLOTS = 2 ** 20;

/** Numbers tuples of integers in the order they are added. The newest can be taken back. */
export class TupleSet {
  /** The length of every tuple. */
  readonly width: number;
  /** The tuples, one after another. */
  readonly cells: IntList = new IntList();
  /** The number of tuples. */
  size = 0;
  /** An open-addressed table of tuple numbers plus one, filled in the order of those numbers. */
  #slots = new Int32Array(16);

  /** Makes an empty set. Only the first `width` items of a tuple count. */
  constructor(width: number) {
    this.width = width;
  }

  /** The number of a tuple, or -1. */
  find(tuple: readonly number[]): number {
    return this.#slots[this.#slotOf(tuple)] - 1;
  }

  /** The number of a tuple, which is `size - 1` afterwards if it is new. */
  add(tuple: readonly number[]): number {
    const slot = this.#slotOf(tuple);
    if (this.#slots[slot] !== 0) return this.#slots[slot] - 1;
    for (let i = 0; i < this.width; i++) this.cells.push(tuple[i]);
    this.#slots[slot] = ++this.size;
    if (this.size * 2 > this.#slots.length) this.#grow();
    return this.size - 1;
  }

  /** A copy of the tuple with this number, written to `into` if that is given. */
  tuple(id: number, into: number[] = []): number[] {
    const { width, cells: { data } } = this;
    for (let i = 0; i < width; i++) into[i] = data[id * width + i];
    return into;
  }

  /** Removes all but the first `size` tuples. No older tuple probes past a newer one's slot. */
  truncate(size: number): void {
    for (; this.size > size; this.size--) this.#slots[this.#probe(this.size - 1, this.size)] = 0;
    this.cells.length = this.size * this.width;
  }

  #slotOf(tuple: readonly number[]): number {
    const width = this.width, slots = this.#slots, cells = this.cells.data;
    const last = slots.length - 1;
    let hash = 0;
    for (let i = 0; i < width; i++) hash = mix(hash, tuple[i]);
    for (let slot = hash & last;; slot = (slot + 1) & last) {
      if (slots[slot] === 0) return slot;
      const at = (slots[slot] - 1) * width;
      let i = 0;
      while (i < width && cells[at + i] === tuple[i]) i++;
      if (i === width) return slot;
    }
  }

  /** The first slot on tuple `id`'s probe sequence that holds `content`. */
  #probe(id: number, content: number): number {
    const last = this.#slots.length - 1;
    let hash = 0;
    for (let i = 0; i < this.width; i++) hash = mix(hash, this.cells.data[id * this.width + i]);
    let slot = hash & last;
    while (this.#slots[slot] !== content) slot = (slot + 1) & last;
    return slot;
  }

  #grow(): void {
    const { length } = this.#slots;
    this.#slots = new Int32Array(length * (length < MANY_SLOTS ? 4 : 2));
    for (let id = 0; id < this.size; id++) this.#slots[this.#probe(id, 0)] = id + 1;
  }
}

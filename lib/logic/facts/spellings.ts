import { readAll, rehashed, withRoom } from "../int_arrays.ts";
import type { Block } from "./block.ts";

/** So many tokens are looked up together. Their entries must all fit in the fastest cache. */
const BATCH = 256;

/**
 * Numbers the distinct spellings of tokens. A lookup in a large table is mostly waiting for memory,
 * so each step is taken for a whole batch of tokens, whose waits then overlap.
 */
export class Spellings {
  /** How many there are. */
  size = 0;
  /** Open-addressed pairs of a hash and a place in the pool. */
  #slots: Int32Array = new Int32Array(2 * 1024);
  /** From place 1 on: a spelling's number, then its bytes, four to a cell and ending in a zero. */
  #pool: Int32Array = new Int32Array(4096);
  #poolEnd = 1;
  /** For each token of a batch: its hash, where to look next, and what was found there. */
  readonly #hashes = new Int32Array(BATCH);
  readonly #places = new Int32Array(BATCH);
  readonly #found = new Int32Array(BATCH);

  /** Fills in the numbers of a block's first `count` tokens. */
  number({ bytes, spans, numbers }: Block, count: number): void {
    const text = new DataView(bytes.buffer), places = this.#places, found = this.#found;
    for (let first = 0; first < count; first += BATCH) {
      const size = Math.min(BATCH, count - first);
      this.#hashAll(text, spans, first, size);
      readAll(this.#slots, places, found, size);
      this.#probeAll(size);
      readAll(this.#pool, places, found, size);
      this.#confirmAll(text, spans, numbers, first, size);
    }
  }

  #hashAll(text: DataView, spans: Int32Array, first: number, size: number): void {
    const hashes = this.#hashes, places = this.#places, last = this.#slots.length - 2;
    for (let i = 0, span = 2 * first; i < size; i++, span += 2) {
      let hash = 0;
      for (let at = spans[span], end = spans[span + 1]; at < end; at += 4) {
        hash = Math.imul(hash ^ cellAt(text, at, end), 0x9e3779b1 | 0);
        hash ^= hash >>> 15;
      }
      hash = Math.imul(hash, 0x85ebca6b | 0);
      places[i] = ((hashes[i] = hash ^ (hash >>> 13)) << 1) & last;
    }
  }

  /** Finds the first entry in the pool with each token's hash, which is nearly always its own. */
  #probeAll(size: number): void {
    const hashes = this.#hashes, places = this.#places, slots = this.#slots;
    for (let i = 0, last = slots.length - 2; i < size; i++) {
      let slot = places[i];
      while (slots[slot] !== hashes[i] && slots[slot + 1] !== 0) slot = (slot + 2) & last;
      places[i] = slots[slot + 1];
    }
  }

  #confirmAll(text: DataView, spans: Int32Array, into: Int32Array, first: number, size: number) {
    const places = this.#places, found = this.#found, pool = this.#pool;
    for (let i = 0, span = 2 * first; i < size; i++, span += 2) {
      const start = spans[span], end = spans[span + 1];
      into[first + i] = places[i] !== 0 && matches(pool, places[i] + 1, text, start, end)
        ? found[i]
        : this.#find(this.#hashes[i], text, start, end);
    }
  }

  #find(hash: number, text: DataView, start: number, end: number): number {
    const slots = this.#slots, pool = this.#pool, last = slots.length - 2;
    for (let slot = (hash << 1) & last;; slot = (slot + 2) & last) {
      const place = slots[slot + 1];
      if (place === 0) return this.#add(slot, hash, text, start, end);
      if (slots[slot] === hash && matches(pool, place + 1, text, start, end)) return pool[place];
    }
  }

  #add(slot: number, hash: number, text: DataView, start: number, end: number): number {
    this.#pool = withRoom(this.#pool, this.#poolEnd + ((end - start) >> 2) + 2);
    const pool = this.#pool;
    let place = this.#slots[slot + 1] = this.#poolEnd;
    this.#slots[slot] = hash;
    pool[place++] = this.size;
    for (let at = start; at <= end; at += 4) pool[place++] = cellAt(text, at, end);
    this.#poolEnd = place;
    if (++this.size * 4 > this.#slots.length) this.#slots = rehashed(this.#slots);
    return this.size - 1;
  }
}

/** The four bytes at an offset, with zeros for those from `end` on. */
function cellAt(text: DataView, at: number, end: number): number {
  const cell = text.getInt32(at, true);
  return end - at >= 4 ? cell : cell & ~(-1 << ((end - at) << 3));
}

function matches(pool: Int32Array, place: number, text: DataView, at: number, end: number) {
  for (; at <= end; at += 4) if (pool[place++] !== cellAt(text, at, end)) return false;
  return true;
}

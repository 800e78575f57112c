import { asciiText } from "./characters.ts";
import { rehashed, sharedCopy, withRoom } from "./int_arrays.ts";
import type { Term } from "./term.ts";

/** The arrays of an {@linkcode AtomIndex}. */
export interface AtomIndexParts {
  /** Open-addressed pairs of a hash and an id plus one. */
  readonly slots: Int32Array;
  /** How many pairs are in use. */
  readonly count: number;
  /** The atoms that came as bytes, each ending in a zero. The first starts at 1. */
  readonly pool: Uint8Array;
  /** By id, where an atom is in the pool, or 0. */
  readonly places: Int32Array;
}

/**
 * Finds the id of an atom. With hundreds of thousands of atoms this is several times faster than a
 * `Map`, since a probe reads one slot and looks at a string only when the hashes agree. An atom that
 * comes as bytes stays so until it is needed, which most atoms of a large file never are.
 */
export class AtomIndex {
  readonly #terms: (Term | undefined)[];
  #slots: Int32Array;
  #count: number;
  #pool: Uint8Array;
  #poolEnd: number;
  #places: Int32Array;

  /** Indexes the atoms that it appends to `terms`, and those of `parts`. An id is a place in that list. */
  constructor(terms: (Term | undefined)[], parts?: AtomIndexParts) {
    this.#terms = terms;
    this.#slots = parts?.slots.slice() ?? new Int32Array(2 * 256);
    this.#count = parts?.count ?? 0;
    this.#pool = parts?.pool ?? new Uint8Array(1);
    this.#poolEnd = this.#pool.length;
    this.#places = parts?.places ?? new Int32Array(0);
  }

  /** A copy of its arrays that threads can share. They are full, so an index that grows leaves them. */
  parts(): AtomIndexParts {
    const pool = new Uint8Array(new SharedArrayBuffer(this.#poolEnd));
    pool.set(this.#pool.subarray(0, this.#poolEnd));
    const places = sharedCopy(this.#places.subarray(0, this.#terms.length));
    return { slots: sharedCopy(this.#slots), count: this.#count, pool, places };
  }

  /** The id of an atom, which is appended if it is new. */
  intern(atom: string): number {
    const slots = this.#slots, last = slots.length - 2;
    let hash = FIRST_HASH;
    for (let i = 0; i < atom.length; i++) hash = nextHash(hash, atom.charCodeAt(i));
    let at = ((hash ^= hash >>> 15) << 1) & last;
    for (; slots[at + 1] !== 0; at = (at + 2) & last) {
      if (slots[at] === hash && this.#atom(slots[at + 1] - 1) === atom) return slots[at + 1] - 1;
    }
    return this.#add(at, hash, atom);
  }

  /** The same for `bytes[start..end)`, which are ASCII and not zero. A new one is appended as a hole. */
  internAscii(bytes: Uint8Array, start: number, end: number): number {
    const slots = this.#slots, last = slots.length - 2;
    let hash = FIRST_HASH;
    for (let i = start; i < end; i++) hash = nextHash(hash, bytes[i]);
    let at = ((hash ^= hash >>> 15) << 1) & last;
    for (; slots[at + 1] !== 0; at = (at + 2) & last) {
      const id = slots[at + 1] - 1;
      if (slots[at] === hash && this.#isSpelled(id, bytes, start, end)) return id;
    }
    this.#keep(bytes, start, end);
    return this.#add(at, hash, undefined);
  }

  /** Whether it holds the bytes of the atom with this id. */
  hasBytes(id: number): boolean {
    return id < this.#places.length && this.#places[id] > 0;
  }

  /** Fills the hole at `id` with its atom, if there is one. */
  spell(id: number): string | undefined {
    if (!this.hasBytes(id)) return undefined;
    const start = this.#places[id];
    return this.#terms[id] = asciiText(this.#pool, start, this.#pool.indexOf(0, start));
  }

  #atom(id: number): Term | undefined {
    return this.#terms[id] ?? this.spell(id);
  }

  #isSpelled(id: number, bytes: Uint8Array, start: number, end: number): boolean {
    if (!this.hasBytes(id)) return this.#terms[id] === asciiText(bytes, start, end);
    const pool = this.#pool;
    let at = this.#places[id];
    while (start < end) if (pool[at++] !== bytes[start++]) return false;
    return pool[at] === 0;
  }

  /** Keeps the bytes of the atom that is about to be added. */
  #keep(bytes: Uint8Array, start: number, end: number): void {
    const id = this.#terms.length;
    let at = this.#poolEnd;
    if ((this.#poolEnd += end - start + 1) > this.#pool.length) {
      const old = this.#pool;
      (this.#pool = new Uint8Array(Math.max(4 * old.length, this.#poolEnd))).set(old);
    }
    (this.#places = withRoom(this.#places, id + 1))[id] = at;
    for (const pool = this.#pool; start < end;) pool[at++] = bytes[start++];
  }

  #add(at: number, hash: number, atom: string | undefined): number {
    this.#slots[at] = hash;
    this.#slots[at + 1] = this.#terms.push(atom);
    if (++this.#count * 4 > this.#slots.length) this.#slots = rehashed(this.#slots);
    return this.#terms.length - 1;
  }
}

/** The hash is FNV-1a, with the high bits then folded into the low ones. */
const FIRST_HASH = 0x811c9dc5 | 0;

function nextHash(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x01000193);
}

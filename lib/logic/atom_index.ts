import type { Term } from "./term.ts";

/**
 * Finds the id of an atom. With hundreds of thousands of atoms this is several times faster than a
 * `Map`, since a probe reads one slot and looks at a string only when the hashes agree.
 */
export class AtomIndex {
  readonly #terms: Term[];
  /** Open-addressed pairs of a hash and an id plus one. */
  #slots = new Int32Array(2 * 256);
  #count = 0;

  /** Indexes the atoms that it appends to `terms`; an id is a place in that list. */
  constructor(terms: Term[]) {
    this.#terms = terms;
  }

  /** The id of an atom, which is appended if it is new. */
  intern(atom: string): number {
    const slots = this.#slots, last = slots.length - 2;
    const hash = hashOf(atom);
    let at = (hash << 1) & last;
    for (; slots[at + 1] !== 0; at = (at + 2) & last) {
      if (slots[at] === hash && this.#terms[slots[at + 1] - 1] === atom) return slots[at + 1] - 1;
    }
    slots[at] = hash;
    slots[at + 1] = this.#terms.push(atom);
    if (++this.#count * 4 > slots.length) this.#grow();
    return this.#terms.length - 1;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = this.#slots = new Int32Array(old.length * 4), last = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = (old[from] << 1) & last;
      while (slots[at + 1] !== 0) at = (at + 2) & last;
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
  }
}

/** FNV-1a, with the high bits folded into the low ones. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash ^ (hash >>> 15);
}

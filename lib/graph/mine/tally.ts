import { TupleSet } from "../../engine/store/tuple_set.ts";

/** With at most this many possible tuples, each has a place of its own and needs no hashing. */
const MOST_DENSE = 2 ** 18;

/** Counts, for each rule's tuple, its derivations and the distinct facts that they derive. */
export class DerivationTally {
  /** The number of the fact that is being derived, from 1. */
  fact = 0;
  readonly #width: number;
  readonly #radix: number;
  readonly #hashed: TupleSet | undefined;
  /** For each tuple: its support, its derivations and the last fact that it derived. */
  #counts: Int32Array;

  /** The tuples have `width` items, each below `radix`. */
  constructor(width: number, radix: number, mostDense = MOST_DENSE) {
    this.#width = width;
    this.#radix = radix;
    this.#hashed = radix ** width > mostDense ? new TupleSet(width) : undefined;
    this.#counts = new Int32Array(3 * (this.#hashed ? 64 : radix ** width));
  }

  /** Counts one derivation of the current fact. */
  add(tuple: readonly number[]): void {
    let id = 0;
    if (this.#hashed !== undefined) id = this.#hashed.add(tuple);
    else for (let i = 0; i < tuple.length; i++) id = id * this.#radix + tuple[i];
    if (3 * id === this.#counts.length) this.#grow();
    const counts = this.#counts;
    counts[3 * id] += Math.min(1, this.fact - counts[3 * id + 2]);
    counts[3 * id + 1]++;
    counts[3 * id + 2] = this.fact;
  }

  /** The numbers of the tuples with at least this support, which is above 0. */
  supportedBy(least: number): number[] {
    const ids: number[] = [], counts = this.#counts;
    for (let id = 0; 3 * id < counts.length; id++) if (counts[3 * id] >= least) ids.push(id);
    return ids;
  }

  support(id: number): number {
    return this.#counts[3 * id];
  }

  derivations(id: number): number {
    return this.#counts[3 * id + 1];
  }

  /** Writes the tuple with this number to `into`. */
  tuple(id: number, into: number[]): number[] {
    if (this.#hashed !== undefined) return this.#hashed.tuple(id, into);
    for (let i = this.#width - 1; i >= 0; i--, id = id / this.#radix | 0) {
      into[i] = id % this.#radix;
    }
    return into;
  }

  #grow(): void {
    const counts = new Int32Array(4 * this.#counts.length);
    counts.set(this.#counts);
    this.#counts = counts;
  }
}

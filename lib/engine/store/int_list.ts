import { sharedCells } from "../../logic/int_arrays.ts";

/** From this length on, an array is worth sharing between threads rather than copying. */
const SHARED_LENGTH = 1 << 18;

/** From about this length on, the system hands out an array's memory only as it is written to. */
const LEAP = 1 << 14;

/** An array of zeros. A large one lies in memory that a message shares with another thread. */
export function allocate(length: number): Int32Array {
  return length < SHARED_LENGTH ? new Int32Array(length) : sharedCells(length);
}

/** A growable list of 32-bit integers. Growth replaces `data` but never changes an old array. */
export class IntList {
  /** The integers; those from `length` on mean nothing. */
  data: Int32Array = new Int32Array(16);
  /** How many integers the list holds. Lowering it drops the newest. */
  length = 0;

  /** Appends one integer. */
  push(value: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = value;
  }

  /** Lengthens the list by `count` integers, and gives the first's place. The caller sets them. */
  extend(count: number): number {
    const at = this.length;
    if (at + count > this.data.length) this.reserve(count);
    this.length = at + count;
    return at;
  }

  /** Appends `values[from..to)`. */
  append(values: Int32Array, from: number, to: number): void {
    let at = this.extend(to - from);
    const data = this.data;
    for (let i = from; i < to; i++) data[at++] = values[i];
  }

  /** Makes room for `extra` more integers. */
  reserve(extra: number): void {
    if (this.length + extra <= this.data.length) return;
    // Copying costs more than room that is never touched.
    const { length } = this.data, leaps = length >= LEAP && length <= 64 * LEAP;
    const growth = leaps ? 16 : length < 1 << 24 ? 4 : 2;
    const data = allocate(Math.max(length * growth, this.length + extra));
    data.set(this.view());
    this.data = data;
  }

  /** The integers, without a copy. */
  view(): Int32Array {
    return this.data.subarray(0, this.length);
  }
}

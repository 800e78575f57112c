/** Short arrays cut from longer ones. An array with a buffer of its own is slow to make and to collect. */

/** The cells of one buffer. It is freed when no array that was cut from it is left. */
const CELLS = 1 << 14;

let buffer = new ArrayBuffer(0), used = CELLS;

/** A new array of zeros. */
export function carve(length: number): Int32Array {
  if (length > CELLS / 4) return new Int32Array(length);
  if (used + length >= CELLS) {
    buffer = new ArrayBuffer(CELLS * Int32Array.BYTES_PER_ELEMENT);
    used = 0;
  }
  used += length;
  return new Int32Array(buffer, (used - length) * Int32Array.BYTES_PER_ELEMENT, length);
}

/** Sets of small numbers, as bits. */

/** An empty set with room for the numbers below `size`. */
export function bitset(size: number): Int32Array {
  return new Int32Array(size + 31 >> 5);
}

/** Adds a number. */
export function include(set: Int32Array, member: number): void {
  set[member >> 5] |= 1 << member;
}

/** Whether a set holds a number. */
export function holds(set: Int32Array, member: number): boolean {
  return (set[member >> 5] >> member & 1) === 1;
}

/** The number of bits that are set in a word. */
export function bitCount(word: number): number {
  word -= word >>> 1 & 0x55555555;
  word = (word & 0x33333333) + (word >>> 2 & 0x33333333);
  return Math.imul(word + (word >>> 4) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** How many members of `set` are not in `others`. A shorter array stands for one padded with zeros. */
export function countBeyond(set: Int32Array, others: Int32Array): number {
  let count = 0;
  for (let i = 0; i < set.length; i++) if (set[i] !== 0) count += bitCount(set[i] & ~others[i]);
  return count;
}

/** Adds all the members of `others`. */
export function unite(set: Int32Array, others: Int32Array): void {
  for (let i = 0; i < others.length; i++) set[i] |= others[i];
}

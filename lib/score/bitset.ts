/** A set of small numbers, such as rows or examples, with one bit for each. */
export type Bitset = Int32Array;

/** An empty set with room for the numbers below `size`. */
export function bitset(size: number): Bitset {
  return new Int32Array(size + 31 >> 5);
}

/** Adds a number. */
export function include(set: Bitset, member: number): void {
  set[member >> 5] |= 1 << member;
}

/** Whether a set holds a number. */
export function holds(set: Bitset, member: number): boolean {
  return (set[member >> 5] >> member & 1) === 1;
}

/** The number of bits that are set in a word. */
export function bitCount(word: number): number {
  word -= word >>> 1 & 0x55555555;
  word = (word & 0x33333333) + (word >>> 2 & 0x33333333);
  return Math.imul(word + (word >>> 4) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** How many members of `set` are not in `others`. A shorter array stands for one padded with zeros. */
export function countBeyond(set: Bitset, others: Bitset): number {
  let count = 0;
  for (let i = 0; i < set.length; i++) if (set[i] !== 0) count += bitCount(set[i] & ~others[i]);
  return count;
}

/** Adds all the members of `others`. */
export function unite(set: Bitset, others: Bitset): void {
  for (let i = 0; i < others.length; i++) set[i] |= others[i];
}

/** The set of all numbers below `size`. */
export function fullBitset(size: number): Bitset {
  const set = bitset(size).fill(-1);
  if (size % 32 > 0) set[set.length - 1] = ~(-1 << size % 32);
  return set;
}

/** The members of both sets. */
export function intersection(one: Bitset, other: Bitset): Bitset {
  const set = one.slice();
  for (let i = 0; i < set.length; i++) set[i] &= other[i];
  return set;
}

/** Whether two sets share a member. */
export function overlaps(one: Bitset, other: Bitset): boolean {
  for (let i = 0; i < one.length; i++) if ((one[i] & other[i]) !== 0) return true;
  return false;
}

/** Takes the members of `other` out of a set, and returns the set. */
export function subtract(set: Bitset, other: Bitset): Bitset {
  for (let i = 0; i < set.length; i++) set[i] &= ~other[i];
  return set;
}

/** How many of the numbers from `from` up to `to` are in both sets. */
export function countShared(one: Bitset, other: Bitset, from: number, to: number): number {
  if (from === to) return 0;
  const first = from >> 5, last = (to - 1) >> 5;
  let count = 0;
  for (let i = first; i <= last; i++) {
    const word = one[i] & other[i];
    if (word !== 0) count += bitCount(word);
  }
  return count - bitCount(one[first] & other[first] & ~(-1 << from)) -
    bitCount(one[last] & other[last] & -2 << to - 1);
}

/** The members of a set, ascending. */
export function members(set: Bitset): Int32Array {
  const found = new Int32Array(countShared(set, set, 0, set.length * 32));
  for (let i = 0, count = 0; i < set.length; i++) {
    for (let word = set[i]; word !== 0; word &= word - 1) {
      found[count++] = i * 32 + 31 - Math.clz32(word & -word);
    }
  }
  return found;
}

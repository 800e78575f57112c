/** Sets of rows, with one bit for each row. */
export type RowSet = Int32Array;

/** An empty set, with room for `size` rows. */
export function noRows(size: number): RowSet {
  return new Int32Array((size + 31) >> 5);
}

/** The set of all `size` rows. */
export function allRows(size: number): RowSet {
  const set = noRows(size).fill(-1);
  if (size % 32 > 0) set[set.length - 1] = ~(-1 << size % 32);
  return set;
}

/** Adds a row to a set. */
export function addRow(set: RowSet, row: number): void {
  set[row >> 5] |= 1 << row;
}

/** Whether a set holds a row. */
export function hasRow(set: RowSet, row: number): boolean {
  return (set[row >> 5] >>> row & 1) === 1;
}

/** The rows in both sets. */
export function intersection(one: RowSet, other: RowSet): RowSet {
  const set = one.slice();
  for (let i = 0; i < set.length; i++) set[i] &= other[i];
  return set;
}

/** Takes the rows of `other` out of a set, and returns the set. */
export function removeRows(set: RowSet, other: RowSet): RowSet {
  for (let i = 0; i < set.length; i++) set[i] &= ~other[i];
  return set;
}

/** How many of the rows from `from` up to `to` are in both sets. */
export function countShared(one: RowSet, other: RowSet, from: number, to: number): number {
  if (from === to) return 0;
  const first = from >> 5, last = (to - 1) >> 5;
  let count = 0;
  for (let i = first; i <= last; i++) {
    const word = one[i] & other[i];
    if (word !== 0) count += countOnes(word);
  }
  return count - countOnes(one[first] & other[first] & ~(-1 << from)) -
    countOnes(one[last] & other[last] & -2 << to - 1);
}

/** The rows of a set, ascending. */
export function rowsOf(set: RowSet): Int32Array {
  const rows = new Int32Array(countShared(set, set, 0, set.length * 32));
  for (let i = 0, count = 0; i < set.length; i++) {
    for (let word = set[i]; word !== 0; word &= word - 1) {
      rows[count++] = i * 32 + 31 - Math.clz32(word & -word);
    }
  }
  return rows;
}

function countOnes(word: number): number {
  word -= word >>> 1 & 0x55555555;
  word = (word & 0x33333333) + (word >>> 2 & 0x33333333);
  return Math.imul(word + (word >>> 4) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

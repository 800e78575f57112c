/** An array of at least `length` cells that starts with those of `cells`: itself, if it will do. */
export function withRoom(cells: Int32Array, length: number): Int32Array {
  if (length <= cells.length) return cells;
  // Room that is never touched costs nothing, and copying does.
  const larger = new Int32Array(Math.max(4 * cells.length, length));
  larger.set(cells);
  return larger;
}

/** A table of twice the size, for open-addressed pairs of a hash and a value that is not zero. */
export function rehashed(old: Int32Array): Int32Array {
  // A new page that is read before it is written costs the system twice, so all are written first.
  const slots = new Int32Array(2 * old.length).fill(0), last = slots.length - 2;
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue;
    let at = (old[from] << 1) & last;
    while (slots[at + 1] !== 0) at = (at + 2) & last;
    slots[at] = old[from];
    slots[at + 1] = old[from + 1];
  }
  return slots;
}

/**
 * Sets `into[i]` to `table[keys[i]]` for `i` below `count`. Each read of a large table waits for
 * memory, and in so short a loop the waits overlap. What was read is then in the cache.
 */
export function readAll(table: Int32Array, keys: Int32Array, into: Int32Array, count: number) {
  for (let i = 0; i < count; i++) into[i] = table[keys[i]];
}

/** An array of zeros in memory that a message shares with another thread. */
export function sharedCells(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));
}

/** A copy in such memory. */
export function sharedCopy(cells: ArrayLike<number>): Int32Array {
  const copy = sharedCells(cells.length);
  copy.set(cells);
  return copy;
}

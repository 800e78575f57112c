/** Unification on rows of term ids. Only terms with variables inside go the slow way, by the codec. */
import { type Codec, FREE } from "../../engine/join/codec.ts";

/** The bindings after unifying their `slots` with the row at `cells[at]`, if they unify. */
export function match(
  codec: Codec,
  bindings: readonly number[],
  slots: readonly number[],
  cells: ArrayLike<number>,
  at = 0,
): number[] | undefined {
  let open = false;
  for (let c = 0; c < slots.length; c++) {
    const bound = bindings[slots[c]], cell = cells[at + c];
    if (bound < FREE || cell < FREE) open = true;
    else if (bound !== cell && bound !== FREE && cell !== FREE) return undefined;
  }
  if (open) return codec.unify(bindings, slots, cells, at);
  const next = bindings.slice();
  for (let c = 0; c < slots.length; c++) {
    const cell = cells[at + c];
    if (next[slots[c]] === FREE) next[slots[c]] = cell;
    else if (cell !== FREE && cell !== next[slots[c]]) return undefined;
  }
  return next;
}

/** The row of the `slots` of `bindings`. Two such rows are equal exactly when they are variants. */
export function project(codec: Codec, bindings: readonly number[], slots: readonly number[]) {
  const row: number[] = [];
  for (let c = 0; c < slots.length; c++) {
    const cell = bindings[slots[c]];
    if (cell < FREE || (cell === FREE && slots.indexOf(slots[c]) < c)) {
      return codec.pick(bindings, slots);
    }
    row.push(cell);
  }
  return row;
}

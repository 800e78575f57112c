import { Compound, deref, Str, type Term } from "../../logic/term.ts";

/** What {@linkcode sizeOf} gives for a cyclic term. */
export const CYCLIC = -1;

/** Text costs a step for each so many characters. */
export const CHARACTERS_PER_STEP = 16;

/** A big integer costs a step for each so many bits. */
export const BITS_PER_STEP = 32;

/** The number of bits in an integer, rounded up to a multiple of four. */
export function bitLength(value: number | bigint): number {
  return value.toString(16).length * 4;
}

function atomicSize(term: Term): number {
  if (typeof term === "bigint") return Math.ceil(bitLength(term) / BITS_PER_STEP);
  const text = term instanceof Str ? term.text : term;
  return typeof text === "string" ? 1 + Math.floor(text.length / (4 * CHARACTERS_PER_STEP)) : 1;
}

/**
 * The number of nodes in a term as a tree, some number above `most` when it has more, or `CYCLIC`.
 * An interned subterm counts as one node unless `whole` is set.
 */
export function sizeOf(term: Term, most: number, whole: boolean): number {
  term = deref(term);
  if (!(term instanceof Compound)) return atomicSize(term);
  if (term.id >= 0 && !whole) return 1;
  const pending = [term];
  const depths = [0];
  const path: Compound[] = [];
  let size = 1;
  while (pending.length > 0 && size <= most) {
    const next = pending.pop()!;
    const depth = depths.pop()!;
    // On a cycle, some term is met again at twice its depth.
    if (depth > 0 && path[depth >> 1] === next) return CYCLIC;
    path[depth] = next;
    for (let i = 0; i < next.args.length; i++) {
      const arg = deref(next.args[i]);
      size += atomicSize(arg);
      if (!(arg instanceof Compound) || (arg.id >= 0 && !whole)) continue;
      pending.push(arg);
      depths.push(depth + 1);
    }
  }
  return size;
}

/** The number of nodes in a compound, with each shared subterm counted once. */
export function graphSize(term: Compound): number {
  const seen = new Set([term]);
  let size = 1;
  for (const { args } of seen) {
    size += args.length;
    for (const arg of args.map(deref)) if (arg instanceof Compound) seen.add(arg);
  }
  return size;
}

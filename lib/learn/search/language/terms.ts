import { Compound, CONS, Float, NIL, type Term } from "../../../logic/term.ts";
import { MOST_LISTED } from "./tuning.ts";

/** The kinds of term, as bits. */
export const SORT = { atom: 1, number: 2, list: 4, compound: 8 } as const;

/** A ground term's kind. */
export function sortOf(term: Term): number {
  if (term instanceof Compound) return term.name === CONS ? SORT.list : SORT.compound;
  return term === NIL ? SORT.list : Number.isNaN(numberOf(term)) ? SORT.atom : SORT.number;
}

/** Whether terms of the kinds `found` may stand where the kinds `wanted` were seen. */
export function fitsSort(found: number, wanted: number): boolean {
  // A tree ends in atoms or numbers, which the examples may show only inside larger terms.
  const leaves = wanted & SORT.compound ? SORT.atom | SORT.number : 0;
  return (found & ~(wanted | leaves)) === 0;
}

/** The value of a number, and NaN for any other term. */
export function numberOf(term: Term): number {
  return typeof term === "number" || typeof term === "bigint"
    ? Number(term)
    : term instanceof Float
    ? term.value
    : NaN;
}

/** Some ground terms and the terms inside them, up to a bound: shared parts make a small term vast. */
export function subterms(terms: readonly Term[]): Term[] {
  const found = [...terms];
  for (let i = 0; i < found.length && found.length < MOST_LISTED; i++) {
    const term = found[i];
    if (term instanceof Compound) found.push(...term.args);
  }
  return found;
}

/** Whether two short lists have a number in common. */
export function overlap(a: readonly number[], b: readonly number[]): boolean {
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) if (a[i] === b[j]) return true;
  }
  return false;
}

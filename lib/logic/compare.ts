import { AssumedEqual, foldShared, UNGUARDED_STEPS } from "./sharing.ts";
import { Compound, deref, Float, NIL, Str, type Term, Var } from "./term.ts";

/**
 * Compares two terms in SWI-Prolog's standard order: variables, numbers, strings, `[]`, atoms,
 * then compounds by arity, name and arguments. The result is -1, 0 or 1.
 */
export function compareTerms(a: Term, b: Term): number {
  let pending: Term[] | undefined;
  let assumed: AssumedEqual | undefined;
  for (let steps = 0;; b = pending.pop()!, a = pending.pop()!) {
    a = deref(a);
    b = deref(b);
    if (a !== b) {
      const order = compareRoots(a, b);
      if (order !== 0) return order;
      if (
        a instanceof Compound && b instanceof Compound &&
        (++steps < UNGUARDED_STEPS || (assumed ??= new AssumedEqual()).merge(a, b))
      ) {
        pending ??= [];
        for (let i = a.args.length - 1; i >= 0; i--) pending.push(a.args[i], b.args[i]);
      }
    }
    if (pending === undefined || pending.length === 0) return 0;
  }
}

type NumberTerm = number | bigint | Float;

/** Compares everything but the arguments. */
function compareRoots(a: Term, b: Term): number {
  const kinds = rank(a) - rank(b);
  if (kinds !== 0) return Math.sign(kinds);
  if (typeof a === "string") return compareText(a, b as string);
  if (a instanceof Str) return compareText(a.text, (b as Str).text);
  if (a instanceof Var) return Math.sign(ageOf(a) - ageOf(b as Var));
  if (!(a instanceof Compound)) return compareNumbers(a, b as NumberTerm);
  const other = b as Compound;
  return Math.sign(a.args.length - other.args.length) || compareText(a.name, other.name);
}

function rank(term: Term): number {
  if (typeof term === "string") return term === NIL ? 3 : 4;
  if (typeof term !== "object" || term instanceof Float) return 1;
  return term instanceof Compound ? 5 : term instanceof Var ? 0 : 2;
}

/** By code point, which differs from JavaScript's order where surrogates are involved. */
function compareText(a: string, b: string): number {
  if (a === b) return 0;
  let at = 0;
  while (a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return Math.sign((a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1));
}

/** By value, with NaN first; among equal values, -0.0, then floats, then integers. */
function compareNumbers(a: NumberTerm, b: NumberTerm): number {
  const x = a instanceof Float ? a.value : a;
  const y = b instanceof Float ? b.value : b;
  return x < y ? -1 : x > y ? 1 : Math.sign(tieRank(a) - tieRank(b));
}

function tieRank(number: NumberTerm): number {
  if (!(number instanceof Float)) return 3;
  return Number.isNaN(number.value) ? 0 : Object.is(number.value, -0) ? 1 : 2;
}

/** Variables are ordered by when they were first compared, which never changes afterwards. */
const ages = new WeakMap<Var, number>();
let nextAge = 0;

function ageOf(variable: Var): number {
  let age = ages.get(variable);
  if (age === undefined) ages.set(variable, age = nextAge++);
  return age;
}

/**
 * A text that is equal for two terms exactly when they are equal up to renaming of variables.
 * Cyclic terms get equal keys only when their cycles are also unrolled alike.
 */
export function variantKey(root: Term): string {
  const pending: Term[] = [];
  let numbers: Map<Var, number> | undefined;
  let key = "";
  let steps = 0;
  for (let term: Term | undefined = root; term !== undefined; term = pending.pop()) {
    term = deref(term);
    if (term instanceof Var) key += `_${numberOf(term, numbers ??= new Map())}`;
    else if (!(term instanceof Compound)) key += constantKey(term);
    else if (++steps > UNGUARDED_STEPS) return graphKey(deref(root) as Compound);
    else {
      key += `(${term.args.length}${constantKey(term.name)}`;
      for (let i = term.args.length - 1; i >= 0; i--) pending.push(term.args[i]);
    }
  }
  return key;
}

/** No key is the start of another one followed by more keys. */
function constantKey(term: Exclude<Term, Var | Compound>): string {
  if (typeof term === "string") return `'${term.length}:${term}`;
  if (term instanceof Str) return `"${term.text.length}:${term.text}`;
  if (term instanceof Float) return Object.is(term.value, -0) ? "~-0" : `~${term.value}`;
  return `#${term}`;
}

function numberOf<T>(item: T, numbers: Map<T, number>): number {
  let number = numbers.get(item);
  if (number === undefined) numbers.set(item, number = numbers.size);
  return number;
}

/** Lists each distinct subterm once, so the key does not depend on which of them are shared. */
function graphKey(root: Compound): string {
  const variables = new Map<Var, number>();
  const cycles = new Map<Compound, number>();
  const subterms = new Map<string, number>();
  foldShared<number>(root, (term, valueOf) => {
    const args = term.args.map(deref).map((arg) => {
      if (arg instanceof Var) return `_${numberOf(arg, variables)}`;
      if (!(arg instanceof Compound)) return constantKey(arg);
      return valueOf(arg) === undefined ? `^${numberOf(arg, cycles)}` : `@${valueOf(arg)}`;
    });
    const label = cycles.has(term) ? `=${cycles.get(term)}` : "";
    return numberOf(`${label}${constantKey(term.name)}${args.join("")}`, subterms);
  });
  return `;${[...subterms.keys()].join(";")}`;
}

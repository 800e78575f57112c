import { foldShared, UNGUARDED_STEPS } from "./sharing.ts";
import { Compound, deref, type Term, Var } from "./term.ts";

/**
 * A copy of a term that later bindings and their undoing do not affect. Each unbound variable
 * becomes what `renaming` gives for it, or else a fresh variable, which is added to `renaming`.
 * Subterms written without variables are shared with the original.
 */
export function copyTerm(term: Term, renaming?: Map<Var, Term>): Term {
  term = deref(term);
  if (term instanceof Var) return renaming === undefined ? new Var() : rename(term, renaming);
  if (!(term instanceof Compound) || term.id >= 0) return term;
  return copyTree(term, renaming) ?? copyGraph(term, renaming ?? new Map());
}

/** The unbound variables of a term, in order of first appearance. */
export function variablesOf(term: Term): Var[] {
  const found = new Set<Var>();
  someVariable(term, (variable) => !found.add(variable));
  return [...found];
}

/** The unbound variables that appear more than once in a term. */
export function repeatedVariables(term: Term): Set<Var> {
  const found = new Set<Var>();
  const repeated = new Set<Var>();
  someVariable(term, (variable) => !(found.has(variable) ? repeated : found).add(variable));
  return repeated;
}

/** Whether a term holds no unbound variable. */
export function isGround(term: Term): boolean {
  return !someVariable(term, always);
}

function always(): boolean {
  return true;
}

/** Tests occurrences from left to right. A guarded walk enters a compound twice, to see repeats. */
function someVariable(root: Term, test: (variable: Var) => boolean): boolean {
  let pending: Term[] | undefined;
  let visits: Map<Compound, number> | undefined;
  let steps = 0;
  for (let term: Term | undefined = root; term !== undefined; term = pending?.pop()) {
    term = deref(term);
    if (term instanceof Var && test(term)) return true;
    if (!(term instanceof Compound) || term.id >= 0) continue;
    if (++steps > UNGUARDED_STEPS) {
      const count = (visits ??= new Map()).get(term) ?? 0;
      if (count === 2) continue;
      visits.set(term, count + 1);
    }
    for (let i = term.args.length - 1; i >= 0; i--) {
      if (typeof term.args[i] === "object") (pending ??= []).push(term.args[i]);
    }
  }
  return false;
}

function rename(variable: Var, renaming: Map<Var, Term>): Term {
  let copy = renaming.get(variable);
  if (copy === undefined) renaming.set(variable, copy = new Var());
  return copy;
}

/** A compound whose argument `at` is being copied. `args` is unset while nothing has changed. */
interface Unfinished {
  readonly term: Compound;
  readonly args: Term[] | undefined;
  readonly at: number;
  readonly parent: Unfinished | undefined;
}

/** Copies a small term; `undefined` for one that is large, and so may be cyclic. */
function copyTree(term: Compound, renaming?: Map<Var, Term>): Term | undefined {
  let parent: Unfinished | undefined;
  let args: Term[] | undefined;
  for (let at = 0, steps = 0;; at++) {
    let copy: Term;
    if (at === term.args.length) {
      copy = args === undefined ? term : new Compound(term.name, args);
      if (parent === undefined) return copy;
      ({ term, args, at, parent } = parent);
    } else {
      copy = deref(term.args[at]);
      if (copy instanceof Var) copy = rename(copy, renaming ??= new Map());
      else if (copy instanceof Compound && copy.id < 0) {
        if (++steps > UNGUARDED_STEPS) return undefined;
        parent = { term, args, at, parent };
        term = copy;
        args = undefined;
        at = -1;
        continue;
      }
    }
    if (copy !== term.args[at]) (args ??= term.args.slice())[at] = copy;
  }
}

/** Copies any term, keeping its sharing. A cycle is closed through a bound variable. */
function copyGraph(root: Compound, renaming: Map<Var, Term>): Term {
  const knots = new Map<Compound, Var>();
  const knot = (term: Compound) => knots.get(term) ?? knots.set(term, new Var()).get(term)!;
  return foldShared<Term>(root, (term, copyOf) => {
    const args = term.args.map(deref).map((arg) => {
      if (arg instanceof Compound) return copyOf(arg) ?? knot(arg);
      return arg instanceof Var ? rename(arg, renaming) : arg;
    });
    const copy = args.every((arg, i) => arg === term.args[i])
      ? term
      : new Compound(term.name, args);
    if (knots.has(term)) knot(term).ref = copy;
    return copy;
  });
}

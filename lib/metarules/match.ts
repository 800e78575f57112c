import { compareTerms } from "../logic/compare.ts";
import { Compound, deref, hasFunctor, type Term, Var } from "../logic/term.ts";

/** Extends `bindings` so that they turn `pattern` into `term`, whose own variables stay unbound. */
export function match(pattern: Term, term: Term, bindings: Map<Var, Term>): boolean {
  term = deref(term);
  if (pattern instanceof Compound) {
    if (!hasFunctor(term, pattern.name, pattern.args.length)) return false;
    const { args } = term;
    return pattern.args.every((arg, i) => match(arg, args[i], bindings));
  }
  if (!(pattern instanceof Var)) return identical(pattern, term);
  const bound = bindings.get(pattern);
  if (bound === undefined) bindings.set(pattern, term);
  return bound === undefined || identical(bound, term);
}

function identical(a: Term, b: Term): boolean {
  return a === b || (!(a instanceof Var) && !(b instanceof Var) && compareTerms(a, b) === 0);
}

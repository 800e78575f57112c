import { deref, hasFunctor, type Term } from "../logic/term.ts";

/** The built-in that `\+ Goal` calls when it succeeds. It does nothing but show in proofs. */
export const NEGATION_HELD = "$negation_held";

/** Whether goals of this predicate are compiled in line. */
export function isInlineControl(name: string, arity: number): boolean {
  if (arity === 0) return name === "!" || name === "true";
  if (arity === 1) return name === "\\+";
  return arity === 2 &&
    (name === "," || name === ";" || name === "|" || name === "->" || name === "*->" ||
      name === ":");
}

/** Whether a predicate is part of the language, so that no program may define it. */
export function isControl(name: string, arity: number): boolean {
  return isInlineControl(name, arity) || (name === "call" && arity > 0) ||
    (name === "fail" && arity === 0);
}

/** A term without its `Module:` qualifiers. The term must not be cyclic. */
export function unqualified(term: Term): Term {
  term = deref(term);
  while (hasFunctor(term, ":", 2)) term = deref(term.args[1]);
  return term;
}

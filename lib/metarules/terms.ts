import { variantKey } from "../logic/compare.ts";
import { variablesOf } from "../logic/copy.ts";
import { Compound, deref, type Term, type Var } from "../logic/term.ts";
import type { MetaLiteral, Metarule } from "./metarule.ts";

/** The most symbols in one metarule. It lets the code in this folder recurse on terms. */
export const MAX_METARULE_SIZE = 1000;

/** Every subterm, parents first; `undefined` when there are more than a metarule may hold. */
export function subterms(terms: readonly Term[]): Term[] | undefined {
  const found = terms.map(deref);
  for (const term of found) {
    if (term instanceof Compound) { for (const arg of term.args) found.push(deref(arg)); }
    if (found.length > MAX_METARULE_SIZE) return undefined;
  }
  return found;
}

/** The head, then the body. */
export function literalsOf({ head, body }: Pick<Metarule, "head" | "body">): MetaLiteral[] {
  return [head, ...body];
}

/** A literal as the first-order term `call(Symbol, ...Arguments)`. */
export function encapsulate({ symbol, args }: MetaLiteral): Compound {
  return new Compound("call", [symbol, ...args]);
}

/** The literal that holds when `literals` do not all hold. */
export function negation(literals: readonly MetaLiteral[]): MetaLiteral {
  return { symbol: "\\+", args: literals.map(encapsulate) };
}

/** The literals that a negation denies; `undefined` for any other literal. */
export function denied({ symbol, args }: MetaLiteral): MetaLiteral[] | undefined {
  if (symbol !== "\\+" || args.length === 0) return undefined;
  const isLiteral = (arg: Term) => arg instanceof Compound && arg.name === "call";
  if (!args.every(isLiteral)) return undefined;
  return (args as Compound[]).map(({ args: [symbol, ...args] }) => {
    return { symbol: symbol as MetaLiteral["symbol"], args };
  });
}

/** Some literals in order, with the plain literals inside each negation in its place. */
export function plainLiterals(literals: readonly MetaLiteral[]): MetaLiteral[] {
  return literals.flatMap((literal) => {
    const inner = denied(literal);
    return inner === undefined ? [literal] : plainLiterals(inner);
  });
}

/** The distinct variables of some terms, in order of first appearance. */
export function variablesIn(terms: readonly Term[]): Var[] {
  return variablesOf(new Compound("v", [...terms]));
}

/** The distinct variables of a metarule, of either kind, in order of first appearance. */
export function metaruleVariables(metarule: Pick<Metarule, "head" | "body">): Var[] {
  return variablesIn(literalsOf(metarule).map(encapsulate));
}

/** A key that is equal exactly for metarules that are equal up to renaming, in the same order. */
export function orderedKey(metarule: Metarule): string {
  return variantKey(
    new Compound("r", [...literalsOf(metarule).map(encapsulate), ...metarule.existentials]),
  );
}

/** Builds a metarule. Its symbol variables are existential, and so are those in `constants`. */
export function makeMetarule(
  literals: readonly MetaLiteral[],
  constants: Iterable<Var> = [],
): Metarule {
  const [head, ...body] = literals;
  const symbols = plainLiterals(literals).map(({ symbol }) => symbol);
  const existential = new Set<Term>([...constants, ...symbols]);
  const existentials = metaruleVariables({ head, body }).filter((v) => existential.has(v));
  return { head, body, existentials };
}

/** The value of a key, which `make` supplies the first time. */
export function remember<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  if (!map.has(key)) map.set(key, make());
  return map.get(key)!;
}

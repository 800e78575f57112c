import { callable, Compound, type Term, Var } from "../logic/term.ts";
import type { MetaLiteral, Metarule } from "./metarule.ts";
import { variableNames } from "./names.ts";
import { QUOTED, startsAsWord, unmarked, VARIABLE, writeMarked } from "./syntax.ts";
import { denied, literalsOf } from "./terms.ts";

/**
 * Writes a metarule on one line, so that `parseMetarule` reads back the same metarule.
 *
 * @example
 * ```ts
 * import { parseMetarule } from "./parse.ts";
 * printMetarule(parseMetarule("P(x,y):-Q(y,x).")); // "P(x,y) :- Q(y,x)"
 * ```
 */
export function printMetarule(metarule: Metarule): string {
  return printWithNames(metarule, variableNames(metarule));
}

/** Writes a metarule with the given names for its variables. */
export function printWithNames(metarule: Metarule, names: ReadonlyMap<Var, string>): string {
  const functor = (name: string) => unmarked(name) === name ? name : QUOTED + name;
  const argument = (term: Term): Term => {
    if (term instanceof Var) return VARIABLE + names.get(term);
    if (typeof term === "string") return startsAsWord(term) ? QUOTED + term : term;
    if (!(term instanceof Compound)) return term;
    return new Compound(functor(term.name), term.args.map(argument));
  };
  const literal = ({ symbol, args }: MetaLiteral): string => {
    const inner = denied({ symbol, args })?.map(literal);
    if (inner !== undefined) return `\\+ ${inner.length > 1 ? `(${inner.join(", ")})` : inner[0]}`;
    if (symbol instanceof Var) {
      return writeMarked(callable(VARIABLE + names.get(symbol), args.map(argument)));
    }
    // An atom that is an operator needs its quotes to stand alone.
    const bare = args.length === 0 && !/^[a-z]\d*$/.test(symbol);
    return writeMarked(bare ? QUOTED + symbol : callable(functor(symbol), args.map(argument)));
  };
  const [head, ...body] = literalsOf(metarule).map(literal);
  return body.length === 0 ? head : `${head} :- ${body.join(", ")}`;
}

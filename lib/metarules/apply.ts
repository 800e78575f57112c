import { type Clause, conjunction } from "../logic/clause.ts";
import { copyTerm } from "../logic/copy.ts";
import {
  argsOf,
  type Callable,
  callable,
  isCallable,
  nameOf,
  type Term,
  type Var,
} from "../logic/term.ts";
import type { MetaLiteral, Metasubstitution } from "./metarule.ts";
import { denied } from "./terms.ts";

/**
 * The first-order clause of a metasubstitution, with fresh universal variables. A compound value
 * for a symbol is a closure, which takes the literal's arguments after its own.
 *
 * @example
 * ```ts
 * import { parseMetarule } from "./parse.ts";
 * const metarule = parseMetarule("P(x,y) :- Q(y,x)");
 * applyMetasubstitution({ metarule, values: ["child", "parent"] }); // child(A,B) :- parent(B,A).
 * ```
 */
export function applyMetasubstitution({ metarule, values }: Metasubstitution): Clause {
  const renaming = new Map<Var, Term>();
  metarule.existentials.forEach((variable, i) => renaming.set(variable, values[i]));
  const copy = (term: Term) => copyTerm(term, renaming);
  const atom = (literal: MetaLiteral): Callable => {
    const inner = denied(literal);
    if (inner !== undefined) return callable("\\+", [conjunction(inner.map(atom))]);
    const symbol = copy(literal.symbol), args = literal.args.map(copy);
    if (typeof symbol === "string") return callable(symbol, args);
    if (!isCallable(symbol)) return callable("call", [symbol, ...args]);
    return callable(nameOf(symbol), [...argsOf(symbol), ...args]);
  };
  return { head: atom(metarule.head), body: metarule.body.map(atom) };
}

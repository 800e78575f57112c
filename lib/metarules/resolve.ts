import { copyTerm } from "../logic/copy.ts";
import { isCyclic } from "../logic/sharing.ts";
import { type Term, Var } from "../logic/term.ts";
import { undo, unify } from "../logic/unify.ts";
import type { MetaLiteral, Metarule } from "./metarule.ts";
import { denied, encapsulate, literalsOf, makeMetarule, variablesIn } from "./terms.ts";

/**
 * The metarule that results from replacing one body literal of `outer` by the body of `inner`;
 * `undefined` when that literal and the head of `inner` do not unify. A variable that unifies with
 * an existential one becomes existential.
 */
export function resolvent(outer: Metarule, index: number, inner: Metarule): Metarule | undefined {
  if (outer.body[index].args.length !== inner.head.args.length) return undefined;
  if (denied(outer.body[index]) !== undefined) return undefined;
  const apart = copied(literalsOf(inner), inner.existentials)!;
  const goal = encapsulate(outer.body[index]);
  const trail: Var[] = [];
  try {
    if (!unify(goal, encapsulate(apart.head), trail) || isCyclic(goal)) return undefined;
    const literals = [outer.head, ...outer.body.toSpliced(index, 1, ...apart.body)];
    return copied(literals, [...outer.existentials, ...apart.existentials]);
  } finally {
    undo(trail, 0);
  }
}

/** A metarule with fresh variables; `undefined` when a symbol is bound to what is no atom. */
function copied(
  literals: readonly MetaLiteral[],
  existentials: readonly Var[],
): Metarule | undefined {
  const renaming = new Map<Var, Term>();
  const copy = (term: Term) => copyTerm(term, renaming);
  const copies: MetaLiteral[] = [];
  for (const literal of literals) {
    const symbol = copy(literal.symbol);
    if (typeof symbol !== "string" && !(symbol instanceof Var)) return undefined;
    copies.push({ symbol, args: literal.args.map(copy) });
  }
  return makeMetarule(copies, variablesIn(existentials.map(copy)));
}

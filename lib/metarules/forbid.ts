import { type Clause, conjunction, operands } from "../logic/clause.ts";
import type { Place } from "../logic/input_error.ts";
import { argsOf, Compound, hasFunctor, isCallable, nameOf, type Term, Var } from "../logic/term.ts";
import { match } from "./match.ts";
import { faultIn, readMarked, unmarked, VARIABLE } from "./syntax.ts";
import { encapsulate, remember } from "./terms.ts";

/**
 * The test for being an instance of a Prolog clause pattern. A variable may also stand for a
 * predicate symbol, and one that ends the body stands for all the goals that are left.
 */
export function forbiddenBy(text: string, place?: Place): (clause: Clause) => boolean {
  const variables = new Map<string, Var>();
  const variable = (name = "_") =>
    name === "_" ? new Var() : remember(variables, name, () => new Var());
  const argument = (term: Term): Term => {
    if (term instanceof Var) return variable(term.name);
    if (term instanceof Compound) return new Compound(unmarked(term.name), term.args.map(argument));
    return typeof term === "string" ? unmarked(term) : term;
  };
  const literal = (term: Term): Term => {
    if (term instanceof Var) return argument(term);
    if (!isCallable(term)) {
      throw faultIn(text, "this is no clause", 'write one such as "p(_,_) :- p(_,_), _"', place);
    }
    const name = nameOf(term);
    const symbol = name[0] === VARIABLE ? variable(unmarked(name)) : unmarked(name);
    return encapsulate({ symbol, args: argsOf(term).map(argument) });
  };
  const term = readMarked(text, place);
  const goals = hasFunctor(term, ":-", 2) ? [term.args[0], ...operands(term.args[1], ",")] : [term];
  const pattern = conjunction(goals.map(literal));
  return ({ head, body }) => {
    const literals = [head, ...body].filter(isCallable)
      .map((atom) => encapsulate({ symbol: nameOf(atom), args: argsOf(atom) }));
    return match(pattern, conjunction(literals), new Map());
  };
}

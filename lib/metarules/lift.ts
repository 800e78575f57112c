import { negatedGoals } from "../engine/join/negation.ts";
import type { Clause } from "../logic/clause.ts";
import { variantKey } from "../logic/compare.ts";
import { isGround } from "../logic/copy.ts";
import { InputError } from "../logic/input_error.ts";
import { predicateKey, predicateOf } from "../logic/predicate.ts";
import {
  argsOf,
  type Callable,
  Compound,
  CONS,
  deref,
  hasFunctor,
  isCallable,
  list,
  nameOf,
  NIL,
  type Term,
  Var,
} from "../logic/term.ts";
import { controlConstruct, negatesHead } from "./control.ts";
import type { MetaLiteral, Metarule } from "./metarule.ts";
import { makeMetarule, MAX_METARULE_SIZE, negation, remember } from "./terms.ts";

/** What lifting may do with a constant; the first is the default. */
export const CONSTANT_LIFTS = ["existential", "universal", "keep"] as const;

/** How to lift a clause. */
export interface LiftOptions {
  /** What a constant, or a ground compound term, becomes. The default is `existential`. */
  readonly constants?: "existential" | "universal" | "keep";
}

/** Unification, comparison, arithmetic and counting: no background predicate could take their place. */
const FIXED = /^(?:\\?==?|@?(?:=?<|>=?)|=[:\\]=|\\?=@=|=\.\.|is)\/2$|^aggregate_all\/4$/;

/** Whether a goal keeps its predicate when it is lifted. */
export function isFixed(goal: Callable): boolean {
  return FIXED.test(predicateKey(predicateOf(goal)));
}

/** Leaves room for the commas and the neck, which count as symbols when a metarule is read. */
const MAX_LIFTED_SIZE = MAX_METARULE_SIZE / 2;

/**
 * The metarule of which a clause is an instance. Each body literal gets its own symbol
 * variable, unless it calls the head's predicate. A negation stays one, and `forall/2` becomes two.
 * Throws an `InputError` when there is none.
 *
 * @example
 * ```ts
 * import { readClauses } from "../logic/reader.ts";
 * const [clause] = readClauses("path(X,Y) :- edge(X,Z), path(Z,Y).");
 * liftClause(clause); // P(x,y) :- Q(x,z), P(z,y)
 * ```
 */
export function liftClause(clause: Clause, options: LiftOptions = {}): Metarule {
  const { constants = CONSTANT_LIFTS[0] } = options;
  const variables = new Map<Var, Var>();
  const lifted = new Map<string, Var>();
  let size = 0;
  const count = () => {
    if (++size > MAX_LIFTED_SIZE) throw unliftable(`more than ${MAX_LIFTED_SIZE} symbols`);
  };
  const argument = (term: Term): Term => {
    count();
    term = deref(term);
    if (term instanceof Var) return remember(variables, term, () => new Var());
    if (constants !== "keep" && isGround(term)) {
      return remember(lifted, variantKey(term), () => new Var());
    }
    if (!(term instanceof Compound)) return term;
    // The end of a list pattern is part of its shape, and no constant.
    if (hasFunctor(term, CONS, 2) && deref(term.args[1]) === NIL) {
      return list([argument(term.args[0])]);
    }
    return new Compound(term.name, term.args.map(argument));
  };
  const symbols = new Map([[predicateKey(predicateOf(clause.head)), new Var()]]);
  const literal = (goal: Term): MetaLiteral => {
    count();
    const atom = plainLiteral(deref(goal));
    const key = predicateKey(predicateOf(atom));
    const symbol = symbols.get(key) ?? (isFixed(atom) ? nameOf(atom) : new Var());
    return { symbol, args: argsOf(atom).map(argument) };
  };
  const goal = (term: Term): MetaLiteral => {
    const inner = negatedGoals(deref(term));
    if (inner === undefined) return literal(term);
    count();
    return negation(inner.map(goal));
  };
  const head = literal(clause.head), body = clause.body.map(goal);
  if (negatesHead({ head, body })) throw unliftable("a negation of its own predicate");
  return makeMetarule([head, ...body], constants === "existential" ? lifted.values() : []);
}

function plainLiteral(goal: Term): Callable {
  if (goal instanceof Var) return new Compound("call", [goal]);
  if (!isCallable(goal)) throw unliftable("a number or string for a goal");
  const construct = controlConstruct(nameOf(goal), argsOf(goal).length);
  if (construct !== undefined) throw unliftable(construct);
  return goal;
}

/** The error for a clause that has something which no metarule can have. */
export function unliftable(what: string): InputError {
  return new InputError(`it has ${what}`, "a metarule is a short clause of literals and negations");
}

import { type Clause, operands } from "../../logic/clause.ts";
import { variantKey } from "../../logic/compare.ts";
import { variablesOf } from "../../logic/copy.ts";
import { type Predicate, predicatesOf } from "../../logic/predicate.ts";
import {
  type Callable,
  callable,
  Compound,
  deref,
  hasFunctor,
  isCallable,
  type Term,
} from "../../logic/term.ts";

/** Starts the name of the atom that stands for a negation. No reader produces it. */
const NAMED = "\uffffnot";

/** The goals that `\+`, `not/1` or `forall/2` denies; `undefined` for any other goal. */
export function negatedGoals(goal: Term): Term[] | undefined {
  if (hasFunctor(goal, "\\+", 1) || hasFunctor(goal, "not", 1)) return operands(goal.args[0], ",");
  if (!hasFunctor(goal, "forall", 2)) return undefined;
  return [...operands(goal.args[0], ","), new Compound("\\+", [goal.args[1]])];
}

/**
 * A clause's body with an atom in place of each negation, which a join can then treat as any call.
 * Its arguments are the variables that may be bound by then. Two such atoms have one name exactly
 * when they stand for the same test, and have the same `scope`.
 */
export function withNamedNegations({ head, body }: Clause, scope = ""): Callable[] {
  if (!body.some((goal) => negatedGoals(deref(goal)))) return plainGoals(body);
  const before: Term[] = [head];
  return body.map((term) => {
    const goal = deref(term) as Callable;
    if (negatedGoals(goal) === undefined) {
      before.push(goal);
      return goal;
    }
    const bound = variablesOf(new Compound("bound", before));
    const args = variablesOf(goal).filter((variable) => bound.includes(variable));
    return callable(NAMED + scope + variantKey(new Compound("test", [goal, ...args])), args);
  });
}

/** The predicates of the heads and the plain goals of some clauses, in order of first appearance. */
export function predicatesIn(clauses: readonly Clause[]): Predicate[] {
  const atoms: Callable[] = [];
  for (const { head, body } of clauses) {
    atoms.push(head);
    plainGoals(body, atoms);
  }
  return predicatesOf(atoms);
}

/** Some goals in order, with the plain goals inside each negation in its place, added to `found`. */
export function plainGoals(goals: readonly Term[], found: Callable[] = []): Callable[] {
  for (let i = 0; i < goals.length; i++) {
    const goal = deref(goals[i]), inner = negatedGoals(goal);
    if (inner !== undefined) plainGoals(inner, found);
    else if (isCallable(goal)) found.push(goal);
  }
  return found;
}

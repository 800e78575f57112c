import type { Clause } from "../logic/clause.ts";
import { predicateKey, predicateOf } from "../logic/predicate.ts";
import {
  argsOf,
  type Callable,
  callable,
  Compound,
  isCallable,
  nameOf,
  type Term,
  Var,
} from "../logic/term.ts";
import { plainGoals } from "../engine/join/negation.ts";

/**
 * A program without the arguments that only hand a goal on to `call/N`. Such a call is a hole like
 * any other, so `maplist/3` becomes the shape of a predicate with two arguments.
 */
export function withoutClosures(clauses: readonly Clause[]): Clause[] {
  const closures = new Set<string>();
  const isClosure = (atom: Callable, place: number) =>
    nameOf(atom) === "call"
      ? place === 0 && argsOf(atom).length > 1
      : closures.has(`${predicateKey(predicateOf(atom))} ${place}`);
  for (let known = -1; known < closures.size;) {
    known = closures.size;
    for (const { head, body } of clauses) {
      const passed = plainGoals(body).flatMap((goal) =>
        argsOf(goal).filter((arg, place) => arg instanceof Var && isClosure(goal, place))
      );
      argsOf(head).forEach((arg, place) => {
        if (passed.includes(arg)) closures.add(`${predicateKey(predicateOf(head))} ${place}`);
      });
    }
  }
  if (closures.size === 0) return [...clauses];
  const without = (goal: Term): Term => {
    if (!isCallable(goal)) return goal;
    const name = nameOf(goal), args = argsOf(goal);
    if (name === "\\+" || name === ",") return new Compound(name, args.map(without));
    const kept = args.filter((_, place) => !isClosure(goal, place));
    return callable(name === "call" ? "goal" : name, kept);
  };
  return clauses.map(({ head, body }) => ({
    head: without(head) as Callable,
    body: body.map(without),
  }));
}

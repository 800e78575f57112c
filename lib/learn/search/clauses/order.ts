import type { Clause } from "../../../logic/clause.ts";
import { variablesOf } from "../../../logic/copy.ts";
import { predicateOf } from "../../../logic/predicate.ts";
import { type Callable, hasFunctor, type Term } from "../../../logic/term.ts";
import type { Language } from "../language/language.ts";

/**
 * A clause as a person would order it. Negations come last, so that it runs for more ways of asking.
 * If all else is tables with no modes, the body leads from the head's first variable onwards. Where
 * negations are `guards` that end a recursion, any other body stays as it is.
 */
export function inReadingOrder(
  { task, isDeclared }: Language,
  { head, body }: Clause,
  guards = false,
): Clause {
  const { background, constraints } = task.problem;
  const { late = [], early = [] } = Object.groupBy(
    body,
    (goal) => hasFunctor(goal, "\\+", 1) ? "late" : "early",
  );
  const isFree = (goal: Term) => {
    const predicate = predicateOf(goal as Callable);
    return constraints?.modesOf(predicate) === undefined &&
      (task.isTarget(predicate) ||
        background.procedure(predicate.name, predicate.arity)?.facts !== undefined);
  };
  if (isDeclared || !early.every(isFree)) {
    return { head, body: guards ? body : [...early, ...late] };
  }
  const known = variablesOf(head).slice(0, 1), ordered: Term[] = [];
  // A recursive call waits for the background's goals, and a test goes before a goal that binds more.
  const rank = (goal: Term) => {
    const variables = variablesOf(goal),
      unknown = variables.filter((each) => !known.includes(each));
    return 2 * +task.isTarget(predicateOf(goal as Callable)) +
      (unknown.length === 0 ? 0 : unknown.length < variables.length ? 1 : 4);
  };
  while (early.length > 0) {
    const next = early.reduce((a, b) => rank(b) < rank(a) ? b : a);
    ordered.push(...early.splice(early.indexOf(next), 1));
    known.push(...variablesOf(next));
  }
  return { head, body: [...ordered, ...late] };
}

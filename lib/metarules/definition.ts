/** Rewrites a predicate of real Prolog code so that each clause can be read alone, in any order. */
import { type Clause, clauseTerm, toClause } from "../logic/clause.ts";
import { copyTerm } from "../logic/copy.ts";
import { predicateKey, predicateOf } from "../logic/predicate.ts";
import {
  argsOf,
  type Callable,
  Compound,
  CONS,
  hasFunctor,
  isCallable,
  NIL,
  type Term,
  Var,
} from "../logic/term.ts";
import { undo, unify } from "../logic/unify.ts";
import { type Branch, otherwise } from "./branches.ts";
import { variablesIn } from "./terms.ts";

/** Goals that only check how a predicate was called. Examples always give its inputs. */
const CHECK = /^(?:must_be\/2|assertion\/1|nonvar\/1|\\\+ var\/1)$/;
/** Goals after which a clause gives no answer for such inputs. */
const DEAD_END = /^(?:fail\/0|false\/0|throw\/1|\w+_error\/\d|var\/1|\\\+ nonvar\/1)$/;

/** The most cases into which the cuts before a clause may split it. */
const MAX_CASES = 16;

/**
 * The clauses of one predicate without their cuts. A clause after a cut gains the negation of the
 * test before that cut, and the unifications of a body move into the head.
 *
 * `max(X,Y,X) :- X >= Y, !. max(_,Y,Y).` gives `max(X,Y,X) :- X >= Y. max(X,Y,Y) :- \+ X >= Y.`
 */
export function declarative(branches: readonly (readonly Branch[])[]): Clause[] {
  const cuts: Clause[] = [];
  return branches.flatMap((ofOneClause) => {
    const clauses = ofOneClause.flatMap(({ head, body }) =>
      cuts.reduceRight(
        (bodies, cut) =>
          unless(cut, head).flatMap((guard) => bodies.map((rest) => [...guard, ...rest])).slice(
            0,
            MAX_CASES,
          ),
        [body],
      ).flatMap((body) => simplified({ head, body }))
    );
    const guards = new Set<Term | undefined>();
    for (const { head, body, committedAfter } of ofOneClause) {
      // Branches that part after the cut share one guard.
      if (committedAfter === undefined || guards.has(body[committedAfter - 1])) continue;
      guards.add(body[committedAfter - 1]);
      cuts.push({ head, body: body.slice(0, committedAfter) });
    }
    return clauses;
  });
}

/**
 * The cases in which a later clause applies though an earlier one may commit, each as some goals. Nobody has said
 * which arguments are inputs, so they are taken to be those that the guard tests or, if there is no
 * guard, the first in which the earlier head is more specific.
 */
function unless(cut: Clause, head: Callable): Term[][] {
  const earlier = toClause(copyTerm(clauseTerm(cut)))!, tested = variablesIn(earlier.body);
  const places = argsOf(earlier.head), seen = new Map<Var, Term>(), tests: Term[] = [];
  const compare = (specific: Term, general: Term): boolean => {
    if (specific instanceof Var && !seen.has(specific)) return !!seen.set(specific, general);
    if (specific instanceof Compound && general instanceof Compound) {
      return hasFunctor(general, specific.name, specific.args.length) &&
        specific.args.every((arg, i) => compare(arg, general.args[i]));
    }
    if (!(specific instanceof Var || general instanceof Var)) return unify(specific, general, []);
    if ((seen.get(specific as Var) ?? specific) !== general) {
      tests.push(new Compound("=", [general, specific]));
    }
    return true;
  };
  const last = Math.max(
    ...tested.map((v) => places.findIndex((arg) => variablesIn([arg]).includes(v))),
  );
  for (let i = 0; i < places.length && (last >= 0 ? i <= last : tests.length === 0); i++) {
    if (!compare(places[i], argsOf(head)[i])) return [[]];
  }
  const guard = [...tests, ...earlier.body], renaming = new Map<Var, Term>(seen);
  for (const variable of variablesIn([head])) renaming.set(variable, variable);
  const goals = guard.map((goal) => copyTerm(goal, renaming)), [first, ...rest] = goals;
  if (first === undefined) return [[]];
  const [list, cell] = tests.length > 0 ? (first as Compound).args : [];
  // A list that the earlier clause takes apart is either empty, or fails the rest of its guard.
  const isCell = cell !== undefined && hasFunctor(cell, CONS, 2) &&
    cell.args.every((arg) => arg instanceof Var && !variablesIn([head]).includes(arg));
  if (!isCell) return [otherwise(goals)];
  return [
    [new Compound("=", [list, NIL])],
    ...rest.length > 0 ? [[first, ...otherwise(rest)]] : [],
  ];
}

/** A copy of a clause with its unifications done and its checks gone; none if it cannot succeed. */
function simplified({ head, body }: Clause): Clause[] {
  const trail: Var[] = [], kept: Term[] = [];
  const succeeds = body.every((goal) => {
    if (hasFunctor(goal, "=", 2)) {
      const [left, right] = goal.args.map((side) => variablesIn([side]));
      if (!left.some((v) => right.includes(v))) return unify(goal.args[0], goal.args[1], trail);
    }
    if (!CHECK.test(keyOf(goal))) kept.push(goal);
    return !DEAD_END.test(keyOf(goal));
  });
  const [copy, ...goals] = (copyTerm(new Compound("clause", [head, ...kept])) as Compound).args;
  undo(trail, 0);
  return succeeds ? [{ head: copy as Callable, body: goals }] : [];
}

function keyOf(goal: Term): string {
  if (hasFunctor(goal, "\\+", 1)) return `\\+ ${keyOf(goal.args[0])}`;
  return isCallable(goal) ? predicateKey(predicateOf(goal)) : "";
}

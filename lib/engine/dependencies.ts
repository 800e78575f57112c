import type { Clause } from "../logic/clause.ts";
import { type Predicate, predicateKey, predicateOf } from "../logic/predicate.ts";
import { nameOf } from "../logic/term.ts";
import type { Database } from "./database.ts";
import { Linker } from "./machine/linker.ts";
import { calledGoals } from "./tabling/called_goals.ts";
import { AUTOMATIC, findComponents } from "./tabling/recursion.ts";

/** The goals whose result shows how often another goal succeeds. */
const COUNTING = ["findall", "bagof", "aggregate_all"];

function callees(clause: Clause): Predicate[] {
  return calledGoals(clause).map(({ goal }) => predicateOf(goal));
}

function rulesOf(database: Database, { name, arity }: Predicate): Clause[] {
  return database.definition(name, arity)?.rules() ?? [];
}

/** Some predicates and all that `next` leads to from them, by key. */
function closure(
  start: readonly Predicate[],
  next: (predicate: Predicate) => readonly Predicate[],
): Map<string, Predicate> {
  const found = new Map(start.map((predicate) => [predicateKey(predicate), predicate]));
  for (const predicate of found.values()) {
    for (const other of next(predicate)) found.set(predicateKey(other), other);
  }
  return found;
}

/** The keys of `called`, and of the user's predicates that call one of them, at any remove. */
export function dependents(database: Database, called: readonly Predicate[]): Set<string> {
  const calls = database.procedures().flatMap((caller) =>
    rulesOf(database, caller).flatMap(callees).map((callee) => ({ caller, callee }))
  );
  const byCallee = Map.groupBy(calls, ({ callee }) => predicateKey(callee));
  const callers = (predicate: Predicate) =>
    (byCallee.get(predicateKey(predicate)) ?? []).map(({ caller }) => caller);
  return new Set(closure(called, callers).keys());
}

/**
 * The predicates reached from `roots` that the solver tables unasked, and that another Prolog must
 * be told to. Those whose answers are counted are left out, as a table would change the count.
 */
export function tabledUnasked(database: Database, roots: readonly Predicate[]): Predicate[] {
  const next = (predicate: Predicate) => rulesOf(database, predicate).flatMap(callees);
  const reached = [...closure(roots, next).values()];
  const counting = reached.flatMap((predicate) => rulesOf(database, predicate))
    .filter((rule) => calledGoals(rule).some(({ goal }) => COUNTING.includes(nameOf(goal))));
  const counted = closure(counting.flatMap(callees), next);
  const linker = new Linker(database);
  return reached.filter((predicate) => {
    if (counted.has(predicateKey(predicate))) return false;
    if (rulesOf(database, predicate).length === 0) return false;
    const routine = linker.resolve(predicate.name, predicate.arity);
    findComponents(routine, linker);
    return routine.component!.tabling === AUTOMATIC;
  });
}

import type { Clause } from "../logic/clause.ts";
import { type Predicate, predicateKey, predicateOf, predicatesOf } from "../logic/predicate.ts";
import type { Callable } from "../logic/term.ts";
import type { Database } from "./database.ts";
import { Linker } from "./machine/linker.ts";
import { calledGoals } from "./tabling/called_goals.ts";
import { AUTOMATIC, findComponents } from "./tabling/recursion.ts";

/** The predicates that the user's rules for a predicate call. */
function callees(database: Database, predicate: Predicate): Predicate[] {
  const goals: Callable[] = [];
  for (const rule of rulesOf(database, predicate)) {
    for (const { goal } of calledGoals(rule)) goals.push(goal);
  }
  return predicatesOf(goals);
}

/** The clauses with a body that the user gave for a predicate. */
export function rulesOf(database: Database, { name, arity }: Predicate): Clause[] {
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
    callees(database, caller).map((callee) => ({ caller, callee }))
  );
  const byCallee = Map.groupBy(calls, ({ callee }) => predicateKey(callee));
  const callers = (predicate: Predicate) =>
    (byCallee.get(predicateKey(predicate)) ?? []).map(({ caller }) => caller);
  return new Set(closure(called, callers).keys());
}

/** `roots`, and the predicates that the user's clauses call from them, at any remove. */
export function reachedFrom(database: Database, roots: readonly Predicate[]): Predicate[] {
  return [...closure(roots, (predicate) => callees(database, predicate)).values()];
}

/** What the solver tables without a directive, and another Prolog would have to be told to. */
export interface ImplicitTables {
  /** The recursive predicates of a program that is laid over a background. */
  readonly program: Predicate[];
  /** The background predicates that may go round in circles. */
  readonly background: Predicate[];
  /** Those of `background` where a cut or a count could tell a table from plain Prolog. */
  readonly ordered: Predicate[];
}

/** The predicates reached from `roots` that the solver tables unasked. */
export function unaskedTables(database: Database, roots: readonly Predicate[]): ImplicitTables {
  const reached = reachedFrom(database, roots).filter((each) => rulesOf(database, each).length > 0);
  const watched = reached.flatMap((each) => rulesOf(database, each)).flatMap(calledGoals)
    .filter(({ ordered }) => ordered).map(({ goal }) => predicateOf(goal));
  const ordered = new Set(reachedFrom(database, watched).map(predicateKey));
  const linker = new Linker(database);
  const routines = reached.map(({ name, arity }) => linker.resolve(name, arity));
  for (const routine of routines) findComponents(routine, linker);
  const program = reached.filter((_, i) =>
    routines[i].definition!.origin === "program" && routines[i].component!.recursive
  );
  const background = reached.filter((_, i) => routines[i].component!.tabling === AUTOMATIC);
  return { program, background, ordered: background.filter((p) => ordered.has(predicateKey(p))) };
}

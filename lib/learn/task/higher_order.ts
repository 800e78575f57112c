import { callsThroughLibrary } from "../../engine/join/higher_order.ts";
import { plainGoals } from "../../engine/join/negation.ts";
import type { Clause } from "../../logic/clause.ts";
import { variantKey } from "../../logic/compare.ts";
import { copyTerm } from "../../logic/copy.ts";
import { type Predicate, predicateOf } from "../../logic/predicate.ts";
import {
  argsOf,
  type Callable,
  callable,
  Compound,
  isCallable,
  nameOf,
  type Term,
  Var,
} from "../../logic/term.ts";
import { controlConstruct } from "../../metarules/control.ts";
import { branches } from "./background_rules.ts";
import type { Task } from "./task.ts";

/**
 * The clauses of a background predicate that may call a learned one, by name or as a parameter, as
 * `map/3` does. The solver knows no learned clause, so these must be run as part of the program.
 * Nothing if they have a cut or another control construct, which only the solver can run.
 */
export function interpreted(task: Task, predicate: Predicate): Clause[] | undefined {
  if (!task.callsTarget(predicate) && !task.encapsulation.parameters(predicate)) return undefined;
  const clauses = task.problem.background.procedure(predicate.name, predicate.arity)!.clauses()
    .flatMap(({ head, body }) => branches(body).map((goals) => ({ head, body: goals })));
  const isPlain = (goal: Term) =>
    isCallable(goal) && !controlConstruct(nameOf(goal), argsOf(goal).length) &&
    !callsThroughLibrary(task.problem.background, goal);
  return clauses.every(({ body }) => body.every(isPlain)) ? clauses : undefined;
}

/** The learned predicates that a goal hands to a higher-order one. */
export function passedBy(task: Task, goal: Callable): Predicate[] {
  const args = argsOf(goal);
  if (!args.some((arg) => typeof arg === "string")) return [];
  const parameters = task.encapsulation.parameters(predicateOf(goal)) ?? [];
  return [...parameters].flatMap(([place, arity]) => {
    const name = args[place];
    return typeof name === "string" && task.isLearned({ name, arity }) ? [{ name, arity }] : [];
  });
}

/** The learned predicates that a clause calls directly, in a negation, or by passing them on. */
export function learnedCalls(task: Task, { body }: Pick<Clause, "body">): Predicate[] {
  return plainGoals(body).flatMap((goal) =>
    task.isLearned(predicateOf(goal)) ? [predicateOf(goal)] : passedBy(task, goal)
  );
}

/**
 * The {@linkcode interpreted} clauses that `clauses` reach, for a model to run. A higher-order one
 * is copied for each name that it is handed, so that `call(F,X)` becomes a plain goal.
 */
export function specialisations(task: Task, clauses: readonly Clause[]): Clause[] {
  const mayCallLearned = (predicate: Predicate) =>
    task.callsTarget(predicate) || task.encapsulation.parameters(predicate);
  if (!task.encapsulation.database.procedures().some(mayCallLearned)) return [];
  const goals = clauses.flatMap(({ body }) => body as readonly Callable[]);
  const higherOrder = new Set(goals.filter((goal) => passedBy(task, goal).length > 0).map(nameOf));
  const found = new Map<string, Clause>();
  for (const goal of goals) {
    const predicate = predicateOf(goal);
    if (!higherOrder.has(predicate.name) && !task.callsTarget(predicate)) continue;
    const places = [...task.encapsulation.parameters(predicate)?.keys() ?? []];
    for (const general of interpreted(task, predicate) ?? []) {
      const clause = specialise(general, places, argsOf(goal));
      const key = variantKey(new Compound(":-", [clause.head, ...clause.body]));
      if (found.has(key)) continue;
      found.set(key, clause);
      goals.push(...clause.body as readonly Callable[]);
    }
  }
  return [...found.values()];
}

function specialise({ head, body }: Clause, places: number[], args: readonly Term[]): Clause {
  const names = new Map<Var, Term>();
  for (const place of places) {
    const parameter = argsOf(head)[place];
    if (parameter instanceof Var && typeof args[place] === "string") {
      names.set(parameter, args[place]);
    }
  }
  const copy = (atom: Term): Callable => {
    const goal = copyTerm(atom, names) as Callable, [called, ...rest] = argsOf(goal);
    return nameOf(goal) === "call" && typeof called === "string" ? callable(called, rest) : goal;
  };
  return { head: copy(head), body: body.map(copy) };
}

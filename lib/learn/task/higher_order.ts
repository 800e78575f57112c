import type { Database } from "../../engine/database.ts";
import { plainGoals } from "../../engine/join/negation.ts";
import type { Clause } from "../../logic/clause.ts";
import { variantKey } from "../../logic/compare.ts";
import { copyTerm, variablesOf } from "../../logic/copy.ts";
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
import type { Task } from "./task.ts";

/** A background predicate of plain clauses that calls some of its arguments, as `map/3` does. */
export interface HigherOrder {
  /** Its clauses. */
  readonly clauses: readonly Clause[];
  /** For the place of each argument that it calls, the arity that it calls it with. */
  readonly parameters: ReadonlyMap<number, number>;
}

/** The definition of a predicate that leaves it to its caller to name what it calls. */
export function higherOrder(
  background: Database,
  { name, arity }: Predicate,
): HigherOrder | undefined {
  const procedure = background.procedure(name, arity);
  if (procedure === undefined || procedure.facts !== undefined) return undefined;
  const clauses = procedure.clauses();
  const parameters = new Map<number, number>();
  for (const { head, body } of clauses) {
    for (const [i, goal] of body.entries()) {
      if (!isCallable(goal) || controlConstruct(nameOf(goal), argsOf(goal).length)) {
        return undefined;
      }
      const [called, ...args] = nameOf(goal) === "call" ? argsOf(goal) : [];
      if (!(called instanceof Var) || !argsOf(head).includes(called)) continue;
      const chosen = body.slice(0, i).some((earlier) => variablesOf(earlier).includes(called));
      if (!chosen) parameters.set(argsOf(head).indexOf(called), args.length);
    }
  }
  return parameters.size === 0 ? undefined : { clauses, parameters };
}

/** The learned predicates that a goal hands to a higher-order one. */
export function passedBy(task: Task, goal: Callable): Predicate[] {
  const args = argsOf(goal);
  if (!args.some((arg) => typeof arg === "string")) return [];
  const parameters = higherOrder(task.problem.background, predicateOf(goal))?.parameters ?? [];
  return [...parameters].flatMap(([place, arity]) => {
    const name = args[place];
    return typeof name === "string" && task.isLearned({ name, arity }) ? [{ name, arity }] : [];
  });
}

/** The learned predicates that a clause calls, itself, in a negation or by passing them on. */
export function learnedCalls(task: Task, { body }: Pick<Clause, "body">): Predicate[] {
  return plainGoals(body).flatMap((goal) =>
    task.isLearned(predicateOf(goal)) ? [predicateOf(goal)] : passedBy(task, goal)
  );
}

/**
 * The solver knows no learned predicate. So when `clauses` hand one to a higher-order predicate, a
 * model must run that itself: these are its clauses, for each name that it is handed.
 */
export function specialisations(task: Task, clauses: readonly Clause[]): Clause[] {
  const goals = clauses.flatMap(({ body }) => body as readonly Callable[]);
  const taken = new Set(goals.filter((goal) => passedBy(task, goal).length > 0).map(nameOf));
  const found = new Map<string, Clause>();
  for (const goal of goals) {
    if (!taken.has(nameOf(goal))) continue;
    const definition = higherOrder(task.problem.background, predicateOf(goal));
    for (const general of definition?.clauses ?? []) {
      const clause = specialise(general, [...definition!.parameters.keys()], argsOf(goal));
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

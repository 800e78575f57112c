import { predicateKey, predicateOf } from "../../logic/predicate.ts";
import { argsOf, type Callable, Var } from "../../logic/term.ts";
import type { Database } from "../database.ts";
import { calledGoals } from "../tabling/called_goals.ts";
import type { Calls } from "./calls.ts";
import type { Relation, Rows } from "./relation.ts";

/** The library's predicates that call their first argument, and the arity they call it with. */
const PASSED = new Map<string, (arity: number) => number>([
  ["call", (arity) => arity - 1],
  ["maplist", (arity) => arity - 1],
  ["foldl", (arity) => arity - 1],
  ["include", () => 1],
  ["exclude", () => 1],
  ["partition", (arity) => arity - 3],
  ["convlist", () => 2],
  ["predsort", () => 3],
]);

/** Whether a goal has the library call a predicate, as `maplist/3` does. */
export function callsThroughLibrary(database: Database, goal: Callable): boolean {
  const { name, arity } = predicateOf(goal);
  return name !== "call" && PASSED.has(name) && database.procedure(name, arity) === undefined;
}

/**
 * The predicates with arguments that name what they call, as `F` does in `map(In,Out,F)`. By key, it
 * gives the place of each such *parameter* and the arity that it is called with.
 */
export function findParameters(database: Database): Map<string, Map<number, number>> {
  const found = new Map<string, Map<number, number>>();
  const arityAt = (goal: Callable, place: number): number | undefined => {
    const { name, arity } = predicateOf(goal);
    if (database.procedure(name, arity)) {
      return found.get(predicateKey({ name, arity }))?.get(place);
    }
    return place === 0 ? PASSED.get(name)?.(arity) : undefined;
  };
  const rules = database.procedures().filter(({ facts }) => facts === undefined)
    .flatMap((procedure) => procedure.clauses()).filter(({ body }) => body.length > 0)
    .map((rule) => ({ head: rule.head, goals: calledGoals(rule).map(({ goal }) => goal) }));
  for (let grows = true; grows;) {
    grows = false;
    for (const { head, goals } of rules) {
      argsOf(head).forEach((arg, place) => {
        // After the first goal that has it, a variable may be the clause's own choice.
        const goal = arg instanceof Var
          ? goals.find((each) => argsOf(each).includes(arg))
          : undefined;
        const arity = goal === undefined ? undefined : arityAt(goal, argsOf(goal).indexOf(arg));
        if (arity === undefined || arityAt(head, place) !== undefined) return;
        const key = predicateKey(predicateOf(head));
        found.set(key, (found.get(key) ?? new Map()).set(place, arity));
        grows = true;
      });
    }
  }
  return found;
}

/** A higher-order predicate. A parameter that a lookup leaves unbound takes each name in turn. */
export class HigherOrderRelation implements Relation {
  /** Always false. */
  readonly stored = false;
  readonly #calls: Calls;
  readonly #choices: readonly (readonly [column: number, symbols: readonly number[]])[];

  /** `choices` has the symbols for the column of each parameter, and the predicate's for column 0. */
  constructor(calls: Calls, choices: ReadonlyMap<number, readonly number[]>) {
    this.#calls = calls;
    this.#choices = [...choices];
  }

  /** Adds the answers of the calls. */
  lookUp(pattern: readonly number[], rows: Rows): void {
    if (pattern[0] >= 0 && pattern[0] !== this.#choices[0][1][0]) return;
    let goals = [pattern.slice(0, this.#calls.width)];
    for (const [column, symbols] of this.#choices) {
      if (pattern[column] >= 0) continue;
      goals = goals.flatMap((goal) => symbols.map((symbol) => goal.with(column, symbol)));
    }
    for (const goal of goals) this.#calls.include(this.#calls.call(goal, false), rows);
  }
}

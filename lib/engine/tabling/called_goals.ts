import type { Clause } from "../../logic/clause.ts";
import { argsOf, callable, deref, isCallable, nameOf } from "../../logic/term.ts";
import type { Callable, Term } from "../../logic/term.ts";

/** A goal that a clause may call. */
export interface CalledGoal {
  /** The goal. Arguments that a higher-order predicate supplies are placeholders. */
  readonly goal: Callable;
  /** Whether it is in a condition, a negation or an argument of another goal. */
  readonly enclosed: boolean;
}

/** For each construct, a letter an argument: `o` an open goal, `e` an enclosed one, `-` no goal. */
const GOAL_ARGUMENTS: Readonly<Record<string, string>> = {
  ",/2": "oo",
  ";/2": "oo",
  "|/2": "oo",
  "->/2": "eo",
  "*->/2": "eo",
  ":/2": "-o",
  "^/2": "-e",
  "\\+/1": "e",
  "not/1": "e",
  "once/1": "e",
  "ignore/1": "e",
  "forall/2": "ee",
  "catch/3": "e-e",
  "findall/3": "-e-",
  "findall/4": "-e--",
  "bagof/3": "-e-",
  "setof/3": "-e-",
  "aggregate_all/3": "-e-",
};

/** The goal that `call/N`, `maplist/N` or `foldl/N` makes of its first argument. */
function appliedGoal(name: string, args: readonly Term[]): Callable | undefined {
  if (args.length === 0 || (name !== "call" && name !== "maplist" && name !== "foldl")) return;
  const closure = deref(args[0]);
  if (!isCallable(closure)) return;
  return callable(nameOf(closure), [...argsOf(closure), ...args.slice(1)]);
}

/** The goals that can be read off the body of a clause, in the order they are written. */
export function calledGoals({ body }: Clause): CalledGoal[] {
  const found: CalledGoal[] = [];
  const pending = body.map((term) => ({ term, enclosed: false })).reverse();
  while (pending.length > 0) {
    const { term, enclosed } = pending.pop()!;
    const goal = deref(term);
    if (!isCallable(goal)) continue;
    const name = nameOf(goal), args = argsOf(goal);
    const kinds = GOAL_ARGUMENTS[`${name}/${args.length}`] ?? "";
    if (!kinds.includes("o")) found.push({ goal, enclosed });
    for (let i = kinds.length - 1; i >= 0; i--) {
      if (kinds[i] !== "-") pending.push({ term: args[i], enclosed: enclosed || kinds[i] === "e" });
    }
    const applied = appliedGoal(name, args);
    if (applied) pending.push({ term: applied, enclosed: enclosed || name !== "call" });
  }
  return found;
}

import type { Clause } from "../../logic/clause.ts";
import {
  argsOf,
  callable,
  deref,
  hasFunctor,
  isCallable,
  listItems,
  nameOf,
  Var,
} from "../../logic/term.ts";
import type { Callable, Term } from "../../logic/term.ts";

/** A goal that a clause may call. */
export interface CalledGoal {
  /** The goal. Arguments that a higher-order predicate supplies are placeholders. */
  readonly goal: Callable;
  /** Whether it is in a condition, a negation or an argument of another goal. */
  readonly enclosed: boolean;
  /** Whether a cut or a goal around it, such as `findall/3`, can tell how its answers come. */
  readonly ordered: boolean;
}

/**
 * For each construct, a letter an argument: `o` an open goal, `e` an enclosed one, `c` an enclosed
 * one where the order or number of answers shows, `-` no goal, and a digit a closure that gets so many arguments.
 */
const GOAL_ARGUMENTS: Readonly<Record<string, string>> = {
  ",/2": "oo",
  ";/2": "oo",
  "|/2": "oo",
  "->/2": "co",
  "*->/2": "eo",
  ":/2": "-o",
  "^/2": "-e",
  "\\+/1": "e",
  "not/1": "e",
  "once/1": "c",
  "ignore/1": "c",
  "time/1": "e",
  "assertion/1": "e",
  "forall/2": "ee",
  "foreach/2": "ee",
  "catch/3": "e-e",
  "findall/3": "-c-",
  "findall/4": "-c--",
  "bagof/3": "-c-",
  "setof/3": "-e-",
  "aggregate/3": "-c-",
  "aggregate/4": "--e-",
  "aggregate_all/3": "-c-",
  "aggregate_all/4": "--e-",
  "group_by/4": "--c-",
  "call_nth/2": "c-",
  "limit/2": "-c",
  "offset/2": "-c",
  "order_by/2": "-e",
  "distinct/1": "e",
  "distinct/2": "-e",
  "call_with_depth_limit/3": "c--",
  "call_with_inference_limit/3": "c--",
  "maplist/2": "1-",
  "maplist/3": "2--",
  "maplist/4": "3---",
  "maplist/5": "4----",
  "foldl/4": "3---",
  "foldl/5": "4----",
  "foldl/6": "5-----",
  "scanl/4": "3---",
  "include/3": "1--",
  "exclude/3": "1--",
  "partition/4": "1---",
  "partition/5": "2----",
  "convlist/3": "2--",
  "predsort/3": "3--",
  "max_member/3": "2--",
  "min_member/3": "2--",
  "map_list_to_pairs/3": "2--",
  "map_assoc/2": "1-",
  "map_assoc/3": "2--",
  "phrase/2": "2-",
  "phrase/3": "2--",
};

/** The names of the goals that call others. */
const CALLERS = new Set([
  "call",
  ">>",
  ...Object.keys(GOAL_ARGUMENTS).map((key) => key.slice(0, -2)),
]);

/** A closure with more arguments. It stays as it is if it is no name or compound. */
function applied(closure: Term, more: readonly Term[]): Term {
  closure = deref(closure);
  if (!isCallable(closure) || more.length === 0) return closure;
  if (!hasFunctor(closure, ":", 2)) return callable(nameOf(closure), [...argsOf(closure), ...more]);
  return applied(closure.args[1], more);
}

/** The goals that a goal is given to call, each with its letter. */
function innerGoals(goal: Callable): { term: Term; kind: string }[] {
  const name = nameOf(goal), args = argsOf(goal);
  if (name === "call" && args.length > 0) {
    return [{ term: applied(args[0], args.slice(1)), kind: "o" }];
  }
  if (name === ">>" && args.length >= 2) {
    const head = deref(args[0]);
    const parameters = listItems(hasFunctor(head, "/", 2) ? head.args[1] : head) ?? [];
    return [{ term: applied(args[1], args.slice(2 + parameters.length)), kind: "e" }];
  }
  return [...GOAL_ARGUMENTS[`${name}/${args.length}`] ?? ""].flatMap((kind, i) => {
    if (kind === "-") return [];
    if ("oec".includes(kind)) return [{ term: args[i], kind }];
    const placeholders = Array.from({ length: Number(kind) }, () => new Var());
    return [{ term: applied(args[i], placeholders), kind: "e" }];
  });
}

/** The goals that can be read off the body of a clause, in the order they are written. */
export function calledGoals({ body }: Clause): CalledGoal[] {
  const found: CalledGoal[] = [];
  let lastCut = -1;
  for (let i = 0; i < body.length; i++) {
    const goal = deref(body[i]);
    if (!isCallable(goal)) continue;
    if (CALLERS.has(nameOf(goal))) addNested(goal, found);
    else found.push({ goal, enclosed: false, ordered: false });
  }
  for (let at = 0; at < found.length; at++) if (found[at].goal === "!") lastCut = at;
  for (let at = 0; at < lastCut; at++) found[at] = { ...found[at], ordered: true };
  return found;
}

/** Adds a goal, unless it only connects others, and the goals inside it. */
function addNested(outer: Term, found: CalledGoal[]): void {
  const pending = [{ term: outer, enclosed: false, ordered: false }];
  while (pending.length > 0) {
    const { term, enclosed, ordered } = pending.pop()!;
    const goal = deref(term);
    if (!isCallable(goal)) continue;
    const inner = innerGoals(goal);
    const isConnective = nameOf(goal) !== "call" && inner.some(({ kind }) => kind === "o");
    if (!isConnective) found.push({ goal, enclosed, ordered });
    for (const { term, kind } of inner.reverse()) {
      pending.push({ term, enclosed: enclosed || kind !== "o", ordered: ordered || kind === "c" });
    }
  }
}

import { variablesOf } from "../../logic/copy.ts";
import { argsOf, Compound, CONS, deref, hasFunctor, nameOf, Var } from "../../logic/term.ts";
import type { Callable, Term } from "../../logic/term.ts";
import type { CalledGoal } from "./called_goals.ts";

function strictlyContains(whole: Term, part: Term): boolean {
  return part instanceof Var && whole instanceof Compound && variablesOf(whole).includes(part);
}

/** Whether a goal computes one of `args` by arithmetic or takes it out of a term. */
function produces(goal: Callable, args: readonly Term[]): boolean {
  const parts = argsOf(goal).map(deref);
  if (hasFunctor(goal, "=", 2)) {
    return parts.some((side) => args.some((arg) => strictlyContains(side, arg)));
  }
  return ["is", "succ", "plus"].includes(nameOf(goal)) &&
    parts.some((part) => part instanceof Var && args.includes(part));
}

/**
 * Whether the recursive call `goals[at]` evidently differs from the head: it takes a term apart,
 * counts or accumulates. This only decides what is worth trying to table, never what is answered.
 */
export function makesProgress(head: Callable, goals: readonly CalledGoal[], at: number): boolean {
  const given = argsOf(head).map(deref);
  const passed = argsOf(goals[at].goal).map(deref);
  const shrunk = given.filter((whole) => passed.some((part) => strictlyContains(whole, part)));
  if (shrunk.some((whole) => hasFunctor(whole, CONS, 2))) return true;
  // In `sum(A+B, S0, S) :- sum(A, S0, S1), ...` the term is a result, not an input.
  const leftRecursive = at === 0 && goals.length > 1 && passed.some((arg, i) => arg === given[i]);
  if (leftRecursive) return false;
  return shrunk.length > 0 || passed.some((arg, i) => strictlyContains(arg, given[i])) ||
    goals.slice(0, at).some(({ goal }) => produces(goal, passed));
}

import { rulesOf } from "../../engine/dependencies.ts";
import { type Clause, operands } from "../../logic/clause.ts";
import { isGround } from "../../logic/copy.ts";
import { type Predicate, predicateOf } from "../../logic/predicate.ts";
import { argsOf, Compound, hasFunctor, isCallable, type Term, Var } from "../../logic/term.ts";
import type { Task } from "./task.ts";
import { MANY_CLAUSES } from "./tuning.ts";

/** The background's rules that are pure, build no terms and have nothing to do with the targets. */
export function datalogRules(task: Task): Clause[] {
  const { background } = task.problem;
  const isLiteral = (goal: Term): boolean => {
    if (!isCallable(goal)) return false;
    const predicate = predicateOf(goal), { name, arity } = predicate, args = argsOf(goal);
    if (!args.every((arg) => arg instanceof Var || isGround(arg))) return false;
    if (name === "call") return args[0] instanceof Var;
    return hasFunctor(goal, "=", 2) ||
      background.procedure(name, arity) !== undefined && !task.isTarget(predicate);
  };
  return background.procedures().map((procedure) => rulesOf(background, procedure))
    .filter((rules) => !rules.some(({ body }) => mentions(body, [{ name: "!", arity: 0 }])))
    .flat()
    .flatMap(({ head, body }) => branches(body).map((goals) => ({ head, body: goals })))
    .filter(({ head, body }) => isLiteral(head) && body.every(isLiteral));
}

/** Whether terms hold, at any depth, a goal of one of `predicates` or its name as a closure. */
export function mentions(terms: readonly Term[], predicates: readonly Predicate[]): boolean {
  const pending = [...terms];
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    const found = term instanceof Compound
      ? predicates.some(({ name, arity }) => hasFunctor(term, name, arity))
      : predicates.some(({ name }) => name === term);
    if (found) return true;
    if (term instanceof Compound) { for (const arg of term.args) pending.push(arg); }
  }
  return false;
}

/** One body for each way through the disjunctions of a body. If-then-else stays as it is. */
export function branches(body: readonly Term[]): Term[][] {
  let found: Term[][] = [[]];
  for (const goal of body) {
    const parts = operands(goal, ";");
    const plain = parts.length > 1 &&
      !parts.some((part) => hasFunctor(part, "->", 2) || hasFunctor(part, "*->", 2));
    const ways = plain ? parts.flatMap((part) => branches(operands(part, ","))) : [[goal]];
    found = found.flatMap((start) => ways.map((way) => [...start, ...way])).slice(0, MANY_CLAUSES);
  }
  return found;
}

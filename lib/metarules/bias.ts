/** The constraints that bind every clause, an invented predicate's too: `constants` and `max_vars`. */
import type { Database } from "../engine/database.ts";
import { plainGoals } from "../engine/join/negation.ts";
import { Solver } from "../engine/solver.ts";
import { type Clause, clauseTerm } from "../logic/clause.ts";
import { variablesOf } from "../logic/copy.ts";
import {
  argsOf,
  type Callable,
  Compound,
  Float,
  nameOf,
  NIL,
  type Term,
  Var,
} from "../logic/term.ts";
import type { LanguageLimits } from "./constraints.ts";
import { remember } from "./terms.ts";

/** The steps for one call of a comparison, which needs only a few. */
const COMPARISON_STEPS = 200;

/** Whether a term holds a constant. The empty list is part of every list, and names no individual. */
export function namesIndividual(term: Term): boolean {
  return term instanceof Compound
    ? term.args.some(namesIndividual)
    : !(term instanceof Var) && term !== NIL;
}

/** Whether rules may compare with numbers, unless something else forbids it. */
export function allowsThresholds({ thresholds, constants }: LanguageLimits = {}): boolean {
  return thresholds ?? constants ?? true;
}

/** A test that gives the setting which a clause breaks, if it breaks one. */
export function biasCheck(
  { constants, thresholds, max_vars }: LanguageLimits,
  background: Database,
): (clause: Clause) => string | undefined {
  const known = new Map<string, boolean>();
  const isThreshold = (goal: Callable) =>
    thresholds === true && argsOf(goal).length === 2 &&
    argsOf(goal).every((arg) =>
      arg instanceof Var || arg instanceof Float || typeof arg === "number"
    ) &&
    remember(known, nameOf(goal), () => ordersNumbers(background, nameOf(goal)));
  const hasConstant = (atom: Callable) => argsOf(atom).some(namesIndividual) && !isThreshold(atom);
  return (clause) => {
    if (constants === false && [clause.head, ...plainGoals(clause.body)].some(hasConstant)) {
      return "constants: false";
    }
    const isWide = max_vars !== undefined && variablesOf(clauseTerm(clause)).length > max_vars;
    return isWide ? `max_vars: ${max_vars}` : undefined;
  };
}

/** Whether a predicate holds of two distant numbers in one order only, as `<` and `>=` do. */
function ordersNumbers(background: Database, name: string): boolean {
  const solver = new Solver(background);
  const holds = (...args: number[]) =>
    solver.solve(new Compound(name, args), COMPARISON_STEPS, () => true).status === "stopped";
  return holds(-3, 701) !== holds(701, -3);
}

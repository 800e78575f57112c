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
import { probeDirection, succeeds } from "./comparison.ts";
import type { LanguageLimits } from "./constraints.ts";
import { remember } from "./terms.ts";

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
  const direction = (name: string) => {
    const solver = new Solver(background);
    return probeDirection((...args) => succeeds(solver, new Compound(name, args)), "distant");
  };
  const isThreshold = (goal: Callable) =>
    thresholds === true && argsOf(goal).length === 2 &&
    argsOf(goal).every((arg) =>
      arg instanceof Var || arg instanceof Float || typeof arg === "number"
    ) &&
    remember(known, nameOf(goal), () => direction(nameOf(goal)) !== 0);
  const hasConstant = (atom: Callable) => argsOf(atom).some(namesIndividual) && !isThreshold(atom);
  return (clause) => {
    if (constants === false && [clause.head, ...plainGoals(clause.body)].some(hasConstant)) {
      return "constants: false";
    }
    const isWide = max_vars !== undefined && variablesOf(clauseTerm(clause)).length > max_vars;
    return isWide ? `max_vars: ${max_vars}` : undefined;
  };
}

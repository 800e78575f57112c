/**
 * The search writes a negation inside its rule. Where that makes the rule too long for `max_body` or
 * `max_vars`, its parts become invented predicates, each of which keeps to those limits.
 */
import { negatedGoals, plainGoals } from "../../../engine/join/negation.ts";
import { type Clause, clauseTerm } from "../../../logic/clause.ts";
import { variablesOf } from "../../../logic/copy.ts";
import type { Predicate } from "../../../logic/predicate.ts";
import { callable, Compound, type Term } from "../../../logic/term.ts";
import type { LanguageLimits } from "../../../metarules/constraints.ts";
import { remember } from "../../../metarules/terms.ts";
import type { Budget } from "../../task/budget.ts";
import type { Task } from "../../task/task.ts";
import type { Language } from "./language.ts";
import { INVENTED } from "./naming.ts";
import { type Goal, keyOf, toClause } from "./rule.ts";

/** The most clauses for one rule: enough for two negations, the inner one with two alternatives. */
const MOST_CLAUSES = 4;

/** How many clauses one rule may be written as. It takes both keys to ask for more than one. */
function mostClauses({ negation, invention, max_clauses }: LanguageLimits = {}): number {
  return negation && invention ? Math.min(MOST_CLAUSES, max_clauses ?? Infinity) : 1;
}

/** A language whose limits on one rule allow for all the clauses that it may be written as. */
export function withRoomForHelpers(language: Language, target: Predicate): Language {
  const { limits, task, terms, budget } = language;
  const most = mostClauses(task.problem.constraints?.language);
  if (most === 1 || (limits.max_body ?? limits.max_vars) === undefined) return language;
  const known = new Map<string, boolean>();
  const fits = (body: readonly Goal[]) =>
    remember(known, keyOf(body, target.arity), () => {
      const rule = toClause(terms, target, body);
      return withinLimits(task, rule, 0, budget) !== undefined;
    });
  // Each helper is called by one literal, and shares a variable with its caller.
  const total = (each?: number) => each && most * (each - 1) + 1;
  const room = { max_body: total(limits.max_body), max_vars: total(limits.max_vars) };
  return { ...language, fits, limits: { ...limits, ...room } };
}

/** A program with helpers for the rules that need them. */
export function withHelpers(task: Task, program: readonly Clause[]): Clause[] {
  return program.flatMap((rule, id) => withinLimits(task, rule, id) ?? [rule]);
}

/**
 * A rule as the fewest clauses that keep to the limits, itself first. Nothing if there are none.
 * `id` keeps the helpers' names apart from those of other rules.
 */
export function withinLimits(
  { problem }: Task,
  rule: Clause,
  id = 0,
  budget?: Budget,
): Clause[] | undefined {
  const limits = problem.constraints?.language ?? {};
  const { max_body = Infinity, max_vars = Infinity } = limits;
  const isLong = (clause: Clause) =>
    plainGoals(clause.body).length > max_body || variablesOf(clauseTerm(clause)).length > max_vars;
  const split = (clauses: Clause[], most: number): Clause[] | undefined => {
    if (clauses.length > most) return undefined;
    budget?.spend(100 * clauses.length);
    const at = clauses.findIndex(isLong);
    if (at < 0) return clauses;
    // Each clause that is too long needs one more at least.
    if (clauses.length + clauses.filter(isLong).length > most) return undefined;
    for (const parts of foldings(clauses[at], `${INVENTED} helper ${id} ${clauses.length}`)) {
      const found = split(clauses.toSpliced(at, 1, ...parts), most);
      if (found !== undefined) return found;
    }
  };
  const most = rule.body.some(negatedGoals) ? mostClauses(limits) : 1;
  for (let count = 1; count <= most; count++) {
    const found = split([rule], count);
    if (found !== undefined) return found;
  }
}

/**
 * The ways to give a run of a clause's goals a name, last goals first. A run of negations becomes one
 * negated helper with a clause for each, as `\+ blue(X), \+ small(X)` denies "blue or small".
 */
function* foldings({ head, body }: Clause, name: string): Generator<Clause[]> {
  const variables = (terms: Term[]) => variablesOf(new Compound("terms", terms));
  for (let start = body.length - 1; start >= 0; start--) {
    for (let end = body.length; end > start; end--) {
      const goals = body.slice(start, end), denied = goals.map(negatedGoals);
      const isDenial = denied.every((each) => each !== undefined);
      if (!isDenial && (goals.length === 1 || goals.length === body.length)) continue;
      const inside = variables(goals), outside = [head, ...body.toSpliced(start, end - start)];
      const helper = callable(name, variables(outside).filter((each) => inside.includes(each)));
      const call = isDenial ? new Compound("\\+", [helper]) : helper;
      yield [
        { head, body: body.toSpliced(start, end - start, call) },
        ...(isDenial ? denied : [goals]).map((body) => ({ head: helper, body })),
      ];
    }
  }
}

import { negatedGoals, plainGoals } from "../../engine/join/negation.ts";
import type { Clause } from "../../logic/clause.ts";
import { copyTerm, variablesOf } from "../../logic/copy.ts";
import { predicateKey, predicateOf } from "../../logic/predicate.ts";
import { type Callable, nameOf, type Term, Var } from "../../logic/term.ts";
import { writeClause } from "../../logic/writer.ts";
import { liftClause } from "../../metarules/lift.ts";
import { match } from "../../metarules/match.ts";
import { literalsOf, plainLiterals, variablesIn } from "../../metarules/terms.ts";
import { measureProgram } from "../evaluate/coverage.ts";
import { repair } from "../select/repair.ts";
import { type CandidateClause, clausesOf, isInvented, tolerable } from "../task/candidate.ts";
import type { Task } from "../task/task.ts";

/**
 * Where a clause repeats the whole body of a shorter one of the same target, puts a recursive call
 * in its place. The two then entail the old clause and usually more, so a fold is made only if the
 * constraints and the negatives allow it.
 */
export function fold(task: Task, candidates: readonly CandidateClause[]): CandidateClause[] {
  const bases = clausesOf(candidates)
    .filter((clause) =>
      clause.body.length > 0 && !isInvented(task, clause) && !clause.body.some(negatedGoals)
    )
    .sort((a, b) => b.body.length - a.body.length);
  const byHead = Map.groupBy(bases, ({ head }) => predicateKey(predicateOf(head)));
  const folds = new Map<CandidateClause, string>(), clauses = new Map<string, Clause>();
  task.watch.begin("fold", candidates.length);
  for (const [i, rule] of candidates.entries()) {
    if (task.watch.stops()) break;
    task.watch.progress(i);
    const own = byHead.get(predicateKey(predicateOf(rule.clause.head))) ?? [];
    const folded = foldClause(rule.clause, own);
    if (folded === undefined || !isAdmitted(task, folded)) continue;
    folds.set(rule, writeClause(folded));
    clauses.set(folds.get(rule)!, folded);
  }
  const accepted = consistent(task, candidates, [...clauses.values()]);
  const rules = candidates.map((rule) => accepted.get(folds.get(rule) ?? "") ?? rule);
  return [...new Map(rules.map((rule) => [rule.text, rule])).values()];
}

/** The folded clauses that do no harm beside the candidates, by text. */
function consistent(
  task: Task,
  candidates: readonly CandidateClause[],
  folded: readonly Clause[],
): Map<string, CandidateClause> {
  if (folded.length === 0) return new Map();
  const invented = clausesOf(candidates).filter((c) => isInvented(task, c));
  const measured = measureProgram(task, [...folded, ...invented]).slice(0, folded.length);
  const fresh = tolerable(task, measured);
  const kept = new Set(
    task.repairs ? repair(task, [...tolerable(task, candidates), ...fresh]).rules : fresh,
  );
  return new Map(fresh.filter((rule) => kept.has(rule)).map((rule) => [rule.text, rule]));
}

/** Whether the constraints admit a clause that no metarule gave. */
export function isAdmitted({ problem: { constraints } }: Task, clause: Clause): boolean {
  if (constraints === undefined) return true;
  const metarule = liftClause(clause, { constants: "keep" });
  const symbols = plainLiterals(literalsOf(metarule)).map(({ symbol }) => symbol);
  const names = plainGoals([clause.head, ...clause.body]).map(nameOf);
  const values = metarule.existentials.map((variable) => names[symbols.indexOf(variable)]);
  return constraints.admits([{ metarule, values, clause }])[0];
}

/** Folds with the first of `bases` that fits, and so with the longest. */
function foldClause(clause: Clause, bases: readonly Clause[]): Clause | undefined {
  for (const base of bases) {
    if (base.body.length >= clause.body.length) continue;
    const folded = embed(clause, base, [], new Map());
    if (folded !== undefined) return folded;
  }
  return undefined;
}

/** Finds places for the rest of the base's body, last literals first, which favours tail calls. */
function embed(
  clause: Clause,
  base: Clause,
  places: readonly number[],
  bindings: Map<Var, Term>,
): Clause | undefined {
  if (places.length === base.body.length) return replace(clause, base, places, bindings);
  const pattern = base.body[places.length] as Callable;
  for (let place = clause.body.length - 1; place >= 0; place--) {
    const goal = clause.body[place] as Callable;
    if (nameOf(goal) !== nameOf(pattern) || places.includes(place)) continue;
    const extended = new Map(bindings);
    const folded = match(pattern, goal, extended)
      ? embed(clause, base, [...places, place], extended)
      : undefined;
    if (folded !== undefined) return folded;
  }
  return undefined;
}

/** The call hides the base's local variables, so the clause must not need them elsewhere. */
function replace(
  { head, body }: Clause,
  base: Clause,
  places: readonly number[],
  bindings: Map<Var, Term>,
): Clause | undefined {
  const call = copyTerm(base.head, new Map(bindings)), visible = variablesOf(base.head);
  const rest = body.filter((_, place) => !places.includes(place));
  const used = variablesIn([head, call, ...rest]);
  const locals = [...bindings].filter(([name]) => !visible.includes(name)).map(([, term]) => term);
  const hidden = locals.every((term) => term instanceof Var && !used.includes(term));
  if (!hidden || new Set(locals).size < locals.length) return undefined;
  // A call that repeats the head derives nothing.
  if (match(head, call, new Map(variablesOf(head).map((v) => [v, v])))) return undefined;
  return { head, body: rest.toSpliced(Math.min(...places), 0, call) };
}

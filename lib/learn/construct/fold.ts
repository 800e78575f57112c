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
    // The first base that fits is the longest.
    const { clause } = rule;
    const [folded] = (byHead.get(predicateKey(predicateOf(clause.head))) ?? []).values()
      .filter((base) => base.body.length < clause.body.length)
      .map((base) => embed(clause, base, [], new Map())).filter((each) => each !== undefined);
    if (folded === undefined || !isAdmitted(task, folded)) continue;
    folds.set(rule, writeClause(folded));
    clauses.set(folds.get(rule)!, folded);
  }
  const accepted = consistent(task, candidates, [...clauses.values()]);
  const rules = candidates.map((rule) => accepted.get(folds.get(rule) ?? "") ?? rule);
  return [...new Map(rules.map((rule) => [rule.text, rule])).values()];
}

/** The folded clauses that do no harm beside the candidates, by text. */
function consistent(task: Task, candidates: readonly CandidateClause[], folded: Clause[]) {
  if (folded.length === 0) return new Map<string, CandidateClause>();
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

/** Matches the rest of the base's body in the clause, last literals first, which favours tail calls. */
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
    if (!match(pattern, goal, extended)) continue;
    const folded = embed(clause, base, [...places, place], extended);
    if (folded !== undefined) return folded;
  }
  return undefined;
}

/** Puts a call in place of the matched literals, unless it hides a variable that is used elsewhere. */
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

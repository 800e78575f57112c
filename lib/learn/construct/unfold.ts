import { negatedGoals, plainGoals } from "../../engine/join/negation.ts";
import type { Clause } from "../../logic/clause.ts";
import { copyTerm } from "../../logic/copy.ts";
import { type Predicate, predicateKey, predicateOf, predicatesOf } from "../../logic/predicate.ts";
import { isCyclic } from "../../logic/sharing.ts";
import type { Callable, Term, Var } from "../../logic/term.ts";
import { undo, unify } from "../../logic/unify.ts";
import { writeClause, writePredicate } from "../../logic/writer.ts";
import { measureProgram } from "../evaluate/coverage.ts";
import { type CandidateClause, clausesOf, isInvented } from "../task/candidate.ts";
import { passedBy } from "../task/higher_order.ts";
import type { Task } from "../task/task.ts";
import { MANY_CLAUSES } from "../task/tuning.ts";

/**
 * Replaces each call of an invented predicate by the bodies of its clauses, which changes nothing
 * that the program says of the targets. A predicate that cannot be removed so stays, and is named.
 */
export function unfold(
  task: Task,
  candidates: readonly CandidateClause[],
): readonly CandidateClause[] {
  let clauses = clausesOf(candidates);
  const heads = clauses.filter((clause) => isInvented(task, clause)).map(({ head }) => head);
  if (heads.length === 0) return candidates;
  for (const predicate of predicatesOf(heads).reverse()) {
    const calls = (goal: Term) => isOf(goal, predicate);
    const definition = clauses.filter(({ head }) => calls(head));
    const rest = clauses.filter(({ head }) => !calls(head));
    let reason = whyNotUnfold(task, predicate, definition, clauses);
    const resolved = reason ? [] : rest.flatMap((c) => resolveAll(c, definition, calls));
    const [broken] = resolved.flatMap((c) => task.problem.constraints?.brokenBy?.(c) ?? []);
    reason ??= broken && `that would break \`${broken}\``;
    if (reason === undefined) clauses = resolved;
    else task.warnings.add(`${writePredicate(predicate)} was not unfolded, because ${reason}`);
  }
  clauses = [...new Map(clauses.map((clause) => [writeClause(clause), clause])).values()];
  const roots = candidates.filter(({ clause }) => !isInvented(task, clause));
  const kept = new Map(roots.map((rule) => [rule.clause, rule]));
  const measured = measureProgram(task, clauses.filter((clause) => !kept.has(clause))).values();
  return clauses.map((clause) => kept.get(clause) ?? measured.next().value!);
}

function isOf(goal: Term, predicate: Predicate): boolean {
  return predicateKey(predicateOf(goal as Callable)) === predicateKey(predicate);
}

function whyNotUnfold(
  task: Task,
  predicate: Predicate,
  definition: readonly Clause[],
  clauses: readonly Clause[],
): string | undefined {
  const callsIn = ({ body }: Clause) => body.filter((goal) => isOf(goal, predicate)).length;
  if (definition.some((clause) => callsIn(clause) > 0)) return "it calls itself";
  const passed = clauses.flatMap(({ body }) => body.flatMap((g) => passedBy(task, g as Callable)));
  if (passed.some(({ name }) => name === predicate.name)) return "it is passed as an argument";
  const negated = clauses.flatMap(({ body }) => plainGoals(body.filter(negatedGoals)));
  if (negated.some((goal) => isOf(goal, predicate))) return "it is negated";
  const added = clauses.reduce((sum, c) => sum + definition.length ** callsIn(c) - 1, 0);
  return added > MANY_CLAUSES ? `that would add ${added} clauses` : undefined;
}

/** The resolvents of a clause on all the goals that `calls` picks. The definition has no such goal. */
function resolveAll(
  clause: Clause,
  definition: readonly Clause[],
  calls: (goal: Term) => boolean,
): Clause[] {
  const at = clause.body.findIndex(calls);
  if (at < 0) return [clause];
  return definition.flatMap((other) => {
    const resolvent = resolve(clause, at, copyClause(other));
    return resolvent === undefined ? [] : resolveAll(resolvent, definition, calls);
  });
}

function resolve({ head, body }: Clause, at: number, other: Clause): Clause | undefined {
  const trail: Var[] = [];
  const resolvent = unify(body[at], other.head, trail) && !isCyclic(other.head)
    ? copyClause({ head, body: body.toSpliced(at, 1, ...other.body) })
    : undefined;
  undo(trail, 0);
  return resolvent;
}

function copyClause({ head, body }: Clause): Clause {
  const renaming = new Map<Var, Term>();
  const copy = (atom: Term) => copyTerm(atom, renaming) as Callable;
  return { head: copy(head), body: body.map(copy) };
}

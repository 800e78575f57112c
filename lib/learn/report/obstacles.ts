/** What keeps a problem from being learned, and can be told without learning. */
import { clauseTerm } from "../../logic/clause.ts";
import { nearest } from "../../logic/nearest.ts";
import { argsOf, Compound, type Term } from "../../logic/term.ts";
import { searches } from "../construct/outcome.ts";
import { quote } from "../task/faults.ts";
import type { Task } from "../task/task.ts";
import { misfits } from "../top/templates.ts";

const SHOWN = 3;

/** Each obstacle, with its mend. `unexplained` holds the places of some positives, by default all. */
export function obstacles(task: Task, unexplained?: readonly number[]): string[] {
  return [
    ...searches(task) ? [] : misfits(task, task.problem.metarules),
    ...strangers(task, unexplained),
  ];
}

/** Says so when most of the positives name something that the background never mentions. */
function strangers(
  task: Task,
  places: readonly number[] = [...task.positives.keys()],
): string[] {
  const hasTerms = task.positives.some(({ atom }) =>
    argsOf(atom).some((arg) => arg instanceof Compound)
  );
  if (task.predicates.length === 0 && !(hasTerms && searches(task))) {
    return [
      "there is no background predicate for bodies to call; add `background`, or `predicates`",
    ];
  }
  const known = constantsOf(task),
    computes = task.predicates.some((each) => !task.source(each).stored);
  const unknown = places.flatMap((place) => {
    const names = argsOf(task.positives[place].atom).filter((arg) =>
      typeof arg === "string" || typeof arg === "number" && !computes
    );
    return names.filter((name) => !known.has(name)).slice(0, 1);
  });
  if (known.size === 0 || unknown.length * 2 <= places.length) return [];
  const like = nearest(quote(unknown[0]), [...known].map(quote));
  return [
    `the examples' terms are not in the background: ${unknown.length} of the positives name one that ` +
    `it never mentions, such as ${[...new Set(unknown.map(quote))].slice(0, SHOWN).join(", ")}; ` +
    `check spelling, case and quotes${like === undefined ? "" : ` (the background has ${like})`}`,
  ];
}

/** The atoms and integers that the background has as arguments. None if it mostly computes. */
function constantsOf({ problem: { background } }: Task): Set<Term> {
  const ids = new Set<number>();
  const pending: Term[] = [];
  for (const procedure of background.procedures()) {
    if (procedure.facts !== undefined) procedure.facts.rows.forEach((id) => ids.add(id));
    else for (const clause of procedure.clauses()) pending.push(clauseTerm(clause));
  }
  const constants = new Set<Term>();
  if (ids.size < pending.length) return constants;
  for (const id of ids) pending.push(background.terms.term(id));
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    if (term instanceof Compound) { for (const arg of term.args) pending.push(arg); }
    else if (typeof term !== "object") constants.add(term);
  }
  return constants;
}

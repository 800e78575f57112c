/** What keeps a problem from being learned, and can be told without learning. */
import { clauseTerm } from "../../logic/clause.ts";
import { nearest } from "../../logic/nearest.ts";
import { argsOf, Compound, type Term } from "../../logic/term.ts";
import { searches } from "../construct/outcome.ts";
import { quote } from "../task/faults.ts";
import type { Task } from "../task/task.ts";
import { misfits } from "../top/templates.ts";

const SHOWN = 3;

/** How many of the background's names are searched for one that is spelled alike. */
const MOST_COMPARED = 100_000;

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
  const known = constantsOf(task), { terms } = task.problem.background;
  const computes = task.predicates.some((each) => !task.source(each).stored);
  const unknown = places.flatMap((place) => {
    const names = argsOf(task.positives[place].atom).filter((arg) =>
      typeof arg === "string" || typeof arg === "number" && !computes
    );
    return names.filter((name) => !known[terms.intern(name)]).slice(0, 1);
  });
  if (unknown.length * 2 <= places.length) return [];
  const names: string[] = [];
  for (let id = 0; id < known.length && names.length < MOST_COMPARED; id++) {
    if (known[id]) names.push(quote(terms.term(id)));
  }
  if (names.length === 0) return [];
  const like = nearest(quote(unknown[0]), names);
  return [
    `the examples' terms are not in the background: ${unknown.length} of the positives name one that ` +
    `it never mentions, such as ${[...new Set(unknown.map(quote))].slice(0, SHOWN).join(", ")}; ` +
    `check spelling, case and quotes${like === undefined ? "" : ` (the background has ${like})`}`,
  ];
}

/** Flags by id the atoms and integers that the background has as arguments. None if it mostly computes. */
function constantsOf({ problem: { background } }: Task): Uint8Array {
  const { terms } = background, flags = new Uint8Array(terms.size), pending: Term[] = [];
  let count = 0;
  for (const procedure of background.procedures()) {
    const rows = procedure.facts?.rows;
    if (rows === undefined) {
      for (const clause of procedure.clauses()) pending.push(clauseTerm(clause));
    }
    for (let at = 0; rows !== undefined && at < rows.length; flags[rows[at++]] = 1) {
      count += 1 - flags[rows[at]];
    }
  }
  if (count < pending.length) return new Uint8Array(0);
  flags.forEach((flag, id) => {
    if (flag === 0 || typeof terms.peek(id) !== "object") return;
    pending.push(terms.term(id));
    flags[id] = 0;
  });
  const nested: number[] = [];
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    if (term instanceof Compound) { for (const arg of term.args) pending.push(arg); }
    else if (typeof term !== "object") nested.push(terms.intern(term));
  }
  const all = new Uint8Array(terms.size);
  all.set(flags);
  for (const id of nested) all[id] = 1;
  return all;
}

/** What keeps a problem from being learned, and can be told without learning. */
import type { Database } from "../../engine/database.ts";
import { nearest } from "../../logic/nearest.ts";
import { argsOf, Compound } from "../../logic/term.ts";
import { searches } from "../construct/outcome.ts";
import { quote } from "../task/faults.ts";
import type { Task } from "../task/task.ts";
import { STEPS_PER_ITEM } from "../task/tuning.ts";
import { writtenTerms } from "../task/written_terms.ts";
import { arityMismatches } from "../top/templates.ts";

/** The steps of a trial that only backs a piece of advice: about a second's work. */
export const TRIAL_STEPS = 6_000_000;

/** How many names or clauses a piece of advice shows. */
export const SHOWN = 3;

/** Each obstacle, with its mend. `unexplained` holds the places of some positives, by default all. */
export function obstacles(task: Task, unexplained: readonly number[] = [...task.positives.keys()]) {
  const mismatches = searches(task) ? [] : arityMismatches(task, task.problem.metarules);
  const hasTerms = task.positives.some(({ atom }) =>
    argsOf(atom).some((x) => x instanceof Compound)
  );
  // The search can learn from the structure of terms alone.
  if (task.predicates.length === 0 && !(hasTerms && searches(task))) {
    const mend = "add `background`, or `predicates`";
    return [...mismatches, `there is no background predicate for bodies to call; ${mend}`];
  }
  return [...mismatches, ...unknownNames(task, unexplained)];
}

/** Says so when most of some positives name something that the background never mentions. */
function unknownNames(task: Task, places: readonly number[]): string[] {
  const { background } = task.problem, { terms } = background;
  if (isMostlyRules(background)) return [];
  const known = writtenTerms(background);
  const computes = task.predicates.some((each) => !task.source(each).stored);
  const unknown = places.flatMap((place) =>
    argsOf(task.positives[place].atom)
      .filter((arg) => typeof arg === "string" || typeof arg === "number" && !computes)
      .find((name) => !known[terms.intern(name)]) ?? []
  );
  if (unknown.length * 2 <= places.length) return [];
  const names: string[] = [];
  for (let id = 0; id < known.length && names.length * STEPS_PER_ITEM < TRIAL_STEPS; id++) {
    if (known[id] && typeof terms.peek(id) !== "object") names.push(quote(terms.term(id)));
  }
  if (names.length === 0) return [];
  const like = nearest(quote(unknown[0]), names);
  return [
    `the examples' terms are not in the background: ${unknown.length} of the positives name one that ` +
    `it never mentions, such as ${[...new Set(unknown.map(quote))].slice(0, SHOWN).join(", ")}; ` +
    `check spelling, case and quotes${like === undefined ? "" : ` (the background has ${like})`}`,
  ];
}

/** Whether a background has more clauses than its tables have constants. It may then accept any name. */
function isMostlyRules(background: Database): boolean {
  const procedures = background.procedures(), constants = new Set<number>();
  const { length } = procedures.flatMap((each) => each.facts ? [] : each.clauses());
  const isEnough = (id: number) => constants.add(id).size >= length;
  return length > 0 && !procedures.some(({ facts }) => facts?.rows.some(isEnough));
}

import { clauseTerm } from "../../logic/clause.ts";
import { nearest } from "../../logic/nearest.ts";
import { argsOf, Compound, type Term } from "../../logic/term.ts";
import { writePredicate } from "../../logic/writer.ts";
import { learnerOf } from "../construct/learners.ts";
import { reductionOf } from "../select/reductions.ts";
import { quote } from "../task/faults.ts";
import type { Construction } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { misfits } from "../top/templates.ts";

const SHOWN = 3;

/**
 * Why a construction explains few positives, and what to try. `unexplained` holds their places,
 * and is all of them by default.
 */
export function advise(top: Construction, unexplained?: readonly number[]): string[] {
  const { task, metarules } = top;
  const obstacles = [...misfits(task, metarules), ...strangers(task, unexplained)];
  const faulty = [...task.encapsulation.caller.faults.values()].map(({ predicate }) => predicate);
  const blame = faulty.length === 0 ? [] : [
    `calls to ${
      [...new Set(faulty.map((each) => writePredicate(each)))].join(", ")
    } raised an error or did not ` +
    "terminate, which may have hidden clauses; see the warnings",
  ];
  return [...obstacles, ...obstacles.length > 0 ? [] : [outcome(top, unexplained)], ...blame];
}

/** Says so when most of the positives name something that the background never mentions. */
export function strangers(
  task: Task,
  places: readonly number[] = [...task.positives.keys()],
): string[] {
  if (task.predicates.length === 0) {
    return [
      "there is no background predicate for bodies to call; add `background`, or `predicates`",
    ];
  }
  const known = constantsOf(task);
  const unknown = places.flatMap((place) => {
    const names = argsOf(task.positives[place].atom).filter((arg) => typeof arg !== "object");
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

function outcome(top: Construction, unexplained?: readonly number[]): string {
  const { task, generalised, candidates, refutations } = top;
  const wider = [
    ...task.problem.findMetarules ? ["a longer --timeout"] : ["--metarules auto"],
    learnerOf(task).wider,
  ].join(" or ");
  if (reductionOf(task).weighsErrors && unexplained === undefined && candidates.length > 0) {
    return `none of the ${candidates.length} candidates explains enough positives to pay for its ` +
      `size and its errors; try more examples, --reduction plotkin, ${wider}`;
  }
  const culprits = [...refutations?.entries() ?? []]
    .filter(([, count]) => count > 0)
    .sort((a, b) => b[1] - a[1])
    .slice(0, SHOWN)
    .map(([place, count]) => `${quote(task.negatives[place].atom)} (${count})`);
  const useful = candidates.some(({ flat }) => flat);
  if (culprits.length > 0 && !useful) {
    const which = candidates.length === 0
      ? "every candidate"
      : "every candidate that is not recursive";
    return `${which} was removed by a negative, most of the ${generalised} by ${
      culprits.join(", ")
    }; ` +
      `if those labels may be wrong try --max-error 1 or --reduction mdl, and otherwise ${wider}`;
  }
  const example = quote(task.positives[unexplained?.[0] ?? 0].atom);
  const noise = culprits.length > 0 && !reductionOf(task).weighsErrors
    ? ", or --reduction mdl if labels may be wrong"
    : "";
  const limits = task.problem.constraints === undefined ? "" : " that the constraints allow";
  return `no consistent clause${limits} explains ${
    unexplained === undefined ? "the" : `${unexplained.length} of the`
  } positives, such as ${example}; try ${wider}${noise}`;
}

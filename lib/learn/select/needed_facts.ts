import { isGroundRow } from "../../engine/join/codec.ts";
import { compareTerms } from "../../logic/compare.ts";
import { addCovered, modelOf } from "../evaluate/model.ts";
import { type CandidateClause, clausesOf, flatCoverage } from "../task/candidate.ts";
import type { Task } from "../task/task.ts";
import { type Extensible, irredundant } from "./irredundant.ts";

/**
 * Algorithm 3 on the positives: the places of those that must stay as facts beside `rules`, because
 * the rules and the other facts do not entail them. One that is also a negative never stays.
 */
export function neededFacts(task: Task, rules: readonly CandidateClause[]): number[] {
  const covered = flatCoverage(task, rules, "positives");
  const open = task.required.filter((place) => !covered[place]);
  // A stopped run may have explained few of very many positives, and has no time to sort the rest.
  if (task.watch.limit === undefined) {
    open.sort((a, b) => compareTerms(task.positives[a].atom, task.positives[b].atom));
  }
  if (open.length === 0 || rules.every(({ flat }) => flat)) return open;
  task.watch.begin("explain positives", 0, { grace: true });
  const order = task.repairs ? "written" : undefined;
  const model = modelOf(task, clausesOf(rules), { screened: true, order });
  addCovered(task, model, covered);
  for (const place of open) if (!task.watch.stops()) model.ask(task.positives[place].row, place);
  model.settle(Infinity);
  const budget = task.budget.within(task.checkSteps);
  let exact = true, seen = 0;
  // If an addition runs out of steps, some proofs are missed, and so more facts stay than need to.
  const add = (addition: () => void) =>
    exact = budget.extend(model, addition) === "complete" && exact;
  const ground = open.every((place) => isGroundRow(task.positives[place].row));
  for (const index of rules.keys()) {
    add(() => model.addRule(index));
    if (ground && model.answered.length === open.length) return [];
  }
  const program: Extensible = {
    task,
    with(facts, look) {
      const mark = model.mark();
      seen = model.answered.length;
      add(() => facts.forEach((place) => model.addFact(task.positives[place].row)));
      const result = look("complete");
      model.undo(mark);
      return result;
    },
  };
  const needed = irredundant(program, open, (places) => {
    const entailed = new Set(model.answered.slice(seen));
    return places.filter((place) => !entailed.has(place));
  });
  if (!exact) warnOfRedundancy(task, "facts");
  return [...needed];
}

/** Says that some facts or clauses stayed only because a budget ran out. */
export function warnOfRedundancy(task: Task, what: "facts" | "clauses"): void {
  task.warnings.add(
    `a budget ended some proofs of positives, so some ${what} may be redundant; ` +
      "a higher --budget may drop more",
  );
}

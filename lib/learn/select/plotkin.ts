import { isGroundRow } from "../../engine/join/codec.ts";
import { Entailment } from "../evaluate/entailment.ts";
import { type CandidateClause, clausesOf, thinned } from "../task/candidate.ts";
import type { Task } from "../task/task.ts";

/**
 * Algorithm 3 on the rules: drops each that the others, the positives and the background entail.
 * The worst are tried first, so of two equivalent rules the better stays.
 */
export function plotkin(task: Task, rules: readonly CandidateClause[]): CandidateClause[] {
  task.watch.begin("reduce", rules.length);
  if (rules.length === 0 || task.watch.stops()) return [...thinned(task, rules)];
  const facts = task.positives
    .filter(({ row }, place) => isGroundRow(row) && !task.contradictions.has(place))
    .map(({ row }) => row);
  const entailment = new Entailment(task, clausesOf(rules), facts);
  const redundant = new Set<number>();
  let undecided = 0;
  for (let i = rules.length - 1; i >= 0 && !task.watch.stops(); i--) {
    const verdict = entailment.remove(i);
    if (verdict === "yes") redundant.add(i);
    if (verdict === "unknown") undecided++;
    task.watch.progress(rules.length - i);
  }
  if (undecided > 0) {
    task.warnings.add(
      `reduction kept ${undecided} of the clauses because a budget ended the proof that they ` +
        "are redundant; a higher --budget may drop more",
    );
  }
  return [...thinned(task, rules.filter((_, i) => !redundant.has(i)))];
}

import { type CandidateClause, thinned } from "../task/candidate.ts";
import type { Selection } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { GRACE, GREEDY_CHECKS } from "../task/tuning.ts";
import { Greedy } from "./greedy.ts";
import { irredundant } from "./irredundant.ts";
import { neededFacts, warnOfSpare } from "./needed_facts.ts";
import { HypothesisSpace } from "./space.ts";
import { type Moment, Subset } from "./subset.ts";

/**
 * A subset of `rules` that, with the facts that all of them need, entails the positives, and does
 * not without any one of its rules. Being a subset, it entails no negative that `rules` do not.
 */
export function subhypothesis(task: Task, rules: readonly CandidateClause[]): Selection {
  const space = new HypothesisSpace(task, rules);
  const facts = neededFacts(task, space.rules).map((place) => space.fact(place));
  const subset = begin(space, []);
  subset.add(facts, Infinity);
  const start = subset.mark();
  addGreedily(subset);
  // Some rules gain nothing until all of a group are there.
  const chosen = new Set(subset.parts);
  for (const part of space.rules.keys()) {
    if (!entailsAll(subset) && !chosen.has(part)) subset.add([part]);
  }
  const enough = entailsAll(subset) ? subset.parts.slice(start.parts) : [...space.rules.keys()];
  if (!entailsAll(subset) && task.watch.limit === undefined) warnOfSpare(task, "clauses");
  const program = space.select([...needed(subset, start, enough), ...facts]);
  const fewer = thinned(task, program.rules);
  return fewer === program.rules ? program : { rules: fewer, facts: neededFacts(task, fewer) };
}

/** A correct program of rules alone, none of them needless, if a greedy choice finds one. */
export function rulesAlone(space: HypothesisSpace): readonly number[] | undefined {
  const subset = begin(space, space.forbidden);
  const start = subset.mark();
  addGreedily(subset);
  return entailsAll(subset) ? needed(subset, start, [...subset.parts]) : undefined;
}

function begin(space: HypothesisSpace, forbidden: readonly number[]): Subset {
  space.task.watch.begin("reduce", space.trusted.length, GRACE);
  space.allow(GREEDY_CHECKS);
  // Asking about the tolerated negatives makes the greedy choice prefer rules that cover few.
  return new Subset(space, [...space.trusted, ...space.tolerated], forbidden);
}

function entailsAll({ positives, space }: Subset): boolean {
  return positives === space.trusted.length;
}

function addGreedily(subset: Subset): void {
  const greedy = new Greedy(subset);
  while (!entailsAll(subset) && greedy.step()) subset.space.task.watch.progress(subset.positives);
}

function needed(subset: Subset, start: Moment, rules: readonly number[]): readonly number[] {
  subset.undo(start);
  return irredundant(subset, rules, (group) => entailsAll(subset) ? [] : group);
}

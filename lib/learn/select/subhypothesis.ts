import { type CandidateClause, cutAtLimit } from "../task/candidate.ts";
import type { Selection } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { addGreedily } from "./greedy.ts";
import { irredundant } from "./irredundant.ts";
import { neededFacts, warnOfRedundancy } from "./needed_facts.ts";
import { HypothesisSpace } from "./space.ts";
import { Subset } from "./subset.ts";

/**
 * A subset of `rules` that, with the facts that all of them need, entails the positives, and does
 * not without any one of its rules. Being a subset, it entails no negative that `rules` do not.
 */
export function subhypothesis(task: Task, rules: readonly CandidateClause[]): Selection {
  const space = new HypothesisSpace(task, rules);
  const facts = neededFacts(task, space.rules).map((place) => space.fact(place));
  const { subset, withoutSpare } = greedyCover(space, facts, []), chosen = new Set(subset.parts);
  // Some rules gain nothing until all of a group are there.
  for (const part of space.rules.keys()) {
    if (!entailsAll(subset) && !chosen.has(part)) subset.add([part]);
  }
  const enough = entailsAll(subset) ? subset.parts : [...space.rules.keys()];
  if (!entailsAll(subset) && task.watch.limit === undefined) warnOfRedundancy(task, "clauses");
  const program = space.select([...withoutSpare(enough), ...facts]);
  const fewer = cutAtLimit(task, program.rules);
  return fewer === program.rules ? program : { rules: fewer, facts: neededFacts(task, fewer) };
}

/** A correct program of rules alone, none of them needless, if a greedy choice finds one. */
export function rulesAlone(space: HypothesisSpace): readonly number[] | undefined {
  const { subset, withoutSpare } = greedyCover(space, [], space.forbidden);
  return entailsAll(subset) ? withoutSpare(subset.parts) : undefined;
}

/** Adds rules to some facts until the positives follow. `withoutSpare` then drops needless rules. */
function greedyCover(space: HypothesisSpace, facts: number[], forbidden: readonly number[]) {
  const { watch, required } = space.task;
  watch.begin("reduce", required.length, { grace: true });
  space.renewBudget();
  // Asking about the tolerated negatives makes the greedy choice prefer rules that cover few.
  const subset = new Subset(space, [...required, ...space.tolerated], forbidden);
  subset.add(facts, Infinity);
  const backToFacts = subset.mark(), steps = addGreedily(subset);
  while (!entailsAll(subset) && !steps.next().done) watch.progress(subset.positives);
  const withoutSpare = (parts: readonly number[]) => {
    const rules = parts.filter((part) => space.isRule(part));
    backToFacts();
    return irredundant(subset, rules, (group) => entailsAll(subset) ? [] : group);
  };
  return { subset, withoutSpare };
}

function entailsAll({ positives, task }: Subset): boolean {
  return positives === task.required.length;
}

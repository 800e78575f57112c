import { DescriptionLength } from "../evaluate/program_length.ts";
import type { CandidateClause } from "../task/candidate.ts";
import { quietly } from "../task/faults.ts";
import type { Selection } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { FEW_POSITIVES, GRACE, MDL_CHECKS, MOST_REPAIRED } from "../task/tuning.ts";
import { LocalSearch } from "./descent.ts";
import { repair } from "./repair.ts";
import { HypothesisSpace } from "./space.ts";
import { subhypothesis } from "./subhypothesis.ts";

/**
 * A program with a short {@linkcode DescriptionLength}, by local search over candidates that may
 * cover negatives. Errors are counted on what the whole program entails, so it needs no repair.
 * A positive that no rule explains counts as mislabelled, unless others follow from it.
 */
export function mdl(task: Task, candidates: readonly CandidateClause[]): Selection {
  const space = new HypothesisSpace(task, candidates.filter(isPlausible));
  task.watch.begin("weigh", 0, GRACE);
  const descent = new LocalSearch(space, new DescriptionLength(task, candidates));
  const stage = (grace: number, search: () => void) => {
    task.watch.begin("weigh", 0, grace);
    space.allow(MDL_CHECKS);
    if (!task.watch.stops()) search();
  };
  stage(GRACE, () => descent.from([]));
  // Rules that pay only as a group, or with a fact to start from, are never added one by one.
  if (!space.flat) {
    stage(0, () => descent.from(recursiveStart(space)));
    if (!descent.flawless) stage(0, () => descent.from(exactStart(space)));
  }
  stage(0, () => descent.swap());
  // Noise seldom confirms itself. Where most exceptions do, the rules are at fault, not the labels.
  const confirmed = descent.best.filter((part) => !space.isRule(part)).length;
  if (confirmed > Math.max(FEW_POSITIVES, descent.missed)) {
    stage(GRACE, () => descent.trustMissed());
  }
  const { best, missed } = descent;
  if (best.length === 0) return space.select(benefitOfDoubt(space));
  if (
    missed > Math.max(FEW_POSITIVES, task.positives.length / 10) && task.watch.limit === undefined
  ) {
    task.warnings.add(
      `no rule pays for ${missed} of the ${task.positives.length} positives, so they are left out; ` +
        "if their labels are right, --reduction subhypothesis keeps them",
    );
  }
  return space.select(best);
}

/** Too few positives to pay for any rule are no sign of noise, if rules explain them all. */
function benefitOfDoubt(space: HypothesisSpace): number[] {
  const parts = space.task.positives.length <= FEW_POSITIVES ? exactStart(space) : [];
  return parts.every((part) => space.isRule(part)) ? parts : [];
}

/** Whether a clause is right more often than wrong, or serves an invented predicate. */
function isPlausible({ positives, negatives }: CandidateClause): boolean {
  return negatives.length === 0 || positives.length > negatives.length;
}

/** For each target, the recursive rule that does best when it may lean on the positives. */
function recursiveStart({ task, rules }: HypothesisSpace): number[] {
  const best = new Map<string, number>();
  const net = (part: number) => rules[part].positives.length - rules[part].negatives.length;
  rules.forEach(({ flat, positives }, part) => {
    if (flat || positives.length === 0) return;
    const { row } = task.positives[positives[0]];
    const target = `${row[0]}/${row.length}`;
    if (!best.has(target) || net(part) > net(best.get(target)!)) best.set(target, part);
  });
  return [...best.values()];
}

/** A small program from the best consistent clauses, which takes every label at its word. */
function exactStart(space: HypothesisSpace): number[] {
  const { task } = space;
  const taken = { flat: 0, dependent: 0 };
  const consistent = space.rules.filter(({ flat, negatives }) =>
    negatives.length === 0 && ++taken[flat ? "flat" : "dependent"] <= MOST_REPAIRED
  );
  const program = quietly(task, () => subhypothesis(task, repair(task, consistent).rules));
  task.watch.begin("weigh", 0);
  return space.partsOf(program);
}

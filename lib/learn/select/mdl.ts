import { DescriptionLength, FEW_EXAMPLES } from "../evaluate/program_length.ts";
import type { CandidateClause } from "../task/candidate.ts";
import { quietly } from "../task/faults.ts";
import type { Selection } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { MANY_CLAUSES, TRIAL_SHARE } from "../task/tuning.ts";
import { LocalSearch } from "./local_search.ts";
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
  const { watch, positives: { length: all } } = task, isRule = (part: number) => space.isRule(part);
  watch.begin("weigh", 0, { grace: true });
  const search = new LocalSearch(space, new DescriptionLength(task, candidates));
  const stage = (work: () => void, { grace = false } = {}) => {
    watch.begin("weigh", 0, { grace });
    space.renewBudget();
    if (!watch.stops()) work();
  };
  stage(() => search.from([]), { grace: true });
  // Rules that pay only as a group, or with a fact to start from, are never added one by one.
  if (!space.flat) {
    stage(() => search.from(recursiveStart(space)));
    const isExact = search.missed + search.falsePositives === 0 && search.best.every(isRule);
    if (!isExact) stage(() => search.from(exactStart(space)));
  }
  stage(() => search.swap());
  // A fact stays only if other positives follow from it, which is rare for a wrong label. If most of
  // the positives that the rules miss are such facts, the rules are at fault and not the labels.
  const facts = search.best.filter((part) => !isRule(part)).length;
  if (facts > Math.max(FEW_EXAMPLES, search.missed)) {
    stage(() => search.addMissedAsFacts(), { grace: true });
  }
  const { best, missed } = search;
  if (best.length === 0) {
    // A few positives pay for no rule. That is no sign of noise, if rules explain them all.
    const exact = all <= FEW_EXAMPLES ? exactStart(space) : [];
    return space.select(exact.every(isRule) ? exact : []);
  }
  if (missed > Math.max(FEW_EXAMPLES, all / 10) && watch.limit === undefined) {
    task.warnings.add(
      `no rule pays for ${missed} of the ${all} positives, so they are left out; ` +
        "if their labels are right, --reduction subhypothesis keeps them",
    );
  }
  return space.select(best);
}

/** Whether a clause is right more often than wrong, or serves an invented predicate. */
function isPlausible({ positives, negatives }: CandidateClause): boolean {
  return negatives.length === 0 || positives.length > negatives.length;
}

/** For each target, the recursive rule with the best one-step coverage. */
function recursiveStart({ task, rules }: HypothesisSpace): number[] {
  const best = new Map<string, number>();
  const net = (part: number) => rules[part].positives.length - rules[part].negatives.length;
  rules.forEach(({ flat, positives }, part) => {
    if (flat || positives.length === 0) return;
    const { row } = task.positives[positives[0]], target = `${row[0]}/${row.length}`;
    if (!best.has(target) || net(part) > net(best.get(target)!)) best.set(target, part);
  });
  return [...best.values()];
}

/**
 * A small program that takes every label to be right. Repair takes a check for each clause, and this
 * is only a trial, so it gets just the best of the flat clauses and of the recursive ones.
 */
function exactStart(space: HypothesisSpace): number[] {
  const { task } = space, taken = { flat: 0, recursive: 0 };
  const consistent = space.rules.filter(({ flat, negatives }) =>
    negatives.length === 0 && ++taken[flat ? "flat" : "recursive"] <= MANY_CLAUSES * TRIAL_SHARE
  );
  const program = quietly(task, () => subhypothesis(task, repair(task, consistent).rules));
  task.watch.begin("weigh", 0);
  return space.partsOf(program);
}

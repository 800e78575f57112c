import type { Candidate } from "../task/candidate.ts";
import { repair } from "./repair.ts";
import type { Task } from "../task/task.ts";
import { GRACE } from "../task/watch.ts";
import { Descent } from "./descent.ts";
import { DescriptionLength } from "./description_length.ts";
import { Pool, type Selection } from "./pool.ts";
import { subhypothesis } from "./subhypothesis.ts";

/** The budgets of one check that each stage of the search may take. */
const CHECKS = 6;
/** So many positives are too few to tell noise from a rare case. */
const FEW = 10;
/** How many rules of each kind to repair for a starting point. */
const MOST_REPAIRED = 300;

/**
 * A program with a short {@linkcode DescriptionLength}, by local search over candidates that may
 * cover negatives. Errors are counted on what the whole program entails, so it needs no repair.
 * A positive that no rule explains counts as mislabelled, unless others follow from it.
 */
export function mdl(task: Task, candidates: readonly Candidate[]): Selection {
  const pool = new Pool(task, candidates.filter(isPlausible));
  task.watch.begin("weigh", 0, GRACE);
  const descent = new Descent(pool, new DescriptionLength(pool, candidates.length));
  const stage = (grace: number, search: () => void) => {
    task.watch.begin("weigh", 0, grace);
    pool.allow(CHECKS);
    if (!task.watch.stops()) search();
  };
  stage(GRACE, () => descent.from([]));
  // Rules that pay only as a group, or with a fact to start from, are never added one by one.
  if (!pool.flat) {
    stage(0, () => descent.from(recursiveStart(pool)));
    if (!descent.flawless) stage(0, () => descent.from(exactStart(pool)));
  }
  stage(0, () => descent.swap());
  // Noise seldom confirms itself. Where most exceptions do, the rules are at fault, not the labels.
  const confirmed = descent.best.filter((part) => !pool.isRule(part)).length;
  if (confirmed > Math.max(FEW, descent.missed)) stage(GRACE, () => descent.trustMissed());
  const { best, missed } = descent;
  if (best.length === 0) return pool.select(benefitOfDoubt(pool));
  if (missed > Math.max(FEW, task.positives.length / 10) && task.watch.limit === undefined) {
    task.warnings.add(
      `no rule pays for ${missed} of the ${task.positives.length} positives, so they are left out; ` +
        "if their labels are right, --reduction subhypothesis keeps them",
    );
  }
  return pool.select(best);
}

/** Too few positives to pay for any rule are no sign of noise, if rules explain them all. */
function benefitOfDoubt(pool: Pool): number[] {
  const parts = pool.task.positives.length <= FEW ? exactStart(pool) : [];
  return parts.every((part) => pool.isRule(part)) ? parts : [];
}

/** Whether a clause is right more often than wrong, or serves an invented predicate. */
function isPlausible({ positives, negatives }: Candidate): boolean {
  return negatives.length === 0 || positives.length > negatives.length;
}

/** For each target, the recursive rule that does best when it may lean on the positives. */
function recursiveStart({ task, rules }: Pool): number[] {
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
function exactStart(pool: Pool): number[] {
  const { task } = pool;
  const taken = { flat: 0, dependent: 0 };
  const consistent = pool.rules.filter(({ flat, negatives }) =>
    negatives.length === 0 && ++taken[flat ? "flat" : "dependent"] <= MOST_REPAIRED
  );
  const warnings = new Set(task.warnings);
  const program = subhypothesis(task, repair(task, consistent).rules);
  // What a budget left in that program says nothing about the one that the search ends with.
  for (const warning of task.warnings) if (!warnings.has(warning)) task.warnings.delete(warning);
  task.watch.begin("weigh", 0);
  return pool.partsOf(program);
}

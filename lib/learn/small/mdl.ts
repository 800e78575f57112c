import type { Candidate } from "../candidate.ts";
import { repair } from "../repair.ts";
import type { Task } from "../task.ts";
import { GRACE } from "../watch.ts";
import { Descent } from "./descent.ts";
import { DescriptionLength } from "./description_length.ts";
import { Pool, type Selection } from "./pool.ts";
import { subhypothesis } from "./subhypothesis.ts";

/** The budgets of one check that each stage of the search may take. */
const CHECKS = 6;

/**
 * A program with a short {@linkcode DescriptionLength}, by local search over candidates that may
 * cover negatives. Errors are counted on what the whole program entails, so it needs no repair.
 * A positive that it leaves unexplained is an error, and is a fact only if others follow from it.
 */
export function mdl(task: Task, candidates: readonly Candidate[]): Selection {
  const pool = new Pool(task, candidates.filter(isPlausible));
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
    stage(0, () => descent.from(exactStart(pool)));
  }
  stage(0, () => descent.swap());
  return pool.select(descent.best);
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

/** A small program that takes every label at its word. */
function exactStart(pool: Pool): number[] {
  const { task } = pool;
  const consistent = pool.rules.filter(({ negatives }) => negatives.length === 0);
  const warnings = new Set(task.warnings);
  const program = subhypothesis(task, repair(task, consistent).rules);
  // What a budget left in that program says nothing about the one that the search ends with.
  for (const warning of task.warnings) if (!warnings.has(warning)) task.warnings.delete(warning);
  task.watch.begin("weigh", 0);
  return pool.partsOf(program);
}

import type { Candidate } from "../task/candidate.ts";
import { neededFacts } from "./needed_facts.ts";
import type { Task } from "../task/task.ts";
import { GRACE } from "../task/watch.ts";
import { Greedy } from "./greedy.ts";
import { Pool, type Selection } from "./pool.ts";
import { sift } from "./sift.ts";
import { type Moment, Trial } from "./trial.ts";

/** The budgets of one check that choosing rules may take. Sifting them is not held to it. */
const CHECKS = 8;

/**
 * A subset of `rules` that, with the facts that all of them need, entails the positives, and does
 * not without any one of its rules. Being a subset, it entails no negative that `rules` do not.
 */
export function subhypothesis(task: Task, rules: readonly Candidate[]): Selection {
  const pool = new Pool(task, rules);
  const facts = neededFacts(task, pool.rules).map((place) => pool.fact(place));
  const trial = begin(pool, []);
  trial.add(facts, Infinity);
  const start = trial.mark();
  addGreedily(trial);
  // Some rules gain nothing until all of a group are there.
  const chosen = new Set(trial.parts);
  for (const part of pool.rules.keys()) {
    if (!entailsAll(trial) && !chosen.has(part)) trial.add([part]);
  }
  const enough = entailsAll(trial) ? trial.parts.slice(start.parts) : [...pool.rules.keys()];
  if (!entailsAll(trial) && task.watch.limit === undefined) {
    task.warnings.add(
      "a budget ended some proofs of positives, so some clauses may be redundant; " +
        "a higher --budget may drop more",
    );
  }
  return pool.select([...needed(trial, start, enough), ...facts]);
}

/** A correct program of rules alone, none of them needless, if a greedy choice finds one. */
export function rulesAlone(pool: Pool): readonly number[] | undefined {
  const trial = begin(pool, pool.forbidden);
  const start = trial.mark();
  addGreedily(trial);
  return entailsAll(trial) ? needed(trial, start, [...trial.parts]) : undefined;
}

function begin(pool: Pool, forbidden: readonly number[]): Trial {
  pool.task.watch.begin("reduce", pool.trusted.length, GRACE);
  pool.allow(CHECKS);
  // Asking about the tolerated negatives makes the greedy choice prefer rules that cover few.
  return new Trial(pool, [...pool.trusted, ...pool.tolerated], forbidden);
}

function entailsAll({ positives, pool }: Trial): boolean {
  return positives === pool.trusted.length;
}

function addGreedily(trial: Trial): void {
  const greedy = new Greedy(trial);
  while (!entailsAll(trial) && greedy.step()) trial.pool.task.watch.progress(trial.positives);
}

function needed(trial: Trial, start: Moment, rules: readonly number[]): readonly number[] {
  trial.undo(start);
  return sift(trial, rules, () => entailsAll(trial));
}

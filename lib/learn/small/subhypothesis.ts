import type { Candidate } from "../candidate.ts";
import { neededFacts } from "../needed_facts.ts";
import { toleratedNegatives } from "../repair.ts";
import type { Task } from "../task.ts";
import { GRACE } from "../watch.ts";
import { Greedy } from "./greedy.ts";
import { Pool, type Selection } from "./pool.ts";
import { sift } from "./sift.ts";
import { Trial } from "./trial.ts";

/** The budgets of one check that choosing rules may take. Sifting them is not held to it. */
const CHECKS = 8;

/**
 * A subset of `rules` that, with the facts that all of them need, entails the positives, and does
 * not without any one of its rules. Being a subset, it entails no negative that `rules` do not.
 */
export function subhypothesis(task: Task, rules: readonly Candidate[]): Selection {
  const pool = new Pool(task, rules);
  const facts = neededFacts(task, pool.rules).map((place) => pool.fact(place));
  task.watch.begin("reduce", pool.trusted.length, GRACE);
  // Where clauses may cover negatives, the greedy choice prefers those that cover few.
  const tolerated = [...toleratedNegatives(rules)].map((place) => pool.negative(place));
  const trial = new Trial(pool, [...pool.trusted, ...tolerated]);
  const entailsAll = () => trial.positives === pool.trusted.length;
  trial.add(facts, Infinity);
  const start = trial.mark();
  pool.allow(CHECKS);
  const greedy = new Greedy(trial);
  while (!entailsAll() && greedy.step()) task.watch.progress(trial.positives);
  // Some rules gain nothing until all of a group are there.
  const chosen = new Set(trial.parts);
  for (const part of pool.rules.keys()) if (!entailsAll() && !chosen.has(part)) trial.add([part]);
  const enough = entailsAll() ? trial.parts.slice(start.parts) : [...pool.rules.keys()];
  if (!entailsAll() && task.watch.limit === undefined) {
    task.warnings.add(
      "a budget ended some proofs of positives, so some clauses may be redundant; " +
        "a higher --budget may drop more",
    );
  }
  trial.undo(start);
  return pool.select([...sift(trial, enough, entailsAll), ...facts]);
}

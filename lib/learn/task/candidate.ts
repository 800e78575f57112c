import { negatedGoals, plainGoals } from "../../engine/join/negation.ts";
import type { Clause } from "../../logic/clause.ts";
import { predicateKey, predicateOf } from "../../logic/predicate.ts";
import { writeClause } from "../../logic/writer.ts";
import { learnedCalls } from "./higher_order.ts";
import type { Label, Task } from "./task.ts";
import { MANY_CLAUSES } from "./tuning.ts";

/** A clause and the examples it derives in one step from the background and the positives. */
export interface CandidateClause {
  readonly clause: Clause;
  /** The clause in writing, which is the same for all its variants. */
  readonly text: string;
  /** Whether it calls no learned predicate, so that its coverage holds in any program. */
  readonly flat: boolean;
  /** The places of the positives that it derives, ascending. */
  readonly positives: Int32Array;
  /** The places of the negatives that it derives or that a budget left in doubt, ascending. */
  readonly negatives: Int32Array;
}

/** Pairs a clause with its coverage. */
export function candidate(
  task: Task,
  clause: Clause,
  positives: Int32Array,
  negatives: Int32Array,
): CandidateClause {
  const flat = !plainGoals(clause.body).map(predicateOf).some((called) =>
    task.isLearned(called) || task.callsTarget(called)
  );
  const text = writeClause(clause, task.problem.background.operators);
  return { clause, text, flat, positives, negatives };
}

/** Candidates best first and each once: most positives, then the shortest, then by text. */
export function ranked(candidates: readonly CandidateClause[]): CandidateClause[] {
  const sorted = candidates.toSorted((a, b) =>
    b.positives.length - a.positives.length || a.clause.body.length - b.clause.body.length ||
    (a.text < b.text ? -1 : a.text > b.text ? 1 : 0)
  );
  const seen = new Set<string>();
  return sorted.filter(({ text }) => !seen.has(text) && seen.add(text));
}

/**
 * After a limit there is no time to check and print many clauses. Of a long list, best first, this
 * then keeps only those that explain some positive which no earlier one does. Flat clauses go first.
 */
export function cutAtLimit(task: Task, rules: readonly CandidateClause[]) {
  if (rules.length <= MANY_CLAUSES || task.watch.limit === undefined) return rules;
  const covered = new Uint8Array(task.positives.length), kept = new Set<CandidateClause>();
  for (const flat of [true, false]) {
    for (const rule of rules) {
      const { positives, negatives } = rule;
      if (rule.flat !== flat) continue;
      // A clause with no positive may be needed by others, as an invented predicate's is.
      if (positives.length > 0 && positives.every((place) => covered[place])) continue;
      kept.add(rule);
      if (negatives.length === 0) { for (const place of positives) covered[place] = 1; }
    }
  }
  return rules.filter((rule) => kept.has(rule));
}

/** A flag for each example of one label: whether a flat one among `rules` derives it. */
export function flatCoverage(task: Task, rules: readonly CandidateClause[], label: Label) {
  const covered = new Uint8Array(task[label].length);
  for (const rule of rules) {
    const places = rule[label];
    if (rule.flat) { for (let i = 0; i < places.length; i++) covered[places[i]] = 1; }
  }
  return covered;
}

/** Whether a clause defines an invented predicate. */
export function isInvented(task: Task, { head }: Clause): boolean {
  return !task.isTarget(predicateOf(head));
}

/** The clauses that cover no more negatives than the options allow. */
export function tolerable(task: Task, rules: readonly CandidateClause[]): CandidateClause[] {
  return rules.filter(({ negatives }) => negatives.length <= task.options.maxError);
}

/** Whether something holds; `unknown` when a budget or a limit got in the way. */
export type Verdict = "yes" | "no" | "unknown";

/** The clauses of some candidates. */
export function clausesOf(rules: readonly CandidateClause[]): Clause[] {
  return rules.map(({ clause }) => clause);
}

/**
 * The candidates that define what `rules` negate. To drop one of them would make the program entail
 * more, so they are no part of any choice among clauses.
 */
export function negatedBy(
  task: Task,
  rules: readonly CandidateClause[],
  candidates: readonly CandidateClause[],
): CandidateClause[] {
  const body = rules.flatMap(({ clause }) => clause.body.filter(negatedGoals));
  const keys = new Set(learnedCalls(task, { body }).map(predicateKey));
  const found: CandidateClause[] = [];
  for (const key of keys) {
    for (const rule of candidates) {
      if (predicateKey(predicateOf(rule.clause.head)) !== key) continue;
      found.push(rule);
      for (const called of learnedCalls(task, rule.clause)) keys.add(predicateKey(called));
    }
  }
  return found;
}

/** The places of the negatives that some candidate was allowed to cover. */
export function toleratedNegatives(candidates: readonly CandidateClause[]): Set<number> {
  const places = new Set<number>();
  for (const { negatives } of candidates) {
    for (let i = 0; i < negatives.length; i++) places.add(negatives[i]);
  }
  return places;
}

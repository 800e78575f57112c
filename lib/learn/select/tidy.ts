import { negatedGoals } from "../../engine/join/negation.ts";
import { type Predicate, predicateKey, predicateOf } from "../../logic/predicate.ts";
import { trainingScore } from "../evaluate/score.ts";
import type { CandidateClause } from "../task/candidate.ts";
import { learnedCalls } from "../task/higher_order.ts";
import type { Reduced } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { MOST_CHECKS, SHOWN_EXAMPLES } from "../task/tuning.ts";

/** Drops the clauses that can play no part, and mends the counts that are printed beside the rest. */
export function tidy(task: Task, program: Reduced): Reduced {
  const rules = withoutDeadClauses(task, program.rules);
  return { ...program, rules: credited(task, rules, program.facts) };
}

/**
 * A base case or a helper's clause may cover no positive in one step. It is credited with those that
 * the program would miss without it. That takes a score for each clause, so it is done only for a few.
 */
function credited(task: Task, rules: CandidateClause[], facts: readonly number[]) {
  // The same goes for a recursive clause of the search, as its subgoals are seldom examples.
  const isFound = task.problem.findMetarules && task.positives.length <= SHOWN_EXAMPLES;
  const uncounted = new Set(
    rules.filter(({ positives, flat }) => positives.length === 0 || isFound && !flat),
  );
  const { size } = uncounted;
  if (size === 0 || size > MOST_CHECKS || task.watch.limit && !isFound) return rules;
  const missedWithout = (rule?: CandidateClause) =>
    new Set(trainingScore(task, { rules: rules.filter((r) => r !== rule), facts }).falseNegatives);
  const missed = missedWithout();
  return rules.map((rule) => {
    if (!uncounted.has(rule)) return rule;
    const lost = missedWithout(rule).difference(missed);
    const places = task.positives.flatMap(({ atom }, place) =>
      lost.has(atom) || rule.positives.includes(place) ? [place] : []
    );
    return { ...rule, positives: Int32Array.from(places) };
  });
}

/**
 * Drops the clauses that call an invented predicate which can derive nothing, and those of invented
 * predicates that no target calls. What the program says of the targets stays the same.
 */
function withoutDeadClauses(task: Task, rules: readonly CandidateClause[]): CandidateClause[] {
  const targets = task.targets.map(predicateKey);
  const nodes = rules.map((rule) => ({
    rule,
    head: predicateKey(predicateOf(rule.clause.head)),
    calls: learnedCalls(task, rule.clause).map(predicateKey),
    needs: learnedCalls(task, { body: rule.clause.body.filter((goal) => !negatedGoals(goal)) }),
  }));
  const productive = new Set(targets);
  const fires = ({ needs }: { needs: Predicate[] }) =>
    needs.every((predicate) => productive.has(predicateKey(predicate)));
  for (let size = 0; size < productive.size;) {
    size = productive.size;
    for (const node of nodes) if (fires(node)) productive.add(node.head);
  }
  const firing = nodes.filter(fires), reached = new Set(targets);
  for (const key of reached) {
    for (const { head, calls } of firing) if (head === key) calls.forEach((k) => reached.add(k));
  }
  return firing.filter(({ head }) => reached.has(head)).map(({ rule }) => rule);
}

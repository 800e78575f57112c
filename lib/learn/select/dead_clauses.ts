import { predicateKey, predicateOf } from "../../logic/predicate.ts";
import type { Candidate } from "../task/candidate.ts";
import { learnedCalls } from "../task/higher_order.ts";
import type { Task } from "../task/task.ts";

/**
 * Drops the clauses that call an invented predicate which can derive nothing, and those of invented
 * predicates that no target calls. What the program says of the targets stays the same.
 */
export function withoutDeadClauses(task: Task, rules: readonly Candidate[]): Candidate[] {
  const targets = task.targets.map(predicateKey);
  const nodes = rules.map((rule) => ({
    rule,
    head: predicateKey(predicateOf(rule.clause.head)),
    calls: learnedCalls(task, rule.clause).map(predicateKey),
  }));
  const productive = new Set(targets);
  const fires = ({ calls }: { calls: string[] }) => calls.every((key) => productive.has(key));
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

import type { Candidate } from "../task/candidate.ts";
import type { Construction } from "../construct.ts";
import { withoutDeadClauses } from "./dead_clauses.ts";
import type { Reduced } from "./reduce.ts";
import { trainingScore } from "../evaluate/score.ts";
import type { Task } from "../task/task.ts";

/** The most clauses to credit, as each takes an evaluation of the whole program. */
const MOST_CREDITED = 32;

/** Tidies a reduced program whose clauses need not explain positives one at a time. */
export function tidy({ task, failure }: Construction, program: Reduced): Reduced {
  if (failure !== undefined) return { rules: [], facts: [], leftOut: [] };
  const rules = withoutDeadClauses(task, program.rules);
  return { ...program, rules: credited(task, rules, program.facts) };
}

/** Gives each clause that derives no positive in one step those that the program needs it for. */
function credited(task: Task, rules: Candidate[], facts: readonly number[]): Candidate[] {
  const idle = new Set(rules.filter(({ positives }) => positives.length === 0));
  if (idle.size === 0 || idle.size > MOST_CREDITED || task.watch.limit !== undefined) return rules;
  const missedWithout = (rule?: Candidate) =>
    new Set(trainingScore(task, rules.filter((other) => other !== rule), facts).falseNegatives);
  const missed = missedWithout();
  return rules.map((rule) => {
    if (!idle.has(rule)) return rule;
    const lost = missedWithout(rule).difference(missed);
    const places = task.positives.flatMap(({ atom }, place) => lost.has(atom) ? [place] : []);
    return { ...rule, positives: Int32Array.from(places) };
  });
}

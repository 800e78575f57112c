import type { Clause } from "../../logic/clause.ts";
import { predicateOf } from "../../logic/predicate.ts";
import type { Callable } from "../../logic/term.ts";
import { DescriptionLength } from "../evaluate/program_length.ts";
import { type CandidateClause, flatCoverage } from "../task/candidate.ts";
import { quietly } from "../task/faults.ts";
import type { Task } from "../task/task.ts";
import { addInTurn, type Repaired } from "./check.ts";
import { subhypothesis } from "./subhypothesis.ts";

/**
 * Makes a program consistent as a whole, so that no clause that is left out can be put back.
 *
 * Of two clauses that clash, the earlier stays. A base case covers few positives itself, and so comes
 * late. If one is left out, repair is tried again with it first, and the shorter description wins.
 */
export function repair(task: Task, candidates: readonly CandidateClause[]): Repaired {
  const repaired = inOrder(task, candidates);
  if (repaired.leftOut.length === 0 || task.watch.limit !== undefined) return repaired;
  const kept = new Set(repaired.rules), covered = flatCoverage(task, repaired.rules, "positives");
  const bases = candidates.filter((rule) =>
    rule.flat && !kept.has(rule) && rule.positives.some((place) => !covered[place])
  );
  if (bases.length === 0) return repaired;
  const other = inOrder(task, [...new Set([...bases, ...candidates])]);
  const length = new DescriptionLength(task, candidates);
  const [before, after] = [repaired, other].map(({ rules }) => {
    const needed = quietly(task, () => subhypothesis(task, rules));
    return length.of(needed.rules, needed.facts.length);
  });
  return after > before || task.watch.limit ? repaired : inOrderOf(candidates, other);
}

function inOrder(task: Task, candidates: readonly CandidateClause[]): Repaired {
  // Clauses that call only the background cannot act together, so they need no check.
  const flat = candidates.filter((rule) => rule.flat);
  if (flat.length === candidates.length) return { rules: flat, leftOut: [] };
  const repaired = addInTurn(task, candidates);
  if (task.watch.limit !== undefined) return orFlatAlone(task, candidates, repaired);
  // A computed predicate may have endless answers to the half-bound calls that left recursion makes.
  // A sound clause may then run out of steps only because a more recursive one went in before it.
  const worst = repaired.rules.reduce((most, rule) => Math.max(most, recursion(task, rule)), 0);
  const isWronged = repaired.leftOut.some((one) => !one.negative && recursion(task, one) < worst);
  if (!isWronged || task.predicates.every((each) => task.source(each).stored)) return repaired;
  const safestFirst = candidates.toSorted((a, b) => recursion(task, a) - recursion(task, b));
  return orFlatAlone(task, candidates, inOrderOf(candidates, addInTurn(task, safestFirst)));
}

/** A limit leaves out whatever came late, and the flat clauses alone may then explain more. */
function orFlatAlone(task: Task, all: readonly CandidateClause[], repaired: Repaired): Repaired {
  if (task.watch.limit === undefined) return repaired;
  const kept = flatCoverage(task, repaired.rules, "positives");
  if (flatCoverage(task, all, "positives").every((flag, i) => flag === kept[i])) return repaired;
  const leftOut = all.filter((rule) => !rule.flat).map(({ clause }) => ({ clause }));
  return { rules: all.filter((rule) => rule.flat), leftOut };
}

/** How many recursive literals a clause has. Left recursion counts twice. */
function recursion(task: Task, { clause }: { clause: Clause }): number {
  const calls = clause.body.map((goal) => task.isLearned(predicateOf(goal as Callable)));
  return calls.filter(Boolean).length + (calls[0] ? 1 : 0);
}

function inOrderOf(candidates: readonly CandidateClause[], { rules, leftOut }: Repaired): Repaired {
  const kept = new Set(rules);
  return { rules: candidates.filter((rule) => kept.has(rule)), leftOut };
}

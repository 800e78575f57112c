import type { Clause } from "../../logic/clause.ts";
import { predicateOf } from "../../logic/predicate.ts";
import type { Callable } from "../../logic/term.ts";
import { DescriptionLength } from "../evaluate/program_length.ts";
import { type CandidateClause, flatCoverage } from "../task/candidate.ts";
import { quietly } from "../task/faults.ts";
import type { LeftOut, Reduced } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { GRACE } from "../task/tuning.ts";
import { ConsistentProgram } from "./check.ts";
import { subhypothesis } from "./subhypothesis.ts";

/** A program that entails no negative beyond those its clauses are allowed to cover. */
export type Repaired = Pick<Reduced, "rules" | "leftOut">;

/**
 * Makes a program consistent as a whole. Starting from the positives, it adds the clauses in order
 * and leaves one out if the model then reaches a negative or cannot be completed within the budget.
 * So no clause that is left out can be put back. A negative that some clause covers by itself was
 * let through on purpose, and is not held against the others.
 *
 * A base case covers few positives itself, so it comes late. Where one is left out, repair is tried
 * again with it first, and the result with the shorter description of the examples stays.
 */
export function repair(task: Task, candidates: readonly CandidateClause[]): Repaired {
  const repaired = inOrder(task, candidates),
    refused = new Set(repaired.leftOut.map(({ clause }) => clause));
  if (refused.size === 0) return repaired;
  const covered = flatCoverage(task, repaired.rules, "positives");
  const bases = candidates.filter(({ flat, clause, positives }) =>
    flat && refused.has(clause) && positives.some((place) => !covered[place])
  );
  if (bases.length === 0 || task.watch.limit !== undefined) return repaired;
  const other = inOrder(task, [...new Set([...bases, ...candidates])]);
  const length = new DescriptionLength(task, candidates);
  const [before, after] = [repaired, other].map(({ rules }) => {
    const needed = quietly(task, () => subhypothesis(task, rules));
    return length.of(needed.rules, needed.facts.length);
  });
  const stays = new Set(other.rules);
  return after > before || task.watch.limit !== undefined
    ? repaired
    : { ...other, rules: candidates.filter((rule) => stays.has(rule)) };
}

function inOrder(task: Task, candidates: readonly CandidateClause[]): Repaired {
  // Clauses that call only the background cannot act together, so they need no check.
  const flat = candidates.filter((rule) => rule.flat);
  if (flat.length === candidates.length) return { rules: flat, leftOut: [] };
  let repaired = addInTurn(task, candidates);
  if (mayBlameAnother(task, repaired)) {
    const again = addInTurn(
      task,
      candidates.toSorted((a, b) => risk(task, a) - risk(task, b)),
    );
    const stays = new Set(again.rules);
    repaired = { rules: candidates.filter((rule) => stays.has(rule)), leftOut: again.leftOut };
  }
  // A limit leaves out whatever came late, and the flat clauses alone may then explain more.
  if (task.watch.limit === undefined) return repaired;
  const kept = flatCoverage(task, repaired.rules, "positives");
  if (flatCoverage(task, flat, "positives").every((flag, place) => flag === kept[place])) {
    return repaired;
  }
  const leftOut = candidates.filter((rule) => !rule.flat).map(({ clause }) => ({ clause }));
  return { rules: flat, leftOut };
}

/**
 * Whether a clause could not be checked beside a riskier one that went in first. Computed
 * predicates may have endless answers to the half-bound calls that left recursion makes.
 */
function mayBlameAnother(task: Task, { rules, leftOut }: Repaired): boolean {
  if (leftOut.length === 0) return false;
  const riskiest = rules.reduce((most, rule) => Math.max(most, risk(task, rule)), 0);
  return task.predicates.some((predicate) => !task.source(predicate).stored) &&
    task.watch.limit === undefined &&
    leftOut.some((one) => one.negative === undefined && risk(task, one) < riskiest);
}

/** Grows with each recursive literal of a clause, and most with one that comes first. */
function risk(task: Task, { clause }: { clause: Clause }): number {
  return clause.body.reduce((sum: number, goal, i) => {
    return sum + (task.isLearned(predicateOf(goal as Callable)) ? (i === 0 ? 2 : 1) : 0);
  }, 0);
}

function addInTurn(task: Task, candidates: readonly CandidateClause[]): Repaired {
  task.watch.begin("check", candidates.length, GRACE);
  const check = new ConsistentProgram(task, candidates), leftOut: LeftOut[] = [];
  const rules = candidates.filter(({ clause }, i) => {
    const settled = check.add(i);
    if (settled === "complete") return true;
    leftOut.push({ clause, negative: settled === "forbidden" ? check.negative : undefined });
    return false;
  });
  return { rules, leftOut };
}

/**
 * A smallest correct program, by implicit hitting sets. Each wrong program gives a *row* (a correct
 * program has one of these parts) or a *conflict* (it does not have all of these). The next program to
 * test is one that obeys them all and is smaller than the best. When there is none, the best is proved.
 */
import type { Budget } from "../task/budget.ts";
import { type CandidateClause, clausesOf } from "../task/candidate.ts";
import type { Reduced } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { Counterexamples } from "./counterexamples.ts";
import { branchAndBound, type Hit, type HittingProblem, SOLVER_CALL_STEPS } from "./hitting_set.ts";
import { repair } from "./repair.ts";
import { HypothesisSpace } from "./space.ts";
import { rulesAlone, subhypothesis } from "./subhypothesis.ts";

/**
 * The program with the fewest facts, and then the fewest rules. It draws on all the candidates,
 * because repair is greedy and may leave out the very clause that the smallest program needs.
 */
export async function minimal(task: Task, all: readonly CandidateClause[]): Promise<Reduced> {
  const space = new HypothesisSpace(task, all), greedy = rulesAlone(space);
  const repaired = greedy ? { rules: [], leftOut: [] } : repair(task, all);
  const start = greedy ?? space.partsOf(subhypothesis(task, repaired.rules));
  const { parts, proved } = await smallest(space, start);
  const { rules, facts } = space.select(parts), used = new Set(clausesOf(rules));
  const leftOut = repaired.leftOut.filter(({ clause }) => !used.has(clause));
  // The clauses of negated predicates come with a program, and were no part of the proof.
  const provedSmallest = proved && !task.watch.limit &&
    rules.length + facts.length === parts.length;
  return { rules, facts, leftOut, provedSmallest };
}

/** Improves on a correct program for as long as the steps last. */
async function smallest(space: HypothesisSpace, best: readonly number[]) {
  const { task, rules } = space;
  task.watch.begin("minimise", 0);
  if (task.watch.stops()) return { parts: best, proved: false };
  space.renewBudget();
  // A fact costs more than all the rules together.
  const costs = [...rules.map(() => 1), ...task.positives.map(() => rules.length + 1)];
  const tests = new Counterexamples(space, best.every((p) => space.isRule(p)) ? [] : task.required);
  const problem = { costs, rows: tests.rows, conflicts: tests.conflicts };
  while (!space.budget.spent) {
    const bound = best.reduce((sum, part) => sum + costs[part], 0);
    const { columns, proved } = await hitBelow(problem, bound, space.budget);
    if (columns !== undefined && !tests.accepts(columns)) continue;
    best = columns ?? best;
    if (proved || columns === undefined) return { parts: best, proved: proved && tests.exact };
  }
  return { parts: best, proved: false };
}

/** Looks for a choice that costs less than `bound`. Only a hard problem loads the integer solver. */
export async function hitBelow(problem: HittingProblem, bound: number, all: Budget): Promise<Hit> {
  // However large the problem is, there are steps for a few descents.
  const size = problem.rows.reduce((sum, row) => sum + row.length, 0);
  const hit = branchAndBound(problem, bound, all.within(SOLVER_CALL_STEPS + size));
  if (hit.proved || hit.columns !== undefined || all.spent) return hit;
  return (await import("./integer_program.ts")).solveBelow(problem, bound, all);
}

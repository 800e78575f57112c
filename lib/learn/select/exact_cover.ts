import type { Budget } from "../task/budget.ts";
import { BRANCHING_STEPS } from "../task/tuning.ts";
import { Branching, type Hit, type HittingProblem } from "./hitting_set.ts";

/** Looks for a choice that costs less than `bound`. Only a hard problem loads the solver. */
export async function hitBelow(
  problem: HittingProblem,
  bound: number,
  budget: Budget,
): Promise<Hit> {
  // Even a large problem gets a few dives.
  const size = problem.rows.reduce((sum, row) => sum + row.length, 0);
  const hit = new Branching(problem, budget.within(BRANCHING_STEPS + size + 1)).search(bound);
  if (hit.proved || hit.columns !== undefined || budget.spent) return hit;
  return (await import("./integer_program.ts")).solveBelow(problem, bound, budget);
}

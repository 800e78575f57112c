import { Task } from "../task/task.ts";

/** The most steps for one background call of a spare task. */
const SPARE_BUDGET = 30_000;

/**
 * A second task over the same tables, for trying what may well be wrong. Its calls are cut short
 * sooner, raise no warning, and leave the budgets of the run as they were.
 */
export function spareTask({ problem, options, watch, encapsulation }: Task): Task {
  const budget = Math.min(options.budget, SPARE_BUDGET);
  const task = new Task(problem, { ...options, budget }, watch);
  for (const [width, facts] of encapsulation.facts) task.encapsulation.facts.set(width, facts);
  return task;
}

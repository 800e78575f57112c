/** Lets several searches for one target take turns, until the best program has stood for long enough. */
import type { Budget } from "../task/budget.ts";
import type { Concept } from "./target/concept.ts";
import type { Judge } from "./target/judge.ts";
import { TURN } from "../task/tuning.ts";
import { patience } from "./patience.ts";

/** One search. Its share of the steps is in proportion to its weight. */
export interface Strategy {
  readonly weight: number;
  /** How many steps the others get first, for each unit of their weight. */
  readonly delay?: number;
  /** It yields often, so that others get their turn. It may yield further strategies. */
  readonly work: Iterator<void | Strategy[]>;
}

/** Runs the strategies. False if `isOver`, which is told the steps taken, or a limit cut them short. */
export function schedule(
  strategies: readonly Strategy[],
  concept: Concept,
  judge: Judge,
  budget: Budget,
  isOver: (steps: number) => boolean,
): boolean {
  const running = strategies.map((strategy) => ({ ...strategy, used: strategy.delay ?? 0 }));
  const start = budget.steps;
  let improvedAt = 0, least = judge.leader.bits;
  while (
    running.length > 0 && budget.steps - start < improvedAt + patience(concept, judge, improvedAt)
  ) {
    if (budget.spent || isOver(budget.steps - start)) return false;
    const next = running.reduce((a, b) => b.used < a.used ? b : a), before = budget.steps;
    for (let turn; budget.steps < before + TURN; budget.spend(12)) {
      if ((turn = next.work.next()).done) {
        running.splice(running.indexOf(next), 1);
        break;
      }
      for (const more of turn.value ?? []) {
        running.push({ ...more, used: next.used + (more.delay ?? 0) });
      }
    }
    next.used += (budget.steps - before) / next.weight;
    // A gain of a bit or two in a hundred is no sign that more is to come.
    if (judge.leader.bits < least - 1 - judge.cost / 50) {
      [improvedAt, least] = [budget.steps - start, judge.leader.bits];
    }
  }
  return true;
}

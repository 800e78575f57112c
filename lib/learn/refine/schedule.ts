/** Lets several searches for one target take turns, until the best program has stood for long enough. */
import type { Budget } from "../task/budget.ts";
import type { Concept } from "./target/concept.ts";
import type { Judge } from "./target/judge.ts";
import { EFFORT, NOISY_PATIENCE, SEARCH_PATIENCE, TURN, VAGUE_BITS } from "../task/tuning.ts";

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
  while (running.length > 0 && budget.steps - start < 2 * improvedAt + patience(concept, judge)) {
    if (budget.spent || isOver(budget.steps - start)) return false;
    const next = running.reduce((a, b) => b.used < a.used ? b : a), before = budget.steps;
    for (let turn; budget.steps < before + TURN; budget.spend(12)) {
      if ((turn = next.work.next()).done) {
        running.splice(running.indexOf(next), 1);
        break;
      }
      for (const more of turn.value ?? []) running.push({ ...more, used: next.used });
    }
    next.used += (budget.steps - before) / next.weight;
    // A gain of a bit or two in a hundred is no sign that more is to come.
    if (judge.leader.bits < least - 1 - judge.cost / 50) {
      [improvedAt, least] = [budget.steps - start, judge.leader.bits];
    }
  }
  return true;
}

/** The steps for which the best program must stand. A longer one has many more rivals to outlast. */
function patience({ isNoisy, counts, lacksNegatives }: Concept, judge: Judge): number {
  // With few negatives a short program may only be too general, so its generality counts as length.
  const bits = judge.cost +
    (lacksNegatives ? VAGUE_BITS * judge.leader.counts.sampled / (counts.sampled || 1) : 0);
  const isWhole = judge.leader.counts.positives === counts.positives;
  return Math.min(
    SEARCH_PATIENCE * 2 ** (bits / 10),
    isNoisy ? NOISY_PATIENCE : isWhole ? EFFORT / 2 : Infinity,
  );
}

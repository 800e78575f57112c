/** Lets several searches for one target take turns, until the best program has stood for long enough. */
import type { Budget } from "../task/budget.ts";
import type { Concept } from "./target/concept.ts";
import type { Judge } from "./target/judge.ts";
import {
  CHOSEN_POSITIVES,
  EVIDENT,
  MOST_PATIENCE,
  SEARCH_PATIENCE,
  TURN,
  VAGUE_BITS,
} from "../task/tuning.ts";
import { paysItsWay, savedBits } from "./target/evidence.ts";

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
function patience(concept: Concept, judge: Judge): number {
  const { counts, lacksNegatives } = concept, { leader } = judge;
  // With few negatives a short program may only be too general, so its generality counts as length.
  const bits = judge.cost +
    (lacksNegatives ? VAGUE_BITS * leader.counts.sampled / (counts.sampled || 1) : 0);
  const isWhole = leader.counts.positives === counts.positives;
  // Chance may fit labels, but hardly computes each of many outputs and no other.
  const computes = isWhole && concept.outputs.length > 0 && leader.outputBits === 0 &&
    counts.positives >= CHOSEN_POSITIVES && paysItsWay(concept, leader);
  const isEvident = isWhole && leader.counts.negatives === 0 &&
    savedBits(concept, leader) >= EVIDENT * judge.cost;
  const isPlain = isWhole && leader === judge.incumbent && leader.clauses.length <= 2 &&
    leader.counts.sampled <= counts.sampled / 2 && paysItsWay(concept, leader);
  const most = Math.min(
    isPlain ? MOST_PATIENCE.plain : Infinity,
    isEvident ? MOST_PATIENCE.evident : Infinity,
    computes ? MOST_PATIENCE.computed : Infinity,
    concept.isNoisy ? MOST_PATIENCE.noisy : Infinity,
    isWhole ? MOST_PATIENCE.whole : Infinity,
  );
  return Math.min(SEARCH_PATIENCE * 2 ** (bits / 10), most);
}

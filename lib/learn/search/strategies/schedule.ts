/** Lets several searches for one target take turns. */
import type { Budget } from "../../task/budget.ts";
import { LAST_CHANCE, TURN } from "../language/tuning.ts";
import { patience } from "./patience.ts";
import type { Concept } from "../target/concept.ts";
import type { Judge } from "../target/judge.ts";

/** One search. Its share of the steps is in proportion to its weight. */
export interface Strategy {
  readonly weight: number;
  /** How many steps the others get first, for each unit of their weight. */
  readonly delay?: number;
  /** It yields often, so that others get their turn. It may yield further strategies. */
  readonly work: Iterator<void | Strategy[]>;
}

/** A strategy that has not ended. */
interface Running {
  readonly strategy: Strategy;
  /** Its steps for each unit of its weight, with its delay. */
  used: number;
  /** The steps that it may still take whatever the patience, as it found the best program. */
  chance: number;
}

/** The turns of one target's strategies, until the best program has stood for long enough. */
export class Schedule {
  readonly #concept: Concept;
  readonly #judge: Judge;
  readonly #budget: Budget;
  readonly #start: number;
  #running: Running[];
  #improvedAt = 0;
  #least: number;

  constructor(strategies: readonly Strategy[], concept: Concept, judge: Judge, budget: Budget) {
    this.#concept = concept;
    this.#judge = judge;
    this.#budget = budget;
    this.#start = budget.steps;
    this.#running = strategies.map((strategy) => running(strategy, 0));
    this.#least = judge.leader.bits;
  }

  /** The steps that have been taken. */
  get steps(): number {
    return this.#budget.steps - this.#start;
  }

  /** The steps for which the best program must still stand. */
  get left(): number {
    return this.#improvedAt + patience(this.#concept, this.#judge, this.#improvedAt) - this.steps;
  }

  /** Whether some strategy is due a turn. */
  get isDue(): boolean {
    return this.#running.length > 0 &&
      (this.left > 0 || this.#running.some(({ chance }) => chance > 0));
  }

  /** Gives a turn to the strategy that is due. */
  turn(): void {
    const budget = this.#budget, before = budget.steps;
    const due = this.left > 0 ? this.#running : this.#running.filter(({ chance }) => chance > 0);
    const next = due.reduce((a, b) => b.used < a.used ? b : a), { work, weight } = next.strategy;
    for (let turn; budget.steps < before + TURN; budget.spend(12)) {
      if ((turn = work.next()).done) {
        this.#running = this.#running.filter((each) => each !== next);
        break;
      }
      for (const more of turn.value ?? []) this.#running.push(running(more, next.used));
    }
    next.used += (budget.steps - before) / weight;
    next.chance -= budget.steps - before;
    // A neater way to write the same program is likeliest to come from the same strategy.
    if (this.#notice()) next.chance = LAST_CHANCE;
  }

  /** Starts the wait anew if the best program has improved, and tells whether it has. */
  #notice(): boolean {
    const { leader, cost } = this.#judge;
    // A gain of a bit or two in a hundred is no sign that more is to come.
    if (leader.bits >= this.#least - 1 - cost / 50) return false;
    this.#improvedAt = this.steps;
    this.#least = leader.bits;
    for (const each of this.#running) each.chance = 0;
    return true;
  }
}

function running(strategy: Strategy, used: number): Running {
  return { strategy, used: used + (strategy.delay ?? 0), chance: 0 };
}

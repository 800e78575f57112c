/**
 * Lets several strategies for one target take turns.
 *
 * Say that the covering algorithm has a share of 1, and the meta-interpreter one of 1/4 and a delay.
 * The first runs alone until the delay has passed, and then gets four steps for each of the other's.
 * The search ends when its best program has stood for long enough: see `patience.ts`.
 */
import type { Budget } from "../../task/budget.ts";
import { TURN } from "../language/tuning.ts";
import type { Concept } from "../target/concept.ts";
import { isSupported } from "../target/evidence.ts";
import type { Judge, Target } from "../target/judge.ts";
import { patience } from "./patience.ts";

/** A sign that a strategy suits the problem multiplies its share by this, and a sign against divides it. */
export const ODDS = 4;

/** One way to propose programs. */
export interface Strategy {
  /** Its steps are in proportion to this. */
  readonly share: number;
  /** The steps that a strategy with a share of 1 gets before this one starts. */
  readonly delay?: number;
  /** It yields often, so that others get their turn. It may yield further strategies. */
  readonly work: Iterator<void | Strategy[]>;
}

/** The turns of one target's strategies. */
export class Schedule {
  readonly #concept: Concept;
  readonly #judge: Judge;
  readonly #budget: Budget;
  /** For each strategy that has not ended: its delay, plus its steps divided by its share. */
  readonly #running = new Map<Strategy, number>();
  /** The strategy that found the best program, if the examples support that program. */
  #favourite: Strategy | undefined;
  readonly #start: number;
  /** The step at which the best program last improved, and its bits then. */
  #improvedAt: number;
  #bits: number;

  constructor(strategies: readonly Strategy[], { concept, judge }: Target, budget: Budget) {
    this.#concept = concept;
    this.#judge = judge;
    this.#budget = budget;
    this.#start = this.#improvedAt = budget.steps;
    this.#bits = judge.leader.bits;
    this.#add(strategies, 0);
  }

  /** Whether the search should go on. */
  get isDue(): boolean {
    const wait = patience(this.#concept, this.#judge, this.#improvedAt - this.#start);
    return this.#running.size > 0 && this.#budget.steps < this.#improvedAt + wait;
  }

  /** Gives a turn to the strategy that has had the least, for its share. */
  turn(): void {
    const budget = this.#budget, judge = this.#judge, before = budget.steps;
    const [strategy, used] = [...this.#running].reduce((a, b) => b[1] < a[1] ? b : a);
    let result: ReturnType<Strategy["work"]["next"]>;
    do {
      result = strategy.work.next();
      this.#add(result.value ?? [], used);
      // Resuming takes time too, and a strategy that only yields must still end its turn.
      budget.spend(12);
    } while (!result.done && budget.steps < before + TURN);
    const share = strategy.share * (strategy === this.#favourite ? ODDS : 1);
    if (result.done) this.#running.delete(strategy);
    else this.#running.set(strategy, used + (budget.steps - before) / share);
    // A gain of a bit or two in a hundred is no sign that more is to come.
    if (judge.leader.bits >= this.#bits - 1 - judge.cost / 50) return;
    this.#improvedAt = budget.steps;
    this.#bits = judge.leader.bits;
    this.#favourite = isSupported(this.#concept, judge.leader) ? strategy : undefined;
  }

  #add(strategies: readonly Strategy[], now: number): void {
    // Each pays for its first turn in advance, or many with small shares would all go first.
    for (const each of strategies) {
      this.#running.set(each, now + (each.delay ?? 0) + TURN / each.share);
    }
  }
}

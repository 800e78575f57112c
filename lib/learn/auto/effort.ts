import type { Encapsulation } from "../../engine/join/encapsulation.ts";
import type { Task } from "../task/task.ts";

/** The units of work that a search may spend when there is no time limit: a few seconds' worth. */
export const DEFAULT_EFFORT = 70_000_000;

/** The part of the remaining time that a search may use; the rest is for what follows it. */
const SHARE_OF_TIME = 0.6;

/** What a step of the solver is charged. */
const SOLVER_STEP = 6;

/** The units in one turn of one line of search. */
const TURN = 20_000;

/** What the calls made through an encapsulation have cost. */
export function callingEffort({ caller }: Encapsulation): number {
  return SOLVER_STEP * caller.steps;
}

/** Counts a search's work. Only a time limit, when there is one, makes it look at the clock. */
export class Effort {
  readonly #task: Task;
  readonly #lastMoment: number;
  #charged = 0;
  #turnEnds = 0;

  /** Starts counting. */
  constructor(task: Task) {
    const gone = task.watch.monitor.elapsed?.() ?? 0;
    this.#task = task;
    this.#lastMoment = gone + (1 - gone) * SHARE_OF_TIME;
  }

  /** The units spent so far. One is about what it takes to match a fact. */
  get spent(): number {
    return this.#charged + callingEffort(this.#task.encapsulation);
  }

  /** Adds to the count. */
  charge(units: number): void {
    this.#charged += units;
  }

  /** Whether the turn that is under way has had its share, so that its work should yield. */
  get isDue(): boolean {
    return this.spent >= this.#turnEnds;
  }

  /** Starts a turn. */
  startTurn(): void {
    this.#turnEnds = this.spent + TURN;
  }

  /** Whether the search must stop. */
  isOver(): boolean {
    const { watch } = this.#task;
    if (watch.stops()) return true;
    const gone = watch.monitor.elapsed?.();
    return gone === undefined ? this.spent >= DEFAULT_EFFORT : gone >= this.#lastMoment;
  }
}

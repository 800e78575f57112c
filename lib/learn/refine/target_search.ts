/** The search for one target's program, in one lane or in two. */
import type { Threads } from "../task/threads.ts";
import { SecondLane, type Waiting } from "./lanes/second_lane.ts";
import type { Language } from "./language/language.ts";
import { Schedule } from "./strategies/schedule.ts";
import { strategiesFor } from "./strategies/strategies.ts";
import type { Concept } from "./target/concept.ts";
import type { Judge } from "./target/judge.ts";

/** One target, and the programs found for it. */
export interface Target {
  readonly concept: Concept;
  readonly judge: Judge;
}

/** What one target's search may use. */
export interface Means {
  /** Whether its steps or its time have run out. */
  isOver(): boolean;
  /** It splits into two lanes after so many steps, if it has as many left. */
  readonly splitAt: number;
  readonly threads: Threads | undefined;
}

/** Runs the strategies, and yields what it must wait for. False if it was cut short. */
export function* searchTarget(
  language: Language,
  target: Target,
  { isOver, splitAt, threads }: Means,
): Waiting<boolean> {
  const { concept, judge } = target, first = strategiesFor(language, concept, judge);
  const schedule = new Schedule(first.strategies, concept, judge, language.budget);
  let second: SecondLane | undefined;
  try {
    while (schedule.isDue || second?.isDone === false && schedule.left > 0) {
      if (language.budget.spent || isOver()) return false;
      const before = schedule.steps, hasWorked = schedule.turn();
      if (second !== undefined) {
        yield* second.keepUp(hasWorked ? schedule.steps - before : undefined);
      } else if (Math.min(schedule.steps, schedule.left) >= splitAt) {
        second = new SecondLane(schedule, first, target, threads);
      }
    }
    return true;
  } finally {
    second?.close();
  }
}

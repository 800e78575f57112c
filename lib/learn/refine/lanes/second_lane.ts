/**
 * A long search splits into two lanes, which exchange what they have found after each stretch of work.
 * Who does what, and when each hears of the other, depends on steps alone. So the result is the same
 * whether the second lane has a thread of its own or takes turns with the first.
 */
import { specOf } from "../../../metarules/compile_constraints.ts";
import type { Thread, Threads } from "../../task/threads.ts";
import { LANE_LAG, LANE_RATIO, STRETCH_SHARE } from "../../task/tuning.ts";
import { reportFaults } from "../../top/faults.ts";
import { takeSnapshot } from "../../top/snapshot.ts";
import type { Covering } from "../clauses/covering.ts";
import type { Schedule, Strategy } from "../strategies/schedule.ts";
import type { Strategies } from "../strategies/strategies.ts";
import type { Concept } from "../target/concept.ts";
import type { Judge } from "../target/judge.ts";
import {
  type Order,
  packGoals,
  type Report,
  type Start,
  unpackClauses,
  unpackGoals,
} from "./protocol.ts";
import { LaneWorker } from "./worker.ts";

/** Work that yields each promise that it must wait for, and is sent its value. */
export type Waiting<T> = Generator<Promise<unknown>, T, unknown>;

/** The first lane's handle on the second. */
export class SecondLane {
  /** Whether it has nothing left to do, or a limit has ended it. */
  isDone = false;
  readonly #schedule: Schedule;
  readonly #covering: Covering;
  readonly #judge: Judge;
  readonly #far: Thread | LaneWorker;
  /** The orders whose reports have not been read. Without a thread, each is carried out only then. */
  readonly #unread: (Order | Promise<Report | undefined>)[] = [];
  #start: Start | undefined;
  /** The first lane's steps beyond those that it has ordered of the second. */
  #lead = 0;

  /** Takes about half of a schedule's work out of it. */
  constructor(
    schedule: Schedule,
    { covering, strategies }: Strategies,
    { concept, judge }: { concept: Concept; judge: Judge },
    threads: Threads | undefined,
  ) {
    const { task } = covering.language, { constraints } = task.problem;
    const spec = constraints && specOf(constraints);
    this.#schedule = schedule;
    this.#covering = covering;
    this.#judge = judge;
    // A plugin's tests, and those that a caller wrote, cannot be sent to another thread.
    const isPortable = constraints === undefined || spec !== undefined;
    this.#far = isPortable && threads !== undefined && threads.count > 1
      ? threads.start()
      : new LaneWorker({ ...task.watch.monitor, progress: undefined }, constraints);
    this.#start = {
      snapshot: { ...takeSnapshot(task), facts: [] },
      constraints: spec,
      weight: concept.weight,
      round: covering.round,
      places: split(schedule, strategies),
    };
    covering.specialise("wide", covering.round);
  }

  /** Has it keep pace with the steps that the first lane just took, or else do a stretch, and takes in its reports. */
  *keepUp(steps: number | undefined): Waiting<void> {
    const schedule = this.#schedule, stretch = Math.ceil(schedule.steps * STRETCH_SHARE);
    if (this.isDone || (this.#lead += steps ?? stretch) < stretch) return;
    for (; this.#lead >= stretch && !this.isDone; this.#lead -= stretch) {
      this.#order(stretch * LANE_RATIO);
      if (this.#unread.length > LANE_LAG) yield* this.#takeReport();
    }
    schedule.notice();
  }

  /** Ends its thread. The reports that were not yet due are never read. */
  close(): void {
    if (!(this.#far instanceof LaneWorker)) this.#far.close();
  }

  #order(steps: number): void {
    const covering = this.#covering, far = this.#far;
    const order: Order = {
      kind: "search",
      start: this.#start,
      steps,
      leader: { ...this.#judge.leader, clauses: [] },
      bodies: covering.news().map((goals) => packGoals(covering.language, goals)),
    };
    this.#start = undefined;
    if (far instanceof LaneWorker) return void this.#unread.push(structuredClone(order));
    const report = new Promise<Report | undefined>((resolve, reject) => {
      const poll = () => covering.language.task.watch.stopsNow() && resolve(undefined);
      (far.ask(order, poll) as Promise<Report>).then(resolve, reject);
    });
    // A failure counts once its report is due, as it would on one thread.
    report.catch(() => {});
    this.#unread.push(report);
  }

  *#takeReport(): Waiting<void> {
    const due = this.#unread.shift()!, { language } = this.#covering;
    const report = due instanceof Promise
      ? (yield due) as Report | undefined
      : (this.#far as LaneWorker).answer(due);
    this.isDone = report?.isDone ?? true;
    if (report === undefined) return;
    language.budget.spend(report.steps);
    reportFaults(language.task, report.faults);
    for (const { text, ...known } of report.programs) {
      this.#judge.propose(unpackClauses(text), known);
    }
    this.#covering.adopt(report.bodies.map((goals) => unpackGoals(language, goals)));
  }
}

/**
 * Drops from a schedule the strategies that the second lane is to run, and gives their places. Both
 * lanes run the covering, which is the first. The last finds further ones, and so stays.
 */
function split(schedule: Schedule, first: readonly Strategy[]): number[] {
  const running = schedule.strategies, moved: Strategy[] = [];
  const weightOf = (some: readonly Strategy[]) => some.reduce((sum, each) => sum + each.weight, 0);
  const half = weightOf(running.filter((each) => each !== first[0])) / 2;
  for (const each of first.slice(1, -1).reverse()) {
    if (running.includes(each) && weightOf(moved) + each.weight / 2 < half) moved.push(each);
  }
  schedule.drop(moved);
  return [first[0], ...moved].filter((each) => running.includes(each))
    .map((each) => first.indexOf(each));
}

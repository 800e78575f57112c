/**
 * A long search splits into two lanes, which exchange what they have found after each stretch of work.
 * Who does what, and when each hears of the other, depends on steps alone. So the result is the same
 * whether the second lane has a thread of its own or takes turns with the first.
 */
import { specOf } from "../../../metarules/compile_constraints.ts";
import type { Thread, Threads } from "../../task/threads.ts";
import { LANE_LAG } from "../../task/tuning.ts";
import { reportFaults } from "../../top/faults.ts";
import { takeSnapshot } from "../../top/snapshot.ts";
import type { Covering } from "../clauses/covering.ts";
import type { Schedule, Strategy } from "../schedule.ts";
import type { Strategies } from "../strategies.ts";
import type { Concept } from "../target/concept.ts";
import type { Judge } from "../target/judge.ts";
import { LaneWorker } from "./worker.ts";
import {
  type Order,
  packGoals,
  type Report,
  type Start,
  unpackClauses,
  unpackGoals,
} from "./protocol.ts";

/** The first lane's handle on the second. */
export class SecondLane {
  /** Whether it has nothing left to do. */
  isDone = false;
  readonly #covering: Covering;
  readonly #judge: Judge;
  readonly #far: Thread | LaneWorker;
  /** The orders whose reports have not been read. Without a thread, each is carried out only then. */
  readonly #waiting: (Order | Promise<Report | undefined>)[] = [];
  #start: Start | undefined;

  /** Takes about half of a schedule's work out of it. */
  constructor(
    schedule: Schedule,
    { covering, strategies }: Strategies,
    { concept, judge }: { concept: Concept; judge: Judge },
    threads: Threads | undefined,
  ) {
    const { task } = covering.language, { constraints } = task.problem;
    const spec = constraints && specOf(constraints);
    // A plugin's tests, and those that a caller wrote, cannot be sent to another thread.
    const mayShare = (threads?.count ?? 1) > 1 && (constraints === undefined || spec !== undefined);
    this.#covering = covering;
    this.#judge = judge;
    this.#far = mayShare
      ? threads!.start()
      : new LaneWorker({ ...task.watch.monitor, progress: undefined }, constraints);
    this.#start = {
      snapshot: { ...takeSnapshot(task), facts: [] },
      constraints: spec,
      weight: concept.weight,
      round: covering.round,
      places: split(schedule, strategies),
    };
    covering.specialise("wide", covering.round);
    // With two orders in hand, the second lane need not wait whenever the first is a little late.
    this.#order();
  }

  /** Orders another stretch, and takes in the report that is due. It yields while it waits for that. */
  *exchange(): Generator<Promise<unknown>, void, unknown> {
    this.#order();
    if (this.#waiting.length <= LANE_LAG) return;
    const due = this.#waiting.shift()!;
    const report = due instanceof Promise
      ? (yield due) as Report | undefined
      : (this.#far as LaneWorker).answer(due);
    if (report === undefined) return;
    const { language } = this.#covering;
    this.isDone = report.isDone;
    language.budget.spend(report.steps);
    reportFaults(language.task, report.faults);
    for (const { text, ...known } of report.programs) {
      this.#judge.propose(unpackClauses(text), known);
    }
    this.#covering.adopt(report.bodies.map((goals) => unpackGoals(language, goals)));
  }

  /** Ends its thread. The reports that were not yet due are never read. */
  close(): void {
    if (!(this.#far instanceof LaneWorker)) this.#far.close();
  }

  #order(): void {
    const far = this.#far, { language } = this.#covering;
    const order: Order = {
      kind: "search",
      start: this.#start,
      leader: { ...this.#judge.leader, clauses: [] },
      bodies: this.#covering.news().map((goals) => packGoals(language, goals)),
    };
    this.#start = undefined;
    if (far instanceof LaneWorker) return void this.#waiting.push(structuredClone(order));
    const report = new Promise<Report | undefined>((resolve, reject) => {
      const poll = () => language.task.watch.stopsNow() && resolve(undefined);
      (far.ask(order, poll) as Promise<Report>).then(resolve, reject);
    });
    // A failure counts once its report is due, as it would on one thread.
    report.catch(() => {});
    this.#waiting.push(report);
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

import { predicatesOf } from "../../../logic/predicate.ts";
import { compileConstraints } from "../../../metarules/compile_constraints.ts";
import type { Constraints } from "../../../metarules/constraints.ts";
import type { Monitor } from "../../task/monitor.ts";
import { Task } from "../../task/task.ts";
import { Watch } from "../../task/watch.ts";
import { packFaults } from "../../top/faults.ts";
import { restoreProblem } from "../../top/snapshot.ts";
import type { Covering } from "../clauses/covering.ts";
import { languageOf } from "../language/language.ts";
import { Schedule } from "../strategies/schedule.ts";
import { strategiesFor } from "../strategies/strategies.ts";
import { Concept } from "../target/concept.ts";
import { type Hypothesis, Judge } from "../target/judge.ts";
import {
  type Order,
  packClauses,
  packGoals,
  type Report,
  type Start,
  unpackGoals,
} from "./protocol.ts";

/** The second lane of a search. It has a copy of the task, on whichever thread it runs. */
export class LaneWorker {
  readonly #monitor: Monitor;
  readonly #constraints: Constraints | undefined;
  readonly #reported = new WeakSet<Hypothesis>();
  #judge!: Judge;
  #covering!: Covering;
  #schedule!: Schedule;
  /** The steps that have been ordered. */
  #due = 0;

  /** On the first lane's thread it is lent the run's monitor and constraints. */
  constructor(monitor: Monitor = {}, constraints?: Constraints) {
    this.#monitor = monitor;
    this.#constraints = constraints;
  }

  /** Works for one stretch. */
  answer({ start, steps, leader, bodies }: Order): Report {
    if (start !== undefined) this.#start(start);
    const judge = this.#judge, covering = this.#covering, schedule = this.#schedule;
    const { language } = covering, before = schedule.steps;
    judge.incumbent = leader;
    covering.adopt(bodies.map((goals) => unpackGoals(language, goals)));
    this.#due += steps;
    while (schedule.steps < this.#due && !language.budget.spent && schedule.turn(true));
    const fresh = judge.ranking.filter((each) => !this.#reported.has(each));
    for (const each of fresh) this.#reported.add(each);
    return {
      steps: schedule.steps - before,
      isDone: schedule.strategies.length === 0,
      programs: fresh.map(({ clauses, counts, sampled, restsOnFacts, winsTies }) => {
        return { text: packClauses(clauses), counts, sampled, restsOnFacts, winsTies };
      }),
      bodies: covering.news().map((goals) => packGoals(language, goals)),
      faults: packFaults(language.task),
    };
  }

  #start({ snapshot, constraints: spec, weight, round, places }: Start): void {
    const problem = restoreProblem(snapshot);
    const constraints = this.#constraints ??
      (spec && compileConstraints(spec, { ...problem, targets: predicatesOf(problem.positives) }));
    const task = new Task({ ...problem, constraints }, snapshot.options, new Watch(this.#monitor));
    const language = languageOf(task, task.budget);
    const concept = new Concept(language, task.targets[0]);
    concept.weight = weight;
    const judge = this.#judge = new Judge(language, concept);
    const { covering, strategies } = strategiesFor(language, concept, judge);
    covering.specialise("deep", round);
    this.#covering = covering;
    this.#schedule = new Schedule(
      places.map((place) => strategies[place]),
      concept,
      judge,
      task.budget,
    );
  }
}

/** The clause search: finds the program with the shortest description length, with no metarules. */
import { Solver } from "../../engine/solver.ts";
import type { Clause } from "../../logic/clause.ts";
import { writeClause } from "../../logic/writer.ts";
import { mentions } from "../task/background_rules.ts";
import type { Task } from "../task/task.ts";
import { calibratedWeight, settleWeight } from "./calibration.ts";
import { Concept } from "./target/concept.ts";
import { type Hypothesis, Judge } from "./target/judge.ts";
import { methodsOf } from "./language/background.ts";
import { brokenBias, type Language, languageOf, mayCall } from "./language/language.ts";
import type { Method } from "./language/method.ts";
import { withFinalNames, withFragmentsNamed } from "./language/naming.ts";
import { withHelpers } from "./language/negated_helpers.ts";
import { Schedule } from "./strategies/schedule.ts";
import { extended, strategiesFor } from "./strategies/strategies.ts";
import { EFFORT, SHARE_OF_TIME, TRIAL_STEPS } from "./language/tuning.ts";

/** One target, and the programs found for it. */
export interface Target {
  readonly concept: Concept;
  readonly judge: Judge;
}

/** A search for the programs of all a task's targets. */
export class ClauseSearch {
  readonly language: Language;
  readonly targets: readonly Target[];
  /** Whether a time limit ended the search sooner than it would have ended with none. */
  isHurried = false;
  readonly #task: Task;

  constructor(task: Task) {
    const language = this.language = languageOf(task, task.budget);
    this.#task = task;
    task.watch.begin("search", 0);
    this.targets = task.targets.map((predicate) => new Concept(language, predicate))
      .map((concept) => {
        if (concept.isNoisy) concept.weight = calibratedWeight(language, concept);
        return { concept, judge: new Judge(language, concept) };
      });
  }

  /** The best program so far. */
  get program(): Clause[] {
    const { alphabet, limits } = this.language;
    const found = new Set(this.targets.flatMap(({ judge }) => judge.best.clauses));
    const clauses = withHelpers(this.#task, [...found]);
    // A rule that calls an invented predicate costs far more to check beside facts that recursion uses.
    const names = limits.invention !== false &&
      !this.targets.some(({ judge }) => judge.best.restsOnFacts);
    const named = names ? withFragmentsNamed(this.#task, alphabet, clauses) : clauses;
    return withFinalNames(this.#task, brokenBias(this.#task, named).length > 0 ? clauses : named);
  }

  /** Its description length. */
  get bits(): number {
    return this.targets.reduce((bits, { judge }) => bits + judge.best.bits, 0);
  }

  /**
   * Searches for about `effort` steps. By default a time limit, if there is one, takes their place.
   * Each target may call those before it; then each gets a second, shorter turn to call the later.
   */
  run(effort?: number): this {
    const { watch } = this.#task,
      gone = effort === undefined ? watch.monitor.elapsed?.() : undefined;
    const targets = this.targets.filter(({ concept }) => concept.counts.positives > 0);
    const turns = [
      ...targets.map((target) => ({ target, share: 3 })),
      ...targets.slice(0, -1).map((target) => ({ target, share: 1 })),
    ];
    const start = this.language.budget.steps;
    // How much of the effort or the time has gone, from 0 to 1.
    const used = () =>
      gone === undefined
        ? (this.language.budget.steps - start) / (effort ?? EFFORT)
        : (watch.monitor.elapsed!() - gone) / ((1 - gone) * SHARE_OF_TIME);
    let shown: Hypothesis | undefined;
    let shares = turns.reduce((sum, { share }) => sum + share, 0);
    watch.begin("search", 0);
    for (const { target, share } of turns) {
      const last = used() + (1 - used()) * share / shares, methods = this.#borrowed(target);
      shares -= share;
      if (share === 1 && methods.length === 0) continue;
      const { concept, judge } = target, language = extended(this.language, methods);
      const { budget } = language;
      const schedule = new Schedule(
        strategiesFor(language, concept, judge),
        concept,
        judge,
        budget,
      );
      while (schedule.isDue && !budget.spent && used() < last) {
        watch.progress(0);
        schedule.turn();
        if (effort === undefined && judge.leader !== shown) {
          shown = judge.leader;
          this.#show();
        }
      }
      settleWeight(target);
      if (schedule.isDue && share > 1) {
        this.isHurried ||= gone !== undefined && budget.steps - start < EFFORT;
      }
    }
    return this;
  }

  /** Tells the monitor of the program that a stop would give now. */
  #show(): void {
    const task = this.#task, { monitor } = task.watch, { operators } = task.problem.background;
    const clauses = this.targets.flatMap(({ judge }) => judge.leader.clauses);
    if (monitor.best === undefined || clauses.length === 0) return;
    const right = this.targets.reduce(
      (sum, { judge: { leader: { counts } } }) => sum + counts.positives - counts.negatives,
      task.negatives.length,
    );
    monitor.best({
      clauses: withFinalNames(task, clauses).map((clause) => writeClause(clause, operators)),
      fit: right / (task.positives.length + task.negatives.length),
    });
  }

  /** Ways to call the other targets whose programs do not call this one. */
  #borrowed({ concept: { predicate }, judge }: Target): Method[] {
    const task = this.#task, { types, budget } = this.language, callers = [predicate];
    const others = this.targets.filter((other) => other.judge !== judge);
    for (const called of callers) {
      for (const { concept, judge: { best } } of others) {
        const calls = best.clauses.some(({ body }) => mentions(body, [called]));
        if (calls && !callers.includes(concept.predicate)) callers.push(concept.predicate);
      }
    }
    const free = others.filter(({ concept }) => !callers.includes(concept.predicate));
    // The positives that a target's rules miss stay as facts, and so are part of what it means.
    const library = free.flatMap(({ concept, judge: { best } }) => [
      ...best.counts.positives < concept.counts.positives && !concept.isNoisy ? concept.facts : [],
      ...best.clauses,
    ]);
    judge.borrow(library);
    const solver = new Solver(task.problem.background.withProgram(library, task.targets));
    return free.filter(({ concept }) => mayCall(task, predicate, concept.predicate)).flatMap((
      { concept },
    ) =>
      methodsOf(task, concept.predicate, types, { solver, budget, steps: TRIAL_STEPS }, "never")
    );
  }
}

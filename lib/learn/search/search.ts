/**
 * The clause search: finds the program with the shortest description length, with no metarules.
 *
 * Take `last/2`, with positives such as `last([3,1,2],2)` and a background of `head`, `tail` and `empty`.
 *
 * 1. `language/` turns the background into *methods*, such as "`tail` with its first argument given".
 * 2. `target/` holds the examples (a `Concept`) and a `Judge`, which scores programs in bits. At first
 *    its best program is the empty one, with every positive kept as a fact.
 * 3. `strategies/` lets several searches take turns at proposing programs: `clauses/` builds rules a
 *    literal at a time, `recursion/` lists recursive skeletons, and `shapes/` adapts library programs.
 * 4. The first to propose the two clauses of `last/2` takes the lead. From then on its length bounds
 *    every search, and once it has stood for long enough the search ends.
 *
 * `choose.ts` then compares that program with the Top program's, and `doubts.ts` says how far to trust it.
 */
import { Solver } from "../../engine/solver.ts";
import type { Clause } from "../../logic/clause.ts";
import { writeClause } from "../../logic/writer.ts";
import { mentions } from "../task/background_rules.ts";
import type { Task } from "../task/task.ts";
import { calibratedWeight, settleWeight } from "./calibration.ts";
import { Concept } from "./target/concept.ts";
import { type Hypothesis, Judge, type Target } from "./target/judge.ts";
import { methodsOf } from "./language/background.ts";
import { brokenBias, extended, type Language, languageOf, mayCall } from "./language/language.ts";
import type { Method } from "./language/method.ts";
import { withFinalNames, withFragmentsNamed } from "./language/naming.ts";
import { withHelpers } from "./language/negated_helpers.ts";
import { Schedule } from "./strategies/schedule.ts";
import { strategiesFor } from "./strategies/strategies.ts";
import { EFFORT, PROOF_STEPS } from "./language/tuning.ts";

/** The share of a time limit that the search takes. The rest is for checking its result. */
const SHARE_OF_TIME = 0.6;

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
    // Repeated goals get a name, unless recursion starts from facts: that would be slow to check.
    const mayName = limits.invention !== false &&
      !this.targets.some(({ judge }) => judge.best.restsOnFacts);
    const named = mayName ? withFragmentsNamed(this.#task, alphabet, clauses) : clauses;
    return withFinalNames(this.#task, brokenBias(this.#task, named).length > 0 ? clauses : named);
  }

  /** Its description length. */
  get bits(): number {
    return this.targets.reduce((bits, { judge }) => bits + judge.best.bits, 0);
  }

  /**
   * Searches for about `effort` steps. By default a time limit, if there is one, takes their place.
   * Each target may call those before it; then each gets a second, shorter pass to call the later.
   */
  run(effort?: number): this {
    const { watch, budget } = this.#task, start = budget.steps;
    const timeGone = effort === undefined ? watch.monitor.elapsed?.() : undefined;
    /** How much of the effort or of the time has been used, from 0 to 1. */
    const used = () =>
      timeGone === undefined
        ? (budget.steps - start) / (effort ?? EFFORT)
        : (watch.monitor.elapsed!() - timeGone) / ((1 - timeGone) * SHARE_OF_TIME);
    const targets = this.targets.filter(({ concept }) => concept.counts.positives > 0);
    const passes = [
      ...targets.map((target) => ({ target, isFirst: true, share: 3 })),
      ...targets.slice(0, -1).map((target) => ({ target, isFirst: false, share: 1 })),
    ];
    let shown: Hypothesis | undefined,
      sharesLeft = passes.reduce((sum, { share }) => sum + share, 0);
    watch.begin("search", 0);
    for (const { target, isFirst, share } of passes) {
      const end = used() + (1 - used()) * share / sharesLeft, others = this.#otherTargets(target);
      sharesLeft -= share;
      if (!isFirst && others.length === 0) continue;
      const strategies = strategiesFor(extended(this.language, others), target);
      const schedule = new Schedule(strategies, target, budget);
      while (schedule.isDue && !budget.spent && used() < end) {
        watch.progress(0);
        schedule.turn();
        if (effort === undefined && target.judge.leader !== shown) this.#show();
        shown = target.judge.leader;
      }
      settleWeight(target);
      const isOutOfTime = timeGone !== undefined && budget.steps - start < EFFORT;
      this.isHurried ||= isFirst && isOutOfTime && schedule.isDue;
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
      steps: task.budget.steps,
    });
  }

  /** Ways to call the other targets whose programs do not call this one. */
  #otherTargets({ concept: { predicate }, judge }: Target): Method[] {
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
      methodsOf(task, concept.predicate, types, { solver, budget, steps: PROOF_STEPS }, "never")
    );
  }
}

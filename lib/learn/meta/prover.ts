import { FREE, isGroundRow } from "../../engine/join/codec.ts";
import { Encapsulation } from "../../engine/join/encapsulation.ts";
import type { Relation } from "../../engine/join/relation.ts";
import { NIL } from "../../logic/term.ts";
import type { Metarule } from "../../metarules/metarule.ts";
import { remember } from "../../metarules/terms.ts";
import type { Budget } from "../task/budget.ts";
import type { Verdict } from "../task/candidate.ts";
import { DEFAULT_OPTIONS } from "../task/options.ts";
import type { Example, Task } from "../task/task.ts";
import { TEST_FACTOR, UNFAMILIAR_PER_SYMBOL, UNFAMILIAR_TERMS } from "../task/tuning.ts";
import { Chart, type Pass } from "./chart.ts";
import { DraftProgram } from "./hypothesis.ts";
import { MetaLanguage } from "./language.ts";
import type { Sketch } from "./sketch.ts";
import type { Item, TabledGoal } from "./tables.ts";
import { termSize } from "./term_size.ts";

/** Atoms of the targets that hold without proof, by arity. */
export type Facts = Pass["facts"];

/** The ground ones among some examples, as facts. */
export function factsOf({ problem, options }: Task, examples: readonly Example[]): Facts {
  const store = new Encapsulation(problem.background, [], options.budget);
  const relations: Relation[] = [];
  store.assume(examples.map(({ row }) => row).filter((row) => isGroundRow(row)));
  return (arity) => relations[arity] ??= store.relation(arity);
}

/** The meta-interpreter: proves examples, and makes up the clauses that the proofs need. */
export class MetaInterpreter {
  /** The program so far. */
  readonly hypothesis: DraftProgram;
  /** The budget of the search under way. */
  budget: Budget;
  readonly #task: Task;
  readonly #chart: Chart;
  /** The positives, which a finished program will entail. */
  readonly #positives: Facts;
  /** The negatives, with those that refuted a hypothesis lately in front. */
  readonly #negatives: Example[];
  readonly #reaches = new Map<Example, number>();
  /** For an example, the last clause that derived it from the background alone. */
  readonly #witnesses = new Map<Example, Sketch>();

  /** Starts with the empty hypothesis. An example with both labels counts as a negative. */
  constructor(task: Task, metarules: readonly Metarule[]) {
    const language = new MetaLanguage(task, metarules);
    this.hypothesis = new DraftProgram(language);
    this.budget = task.budget;
    this.#task = task;
    this.#chart = new Chart(language, this.hypothesis);
    this.#positives = factsOf(task, task.positives.filter((_, i) => !task.contradictions.has(i)));
    this.#negatives = [...task.negatives];
  }

  /** Whether the steps have run out or a limit has ended the run. */
  get spent(): boolean {
    return this.budget.spent;
  }

  /** Notes that the bound on clauses ends a branch. True when `spent` ends the others too. */
  crowd(): boolean {
    this.#chart.crowded = true;
    return this.spent;
  }

  /** Whether the bound on clauses has cut some proof short since this was last asked. */
  wasCrowded(): boolean {
    const { crowded } = this.#chart;
    this.#chart.crowded = false;
    return crowded;
  }

  /**
   * Calls `onProof` while the hypothesis is extended to prove an example, for each extension within
   * the bounds that has no needless clause, until it returns true. True when that or `spent` ended it.
   */
  prove(example: Example, facts: Facts, onProof: () => boolean): boolean {
    const { tables } = this.#chart, unfamiliar = this.#reach(example);
    const explore = (agenda: Item[], asked?: TabledGoal): boolean => {
      const pass = { agenda, facts, offers: new Map(), unfamiliar, doubtful: false } satisfies Pass;
      tables.push();
      const root = asked ?? this.#chart.ask(pass, example.row);
      this.#run(pass, root);
      const ended = this.spent ||
        (root.answers.length > 0 ? onProof() : this.#refine(pass, (seeds) => explore(seeds, root)));
      tables.pop();
      return ended;
    };
    return explore([]);
  }

  /**
   * Tells `visit` whether the hypothesis as it stands entails each example from place `from` on,
   * until it returns true. Gives the place where it did, or -1.
   */
  test(
    examples: readonly Example[],
    facts: Facts,
    visit: (verdict: Verdict, place: number) => boolean,
    from = 0,
  ): number {
    const { tables } = this.#chart;
    let place = from;
    tables.push();
    for (; place < examples.length; place++) {
      if (visit(this.#decide(examples[place], facts), place)) break;
    }
    tables.pop();
    return place < examples.length ? place : -1;
  }

  /**
   * Calls `visit` for each value of a variable that no proof has needed, until it returns true. A
   * parameter takes each background predicate that fits it, and anything else takes `[]`.
   */
  fillUnused(visit: () => boolean): boolean {
    const { hypothesis } = this, { encapsulation, predicates } = this.#task;
    const index = hypothesis.clauses.findIndex(({ complete }) => !complete);
    const { form, values } = hypothesis.clauses[index], slot = values.indexOf(FREE);
    const arity = hypothesis.clauses[index].parameterArity(slot);
    const names = predicates.filter((each) => each.arity === arity).map(({ name }) => name);
    return (names.length > 0 ? names : [NIL]).some((name) => {
      const filled = values.with(slot, encapsulation.codec.terms.intern(name));
      if (!hypothesis.refine(index, this.#chart.sketches.of(form, filled))) return false;
      const ended = visit();
      hypothesis.retract();
      return ended;
    });
  }

  /** How many negatives the hypothesis and the positives may entail, counted up to `most + 1`. */
  errors(most: number): number {
    const negatives = this.#negatives;
    let errors = 0;
    const visit = (verdict: Verdict) => verdict !== "no" && ++errors > most;
    const place = this.test(negatives, this.#positives, visit);
    if (place > 0) negatives.unshift(...negatives.splice(place, 1));
    return errors;
  }

  #decide(example: Example, facts: Facts): Verdict {
    const witness = this.#witnesses.get(example), { tables } = this.#chart;
    if (witness !== undefined && this.hypothesis.clauses.includes(witness)) return "yes";
    const unfamiliar = TEST_FACTOR * this.#reach(example);
    const pass: Pass = { agenda: [], facts, unfamiliar, doubtful: false };
    const root = this.#chart.ask(pass, example.row);
    const finished = this.#run(pass, root) && !pass.doubtful, holds = root.answers.length > 0;
    if (root.witness !== undefined) this.#witnesses.set(example, root.witness);
    // Later examples may share only tables that have all their answers.
    if (!finished) {
      tables.pop();
      tables.push();
    }
    return holds ? "yes" : finished ? "no" : "unknown";
  }

  /** Works until the goal has an answer or a budget ends it. True when no work is left. */
  #run(pass: Pass, root: TabledGoal): boolean {
    this.budget.spend(this.#chart.takeSteps());
    const { agenda } = pass, budget = this.budget.within(this.#task.options.budget);
    let next = 0;
    budget.spend(1);
    while (next < agenda.length && root.answers.length === 0 && !budget.spent) {
      this.#chart.advance(pass, agenda[next++]);
      budget.spend(this.#chart.takeSteps());
    }
    return next === agenda.length;
  }

  /** Tries each refinement that a pass wanted: first values for old clauses, then new clauses. */
  #refine({ offers }: Required<Pass>, explore: (seeds: Item[]) => boolean): boolean {
    const { hypothesis } = this, size = hypothesis.clauses.length;
    for (const adds of [false, true]) {
      for (const { index, sketch, seeds } of offers.values()) {
        if ((index === size) !== adds || !hypothesis.refine(index, sketch)) continue;
        const ended = explore(seeds);
        hypothesis.retract();
        if (ended) return true;
      }
    }
    return false;
  }

  #reach(example: Example): number {
    return this.#reaches.get(example) ?? remember(this.#reaches, example, () => {
      const scale = Math.max(1, this.#task.options.budget / DEFAULT_OPTIONS.budget);
      return scale * (UNFAMILIAR_TERMS + UNFAMILIAR_PER_SYMBOL * termSize(example.atom));
    });
  }
}

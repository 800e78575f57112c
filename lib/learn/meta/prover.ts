/**
 * The meta-interpreter, which proves examples and makes up the clauses that the proofs need. Both
 * `--learner search` (`search.ts`) and `--learner dynamic` (`dynamic.ts`) are built on it.
 *
 * Take `grandparent(ann,cat)` and the metarule `P(x,y) :- Q(x,z), R(z,y)`. No clause proves it, so
 * `chart.ts` asks for a new one with `P = grandparent`. This file adds that *sketch* to the hypothesis
 * and lets the proof go on. It finds `parent(ann,bob)` and asks for `Q = parent`, and then for
 * `R = parent`. Each such *refinement* is taken back afterwards, so that the others are tried too.
 */
import { FREE, isGroundRow } from "../../engine/join/codec.ts";
import { Encapsulation } from "../../engine/join/encapsulation.ts";
import type { Relation } from "../../engine/join/relation.ts";
import { Compound, deref, NIL } from "../../logic/term.ts";
import type { Metarule } from "../../metarules/metarule.ts";
import { remember } from "../../metarules/terms.ts";
import { measureProgram } from "../evaluate/coverage.ts";
import { repair } from "../select/repair.ts";
import type { Budget } from "../task/budget.ts";
import { tolerable, type Verdict } from "../task/candidate.ts";
import { DEFAULT_OPTIONS } from "../task/options.ts";
import type { Example, Task } from "../task/task.ts";
import { DEEPEST_RECURSION, SEARCH_CHECKS, TRIAL_SHARE } from "../task/tuning.ts";
import { Chart, type Facts, type Pass } from "./chart.ts";
import { DraftProgram } from "./hypothesis.ts";
import { MetaLanguage } from "./language.ts";
import type { Item, TabledGoal } from "./tables.ts";

/**
 * A proof without end must keep making terms that the problem never mentions. It is cut off after so
 * many goals and answers with such terms: a few for any example, and more for each of its symbols.
 */
const NEW_TERMS = 64, NEW_TERMS_PER_SYMBOL = 4;

/** The ground ones among some examples, as facts. */
export function factsOf({ problem, options }: Task, examples: readonly Example[]): Facts {
  const store = new Encapsulation(problem.background, [], options.budget);
  const relations: Relation[] = [];
  store.assume(examples.map(({ row }) => row).filter((row) => isGroundRow(row)));
  return (arity) => relations[arity] ??= store.relation(arity);
}

/** The symbols in an example, plus its largest integer, which a proof may have to count up to. */
function sizeOf({ atom }: Example): number {
  let symbols = 0, largest = 0;
  for (const pending = [deref(atom)]; pending.length > 0; symbols++) {
    const term = pending.pop()!;
    if (term instanceof Compound) { for (const arg of term.args) pending.push(deref(arg)); }
    else if (typeof term === "number") largest = Math.max(largest, Math.abs(term));
  }
  return symbols + Math.min(largest, DEEPEST_RECURSION);
}

export class MetaInterpreter {
  /** The program so far. */
  readonly hypothesis: DraftProgram;
  /** The positives to prove, smallest first, as those have the fewest proofs. */
  readonly positives: readonly Example[];
  /** The budget of the search under way. */
  budget: Budget;
  readonly chart: Chart;
  /** The positives as facts, since a finished program will entail them. */
  readonly #assumed: Facts;
  /** The negatives, with those that refuted a hypothesis lately in front. */
  readonly #negatives: Example[];
  readonly #sizes = new Map<Example, number>();

  /** Starts with the empty hypothesis. An example with both labels counts as a negative. */
  constructor(readonly task: Task, metarules: readonly Metarule[]) {
    const language = new MetaLanguage(task, metarules);
    const required = task.required.map((place) => task.positives[place]);
    this.hypothesis = new DraftProgram(language);
    this.positives = required.toSorted((a, b) => this.#size(a) - this.#size(b));
    this.budget = task.budget;
    this.chart = new Chart(language, this.hypothesis);
    this.#assumed = factsOf(task, required);
    this.#negatives = [...task.negatives];
  }

  /**
   * Calls `onProof` while the hypothesis is extended to prove an example, for each extension within
   * the bounds that has no needless clause. True if that returned true, or the budget ended the search.
   */
  prove(example: Example, facts: Facts, onProof: () => boolean): boolean {
    const { chart, hypothesis } = this, newTerms = this.#newTermsFor(example);
    const explore = (agenda: Item[], asked?: TabledGoal): boolean => {
      const pass = { agenda, facts, wanted: new Map(), newTerms, doubtful: false } satisfies Pass;
      chart.tables.push();
      const root = asked ?? chart.ask(pass, example.row);
      this.#run(pass, root);
      const ended = this.budget.spent || (root.answers.length > 0 ? onProof() : refine(pass, root));
      chart.tables.pop();
      return ended;
    };
    const refine = ({ wanted }: Required<Pass>, root: TabledGoal): boolean => {
      for (const { index, sketch, waiting } of wanted.values()) {
        if (hypothesis.with(index, sketch, () => explore(waiting, root))) return true;
      }
      return false;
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
    let place = from;
    this.chart.tables.push();
    while (place < examples.length && !visit(this.#decide(examples[place], facts), place)) place++;
    this.chart.tables.pop();
    return place < examples.length ? place : -1;
  }

  /**
   * Calls `visit` for each value of a variable that no proof has needed, until it returns true. A
   * higher-order argument takes each background predicate that fits it, and anything else takes `[]`.
   */
  fillUnused(visit: () => boolean): boolean {
    const { hypothesis } = this, { encapsulation, predicates } = this.task;
    const index = hypothesis.clauses.findIndex(({ complete }) => !complete);
    const { form, values } = hypothesis.clauses[index], slot = values.indexOf(FREE);
    const arity = hypothesis.clauses[index].parameterArity(slot);
    const names = predicates.filter((each) => each.arity === arity).map(({ name }) => name);
    return (names.length > 0 ? names : [NIL]).some((name) => {
      const filled = values.with(slot, encapsulation.codec.terms.intern(name));
      return hypothesis.with(index, this.chart.sketchOf(form, filled), visit);
    });
  }

  /** How many negatives the hypothesis and the positives may entail, counted up to `most + 1`. */
  errors(most: number): number {
    const negatives = this.#negatives;
    let errors = 0;
    const place = this.test(negatives, this.#assumed, (says) => says !== "no" && ++errors > most);
    if (place > 0) negatives.unshift(...negatives.splice(place, 1));
    return errors;
  }

  /**
   * Whether repair would keep all of the hypothesis. The prover stops at the first proof of a
   * positive, but repair also wants the search for one to end in Prolog.
   */
  survivesRepair(): boolean {
    const { task, hypothesis } = this, { maxError, budget } = task.options;
    const isSure = hypothesis.recursions() === 0 && (!maxError || hypothesis.arities.length === 0);
    if (!task.repairs || isSure) return true;
    const survives = task.watch.aside(() => {
      const rules = measureProgram(task, hypothesis.program());
      return repair(task, tolerable(task, rules)).rules.length === rules.length;
    });
    // Repair has a budget of its own, so the search is charged about what it took.
    this.budget.spend(survives ? task.checkSteps - budget : task.checkSteps * TRIAL_SHARE);
    return survives;
  }

  #decide(example: Example, facts: Facts): Verdict {
    // A test follows one hypothesis, and a proof branches into many, so a test can go much further.
    const newTerms = SEARCH_CHECKS * this.#newTermsFor(example), { tables } = this.chart;
    const pass: Pass = { agenda: [], facts, newTerms, doubtful: false };
    const root = this.chart.ask(pass, example.row);
    const finished = this.#run(pass, root) && !pass.doubtful, holds = root.answers.length > 0;
    // Later examples may share only tables that have all their answers.
    if (!finished) {
      tables.pop();
      tables.push();
    }
    return holds ? "yes" : finished ? "no" : "unknown";
  }

  /** Works until the goal has an answer or a budget ends it. True when no work is left. */
  #run(pass: Pass, root: TabledGoal): boolean {
    const { agenda } = pass, budget = this.budget.within(this.task.options.budget);
    let next = 0;
    budget.spend(1 + this.chart.takeSteps());
    while (next < agenda.length && root.answers.length === 0 && !budget.spent) {
      this.chart.advance(pass, agenda[next++]);
      budget.spend(this.chart.takeSteps());
    }
    return next === agenda.length;
  }

  #newTermsFor(example: Example): number {
    const scale = Math.max(1, this.task.options.budget / DEFAULT_OPTIONS.budget);
    return scale * (NEW_TERMS + NEW_TERMS_PER_SYMBOL * this.#size(example));
  }

  #size(example: Example): number {
    return remember(this.#sizes, example, () => sizeOf(example));
  }
}

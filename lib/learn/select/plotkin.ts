/**
 * Plotkin's reduction, Algorithm 3 of the paper, on the rules. A rule is redundant if the other rules,
 * the positives and the background entail it. To test that, its variables are replaced by new (Skolem)
 * constants and its body is added to a model as facts. It is entailed if its head then follows.
 */
import { FREE, isGroundRow } from "../../engine/join/codec.ts";
import { Model } from "../../engine/join/model.ts";
import { predicatesIn, withNamedNegations } from "../../engine/join/negation.ts";
import type { ModelProgram } from "../../engine/join/rule_set.ts";
import type { Clause } from "../../logic/clause.ts";
import { copyTerm } from "../../logic/copy.ts";
import type { Callable } from "../../logic/term.ts";
import { variablesIn } from "../../metarules/terms.ts";
import { datalogRules } from "../task/background_rules.ts";
import type { Budget } from "../task/budget.ts";
import { type CandidateClause, clausesOf, cutAtLimit, type Verdict } from "../task/candidate.ts";
import type { Task } from "../task/task.ts";
import { STEPS_PER_ITEM } from "../task/tuning.ts";

/** Starts the name of a Skolem constant. No reader produces it. */
const SKOLEM = "\uffffskolem";

/** The rules that are not redundant. The worst are tried first, so the better of two equals stays. */
export function plotkin(task: Task, rules: readonly CandidateClause[]): readonly CandidateClause[] {
  task.watch.begin("reduce", rules.length);
  if (rules.length === 0 || task.watch.stops()) return cutAtLimit(task, rules);
  const entailment = new Entailment(task, clausesOf(rules));
  let undecided = 0;
  for (let i = rules.length - 1; i >= 0 && !task.watch.stops(); i--) {
    if (entailment.removeIfEntailed(i) === "unknown") undecided++;
    task.watch.progress(rules.length - i);
  }
  if (undecided > 0) {
    task.warnings.add(
      `reduction kept ${undecided} of the clauses because a budget ended the proof that they ` +
        "are redundant; a higher --budget may drop more",
    );
  }
  return cutAtLimit(task, rules.filter((_, i) => !entailment.removed.has(i)));
}

/**
 * Tests each clause of a program against the others. All tests share one model and the same Skolem
 * constants, and the subgoals that a test calls stay in the model. Later tests find those joins
 * already made, which is ten times quicker on a few thousand clauses.
 */
class Entailment {
  readonly removed = new Set<number>();
  readonly #program: ModelProgram;
  readonly #budget: Budget;
  /** The ids of the Skolem constants. */
  readonly #skolems = new Set<number>();
  #model: Model;
  /** Whether a budget has kept a clause from serving as a premise. */
  #partial = false;

  constructor(readonly task: Task, given: readonly Clause[]) {
    // A negation follows only from itself, so it is an atom that nothing but an assumption proves.
    const clauses = given.map((each) => ({ head: each.head, body: withNamedNegations(each) }));
    // The background's Datalog rules join the model, so that they apply to the assumed facts.
    const all = [...clauses, ...datalogRules(task)], own = task.learnedBy(clauses);
    const extended = predicatesIn(all).filter((predicate) => !task.isLearned(predicate));
    this.#program = { encapsulation: task.encapsulation, clauses: all, own, extended };
    this.#budget = task.budget.within(task.options.budget + STEPS_PER_ITEM * all.length);
    this.#model = this.#build();
  }

  removeIfEntailed(index: number): Verdict {
    // What the clause has derived must not be among the reasons for removing it.
    const rebuilds = this.#model.rules.clause(index).fired.length > 0;
    this.removed.add(index);
    if (rebuilds) this.#model = this.#build();
    const model = this.#model, rule = model.rules.clause(index);
    const extend = (add: () => void) => this.#budget.extend(model, add) === "complete";
    rule.enabled = false;
    const { verdict, subgoals } = this.#test(this.#program.clauses[index]);
    if (verdict !== "yes") {
      this.removed.delete(index);
      rule.enabled = true;
      if (rebuilds && !extend(() => model.addRule(index))) this.#partial = true;
    }
    if (subgoals.length > 0) {
      extend(() => subgoals.forEach((row) => model.rules.derived(row)!.demand(row)));
    }
    return verdict;
  }

  #build(): Model {
    const { watch, required, positives } = this.task;
    const model = new Model(this.#program, { interrupt: (steps) => watch.stops(steps) });
    for (const { row } of required.map((place) => positives[place])) {
      if (isGroundRow(row)) model.addFact(row);
    }
    // Nothing is asked yet, so the rules cost nothing.
    for (const i of this.#program.clauses.keys()) if (!this.removed.has(i)) model.addRule(i);
    if (model.settle(Infinity) !== "complete") this.#partial = true;
    return model;
  }

  /** Whether a clause is entailed, and the new subgoals about Skolem constants that the test called. */
  #test(clause: Clause): { verdict: Verdict; subgoals: number[][] } {
    const model = this.#model, { relations } = model.rules, mark = model.mark();
    const [head, ...body] = this.#skolemised(clause);
    const before = relations.map(({ demands }) => demands.length);
    for (const atom of body) model.addFact(atom);
    model.forbid(head, 0);
    const settled = this.#budget.attempt(model, (steps) => model.settle(steps));
    const subgoals = (settled === "exhausted" ? [] : relations).flatMap(({ demands, width }, i) =>
      demands.slice(before[i]).map((node) => model.subgoals.nodes.tuple(node).slice(0, width))
    ).filter((row) => row.every((id) => id >= FREE) && row.some((id) => this.#skolems.has(id)));
    model.undo(mark);
    if (settled === "forbidden") return { verdict: "yes", subgoals };
    return { verdict: settled === "complete" && !this.#partial ? "no" : "unknown", subgoals };
  }

  #skolemised({ head, body }: Clause): number[][] {
    const { codec } = this.task.encapsulation, atoms = [head, ...body];
    const constants = new Map(variablesIn(atoms).map((variable, n) => [variable, SKOLEM + n]));
    for (const name of constants.values()) this.#skolems.add(codec.terms.intern(name));
    return atoms.map((atom) => codec.encodeAtom(copyTerm(atom, constants) as Callable));
  }
}

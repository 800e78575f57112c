import { encapsulate, FREE } from "../../engine/join/codec.ts";
import { Model } from "../../engine/join/model.ts";
import { predicatesIn, withNamedNegations } from "../../engine/join/negation.ts";
import type { ModelProgram } from "../../engine/join/rule_set.ts";
import type { Clause } from "../../logic/clause.ts";
import { copyTerm, variablesOf } from "../../logic/copy.ts";
import { type Callable, Compound, deref, type Term, Var } from "../../logic/term.ts";
import { datalogRules } from "../task/background_rules.ts";
import type { Budget } from "../task/budget.ts";
import type { Verdict } from "../task/candidate.ts";
import type { Task } from "../task/task.ts";
import { PROOF_STEPS_PER_CLAUSE } from "../task/tuning.ts";

/** Starts the name of a constant that stands for any term. No reader produces it. */
const SKOLEM = "\uffffskolem";

/**
 * Decides whether the background, some facts and the other clauses of a program entail a clause:
 * with its variables replaced by new constants and its body assumed, does its head follow?
 *
 * The background's function-free rules join the model, so assumptions flow through them. Every test
 * uses the same constants, and its demands stay in the model. Later tests then find the joins
 * already waiting, and cost only what their own assumptions wake.
 */
export class Entailment {
  readonly #task: Task;
  readonly #program: ModelProgram;
  readonly #facts: readonly (readonly number[])[];
  readonly #budget: Budget;
  readonly #removed = new Set<number>();
  readonly #skolems: number[] = [];
  #model: Model;
  /** Whether a budget has kept a clause from serving as a premise. */
  #partial = false;

  /** Prepares to test each of `clauses` against the others and the encoded `facts`. */
  constructor(task: Task, given: readonly Clause[], facts: readonly (readonly number[])[]) {
    // A negation follows only from itself, so it is an atom that nothing but an assumption proves.
    const clauses = given.map((clause) => ({
      head: clause.head,
      body: withNamedNegations(clause),
    }));
    const own = task.learnedBy(clauses);
    const all = [...clauses, ...datalogRules(task)];
    const extended = predicatesIn(all).filter((predicate) => !task.isLearned(predicate));
    this.#task = task;
    this.#program = { encapsulation: task.encapsulation, clauses: all, own, extended };
    this.#facts = facts;
    this.#budget = task.budget.within(task.options.budget + PROOF_STEPS_PER_CLAUSE * all.length);
    this.#model = this.#build();
  }

  /** Removes a clause from the program if the rest entail it. */
  remove(index: number): Verdict {
    // What the clause has derived must not be among the reasons for removing it.
    const rebuilds = this.#model.rules.clause(index).fired.length > 0;
    this.#removed.add(index);
    if (rebuilds) this.#model = this.#build();
    const model = this.#model, rule = model.rules.clause(index);
    rule.enabled = false;
    const { verdict, demands } = this.#test(this.#program.clauses[index]);
    if (verdict !== "yes") {
      this.#removed.delete(index);
      rule.enabled = true;
      if (rebuilds) this.#addRule(model, index);
    }
    if (demands.length > 0) {
      this.#budget.extend(
        model,
        () => demands.forEach((row) => model.rules.derived(row)!.demand(row)),
      );
    }
    return verdict;
  }

  #build(): Model {
    const model = new Model(this.#program, { interrupt: (steps) => this.#task.watch.stops(steps) });
    for (const fact of this.#facts) model.addFact(fact);
    // Nothing is asked yet, so the rules cost nothing.
    for (const index of this.#program.clauses.keys()) {
      if (!this.#removed.has(index)) model.addRule(index);
    }
    if (model.settle(Infinity) !== "complete") this.#partial = true;
    return model;
  }

  #addRule(model: Model, index: number): void {
    if (this.#budget.extend(model, () => model.addRule(index)) !== "complete") {
      this.#partial = true;
    }
  }

  #test(clause: Clause): { verdict: Verdict; demands: number[][] } {
    const model = this.#model;
    const [head, ...body] = this.#skolemised(clause);
    const mark = model.mark();
    const before = model.rules.relations.map(({ demands }) => demands.length);
    for (const atom of body) model.addFact(atom);
    model.forbid(head, 0);
    const settled = this.#budget.attempt(model, (steps) => model.settle(steps));
    const demands = settled === "exhausted" ? [] : this.#demandsSince(before);
    model.undo(mark);
    if (settled === "forbidden") return { verdict: "yes", demands };
    return { verdict: settled === "complete" && !this.#partial ? "no" : "unknown", demands };
  }

  /** The new demands that are about the new constants, and so likely to be made again. */
  #demandsSince(before: readonly number[]): number[][] {
    const { rules, subgoals } = this.#model;
    const rows: number[][] = [];
    rules.relations.forEach(({ demands, width }, i) => {
      for (let at = before[i]; at < demands.length; at++) {
        rows.push(subgoals.nodes.tuple(demands[at]).slice(0, width));
      }
    });
    return rows.filter((row) =>
      row.every((cell) => cell >= FREE) && row.some((cell) => this.#skolems.includes(cell))
    );
  }

  #skolemised({ head, body }: Clause): number[][] {
    const { terms } = this.#task.encapsulation.codec, variables: Var[] = [];
    const cellOf = (term: Term): number => {
      term = deref(term);
      if (term instanceof Var) {
        const n = variables.includes(term) ? variables.indexOf(term) : variables.push(term) - 1;
        return this.#skolems[n] ??= terms.intern(SKOLEM + n);
      }
      if (!(term instanceof Compound)) return terms.intern(term);
      const constants = variablesOf(term).map((each) => [each, terms.term(cellOf(each))] as const);
      return terms.intern(copyTerm(term, new Map(constants)));
    };
    return [head, ...body as Callable[]].map((atom) => {
      const literal = encapsulate(atom), row: number[] = [];
      for (let c = 0; c < literal.length; c++) row.push(cellOf(literal[c]));
      return row;
    });
  }
}

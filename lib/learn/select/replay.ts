import { type Outcome, Solver } from "../../engine/solver.ts";
import { deref, hasFunctor } from "../../logic/term.ts";
import { writeClause } from "../../logic/writer.ts";
import { trainingScore } from "../evaluate/score.ts";
import type { Budget } from "../task/budget.ts";
import type { Candidate } from "../task/candidate.ts";
import type { Reduced } from "../task/stages.ts";
import type { Example, Task } from "../task/task.ts";
import { REPLAY_SHARE } from "../task/tuning.ts";

/** Ends a replay that has used up its budget. */
const SPENT = Symbol("spent");

/**
 * Runs a checked program as Prolog will. A model takes an atom to hold however it is asked for,
 * but arithmetic, cut and negation depend on what is bound. So a rule is left out if it makes a call
 * raise an instantiation error, and a positive that Prolog fails to prove becomes a fact. A program
 * that cannot be run within the budget stays as it is.
 */
export function replay(task: Task, program: Reduced): Reduced {
  try {
    return new Replay(task).mend(program);
  } catch (thrown) {
    if (thrown !== SPENT) throw thrown;
    return program;
  }
}

class Replay {
  readonly #task: Task;
  readonly #budget: Budget;

  constructor(task: Task) {
    this.#task = task;
    this.#budget = task.budget.within(Math.ceil(task.options.budget * REPLAY_SHARE));
  }

  /** Each round drops a rule or adds a fact, so this ends. */
  mend(program: Reduced): Reduced {
    const task = this.#task, rules = this.#callable(program);
    const outcomes = this.#run({ ...program, rules }, task.positives);
    const failed = [...task.positives.keys()].filter((place) => {
      return outcomes[place].status === "complete" && !task.contradictions.has(place);
    });
    if (failed.length === 0 && rules === program.rules) return program;
    const givenUp = new Set(trainingScore(task, program.rules, program.facts).falseNegatives);
    const lost = failed.filter((place) => !givenUp.has(task.positives[place].atom));
    if (lost.length === 0 && rules === program.rules) return program;
    const mended = this.mend({
      ...program,
      rules,
      facts: [...program.facts, ...lost],
      provedSmallest: program.provedSmallest && false,
    });
    for (const { clause } of program.rules.filter((rule) => !rules.includes(rule))) {
      task.warnings.add(
        `left out ${writeClause(clause, task.problem.background.operators)} ` +
          "With it, Prolog calls the background with too few arguments bound",
      );
    }
    return mended;
  }

  /** The rules that add no instantiation error to those of the flat rules, tried in order. */
  #callable(program: Reduced): readonly Candidate[] {
    const examples = [...this.#task.positives, ...this.#task.negatives];
    const errors = (rules: readonly Candidate[]) =>
      this.#run({ ...program, rules }, examples).filter(isInstantiationError).length;
    const all = errors(program.rules);
    if (all === 0) return program.rules;
    const kept = program.rules.filter(({ flat }) => flat), own = errors(kept);
    if (all <= own) return program.rules;
    for (const rule of program.rules) {
      if (!rule.flat && errors([...kept, rule]) <= own) kept.push(rule);
    }
    if (kept.length === program.rules.length) return program.rules;
    return program.rules.filter((rule) => kept.includes(rule));
  }

  /** Proves each example from the clauses in their printed order: facts, flat rules, the rest. */
  #run({ rules, facts }: Reduced, examples: readonly Example[]): Outcome[] {
    const task = this.#task;
    const clauses = rules.toSorted((a, b) => +b.flat - +a.flat).map(({ clause }) => clause);
    const given = facts.map((place) => ({ head: task.positives[place].atom, body: [] }));
    const { background } = task.problem;
    const solver = new Solver(
      background.withProgram([...given, ...clauses], task.learnedBy(clauses)),
    );
    return examples.map(({ atom }) => {
      const outcome = solver.solve(atom, this.#budget.left, () => true);
      this.#budget.spend(outcome.steps);
      if (outcome.status === "exhausted") throw SPENT;
      return outcome;
    });
  }
}

function isInstantiationError({ error }: Outcome): boolean {
  return error !== undefined && hasFunctor(error, "error", 2) &&
    deref(error.args[0]) === "instantiation_error";
}

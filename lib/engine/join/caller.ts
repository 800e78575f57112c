import type { Clause } from "../../logic/clause.ts";
import { copyTerm } from "../../logic/copy.ts";
import { type Predicate, predicateKey, predicateOf } from "../../logic/predicate.ts";
import {
  argsOf,
  type Callable,
  callable,
  Compound,
  deref,
  nameOf,
  type Term,
  type Var,
} from "../../logic/term.ts";
import type { Database } from "../database.ts";
import { type Outcome, Solver } from "../solver.ts";
import { Calls } from "./calls.ts";
import type { Codec } from "./codec.ts";
import { negatedGoals, withNamedNegations } from "./negation.ts";
import { RuleJoins } from "./rule_joins.ts";

/** Asking whether to stop reads a clock, which is too slow to do at every step. */
export const STEPS_BETWEEN_POLLS = 1024;

/** A background call that raised an error or ran out of steps. */
export interface FailedCall {
  /** The predicate to blame. */
  readonly predicate: Predicate;
  /** The first such call. */
  readonly goal: Callable;
  /** The error; absent when the budget ran out. */
  readonly error?: Term;
}

/** The learner's line to the solver: it holds the calls of each arity and their faults. */
export class Caller {
  /** The solver that runs the calls. */
  readonly solver: Solver;
  /** Answers the calls that need no solver. */
  readonly ruleJoins: RuleJoins;
  /** The codec of the calls' rows. */
  readonly codec: Codec;
  /** The most steps for one call. */
  readonly budget: number;
  /** The first fault of each kind for each predicate. */
  readonly faults: Map<string, FailedCall> = new Map();
  /** The steps that calls have taken so far, the handling of their answers included. */
  steps = 0;
  /** Whether a budget on calls has run out. What happens then depends on what was called before. */
  hasRunOut = false;
  /** Whether some call, other than a trial, has left pure logic. */
  leftLogic = false;
  /** Told the steps of calls now and then. While it answers true, calls are not made and stay unknown. */
  interrupt: (steps: number) => boolean = () => false;
  #untold = 0;
  #wasInterrupted = false;
  readonly #byWidth: Calls[] = [];
  /** By name, the atom and the goal of each negation, and the solver that runs it. */
  readonly #negations = new Map<string, { test: Compound; solver: Solver }>();
  readonly #scopes = new Map<Solver, string>();

  /** Prepares to call the predicates of `database`. */
  constructor(database: Database, codec: Codec, budget: number) {
    this.solver = new Solver(database);
    this.ruleJoins = new RuleJoins(database, codec, (width) => this.calls(width));
    this.codec = codec;
    this.budget = budget;
  }

  /** The calls whose rows have `width` cells. */
  calls(width: number): Calls {
    return this.#byWidth[width] ??= new Calls(this, width);
  }

  /** A clause's body with a callable atom for each negation, which `solver` is to run. */
  bodyOf(clause: Clause, solver: Solver = this.solver): Callable[] {
    if (!clause.body.some((goal) => negatedGoals(deref(goal)))) {
      return clause.body.map(deref) as Callable[];
    }
    if (!this.#scopes.has(solver)) this.#scopes.set(solver, `${this.#scopes.size} `);
    const body = withNamedNegations(clause, this.#scopes.get(solver));
    body.forEach((atom, i) => {
      if (atom === deref(clause.body[i])) return;
      const test = copyTerm(new Compound("test", [clause.body[i], ...argsOf(atom)])) as Compound;
      this.#negations.set(nameOf(atom), { test, solver });
    });
    return body;
  }

  /** The goal that a decoded row stands for, and the solver that runs it. */
  goalOf(row: readonly Term[]): { goal: Callable; solver: Solver } {
    const name = row[0], args = row.slice(1);
    const negation = this.#negations.get(name as string);
    if (negation === undefined) {
      return { goal: callable(name as string, args), solver: this.solver };
    }
    const [goal, ...parameters] = negation.test.args;
    const values = new Map(parameters.map((variable, i) => [variable as Var, args[i]]));
    return { goal: copyTerm(goal, values) as Callable, solver: negation.solver };
  }

  /** Counts the steps of a call. */
  spend(steps: number): void {
    this.steps += steps;
    this.#untold += steps;
  }

  /** Whether the next call is not to be made. */
  isInterrupted(): boolean {
    if (this.#untold < STEPS_BETWEEN_POLLS && !this.#wasInterrupted) return false;
    this.#wasInterrupted = this.interrupt(this.#untold);
    this.#untold = 0;
    return this.#wasInterrupted;
  }

  /** Notes a faulty call, unless its predicate already has a fault of that kind. */
  report(goal: Callable, { error, culprit }: Pick<Outcome, "error" | "culprit">): void {
    const blamesCulprit = error === undefined || negatedGoals(goal) !== undefined;
    const predicate = (blamesCulprit ? culprit : undefined) ?? predicateOf(goal);
    if (error === undefined) this.hasRunOut = true;
    const key = `${error === undefined} ${predicateKey(predicate)}`;
    if (!this.faults.has(key)) this.faults.set(key, { predicate, goal, error });
  }
}

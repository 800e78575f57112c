import type { Database } from "../../engine/database.ts";
import { type Outcome, Solver, type SolverOptions } from "../../engine/solver.ts";
import type { Clause } from "../../logic/clause.ts";
import { predicateOf } from "../../logic/predicate.ts";
import { type Callable, deref, hasFunctor } from "../../logic/term.ts";
import { Budget } from "../task/budget.ts";
import { clausesOf } from "../task/candidate.ts";
import type { Selection } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { Watch } from "../task/watch.ts";

/** How Prolog's search for a first proof ends. `unbound` is an instantiation error. */
export type Ending = "yes" | "no" | "error" | "unbound" | "endless";

/** Runs programs as Prolog will: in the order written, up to the first proof. */
export class Prolog {
  /** The steps taken so far. */
  steps = 0;
  readonly #each: Budget;

  /** Each goal may take `steps`, or fewer once some have run out, and all of them the `budget`. */
  constructor(readonly budget: Budget, steps: number) {
    this.#each = budget.within(steps);
  }

  /** Gives the test of an atom against a database. */
  load(database: Database, options?: SolverOptions): (atom: Callable) => Ending {
    const solver = new Solver(database, options), { budget } = this;
    return (atom) => {
      let ending: Ending = "endless";
      if (budget.spent) return ending;
      this.#each.attempt(this, (steps) => {
        const outcome = solver.solve(atom, Math.ceil(Math.min(steps, budget.left)), () => true);
        this.steps += outcome.steps;
        ending = endingOf(outcome);
        return ending === "endless" ? "exhausted" : "complete";
      });
      return ending;
    };
  }
}

/** An outermost budget for work that has no task. Only the database's interrupt ends it. */
export function budgetUntilInterrupt({ interrupt }: Database): Budget {
  return new Budget(new Watch({ limit: () => interrupt?.() ? "interrupt" : undefined }));
}

/** A program's clauses in the order that they are printed: facts, base cases, the rest. */
export function inPrintedOrder(task: Task, { rules, facts }: Selection): Clause[] {
  const isLate = ({ body }: Clause) => body.some((g) => task.isLearned(predicateOf(g as Callable)));
  const given = facts.map((place) => ({ head: task.positives[place].atom, body: [] }));
  const clauses = clausesOf(rules);
  return [...given, ...clauses.filter((clause) => !isLate(clause)), ...clauses.filter(isLate)];
}

function endingOf({ status, error }: Outcome): Ending {
  if (status !== "error") {
    return status === "stopped" ? "yes" : status === "complete" ? "no" : "endless";
  }
  return hasFunctor(error!, "error", 2) && deref(error.args[0]) === "instantiation_error"
    ? "unbound"
    : "error";
}

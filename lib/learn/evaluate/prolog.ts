import type { Database } from "../../engine/database.ts";
import { type Outcome, Solver } from "../../engine/solver.ts";
import type { Clause } from "../../logic/clause.ts";
import { type Predicate, predicateOf } from "../../logic/predicate.ts";
import { type Callable, deref, hasFunctor } from "../../logic/term.ts";
import type { Budget } from "../task/budget.ts";
import { clausesOf } from "../task/candidate.ts";
import type { Selection } from "../task/stages.ts";
import type { Task } from "../task/task.ts";

/** How Prolog's search for a first proof ends. `unbound` is an instantiation error. */
export type Ending = "yes" | "no" | "error" | "unbound" | "endless";

/** Runs programs beside a background as Prolog will: in the order written, up to the first proof. */
export class Prolog {
  /** The steps taken so far. */
  steps = 0;
  readonly #background: Database;
  readonly #all: Budget;
  readonly #each: Budget;

  /** Each goal may take `steps`, or fewer once some have run out, and all of them `all`. */
  constructor(background: Database, all: Budget, steps: number) {
    this.#background = background;
    this.#all = all;
    this.#each = all.within(steps);
  }

  /** Gives the test of an atom against a program, which alone defines the predicates in `own`. */
  load(program: readonly Clause[], own: readonly Predicate[]): (atom: Callable) => Ending {
    let solver: Solver | undefined;
    return (atom) => {
      let ending: Ending = "endless";
      if (this.#all.spent) return ending;
      this.#each.attempt(this, (steps) => {
        solver ??= new Solver(this.#background.withProgram(program, own));
        const outcome = solver.solve(atom, Math.ceil(Math.min(steps, this.#all.left)), () => true);
        this.steps += outcome.steps;
        ending = endingOf(outcome);
        return ending === "endless" ? "exhausted" : "complete";
      });
      return ending;
    };
  }
}

/** A program's clauses in the order that they are printed: facts, base cases, the rest. */
export function inPrintedOrder(task: Task, { rules, facts }: Selection): Clause[] {
  const { late = [], early = [] } = Object.groupBy(
    clausesOf(rules),
    ({ body }) =>
      body.some((goal) => task.isLearned(predicateOf(goal as Callable))) ? "late" : "early",
  );
  const given = facts.map((place) => ({ head: task.positives[place].atom, body: [] }));
  return [...given, ...early, ...late];
}

function endingOf({ status, error }: Outcome): Ending {
  if (status !== "error") {
    return status === "stopped" ? "yes" : status === "complete" ? "no" : "endless";
  }
  return hasFunctor(error!, "error", 2) && deref(error.args[0]) === "instantiation_error"
    ? "unbound"
    : "error";
}

/** Turns the clauses that the search found into metarules. */
import { negatedGoals, plainGoals } from "../../engine/join/negation.ts";
import { type Clause, conjunction } from "../../logic/clause.ts";
import { copyTerm } from "../../logic/copy.ts";
import { predicateOf } from "../../logic/predicate.ts";
import {
  argsOf,
  type Callable,
  callable,
  Compound,
  nameOf,
  type Term,
  Var,
} from "../../logic/term.ts";
import { liftClause } from "../../metarules/lift.ts";
import type { MetaLiteral, Metarule } from "../../metarules/metarule.ts";
import { includes } from "../../metarules/subsumes.ts";
import { literalsOf, makeMetarule, plainLiterals } from "../../metarules/terms.ts";
import { writeClause } from "../../logic/writer.ts";
import { ClauseTest } from "../evaluate/coverage.ts";
import { learnedCalls } from "../task/higher_order.ts";
import { Task } from "../task/task.ts";
import { admits } from "./language/language.ts";
import { GUESSED_CALL_STEPS, MOST_LISTED } from "./language/tuning.ts";
import { SHOWN_EXAMPLES } from "../task/tuning.ts";

/** A metarule that was found, and the evidence for it. */
export interface FoundMetarule {
  /** The metarule. */
  readonly metarule: Metarule;
  /** The clauses that it was lifted from. */
  readonly clauses: readonly Clause[];
}

/**
 * The metarules of a program, shortest first. Every instance of a metarule enters its Top program, so
 * a predicate stays fixed where another in its place would fit some examples by accident.
 */
export function metarulesOf(task: Task, program: readonly Clause[]): FoundMetarule[] {
  const accidents = new Accidents(task, program),
    found: { metarule: Metarule; clauses: Clause[] }[] = [];
  for (const clause of program.toSorted((a, b) => a.body.length - b.body.length)) {
    const goals = plainGoals(clause.body), names = new Map<Var, Term>();
    // A count gives no value to a variable inside it, so its rule keeps its constants.
    const counts = goals.some((goal) => nameOf(goal) === "aggregate_all");
    const open = liftClause(clause, counts ? { constants: "keep" } : {});
    plainLiterals(open.body).forEach(({ symbol }, i) => {
      const isFixed = symbol instanceof Var && !task.isLearned(predicateOf(goals[i])) &&
        accidents.mayReplace(clause, goals[i]);
      if (isFixed) names.set(symbol, nameOf(goals[i]));
    });
    const copy = (term: Term) => copyTerm(term, names);
    const literals = literalsOf(open).map(({ symbol, args }) => ({
      symbol: copy(symbol),
      args: args.map(copy),
    }));
    const constants = open.existentials.map(copy).filter((term) => term instanceof Var);
    const metarule = makeMetarule(literals as MetaLiteral[], constants);
    const known = found.find((other) => includes(other.metarule, metarule));
    if (known === undefined) found.push({ metarule, clauses: [clause] });
    else known.clauses.push(clause);
  }
  return found;
}

/** Looks for clauses that are not in a program, yet derive a positive and no negative. */
class Accidents {
  readonly #task: Task;
  readonly #program: ReadonlySet<string>;
  #trials = MOST_LISTED;

  constructor({ problem, options, watch, encapsulation }: Task, program: readonly Clause[]) {
    // A task of its own keeps the errors of these trials out of the run's warnings.
    this.#task = new Task(problem, { ...options, budget: GUESSED_CALL_STEPS }, watch);
    for (const [width, facts] of encapsulation.facts) {
      this.#task.encapsulation.facts.set(width, facts);
    }
    this.#program = new Set(program.map((clause) => writeClause(clause)));
  }

  /** Whether another predicate in the place of one goal gives such a clause, or too many were tried. */
  mayReplace(clause: Clause, goal: Callable): boolean {
    const task = this.#task, args = argsOf(goal);
    if (learnedCalls(task, clause).some((called) => !task.isTarget(called))) return false;
    return task.predicates.some(({ name, arity }) => {
      if (arity !== args.length) return false;
      const replaced = (term: Term): Term => {
        const inner = negatedGoals(term);
        return term === goal
          ? callable(name, [...args])
          : inner
          ? new Compound("\\+", [conjunction(inner.map(replaced))])
          : term;
      };
      const other = { head: clause.head, body: clause.body.map(replaced) };
      if (this.#program.has(writeClause(other)) || !admits(task, other)) return false;
      const test = new ClauseTest(task, other);
      const derivesOne = (label: "positives" | "negatives", most: number) =>
        task[label].slice(0, most).some((example) =>
          this.#trials-- > 0 && test.derives(example) === "yes"
        );
      return derivesOne("positives", SHOWN_EXAMPLES) && !derivesOne("negatives", Infinity) ||
        this.#trials <= 0;
    });
  }
}

import { encapsulate } from "../../engine/join/codec.ts";
import { Join, type Sink } from "../../engine/join/join.ts";
import { type Plan, plan } from "../../engine/join/plan.ts";
import { UNKNOWN } from "../../engine/join/relation.ts";
import type { Clause } from "../../logic/clause.ts";
import { predicateOf } from "../../logic/predicate.ts";
import { argsOf, type Callable, callable, nameOf } from "../../logic/term.ts";
import { type Candidate, candidate, isInvented, type Verdict } from "../task/candidate.ts";
import { learnedCalls, passedBy } from "../task/higher_order.ts";
import type { Example, Task } from "../task/task.ts";
import { GRACE } from "../task/tuning.ts";
import { modelOf } from "./model.ts";

/** Starts the name of a head that no body calls. No reader produces it. */
const ROOT = "\uffffroot";

/**
 * Finds the coverage of clauses that may define and call invented predicates. A target's clause
 * covers what it derives from the positives, the background and the invented predicates. An invented
 * predicate's clause covers nothing.
 */
export function measureProgram(task: Task, clauses: readonly Clause[]): Candidate[] {
  task.watch.begin("measure", clauses.length, GRACE);
  const invented = clauses.filter((clause) => isInvented(task, clause));
  return clauses.map((clause, i) => {
    task.watch.progress(i);
    const isRoot = !isInvented(task, clause);
    if (isRoot && !needsModel(task, clause)) return measure(task, clause);
    const [positives, negatives] = [task.positives, task.negatives].map((examples) => {
      return isRoot ? derived(task, clause, invented, examples) : new Int32Array();
    });
    return { ...candidate(task, clause, positives, negatives), flat: false };
  });
}

function needsModel(task: Task, clause: Clause): boolean {
  return learnedCalls(task, clause).some((predicate) => !task.isTarget(predicate)) ||
    clause.body.some((goal) => passedBy(task, goal as Callable).length > 0);
}

/** The places of the examples that have a proof with `root` first and only `invented` after it. */
function derived(
  task: Task,
  root: Clause,
  invented: readonly Clause[],
  examples: readonly Example[],
): Int32Array {
  const head = callable(ROOT + nameOf(root.head), [...argsOf(root.head)]);
  const clauses = [{ head, body: root.body }, ...invented];
  const model = modelOf(task, clauses);
  const { encapsulation } = task;
  const symbol = encapsulation.symbol(predicateOf(root.head));
  const renamed = encapsulation.symbol(predicateOf(head));
  for (const index of clauses.keys()) model.addRule(index);
  for (const { row } of task.positives) model.addFact(row);
  examples.forEach(({ row }, place) => {
    if (row[0] === symbol) model.ask(row.with(0, renamed), place);
  });
  model.settle(task.checkSteps);
  return Int32Array.from(new Set(model.answered)).sort();
}

/** Finds the coverage of any clause, such as one that no metarule gave. */
export function measure(task: Task, clause: Clause): Candidate {
  const test = new ClauseTest(task, clause);
  const places = (examples: readonly Example[], counts: (verdict: Verdict) => boolean) =>
    Int32Array.from(examples.keys()).filter((place) => counts(test.derives(examples[place])));
  return candidate(
    task,
    clause,
    places(task.positives, (verdict) => verdict === "yes"),
    places(task.negatives, (verdict) => verdict !== "no"),
  );
}

/** Tries one clause on one example at a time. */
export class ClauseTest implements Sink {
  readonly #task: Task;
  readonly #plan: Plan;
  readonly #join: Join;
  #derived = false;
  #polledAt = 0;

  /** Plans the clause. */
  constructor(task: Task, { head, body }: Clause) {
    const { codec } = task.encapsulation;
    const goals = body as readonly Callable[];
    const sources = goals.map((goal) => task.source(predicateOf(goal)));
    this.#task = task;
    this.#plan = plan(codec, encapsulate(head), goals.map(encapsulate), sources);
    this.#join = new Join(codec, this);
  }

  /** Whether the clause derives an example in one step. */
  derives({ row }: Example): Verdict {
    const { head, bindings } = this.#plan;
    if (row.length !== head.length) return "no";
    this.#derived = false;
    this.#join.flags = 0;
    const ended = this.#join.solve(this.#plan, bindings.slice(), head, row, 0);
    return this.#derived ? "yes" : ended || this.#join.flags & UNKNOWN ? "unknown" : "no";
  }

  /** Notes that the body holds. */
  accept(): boolean {
    return this.#derived = true;
  }

  /** Whether a limit ends the phase. */
  spent(): boolean {
    const steps = this.#join.steps - this.#polledAt;
    this.#polledAt = this.#join.steps;
    return this.#task.watch.stops(steps);
  }
}

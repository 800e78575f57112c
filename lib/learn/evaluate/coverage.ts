/** The examples that a clause *covers*: those that it derives in one step, given the positives. */
import { encapsulate, isGroundRow } from "../../engine/join/codec.ts";
import { Join, type Sink } from "../../engine/join/join.ts";
import { negatedGoals } from "../../engine/join/negation.ts";
import { type JoinPlan, plan } from "../../engine/join/plan.ts";
import { UNKNOWN } from "../../engine/join/relation.ts";
import type { Clause } from "../../logic/clause.ts";
import { predicateOf } from "../../logic/predicate.ts";
import { argsOf, type Callable, callable, nameOf, type Var } from "../../logic/term.ts";
import { candidate, type CandidateClause, isInvented, type Verdict } from "../task/candidate.ts";
import { learnedCalls, passedBy } from "../task/higher_order.ts";
import type { Example, Task } from "../task/task.ts";
import { decide, modelOf } from "./model.ts";

/** Renames the head of a clause, so that no body calls it. No reader produces such a name. */
const ROOT = "\uffffroot";

/**
 * Finds the coverage of clauses that may define and call invented predicates. A target's clause
 * covers what it derives from the positives, the background and the invented predicates. An invented
 * predicate's clause covers nothing.
 */
export function measureProgram(task: Task, clauses: readonly Clause[]): CandidateClause[] {
  task.watch.begin("measure", clauses.length, { grace: true });
  const invented = clauses.filter((clause) => isInvented(task, clause));
  return clauses.map((clause, i) => {
    task.watch.progress(i);
    const isRoot = !isInvented(task, clause);
    if (isRoot && !needsModel(task, clause)) return measure(task, clause);
    const verdicts = isRoot ? derivedBy(task, clause, invented) : [];
    return { ...covering(task, clause, verdicts), flat: false };
  });
}

function needsModel(task: Task, clause: Clause): boolean {
  return learnedCalls(task, clause).some((predicate) => !task.isTarget(predicate)) ||
    clause.body.some((goal) => passedBy(task, goal as Callable).length > 0);
}

/** Whether each example has a proof with `root` first and only `invented` after it. */
function derivedBy(task: Task, root: Clause, invented: readonly Clause[]): Verdict[] {
  const head = callable(ROOT + nameOf(root.head), [...argsOf(root.head)]);
  const clauses = [{ head, body: root.body }, ...invented], model = modelOf(task, clauses);
  const [symbol, renamed] = [root.head, head].map((atom) =>
    task.encapsulation.symbol(predicateOf(atom))
  );
  for (const index of clauses.keys()) model.addRule(index);
  for (const { row } of task.positives) model.addFact(row);
  model.settle(Infinity);
  const isOwn = ({ row }: Example) => row[0] === symbol && row.length === argsOf(head).length + 1;
  const rows = task.examples.filter(isOwn).map(({ row }) => row.with(0, renamed));
  const verdicts = decide(model, rows, task.checkSteps, 1).values();
  return task.examples.map((example) => isOwn(example) ? verdicts.next().value! : "no");
}

/** Pairs a clause with its verdicts on the positives and then the negatives. */
function covering(task: Task, clause: Clause, verdicts: readonly Verdict[]): CandidateClause {
  const { length } = task.positives;
  const places = (some: readonly Verdict[], counts: (verdict: Verdict) => boolean) =>
    Int32Array.from(some.keys()).filter((place) => counts(some[place]));
  // An undecided example is never counted in the clause's favour.
  const positives = places(verdicts.slice(0, length), (verdict) => verdict === "yes");
  return candidate(task, clause, positives, places(verdicts.slice(length), (v) => v !== "no"));
}

/** Finds the coverage of any clause, such as one that no metarule gave. */
export function measure(task: Task, clause: Clause): CandidateClause {
  const test = new ClauseTest(task, clause);
  return covering(task, clause, task.examples.map((example) => test.derives(example)));
}

/** Tries one clause on one example at a time. */
export class ClauseTest implements Sink {
  readonly #plan: JoinPlan;
  readonly #join: Join;
  readonly #width: number;
  #answers: number[][] = [];
  #polledAt = 0;

  /** Plans the clause, and the values of its variables `wanted` in {@linkcode ClauseTest.answers}. */
  constructor(readonly task: Task, clause: Clause, wanted: readonly Var[] = []) {
    const { encapsulation } = task, { codec, caller } = encapsulation, { head, body } = clause;
    const goals = caller.bodyOf(clause);
    const sources = goals.map(predicateOf).map((predicate, i) =>
      negatedGoals(body[i]) ? encapsulation.background(predicate) : task.source(predicate)
    );
    this.#plan = plan(codec, encapsulate(head), goals.map(encapsulate), sources, wanted);
    this.#width = wanted.length;
    this.#join = new Join(codec, this);
  }

  /** Whether the clause derives an example in one step. */
  derives({ row }: Example): Verdict {
    if (row.length !== this.#plan.head.length) return "no";
    this.#answers = [];
    this.#join.flags = 0;
    const ended = this.#join.solve(this.#plan, row);
    if (this.#answers.length > 0) return "yes";
    return ended || this.#join.flags & UNKNOWN ? "unknown" : "no";
  }

  /** Whether it may derive more than `most` negatives. */
  exceeds(most: number): boolean {
    return this.task.negatives.some((negative) => this.derives(negative) !== "no" && --most < 0);
  }

  /** The ground values of the wanted variables in each derivation of an example, encoded. */
  answers(example: Example): number[][] {
    return this.derives(example) === "yes" ? this.#answers.filter((row) => isGroundRow(row)) : [];
  }

  /** Notes that the body holds. One solution is enough unless values are wanted. */
  accept(bindings: readonly number[]): boolean {
    this.#answers.push(bindings.slice(0, this.#width));
    return this.#width === 0;
  }

  /** Tells the join whether a limit ends the phase. */
  spent(): boolean {
    const steps = this.#join.steps - this.#polledAt;
    this.#polledAt = this.#join.steps;
    return this.task.watch.stops(steps);
  }
}

import { encapsulate } from "../../engine/join/codec.ts";
import { Join, type Sink } from "../../engine/join/join.ts";
import { type Plan, plan } from "../../engine/join/plan.ts";
import { UNKNOWN } from "../../engine/join/relation.ts";
import type { Clause } from "../../logic/clause.ts";
import { predicateOf } from "../../logic/predicate.ts";
import type { Callable } from "../../logic/term.ts";
import { writeClause } from "../../logic/writer.ts";
import type { Example, Task } from "./task.ts";

/** A clause and the examples it derives in one step from the background and the positives. */
export interface Candidate {
  /** The clause. */
  readonly clause: Clause;
  /** The clause in writing, which is the same for all its variants. */
  readonly text: string;
  /** Whether its body calls only the background, so that its coverage holds in any program. */
  readonly flat: boolean;
  /** The places of the positives that it derives, ascending. */
  readonly positives: Int32Array;
  /** The places of the negatives that it derives or that a budget left in doubt, ascending. */
  readonly negatives: Int32Array;
}

/** Pairs a clause with its coverage. */
export function candidate(
  task: Task,
  clause: Clause,
  positives: Int32Array,
  negatives: Int32Array,
): Candidate {
  const flat = !clause.body.some((goal) => task.isLearned(predicateOf(goal as Callable)));
  const text = writeClause(clause, task.problem.background.operators);
  return { clause, text, flat, positives, negatives };
}

/** Candidates best first and each once: most positives, then the shortest, then by text. */
export function ranked(candidates: readonly Candidate[]): Candidate[] {
  const sorted = candidates.toSorted((a, b) =>
    b.positives.length - a.positives.length || a.clause.body.length - b.clause.body.length ||
    (a.text < b.text ? -1 : a.text > b.text ? 1 : 0)
  );
  const seen = new Set<string>();
  return sorted.filter(({ text }) => !seen.has(text) && seen.add(text));
}

/** The places of the examples that the flat ones among `rules` derive, as flags. */
export function flatCoverage(
  task: Task,
  rules: readonly Candidate[],
  label: "positives" | "negatives",
): Uint8Array {
  const covered = new Uint8Array(task[label].length);
  for (const rule of rules) {
    const places = rule[label];
    if (rule.flat) { for (let i = 0; i < places.length; i++) covered[places[i]] = 1; }
  }
  return covered;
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

/** Whether something holds; `unknown` when a budget or a limit got in the way. */
export type Verdict = "yes" | "no" | "unknown";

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

import { Join, type Sink } from "../../engine/join/join.ts";
import type { Plan } from "../../engine/join/plan.ts";
import { UNKNOWN } from "../../engine/join/relation.ts";
import type { IntList } from "../../engine/store/int_list.ts";
import type { Verdict } from "../task/candidate.ts";
import type { Draft, Literal } from "./draft.ts";
import type { Search } from "./search.ts";

/** Encoded goals that stand for one example, which is derived when any of them is. */
export type Case = readonly (readonly number[])[];

/** What a step of a join is charged. */
const JOIN_STEP = 1.5;

/** Runs one draft on examples. */
export class Matcher implements Sink {
  readonly #search: Search;
  readonly #plan: Plan;
  readonly #width: number;
  readonly #join: Join;
  #table: IntList | undefined;
  #room = 0;
  #lastStep = 0;

  /** Plans the draft. */
  constructor(search: Search, { head, body, values }: Draft) {
    const bindings = [...values];
    const planned = ({ word, args }: Literal) => ({
      slots: [bindings.push(word.symbol) - 1, ...args],
      repeats: args.some((v, i) => args.indexOf(v) < i),
      source: word.source,
    });
    this.#plan = {
      bindings,
      head: planned(head).slots,
      body: body.map(planned),
      reorders: body.every(({ word }) => word.source.stored),
    };
    this.#search = search;
    this.#width = values.length;
    this.#join = new Join(search.task.encapsulation.codec, this);
    search.effort.charge(100);
  }

  /** Whether the draft derives a case. */
  derives(goals: Case): Verdict {
    const isWhole = this.solutions(goals, undefined, 1);
    return this.#room === 0 ? "yes" : isWhole ? "no" : "unknown";
  }

  /** Appends the variables' values in each solution to `table`. False if there may be more. */
  solutions(goals: Case, table: IntList | undefined, most: number): boolean {
    const join = this.#join, plan = this.#plan, { effort, vocabulary, task } = this.#search;
    const before = join.steps;
    this.#table = table;
    this.#room = most;
    this.#lastStep = before + task.options.budget / 10;
    join.flags = 0;
    let ended = false;
    for (let i = 0; i < goals.length && !ended; i++) {
      vocabulary.goal = goals[i];
      ended = join.solve(plan, plan.bindings.slice(), plan.head, goals[i], 0);
      join.steps += 2;
    }
    effort.charge(JOIN_STEP * (join.steps - before));
    return !ended && (join.flags & UNKNOWN) === 0;
  }

  /** Takes one solution. */
  accept(bindings: readonly number[]): boolean {
    const table = this.#table;
    if (table !== undefined) { for (let v = 0; v < this.#width; v++) table.push(bindings[v]); }
    return --this.#room === 0;
  }

  /** Whether one case has taken too long. */
  spent(): boolean {
    return this.#join.steps > this.#lastStep || this.#search.task.watch.stops();
  }
}

import { isGroundRow } from "../../engine/join/codec.ts";
import { IntList } from "../../engine/store/int_list.ts";
import { TupleSet } from "../../engine/store/tuple_set.ts";
import { Compound } from "../../logic/term.ts";
import { type Case, Matcher } from "./matcher.ts";
import type { Search } from "./search.ts";
import { MOST_BRANCHES, type Step } from "./steps.ts";

/** The most goals that one example may lead to. */
const MOST_GOALS = 400;

/** Follows recursive steps from an example to all the goals that they lead to. */
export class Unroller {
  readonly #search: Search;
  readonly #steps: readonly { step: Step; matcher: Matcher }[];
  readonly #table = new IntList();

  /** Prepares to follow any of `steps` from each goal. */
  constructor(search: Search, steps: readonly Step[]) {
    this.#search = search;
    this.#steps = steps.map((step) => ({ step, matcher: new Matcher(search, step.guard) }));
  }

  /** The example and the goals it leads to, nearest first; nothing if they seem to have no end. */
  unroll([example]: Case): Case | undefined {
    const goals = [example], seen = new TupleSet(example.length), table = this.#table;
    const bulk = this.#bulk(example);
    seen.add(example);
    this.#search.effort.charge(40);
    for (const goal of goals) {
      for (const { step: { guard, call }, matcher } of this.#steps) {
        table.length = 0;
        if (!matcher.solutions([goal], table, MOST_BRANCHES)) return undefined;
        for (let at = 0; at < table.length; at += guard.values.length) {
          const next = [goal[0], ...call.args.map((v) => table.data[at + v])];
          this.#search.effort.charge(10);
          if (seen.add(next) < goals.length) continue;
          if (!isGroundRow(next) || goals.push(next) > MOST_GOALS) return undefined;
          if (goals.length % 4 === 0 && this.#bulk(next) > bulk + 2) return undefined;
        }
      }
    }
    return goals;
  }

  /** How deeply a goal's arguments nest in their last places, in all: for lists, their length. */
  #bulk(goal: readonly number[]): number {
    const { terms } = this.#search.task.encapsulation.codec;
    let bulk = 0;
    for (const cell of goal.filter((id) => id >= 0)) {
      for (let term = terms.term(cell); term instanceof Compound; term = term.args.at(-1)!) bulk++;
    }
    this.#search.effort.charge(bulk >> 2);
    return bulk;
  }
}

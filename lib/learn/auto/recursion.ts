import { mix } from "../../engine/store/row_index.ts";
import { coverInTurn } from "./covering.ts";
import { leastSize } from "./draft.ts";
import { plainLanguage } from "./language.ts";
import type { Case } from "./matcher.ts";
import { clauseOf } from "./ordering.ts";
import { cover, Pool, unexplained } from "./pool.ts";
import type { Search, Work } from "./search.ts";
import { type Step, Steps } from "./steps.ts";
import type { Theories } from "./theories.ts";
import { Unroller } from "./unroll.ts";

/** The most literals in a step, besides its recursive call. */
const LONGEST_STEP = 4;

/** The most base cases in one definition. */
const MOST_BASES = 3;

/** Some steps, and for each sampled example the goals that they lead to. */
interface Unrolling {
  readonly steps: readonly Step[];
  readonly positives: readonly Case[];
  readonly negatives: readonly Case[];
}

/**
 * Finds recursive definitions whose subgoals and base cases need not be among the examples. A step
 * turns each example into the goals that it leads to. The base cases must then derive some goal of
 * each positive and no goal of any negative, which is a search for clauses like any other.
 */
export class RecursionSearch {
  readonly #search: Search;
  readonly #pool: Pool;
  readonly #theories: Theories;
  readonly #round: number;
  readonly #positives: readonly Case[];
  readonly #negatives: readonly Case[];
  /** Steps that lead every example to the same goals are tried once. */
  readonly #behaviours = new Set<number>();

  /** Prepares pass number `round` for the target of `pool`. Each is wider than the one before. */
  constructor(search: Search, pool: Pool, theories: Theories, round: number) {
    this.#search = search;
    this.#pool = pool;
    this.#theories = theories;
    this.#round = round;
    this.#positives = search.random.shuffled(pool.positives).slice(0, 12 + 6 * round);
    this.#negatives = search.random.shuffled(pool.negatives).slice(0, 24 * 2 ** round);
  }

  /** Runs the pass, and offers what it finds to the theories. */
  *run(): Work {
    const lister = new Steps(this.#search, this.#pool, this.#positives, 100 * 3 ** this.#round);
    const partial: Unrolling[] = [];
    for (let length = 1; length <= LONGEST_STEP && this.#room([]) > length + 3; length++) {
      const unrollings: Unrolling[] = [];
      for (const step of yield* lister.longer()) {
        const unrolling = this.#unrolled([step]);
        if (unrolling !== undefined) unrollings.push(unrolling);
        yield;
      }
      const reaching = unrollings.filter((each) => share(each, 2) > 0 && share(each, 1) >= 0.5);
      reaching.sort((a, b) => share(b, 2) - share(a, 2));
      for (const unrolling of reaching) yield* this.#complete(unrolling, length <= 2);
      partial.push(...unrollings.filter((each) => share(each, 1) < 1));
    }
    if (this.#round > 0) yield* this.#tryPairs(partial.slice(0, 100 * this.#round));
  }

  /** Tries two steps together where each positive takes exactly one of them first. */
  *#tryPairs(unrollings: readonly Unrolling[]): Work {
    for (const [i, one] of unrollings.entries()) {
      for (const other of unrollings.slice(0, i)) {
        const moves = one.positives.map((goals, k) =>
          [goals, other.positives[k]].filter(({ length }) => length > 1)
        );
        if (moves.some(({ length }) => length !== 1)) continue;
        const both = this.#unrolled([...other.steps, ...one.steps]);
        if (both !== undefined && share(both, 2) >= 0.5) yield* this.#complete(both, false);
        yield;
      }
      this.#search.effort.charge(100 * i);
    }
  }

  /** The size left for base cases, if a definition with these steps is to be the smallest so far. */
  #room(steps: readonly Step[]): number {
    const size = steps.reduce((sum, { orders }) => sum + leastSize(orders[0]), 0);
    return this.#theories.sizeToBeat(this.#pool) - size;
  }

  #unrolled(steps: readonly Step[]): Unrolling | undefined {
    if (this.#room(steps) <= 2) return undefined;
    const unroller = new Unroller(this.#search, steps), cases: Case[] = [];
    let behaviour = 0;
    for (const example of [...this.#positives, ...this.#negatives]) {
      const goals = unroller.unroll(example);
      if (goals === undefined) return undefined;
      cases.push(goals);
      behaviour = goals.at(-1)!.reduce(mix, mix(behaviour, goals.length));
    }
    if (this.#behaviours.has(behaviour)) return undefined;
    this.#behaviours.add(behaviour);
    const count = this.#positives.length;
    return { steps, positives: cases.slice(0, count), negatives: cases.slice(count) };
  }

  /** Looks for base cases: long ones `anywhere` on the way, or short ones at its end. */
  *#complete({ steps, positives, negatives }: Unrolling, anywhere: boolean): Work {
    const search = this.#search, round = this.#round, { target } = this.#pool;
    const room = this.#room(steps);
    if (room <= 2) return;
    const ends = anywhere ? positives : positives.map((goals) => goals.slice(-2));
    const pool = new Pool(target, ends.toSorted((a, b) => a.length - b.length), negatives);
    const isSingle = steps.length === 1 && steps[0].guard.body.length === 1;
    // Two or three examples meet at some ground goal by chance.
    const constants = round > 0 && positives.length > 3;
    const reach = {
      language: { ...plainLanguage(search, target), constants },
      depth: Math.min(room - 1, (isSingle ? 4 : 2) + Math.floor(round / 2)),
      width: (isSingle ? 6 : 3) * 2 ** round,
      sample: 12 + 6 * round,
      seeded: false,
    };
    let found = 0;
    yield* coverInTurn(search, pool, {
      reach,
      counts: () => true,
      goesOn: ({ best }) => (best?.gain ?? 0) > 1 && ++found < MOST_BASES,
    });
    const bases = cover(pool.finds, pool.positives).map(({ find }) => find);
    if (bases.length > MOST_BASES || unexplained(bases, pool.positives).length > 0) return;
    const size = bases.reduce((sum, find) => sum + find.size, 0) +
      steps.reduce((sum, { orders }) => sum + leastSize(orders[0]), 0);
    [0, -1].some((order) => {
      const recursive = steps.map(({ orders }) => clauseOf(search.task, orders.at(order)!));
      return this.#theories.offer(
        this.#pool,
        [...bases.map(({ clause }) => clause), ...recursive],
        size,
      );
    });
  }
}

/** The share of the positives that lead to at least `count` other goals. */
function share({ positives }: Unrolling, count: number): number {
  return positives.filter(({ length }) => length > count).length / positives.length;
}

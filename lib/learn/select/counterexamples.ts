import { isGroundRow } from "../../engine/join/codec.ts";
import { TRIAL_SHARE } from "../task/tuning.ts";
import { irredundant, refusedBy } from "./irredundant.ts";
import type { HypothesisSpace } from "./space.ts";
import { Subset } from "./subset.ts";

/**
 * Tests programs, and from each wrong one learns something that every correct program obeys.
 * Entailment is monotone, so a correct program has a part outside any set that misses a positive,
 * and lacks a part of any set that entails a negative.
 */
export class Counterexamples {
  /** Sets of parts of which a correct program has at least one. */
  readonly rows: (readonly number[])[] = [];
  /** Sets of parts of which it does not have all. */
  readonly conflicts: (readonly number[])[] = [];
  /** False once a program was ruled out only because a budget ended its test. */
  exact = true;
  readonly #usable: readonly number[];
  /** Programs that are asked about all the positives, all the negatives, and one positive. */
  readonly #positives: Subset;
  readonly #negatives: Subset;
  readonly #single: Subset;
  /** The steps for an addition that only makes a row shorter, and so may well be given up. */
  readonly #trialSteps: number;

  /** Prepares to test programs made of the space's rules and the positives at the places `facts`. */
  constructor(readonly space: HypothesisSpace, facts: readonly number[]) {
    const { task, rules } = space;
    // What is tried last tends to stay in a row. The best rules and the facts make short, costly rows.
    this.#usable = [...[...rules.keys()].reverse(), ...facts.map((place) => space.fact(place))];
    this.#trialSteps = task.checkSteps * TRIAL_SHARE ** 2;
    this.#positives = new Subset(space, task.required);
    this.#single = new Subset(space);
    this.#negatives = new Subset(space, [], space.forbidden);
    // A correct program entails the positives, so conflicts may take them as given.
    const given = task.required.filter((place) => isGroundRow(task.positives[place].row));
    this.#negatives.add(given.map((place) => space.fact(place)), Infinity);
    if (!space.flat) return;
    // With flat rules alone this is set cover, and every row is known beforehand.
    const rows = task.positives.map((): number[] => []);
    rules.forEach(({ positives }, part) => positives.forEach((place) => rows[place].push(part)));
    for (const place of facts) rows[place].push(space.fact(place));
    this.rows = [...new Map(task.required.map((at) => [rows[at].join(), rows[at]])).values()];
  }

  /** Whether a program is correct. If not, it breaks a new row or conflict. */
  accepts(parts: readonly number[]): boolean {
    const consistent = this.#negatives.with(parts, (settled) => settled);
    if (consistent === "forbidden") this.conflicts.push(irredundant(this.#negatives, parts));
    else if (consistent !== "complete") return this.#giveUp(parts);
    const complete = this.#positives.with(parts, (settled) => {
      return settled === "complete" ? this.#addRows() : this.#giveUp(parts);
    });
    return complete && consistent === "complete";
  }

  #giveUp(parts: readonly number[]): false {
    this.conflicts.push(parts);
    return this.exact = false;
  }

  /** Adds disjoint rows for the positives that the program misses. True if it misses none. */
  #addRows(): boolean {
    const subset = this.#positives, { task, budget } = this.space;
    const missed = task.required.filter((place) => subset.isOpen(place));
    for (const place of missed) {
      if (!subset.isOpen(place)) continue;
      const row = this.#rowFor(place, subset.parts);
      this.rows.push(row);
      if (budget.spent || subset.add(row, this.#trialSteps) !== "complete") break;
    }
    return missed.length === 0;
  }

  /** Grows a program that misses a positive as far as it still does, and gives the other parts. */
  #rowFor(place: number, parts: readonly number[]): number[] {
    const subset = this.#single, present = new Set(parts);
    const others = this.#usable.filter((part) => !present.has(part));
    subset.restart([], [place]);
    if (subset.add(parts) !== "complete") return others;
    const add = (group: readonly number[]) =>
      !this.space.budget.spent && subset.add(group, this.#trialSteps) === "complete";
    return refusedBy(add, others);
  }
}

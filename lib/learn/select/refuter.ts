import { isGroundRow } from "../../engine/join/codec.ts";
import { ROW_SHARE } from "../task/tuning.ts";
import { irredundant } from "./irredundant.ts";
import type { HypothesisSpace } from "./space.ts";
import { Subset } from "./subset.ts";

/**
 * Tests programs, and from each wrong one learns something that every correct program obeys.
 * Entailment is monotone, so a correct program has a part outside any set that misses a positive,
 * and lacks a part of any set that entails a negative.
 */
export class Refuter {
  /** Sets of parts of which a correct program has at least one. */
  readonly rows: (readonly number[])[] = [];
  /** Sets of parts of which it does not have all. */
  readonly conflicts: (readonly number[])[] = [];
  /** False once a program was ruled out only because a budget ended its test. */
  exact = true;
  readonly #space: HypothesisSpace;
  readonly #usable: readonly number[];
  readonly #positives: Subset;
  readonly #negatives: Subset;
  readonly #single: Subset;

  /** Prepares to test programs made of the space's rules and the positives at the places `facts`. */
  constructor(space: HypothesisSpace, facts: readonly number[]) {
    const { task, rules, trusted } = space;
    this.#space = space;
    // What comes last tends to stay in a row, which is then short and dear to hit.
    this.#usable = [...[...rules.keys()].reverse(), ...facts.map((place) => space.fact(place))];
    this.#positives = new Subset(space, trusted);
    this.#single = new Subset(space);
    this.#negatives = new Subset(space, [], space.forbidden);
    // A correct program entails the positives, so conflicts may take them as given.
    const given = trusted.filter((place) => isGroundRow(task.positives[place].row));
    this.#negatives.add(given.map((place) => space.fact(place)), Infinity);
    if (space.flat) this.#addCoverRows(facts);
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

  /** With flat rules alone, every row is known beforehand. */
  #addCoverRows(facts: readonly number[]): void {
    const { task, rules, trusted } = this.#space;
    const rows = task.positives.map((): number[] => []);
    rules.forEach(({ positives }, part) => positives.forEach((place) => rows[place].push(part)));
    for (const place of facts) rows[place].push(this.#space.fact(place));
    const distinct = new Map(trusted.map((place) => [rows[place].join(), rows[place]]));
    for (const row of distinct.values()) this.rows.push(row);
  }

  /** Adds disjoint rows for the positives that the program misses. True if it misses none. */
  #addRows(): boolean {
    const subset = this.#positives;
    const missed = this.#space.trusted.filter((place) => subset.isOpen(place));
    for (const place of missed) {
      if (!subset.isOpen(place)) continue;
      const row = this.#rowFor(place, subset.parts);
      this.rows.push(row);
      if (this.#space.budget.spent || subset.add(row, this.#share) !== "complete") break;
    }
    return missed.length === 0;
  }

  get #share(): number {
    return this.#space.task.checkSteps * ROW_SHARE;
  }

  /** Grows a program that misses a positive as far as it still does, and gives the other parts. */
  #rowFor(place: number, parts: readonly number[]): number[] {
    const subset = this.#single, { rules } = this.#space, present = new Set(parts);
    const others = this.#usable.filter((part) => !present.has(part));
    subset.restart([], [place]);
    if (subset.add(parts) !== "complete") return others;
    const refused = (group: number[]): number[] => {
      if (this.#space.budget.spent) return group;
      if (subset.add(group, this.#share) === "complete") return [];
      if (group.length <= 1) return group;
      const half = group.length >> 1;
      return [...refused(group.slice(0, half)), ...refused(group.slice(half))];
    };
    const { sure = [], unsure = [] } = Object.groupBy(
      others,
      (part) => rules[part]?.flat && rules[part].positives.includes(place) ? "sure" : "unsure",
    );
    return [...sure, ...refused(unsure)];
  }
}

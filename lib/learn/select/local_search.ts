import type { DescriptionLength } from "../evaluate/program_length.ts";
import { addGreedily } from "./greedy.ts";
import { irredundant } from "./irredundant.ts";
import type { HypothesisSpace } from "./space.ts";
import { Subset } from "./subset.ts";
import { TIE } from "../../score/bits.ts";

/** Local search for a short description. Only a program that was fully evaluated is ever best. */
export class LocalSearch {
  /** The best program so far, the positives that it misses, and the negatives that it entails. */
  best: readonly number[] = [];
  missed = 0;
  falsePositives = 0;
  #bestBits = Infinity;
  readonly #subset: Subset;
  readonly #clear: () => void;

  /** Starts with the empty program as the best. */
  constructor(readonly space: HypothesisSpace, readonly length: DescriptionLength) {
    this.#subset = new Subset(space, [...space.task.examples.keys()]);
    this.#clear = this.#subset.mark();
    this.#record();
  }

  /** Adds to and drops from a program for as long as that shortens it. `excluded` are not added. */
  from(start: readonly number[], excluded: readonly number[] = []): void {
    if (!this.#load(start)) return;
    for (let before = Infinity; this.#bits() < before - TIE;) {
      before = this.#bits();
      this.#addRules(excluded);
      this.#addFacts();
      if (!this.#load(this.#withoutSpare())) return;
    }
  }

  /** Tries to do without each rule of the best program, until none helps or no steps are left. */
  swap(): void {
    const tried = new Set<number>();
    while (!this.space.budget.spent) {
      const { best } = this;
      const out = best.findLast((part) => this.space.isRule(part) && !tried.has(part));
      if (out === undefined) return;
      tried.add(out);
      this.from(best.filter((part) => part !== out), [out]);
      if (this.best !== best) tried.clear();
    }
  }

  /** Makes a fact of each positive that the best program misses, unless that lets a negative in. */
  addMissedAsFacts(): void {
    const subset = this.#subset;
    if (!this.#load(this.best)) return;
    const { negatives } = subset;
    for (const place of subset.task.required) {
      const undo = subset.mark();
      if (subset.isOpen(place)) subset.add([this.space.fact(place)]);
      if (subset.negatives > negatives) undo();
    }
    // It becomes the best, although its description is longer.
    this.#bestBits = Infinity;
    this.#record();
  }

  #bits(): number {
    const { parts, positives, negatives, task } = this.#subset, rules = this.#rules();
    this.space.budget.spend(parts.length >> 4);
    const missed = task.positives.length - positives;
    return this.length.of(rules, parts.length - rules.length, missed, negatives);
  }

  #rules() {
    return this.#subset.parts.flatMap((part) => this.space.rules[part] ?? []);
  }

  #load(parts: readonly number[]): boolean {
    this.#clear();
    const settled = this.#subset.add(parts, this.space.task.checkSteps * (1 + parts.length));
    if (settled === "complete") this.#record();
    return settled === "complete";
  }

  /** Makes the present program the best, if it is shorter. Gives its bits. */
  #record(): number {
    const bits = this.#bits(), { parts, positives, negatives, task } = this.#subset;
    if (bits < this.#bestBits - TIE) {
      this.best = [...parts];
      this.missed = task.positives.length - positives;
      this.falsePositives = negatives;
      this.#bestBits = bits;
    }
    return bits;
  }

  /** Adds rules greedily, some way past the shortest description, and goes back to that. */
  #addRules(excluded: readonly number[]): void {
    const subset = this.#subset, { length, space } = this;
    let least = this.#bits(), backToShortest = subset.mark();
    for (const { part, gain } of addGreedily(subset, excluded)) {
      const bits = this.#record();
      // Each exception costs more as they get fewer. So a rule that does not pay by itself may yet
      // pay along with enough others like it to explain all the positives.
      const others = (space.task.positives.length - subset.positives) / gain;
      const hope = length.of(this.#rules(), 0) + others * length.ofRule(space.rules[part]);
      if (bits < least) [least, backToShortest] = [bits, subset.mark()];
      else if (hope >= least) break;
    }
    backToShortest();
  }

  /** Adds the facts from which recursion derives enough to pay, the best first. */
  #addFacts(): void {
    const subset = this.#subset, { space } = this;
    if (!subset.isRecursive) return;
    const saving = (place: number) =>
      subset.isOpen(place) && !space.budget.spent ? this.#saving(space.fact(place)) : 0;
    const seeds = space.task.required.map((place) => ({ place, bits: saving(place) }))
      .filter(({ bits }) => bits > TIE)
      .sort((a, b) => b.bits - a.bits);
    for (const { place } of seeds) if (saving(place) > TIE) subset.add([space.fact(place)]);
    this.#record();
  }

  /** The parts that pay beside the rest. Where a fact or a rule would do, the fact goes. */
  #withoutSpare(): readonly number[] {
    const { space } = this;
    const rulesFirst = this.#subset.parts.toSorted((a, b) => +space.isRule(b) - +space.isRule(a));
    this.#clear();
    return irredundant(this.#subset, rulesFirst, (group) => {
      return group.length === 1 && this.#saving(group[0]) <= TIE ? [] : group;
    });
  }

  #saving(part: number): number {
    const before = this.#bits();
    return this.#subset.with([part], () => before - this.#bits());
  }
}

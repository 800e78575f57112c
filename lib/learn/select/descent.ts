import type { DescriptionLength } from "../evaluate/program_length.ts";
import type { CandidateClause } from "../task/candidate.ts";
import { PATIENCE } from "../task/tuning.ts";
import { Greedy } from "./greedy.ts";
import { irredundant } from "./irredundant.ts";
import type { HypothesisSpace } from "./space.ts";
import { type Moment, Subset } from "./subset.ts";

/** A saving below this many bits is a rounding error. */
const EPSILON = 1e-6;

/** Local search for a short description. Only a program that was fully evaluated is ever best. */
export class LocalSearch {
  /** The best program so far. */
  best: readonly number[] = [];
  /** How many positives it does not entail. */
  missed: number;
  /** Whether it has no fact and gets every example right. */
  flawless = false;
  #bestBits: number;
  readonly #space: HypothesisSpace;
  readonly #length: DescriptionLength;
  readonly #subset: Subset;
  readonly #empty: Moment;

  /** Starts with the empty program as the best. */
  constructor(space: HypothesisSpace, length: DescriptionLength) {
    const { positives, negatives } = space.task;
    this.#space = space;
    this.#length = length;
    this.#subset = new Subset(space, [...Array(positives.length + negatives.length).keys()]);
    this.#empty = this.#subset.mark();
    this.missed = positives.length;
    this.#bestBits = this.#bits();
  }

  /** Adds to and drops from a program for as long as that shortens it. `excluded` are not added. */
  from(start: readonly number[], excluded: readonly number[] = []): void {
    if (!this.#load(start)) return;
    for (let before = Infinity; this.#bits() < before - EPSILON;) {
      before = this.#bits();
      this.#addRules(excluded);
      this.#addFacts();
      if (!this.#load(this.#paying([...this.#subset.parts]))) return;
    }
  }

  /** Tries to do without each rule of the best program, until none helps or no steps are left. */
  swap(): void {
    const tried = new Set<number>();
    while (!this.#space.budget.spent) {
      const { best } = this;
      const out = best.findLast((part) => this.#space.isRule(part) && !tried.has(part));
      if (out === undefined) return;
      tried.add(out);
      this.from(best.filter((part) => part !== out), [out]);
      if (this.best !== best) tried.clear();
    }
  }

  /** Makes a fact of each positive that the best program misses, unless that lets a negative in. */
  trustMissed(): void {
    const subset = this.#subset, space = this.#space;
    if (!this.#load(this.best)) return;
    const { negatives } = subset;
    for (const place of space.trusted) {
      const moment = subset.mark();
      if (subset.isOpen(place)) subset.add([space.fact(place)]);
      if (subset.negatives > negatives) subset.undo(moment);
    }
    this.#adopt();
  }

  #bits(): number {
    const { parts, positives, negatives, task } = this.#subset, rules = this.#rules();
    this.#space.budget.spend(parts.length >> 4);
    return this.#length.of(
      rules,
      parts.length - rules.length,
      task.positives.length - positives,
      negatives,
    );
  }

  #rules(): CandidateClause[] {
    return this.#subset.parts.flatMap((part) => this.#space.rules[part] ?? []);
  }

  #load(parts: readonly number[]): boolean {
    this.#subset.undo(this.#empty);
    const budget = this.#space.task.checkSteps * (1 + parts.length);
    if (this.#subset.add(parts, budget) !== "complete") return false;
    this.#record();
    return true;
  }

  #record(): void {
    if (this.#bits() < this.#bestBits - EPSILON) this.#adopt();
  }

  #adopt(): void {
    this.best = [...this.#subset.parts];
    this.missed = this.#space.task.positives.length - this.#subset.positives;
    this.flawless = this.missed + this.#subset.negatives === 0 &&
      this.best.every((part) => this.#space.isRule(part));
    this.#bestBits = this.#bits();
  }

  /** Adds rules greedily, some way past the shortest description, and goes back to that. */
  #addRules(excluded: readonly number[]): void {
    const subset = this.#subset, greedy = new Greedy(subset, excluded);
    let shortest = { moment: subset.mark(), bits: this.#bits() };
    for (let step = greedy.step(); step !== undefined; step = greedy.step()) {
      if (this.#bits() < shortest.bits) shortest = { moment: subset.mark(), bits: this.#bits() };
      this.#record();
      // Exceptions get dearer as they get fewer, so rules like this one may yet pay all together.
      const more = (this.#space.task.positives.length - subset.positives) / step.gain;
      const hope = this.#length.of(this.#rules(), 0) +
        more * this.#length.ofRule(this.#space.rules[step.part]);
      if (subset.parts.length - shortest.moment.parts > PATIENCE && hope >= shortest.bits) break;
    }
    subset.undo(shortest.moment);
  }

  /** Adds the facts that pay, those from which most follows first. */
  #addFacts(): void {
    const subset = this.#subset, space = this.#space;
    if (!subset.parts.some((part) => space.isDependent(part))) return;
    const saving = (place: number) =>
      subset.isOpen(place) && !space.budget.spent ? this.#saving(space.fact(place)) : 0;
    const seeds = space.trusted.map((place) => ({ place, bits: saving(place) }))
      .filter(({ bits }) => bits > EPSILON)
      .sort((a, b) => b.bits - a.bits);
    for (const { place } of seeds) if (saving(place) > EPSILON) subset.add([space.fact(place)]);
    this.#record();
  }

  /** Those of some parts that pay beside the rest. Facts are tested first, as rules say more. */
  #paying(parts: readonly number[]): readonly number[] {
    const ordered = parts.toSorted((a, b) => +this.#space.isRule(b) - +this.#space.isRule(a));
    this.#subset.undo(this.#empty);
    return irredundant(this.#subset, ordered, (group) => {
      return group.length === 1 && this.#saving(group[0]) <= EPSILON ? [] : group;
    });
  }

  #saving(part: number): number {
    const before = this.#bits();
    return this.#subset.with([part], () => before - this.#bits());
  }
}

import type { DescriptionLength } from "./description_length.ts";
import { Greedy } from "./greedy.ts";
import type { Pool } from "./pool.ts";
import { sift } from "./sift.ts";
import { type Moment, Trial } from "./trial.ts";

/** How many rules in a row may fail to pay, in the hope that recursion will build on them. */
const PATIENCE = 2;
/** A saving below this many bits is a rounding error. */
const EPSILON = 1e-6;

/** Local search for a short description. Only a program that was fully evaluated is ever best. */
export class Descent {
  /** The best program so far. */
  best: readonly number[] = [];
  /** How many positives it does not entail. */
  missed: number;
  /** Whether it has no fact and gets every example right. */
  flawless = false;
  #bestBits: number;
  readonly #pool: Pool;
  readonly #length: DescriptionLength;
  readonly #trial: Trial;
  readonly #empty: Moment;

  /** Starts with the empty program as the best. */
  constructor(pool: Pool, length: DescriptionLength) {
    const { positives, negatives } = pool.task;
    this.#pool = pool;
    this.#length = length;
    this.#trial = new Trial(pool, [...Array(positives.length + negatives.length).keys()]);
    this.#empty = this.#trial.mark();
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
      if (!this.#load(this.#paying([...this.#trial.parts]))) return;
    }
  }

  /** Tries to do without each rule of the best program, until none helps or no steps are left. */
  swap(): void {
    const tried = new Set<number>();
    while (this.#pool.stepsLeft > 0) {
      const { best } = this;
      const out = best.findLast((part) => this.#pool.isRule(part) && !tried.has(part));
      if (out === undefined) return;
      tried.add(out);
      this.from(best.filter((part) => part !== out), [out]);
      if (this.best !== best) tried.clear();
    }
  }

  /** Makes a fact of each positive that the best program misses, unless that lets a negative in. */
  trustMissed(): void {
    const trial = this.#trial, pool = this.#pool;
    if (!this.#load(this.best)) return;
    const { negatives } = trial;
    for (const place of pool.trusted) {
      const moment = trial.mark();
      if (trial.isOpen(place)) trial.add([pool.fact(place)]);
      if (trial.negatives > negatives) trial.undo(moment);
    }
    this.#adopt();
  }

  #bits(): number {
    return this.#length.of(this.#trial);
  }

  #load(parts: readonly number[]): boolean {
    this.#trial.undo(this.#empty);
    const budget = this.#pool.task.checkBudget * (1 + parts.length);
    if (this.#trial.add(parts, budget) !== "complete") return false;
    this.#record();
    return true;
  }

  #record(): void {
    if (this.#bits() < this.#bestBits - EPSILON) this.#adopt();
  }

  #adopt(): void {
    this.best = [...this.#trial.parts];
    this.missed = this.#pool.task.positives.length - this.#trial.positives;
    this.flawless = this.missed + this.#trial.negatives === 0 &&
      this.best.every((part) => this.#pool.isRule(part));
    this.#bestBits = this.#bits();
  }

  /** Adds rules greedily, some way past the shortest description, and goes back to that. */
  #addRules(excluded: readonly number[]): void {
    const trial = this.#trial, greedy = new Greedy(trial, excluded);
    let shortest = { moment: trial.mark(), bits: this.#bits() };
    for (let step = greedy.step(); step !== undefined; step = greedy.step()) {
      if (this.#bits() < shortest.bits) shortest = { moment: trial.mark(), bits: this.#bits() };
      this.#record();
      // Exceptions get dearer as they get fewer, so rules like this one may yet pay all together.
      const more = (this.#pool.task.positives.length - trial.positives) / step.gain;
      const hope = this.#length.ofParts(trial.parts) + more * this.#length.ofParts([step.part]);
      if (trial.parts.length - shortest.moment.parts > PATIENCE && hope >= shortest.bits) break;
    }
    trial.undo(shortest.moment);
  }

  /** Adds the facts that pay, those from which most follows first. */
  #addFacts(): void {
    const trial = this.#trial, pool = this.#pool;
    if (!trial.parts.some((part) => pool.isDependent(part))) return;
    const saving = (place: number) =>
      trial.isOpen(place) && pool.stepsLeft > 0 ? this.#saving(pool.fact(place)) : 0;
    const seeds = pool.trusted.map((place) => ({ place, bits: saving(place) }))
      .filter(({ bits }) => bits > EPSILON)
      .sort((a, b) => b.bits - a.bits);
    for (const { place } of seeds) if (saving(place) > EPSILON) trial.add([pool.fact(place)]);
    this.#record();
  }

  /** Those of some parts that pay beside the rest. Facts are tested first, as rules say more. */
  #paying(parts: readonly number[]): readonly number[] {
    const ordered = parts.toSorted((a, b) => +this.#pool.isRule(b) - +this.#pool.isRule(a));
    this.#trial.undo(this.#empty);
    return sift(this.#trial, ordered, (group) => {
      return group.length === 1 && this.#saving(group[0]) <= EPSILON;
    });
  }

  #saving(part: number): number {
    const before = this.#bits();
    return this.#trial.with([part], () => before - this.#bits());
  }
}

import { isGroundRow } from "../../engine/join/codec.ts";
import type { Model, Settled } from "../../engine/join/model.ts";
import { modelOf } from "../evaluate/model.ts";
import { type CandidateClause, clausesOf } from "../task/candidate.ts";
import type { Label, Task } from "../task/task.ts";
import type { HypothesisSpace } from "./space.ts";

/** The states of an example. An open one is asked about, and not entailed so far. */
const IGNORED = 0, OPEN = 1, ENTAILED = 2, FORBIDDEN = 3;

/**
 * A program that grows and shrinks like a stack, and the examples that it entails as a whole. An
 * example's id is its index in `task.examples`. A space of flat rules needs no model.
 */
export class Subset {
  readonly task: Task;
  /** The program, in the order it was added. */
  readonly parts: number[] = [];
  /** How many of the asked positives and negatives it entails. */
  positives = 0;
  negatives = 0;
  readonly #states: Uint8Array;
  /** The ids of the entailed examples, in the order they were found. */
  readonly #entailed: number[] = [];
  readonly #model: Model | undefined;
  readonly #reset: () => void;

  /** Starts with the empty program and the questions of {@linkcode Subset.restart}. */
  constructor(
    readonly space: HypothesisSpace,
    asked: readonly number[] = [],
    forbidden: readonly number[] = [],
  ) {
    const task = this.task = space.task;
    this.#states = new Uint8Array(task.examples.length);
    // Flat rules need not be run on ground examples, because their coverage is added as facts.
    const screened = task.examples.every(({ row }) => isGroundRow(row));
    if (!space.flat) {
      this.#model = modelOf(task, clausesOf(space.rules), { screened, order: "written" });
    }
    this.#reset = this.mark();
    this.restart(asked, forbidden);
  }

  /** Whether it has a rule that calls a learned predicate. */
  get isRecursive(): boolean {
    return this.parts.some((part) => this.space.rules[part]?.flat === false);
  }

  /** Empties the program and asks anew. An addition that entails one of `forbidden` is refused. */
  restart(asked: readonly number[], forbidden: readonly number[]): void {
    this.#reset();
    this.#states.fill(IGNORED);
    for (const id of asked) this.#states[id] = OPEN;
    for (const id of forbidden) this.#states[id] = FORBIDDEN;
    const model = this.#model, { examples } = this.task;
    if (model === undefined) return;
    for (const id of asked) model.ask(examples[id].row, id);
    model.settle(Infinity);
    // What the background entails by itself is no program's fault.
    for (const id of forbidden) model.attempt(Infinity, () => model.forbid(examples[id].row, id));
  }

  isOpen(id: number): boolean {
    return this.#states[id] === OPEN;
  }

  /** How many of the examples of one label that a rule covers in one step are open. */
  openAmong(rule: CandidateClause, label: Label): number {
    const places = rule[label], offset = label === "positives" ? 0 : this.task.positives.length;
    let open = 0;
    for (let i = 0; i < places.length; i++) if (this.#states[offset + places[i]] === OPEN) open++;
    this.space.budget.spend(1 + (places.length >> 4));
    return open;
  }

  /** Adds some parts. They are taken back unless all that follows was worked out and is allowed. */
  add(parts: readonly number[], steps = this.task.checkSteps): Settled {
    const undo = this.mark(), settled = this.#extend(parts, steps);
    if (settled !== "complete") undo();
    return settled;
  }

  /** What `look` sees with some parts added for the while. */
  with<T>(parts: readonly number[], look: (settled: Settled) => T, steps?: number): T {
    const undo = this.mark(), seen = look(this.add(parts, steps));
    undo();
    return seen;
  }

  /** Gives a function that takes back everything that is added from now on. */
  mark(): () => void {
    const parts = this.parts.length, entailed = this.#entailed.length, mark = this.#model?.mark();
    return () => {
      this.parts.length = parts;
      for (const id of this.#entailed.splice(entailed)) this.#set(id, OPEN, -1);
      this.#model?.undo(mark!);
    };
  }

  #extend(parts: readonly number[], steps: number): Settled {
    const { space, task: { examples, watch } } = this, model = this.#model;
    const from = this.#entailed.length;
    space.budget.spend(1 + parts.length);
    if (watch.stops(parts.length)) return "exhausted";
    for (const part of parts) {
      this.parts.push(part);
      if (!this.#cover(part)) return "forbidden";
    }
    if (model === undefined) return "complete";
    const answered = model.answered.length, before = model.steps;
    for (const part of parts) {
      if (space.isRule(part)) model.addRule(part);
      else model.addFact(examples[space.placeOf(part)].row);
    }
    for (const id of this.#entailed.slice(from)) {
      if (isGroundRow(examples[id].row)) model.addBasic(examples[id].row);
    }
    const settled = model.settle(steps);
    space.budget.spend(model.steps - before);
    for (const id of model.answered.slice(answered)) this.#entail(id);
    return settled;
  }

  /** Records what a part entails in any program. False if some of that is forbidden. */
  #cover(part: number): boolean {
    if (!this.space.isRule(part)) return this.#entail(this.space.placeOf(part));
    const { flat, positives, negatives } = this.space.rules[part];
    const offset = this.task.positives.length;
    return !flat || positives.every((place) => this.#entail(place)) &&
        negatives.every((place) => this.#entail(offset + place));
  }

  #entail(id: number): boolean {
    if (this.#states[id] === OPEN) {
      this.#entailed.push(id);
      this.#set(id, ENTAILED, 1);
    }
    return this.#states[id] !== FORBIDDEN;
  }

  #set(id: number, state: number, change: number): void {
    this.#states[id] = state;
    if (id < this.task.positives.length) this.positives += change;
    else this.negatives += change;
  }
}

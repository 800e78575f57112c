import { isGroundRow } from "../../engine/join/codec.ts";
import type { Model, Settled } from "../../engine/join/model.ts";
import type { SubgoalsMark } from "../../engine/join/subgoals.ts";
import { modelOf } from "../evaluate/model.ts";
import { type CandidateClause, clausesOf } from "../task/candidate.ts";
import type { Example, Label, Task } from "../task/task.ts";
import type { HypothesisSpace } from "./space.ts";

const IGNORED = 0, OPEN = 1, ENTAILED = 2, FORBIDDEN = 3;

/** A moment to which a {@linkcode Subset} can go back. */
export interface Moment {
  /** The number of parts. */
  readonly parts: number;
  /** The number of entailed examples. */
  readonly found: number;
  /** The model's own mark. */
  readonly model?: SubgoalsMark;
}

/**
 * A program that grows and shrinks in stack order, and the examples that it really entails. Examples
 * are numbered by place, the negatives after the positives. A space of flat rules needs no model.
 */
export class Subset {
  /** What the program is made from. */
  readonly space: HypothesisSpace;
  /** The program, in the order it was added. */
  readonly parts: number[] = [];
  /** How many of the asked positives it entails. */
  positives = 0;
  /** How many of the asked negatives it entails. */
  negatives = 0;
  /** The task. */
  readonly task: Task;
  readonly #examples: readonly Example[];
  readonly #states: Uint8Array;
  readonly #found: number[] = [];
  readonly #model: Model | undefined;
  readonly #start: Moment;

  /** Starts with the empty program and the questions of {@linkcode Subset.restart}. */
  constructor(
    space: HypothesisSpace,
    asked: readonly number[] = [],
    forbidden: readonly number[] = [],
  ) {
    const task = this.task = space.task;
    this.space = space;
    this.#examples = [...task.positives, ...task.negatives];
    this.#states = new Uint8Array(this.#examples.length);
    // Flat rules need not be run on ground examples, because their coverage is added as facts.
    const screened = this.#examples.every(({ row }) => isGroundRow(row));
    if (!space.flat) {
      this.#model = modelOf(task, clausesOf(space.rules), { screened, order: "written" });
    }
    this.#start = this.mark();
    this.restart(asked, forbidden);
  }

  /** Empties the program and asks anew. An addition that entails one of `forbidden` is refused. */
  restart(asked: readonly number[], forbidden: readonly number[]): void {
    this.undo(this.#start);
    this.#states.fill(IGNORED);
    for (const id of asked) this.#states[id] = OPEN;
    for (const id of forbidden) this.#states[id] = FORBIDDEN;
    const model = this.#model;
    if (model === undefined) return;
    for (const id of asked) model.ask(this.#examples[id].row, id);
    model.settle(Infinity);
    // What the background entails by itself is no program's fault.
    for (const id of forbidden) {
      model.attempt(Infinity, () => model.forbid(this.#examples[id].row, id));
    }
  }

  /** Whether an example is asked about and not entailed. */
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
  add(parts: readonly number[], budget = this.task.checkSteps): Settled {
    const moment = this.mark();
    const settled = this.#extend(parts, budget);
    if (settled !== "complete") this.undo(moment);
    return settled;
  }

  /** What `look` sees with some parts added for the while. */
  with<T>(parts: readonly number[], look: (settled: Settled) => T, budget?: number): T {
    const moment = this.mark();
    const seen = look(this.add(parts, budget));
    this.undo(moment);
    return seen;
  }

  /** The present moment. */
  mark(): Moment {
    return { parts: this.parts.length, found: this.#found.length, model: this.#model?.mark() };
  }

  /** Takes back everything since a moment. */
  undo({ parts, found, model }: Moment): void {
    this.parts.length = parts;
    for (const id of this.#found.splice(found)) this.#set(id, OPEN, -1);
    if (model !== undefined) this.#model!.undo(model);
  }

  #extend(parts: readonly number[], budget: number): Settled {
    const from = this.#found.length;
    this.space.budget.spend(1 + parts.length);
    if (this.task.watch.stops(parts.length)) return "exhausted";
    for (const part of parts) {
      this.parts.push(part);
      if (!this.#cover(part)) return "forbidden";
    }
    const model = this.#model;
    if (model === undefined) return "complete";
    const answered = model.answered.length, steps = model.steps;
    for (const part of parts) {
      if (this.space.isRule(part)) model.addRule(part);
      else model.addFact(this.#examples[this.space.placeOf(part)].row);
    }
    for (const id of this.#found.slice(from)) {
      if (isGroundRow(this.#examples[id].row)) model.addBasic(this.#examples[id].row);
    }
    const settled = model.settle(budget);
    this.space.budget.spend(model.steps - steps);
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
      this.#found.push(id);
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

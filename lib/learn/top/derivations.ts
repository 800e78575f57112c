import { isGroundRow } from "../../engine/join/codec.ts";
import { Join, type Sink } from "../../engine/join/join.ts";
import { type JoinPlan, plan } from "../../engine/join/plan.ts";
import { IMPURE, type Relation, UNKNOWN } from "../../engine/join/relation.ts";
import { IntList } from "../../engine/store/int_list.ts";
import { groupStarts } from "../../engine/store/row_index.ts";
import { TupleSet } from "../../engine/store/tuple_set.ts";
import { variablesOf } from "../../logic/copy.ts";
import type { Predicate } from "../../logic/predicate.ts";
import type { Term } from "../../logic/term.ts";
import type { MetaLiteral } from "../../metarules/metarule.ts";
import type { Example, Label, Task } from "../task/task.ts";
import type { Template } from "./templates.ts";

/**
 * Which metasubstitutions of one template derive which examples. One join for each example finds
 * them all, because the predicate symbols are unbound columns like any other.
 */
export class Derivations implements Sink {
  /** The template. */
  readonly template: Template;
  /** The metasubstitutions found, as encoded values of the existential variables. */
  readonly substitutions: TupleSet;
  /** The metasubstitution of each derivation. Those of one example stand together. */
  readonly by: IntList = new IntList();
  /** For each such run of derivations: the example's place, and the length of the run. */
  readonly examples: IntList = new IntList();
  /** The examples that a clause may derive although the join did not list its metasubstitution. */
  readonly doubtful: number[] = [];
  readonly #task: Task;
  readonly #plan: JoinPlan;
  readonly #join: Join;
  readonly #symbol: number;
  /** The flags of a join that cast doubt on it. */
  readonly #doubts: number;
  /** The last example that each metasubstitution derived. */
  readonly #latest = new IntList();
  #example = -1;
  #polledAt = 0;

  /** Plans the template. */
  constructor(task: Task, template: Template) {
    const { encapsulation } = task, { head, body, existentials } = template.metarule;
    const row = ({ symbol, args }: MetaLiteral) => [symbol, ...args];
    const sources = body.map((literal, i) => sourceOf(task, literal, template.allowed[i]));
    this.template = template;
    this.substitutions = new TupleSet(existentials.length);
    this.#task = task;
    this.#plan = plan(encapsulation.codec, row(head), body.map(row), sources, existentials);
    this.#join = new Join(encapsulation.codec, this);
    this.#symbol = encapsulation.symbol(template.target);
    // The join leaves constants unbound where a clause binds them; only pure logic is blind to that.
    const constants = body.some(({ args }) =>
      args.flatMap((arg) => variablesOf(arg)).some((variable) => existentials.includes(variable))
    );
    this.#doubts = constants ? UNKNOWN | IMPURE : UNKNOWN;
  }

  /** The steps that its joins have taken. */
  get steps(): number {
    return this.#join.steps;
  }

  /** Records the derivations of the example at `place`. False when a limit cut that short. */
  derive({ row }: Example, place: number): boolean {
    if (row[0] !== this.#symbol || row.length !== this.#plan.head.length) return true;
    this.#example = place;
    this.#join.flags = 0;
    const before = this.by.length, isCut = this.#join.solve(this.#plan, row);
    if (this.by.length > before) {
      this.examples.push(place);
      this.examples.push(this.by.length - before);
    }
    if (isCut) return false;
    if (this.#join.flags & this.#doubts) this.doubtful.push(place);
    return true;
  }

  /** The values of the existential variables with which the template derives some of `examples`. */
  valuesFor(examples: readonly Example[]): Term[][] {
    const { watch, encapsulation: { codec } } = this.#task, { substitutions } = this;
    examples.every((example, place) => !watch.stops() && this.derive(example, place));
    const values: Term[][] = [];
    for (let id = 0; id < substitutions.size && !watch.stops(); id++) {
      values.push(codec.decode(substitutions.tuple(id)));
    }
    return values;
  }

  /** Records one derivation. The existential variables have the first slots. */
  accept(bindings: readonly number[]): boolean {
    const { width } = this.substitutions;
    if (!isGroundRow(bindings, width)) {
      bindings = this.#task.encapsulation.codec.normalise(bindings, width);
      this.#join.flags |= UNKNOWN;
    }
    const id = this.#number(bindings);
    if (this.#latest.data[id] === this.#example) return false;
    this.#latest.data[id] = this.#example;
    this.by.push(id);
    return false;
  }

  /** Adds what another thread found: its metasubstitutions, and its derivations, renumbered in place. */
  merge(substitutions: readonly (readonly number[])[], by: Int32Array, examples: Int32Array): void {
    const ids = substitutions.map((values) => this.#number(values));
    for (let i = 0; i < by.length; i++) by[i] = ids[by[i]];
    this.by.append(by, 0, by.length);
    this.examples.append(examples, 0, examples.length);
  }

  /** Whether a limit ends the phase. */
  spent(): boolean {
    const steps = this.steps - this.#polledAt;
    this.#polledAt = this.steps;
    return this.#task.watch.stops(steps);
  }

  /** The examples that each metasubstitution derives: their ascending places (none for -1), or count. */
  coverage(): { of(id: number): Int32Array; count(id: number): number } {
    const by = this.by.view(), starts = groupStarts(by, this.substitutions.size, 1);
    const places = new Int32Array(by.length), next = starts.slice();
    for (const { place, start, end } of runsInOrder(this.examples.view())) {
      for (let at = start; at < end; at++) places[next[by[at]]++] = place;
    }
    const none = new Int32Array(0);
    return {
      of: (id) => id < 0 ? none : places.subarray(starts[id], starts[id + 1]),
      count: (id) => starts[id + 1] - starts[id],
    };
  }

  #number(values: readonly number[]): number {
    const id = this.substitutions.add(values);
    if (id === this.#latest.length) this.#latest.push(-1);
    return id;
  }
}

/** Where each example's derivations lie, by its place. Threads record them in any order. */
function runsInOrder(examples: Int32Array): { place: number; start: number; end: number }[] {
  const runs = [];
  for (let at = 0, end = 0; at < examples.length; at += 2) {
    runs.push({ place: examples[at], start: end, end: end += examples[at + 1] });
  }
  return runs.sort((a, b) => a.place - b.place);
}

function sourceOf(
  task: Task,
  { symbol, args }: MetaLiteral,
  only?: readonly Predicate[],
): Relation {
  return typeof symbol === "string"
    ? task.source({ name: symbol, arity: args.length })
    : task.encapsulation.relation(args.length, only);
}

/** Joins each template with one example. False when a limit cut that short. */
export function deriveAll(
  task: Task,
  derivations: readonly Derivations[],
  label: Label,
  place: number,
): boolean {
  return !task.watch.stops() && derivations.every((each) => each.derive(task[label][place], place));
}

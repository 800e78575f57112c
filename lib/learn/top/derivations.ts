import { isGroundRow } from "../../engine/join/codec.ts";
import { Join, type Sink } from "../../engine/join/join.ts";
import { type JoinPlan, plan } from "../../engine/join/plan.ts";
import { IMPURE, UNKNOWN } from "../../engine/join/relation.ts";
import { IntList } from "../../engine/store/int_list.ts";
import { groupStarts } from "../../engine/store/row_index.ts";
import { TupleSet } from "../../engine/store/tuple_set.ts";
import type { Term } from "../../logic/term.ts";
import type { MetaLiteral } from "../../metarules/metarule.ts";
import { variablesIn } from "../../metarules/terms.ts";
import type { Example, Label, Task } from "../task/task.ts";
import type { Template } from "./templates.ts";

/** The lists of a {@linkcode Derivations}, as another thread sends them. */
export type Recorded = { by: Int32Array; runs: Int32Array; doubtful: readonly number[] };

/**
 * Which metasubstitutions of one template derive which examples. One join for each example finds
 * them all, because the predicate symbols are unbound columns like any other.
 */
export class Derivations implements Sink {
  /** The metasubstitutions found, as encoded values of the existential variables. */
  readonly substitutions: TupleSet;
  /** The id of the metasubstitution in each derivation. Those of one example make a run. */
  readonly by: IntList = new IntList();
  /** For each run in `by`: the example's place, and the length of the run. */
  readonly runs: IntList = new IntList();
  /** The examples that a clause may derive although the join did not list its metasubstitution. */
  readonly doubtful: number[] = [];
  readonly #plan: JoinPlan;
  readonly #join: Join;
  readonly #symbol: number;
  /** The flags of a join that make its example doubtful. */
  readonly #doubts: number;
  /** The last example that each metasubstitution derived, so that it is recorded once. */
  readonly #latest = new IntList();
  #example = -1;
  #polledAt = 0;

  constructor(readonly task: Task, readonly template: Template) {
    const { encapsulation } = task, { head, body, existentials } = template.metarule;
    const row = ({ symbol, args }: MetaLiteral) => [symbol, ...args];
    const sources = body.map(({ symbol, args }, i) =>
      typeof symbol === "string"
        ? task.source({ name: symbol, arity: args.length })
        : encapsulation.relation(args.length, template.allowed[i])
    );
    this.substitutions = new TupleSet(existentials.length);
    this.#plan = plan(encapsulation.codec, row(head), body.map(row), sources, existentials);
    this.#join = new Join(encapsulation.codec, this);
    this.#symbol = encapsulation.symbol(template.target);
    // The join calls a predicate with the metarule's constants unbound, but the finished clause has
    // them bound. An impure predicate, such as one with a cut, may answer the two calls differently.
    const used = variablesIn(body.flatMap(({ args }) => args));
    this.#doubts = existentials.some((each) => used.includes(each)) ? UNKNOWN | IMPURE : UNKNOWN;
  }

  /** Records the derivations of the example at `place`. False when a limit cut that short. */
  derive({ row }: Example, place: number): boolean {
    if (row[0] !== this.#symbol || row.length !== this.#plan.head.length) return true;
    this.#example = place;
    this.#join.flags = 0;
    const before = this.by.length, isCut = this.#join.solve(this.#plan, row);
    if (this.by.length > before) {
      this.runs.push(place);
      this.runs.push(this.by.length - before);
    }
    if (!isCut && this.#join.flags & this.#doubts) this.doubtful.push(place);
    return !isCut;
  }

  /** The values of the existential variables with which the template derives some of `examples`. */
  valuesFor(examples: readonly Example[]): Term[][] {
    const { watch, encapsulation: { codec } } = this.task, { substitutions } = this;
    examples.every((example, place) => !watch.stops() && this.derive(example, place));
    const values: Term[][] = [];
    for (let id = 0; id < substitutions.size && !watch.stops(); id++) {
      values.push(codec.decode(substitutions.tuple(id)));
    }
    return values;
  }

  /** Takes one solution of the join. The existential variables have the first slots. */
  accept(bindings: readonly number[]): boolean {
    const { width } = this.substitutions;
    if (!isGroundRow(bindings, width)) {
      bindings = this.task.encapsulation.codec.normalise(bindings, width);
      this.#join.flags |= UNKNOWN;
    }
    const id = this.#idOf(bindings);
    if (this.#latest.data[id] !== this.#example) this.by.push(id);
    this.#latest.data[id] = this.#example;
    return false;
  }

  /** Tells the join whether a limit ends the phase. */
  spent(): boolean {
    const steps = this.#join.steps - this.#polledAt;
    this.#polledAt = this.#join.steps;
    return this.task.watch.stops(steps);
  }

  /** Adds what another thread found. Its ids are indexes in `substitutions`. */
  merge(substitutions: readonly (readonly number[])[], { by, runs, doubtful }: Recorded): void {
    const ids = substitutions.map((values) => this.#idOf(values));
    for (let i = 0; i < by.length; i++) by[i] = ids[by[i]];
    this.by.append(by, 0, by.length);
    this.runs.append(runs, 0, runs.length);
    for (const place of doubtful) this.doubtful.push(place);
  }

  /** The examples that each metasubstitution derives: their ascending places (none for -1), or count. */
  coverage(): { of(id: number): Int32Array; count(id: number): number } {
    const by = this.by.view(), starts = groupStarts(by, this.substitutions.size, 1);
    const places = new Int32Array(by.length), next = starts.slice(), none = new Int32Array(0);
    const runs = [], { data, length } = this.runs;
    for (let at = 0, end = 0; at < length; at += 2) {
      runs.push({ place: data[at], start: end, end: end += data[at + 1] });
    }
    // Threads record the examples in any order.
    for (const { place, start, end } of runs.sort((a, b) => a.place - b.place)) {
      for (let at = start; at < end; at++) places[next[by[at]]++] = place;
    }
    return {
      of: (id) => id < 0 ? none : places.subarray(starts[id], starts[id + 1]),
      count: (id) => starts[id + 1] - starts[id],
    };
  }

  #idOf(values: readonly number[]): number {
    const id = this.substitutions.add(values);
    if (id === this.#latest.length) this.#latest.push(-1);
    return id;
  }
}

/** Joins each template with one example. False when a limit cut that short. */
export function deriveAll(task: Task, all: readonly Derivations[], label: Label, place: number) {
  return !task.watch.stops() && all.every((each) => each.derive(task[label][place], place));
}

import { type Codec, FREE } from "./codec.ts";
import type { JoinPlan, PlannedLiteral } from "./plan.ts";
import { OPEN, Rows } from "./relation.ts";

/** How many steps a join takes between two questions to its sink. */
export const STEPS_BETWEEN_POLLS = 4096;
/** What one unification of open terms is charged, besides their size. */
const UNIFY_COST = 16;

/** Where a join's solutions go. */
export interface Sink {
  /** Takes one solution, which it must not keep or change. True ends the join. */
  accept(bindings: readonly number[]): boolean;
  /** Asked every few thousand steps. True ends the join. */
  spent(): boolean;
}

/** The lookup of one literal. */
class Probe {
  readonly pattern: number[] = [];
  readonly rows = new Rows();
}

/**
 * Solves the bodies of plans. Tables are joined smallest first, judged afresh for each partial
 * solution, so a hub is never scanned when the other side is small. Other relations keep the
 * written order, as their predicates may need bound arguments. Recursion is as deep as a body is long.
 */
export class Join {
  /** Rows matched and lookups made so far. */
  steps = 0;
  /** The flags of every lookup since the caller last cleared this. */
  flags = 0;
  /** The literal being looked up, for a relation that resumes the join later. */
  literal = 0;
  /** The bindings at that lookup. */
  bindings: readonly number[] = [];
  readonly #codec: Codec;
  readonly #sink: Sink;
  readonly #probes: Probe[] = [];
  /** The literal joined at each depth: a permutation, and the identity between joins. */
  readonly #order: number[] = [];
  /** A row of bindings of each length, which every join of that length uses in turn. */
  readonly #scratch: number[][] = [];
  #spare = new Probe();
  #plan!: JoinPlan;
  #nextPoll = STEPS_BETWEEN_POLLS;

  /** Makes a join that reports to `sink`, which must not start another on it. */
  constructor(codec: Codec, sink: Sink) {
    this.#codec = codec;
    this.#sink = sink;
  }

  /** Unifies the head with `row`, then solves the body. True when the sink ended the join. */
  solve(plan: JoinPlan, row: readonly number[]): boolean {
    const bindings = this.#begin(plan), first = plan.bindings;
    for (let slot = 0; slot < bindings.length; slot++) bindings[slot] = first[slot];
    return this.#match(bindings, plan.head, row, 0);
  }

  /** Goes on from the bindings at `saved[at]`, with `row` as an answer of the body's `literal`. */
  resume(
    plan: JoinPlan,
    saved: Int32Array,
    at: number,
    literal: number,
    row: readonly number[],
  ): void {
    const bindings = this.#begin(plan);
    for (let slot = 0; slot < bindings.length; slot++) bindings[slot] = saved[at + slot];
    this.#match(bindings, plan.body[literal].slots, row, literal + 1);
  }

  /** Makes room for a plan, and gives the row for its bindings. */
  #begin(plan: JoinPlan): number[] {
    const scratch = this.#scratch, { length } = plan.bindings;
    this.#plan = plan;
    while (this.#order.length < plan.body.length) {
      this.#order.push(this.#order.length);
      this.#probes.push(new Probe());
    }
    while (scratch.length <= length) scratch.push([]);
    const bindings = scratch[length];
    while (bindings.length < length) bindings.push(FREE);
    return bindings;
  }

  /** Unifies some `slots` of `bindings` with `row`, then solves the body from literal `from` on. */
  #match(bindings: number[], slots: readonly number[], row: readonly number[], from: number) {
    this.steps++;
    for (let c = 0; c < slots.length; c++) {
      const bound = bindings[slots[c]], cell = row[c];
      if (cell === FREE) continue;
      if (cell < FREE || bound < FREE) return this.#extendOpen(bindings, slots, row, 0, from);
      if (bound === FREE) bindings[slots[c]] = cell;
      else if (bound !== cell) return false;
    }
    return this.#extend(bindings, from);
  }

  #extend(bindings: number[], depth: number): boolean {
    const { body, reorders } = this.#plan;
    if (depth === body.length) return this.#sink.accept(bindings);
    if (this.steps >= this.#nextPoll) {
      this.#nextPoll = this.steps + STEPS_BETWEEN_POLLS;
      if (this.#sink.spent()) return true;
    }
    const order = this.#order;
    const written = order[depth];
    this.#lookUp(written, bindings, this.#probes[depth]);
    const best = reorders ? this.#smallest(bindings, depth) : depth;
    const probe = this.#probes[depth];
    if (probe.rows.start === probe.rows.end) return false;
    order[depth] = order[best];
    order[best] = written;
    const ended = this.#scan(body[order[depth]], probe, bindings, depth + 1);
    order[best] = order[depth];
    order[depth] = written;
    return ended;
  }

  #lookUp(literal: number, bindings: readonly number[], { pattern, rows }: Probe): void {
    const { slots, lookUp } = this.#plan.body[literal];
    rows.clear();
    let lowest = 0;
    for (let c = 0; c < slots.length; c++) {
      const cell = pattern[c] = bindings[slots[c]];
      if (cell < lowest) lowest = cell;
    }
    if (lowest < FREE) rows.flags = OPEN;
    this.literal = literal;
    this.bindings = bindings;
    lookUp(pattern, rows);
    this.steps += 1 + rows.cost;
    this.flags |= rows.flags;
  }

  /** The place in the order of the remaining literal with fewest rows, whose probe it keeps. */
  #smallest(bindings: readonly number[], depth: number): number {
    let best = depth;
    for (let place = depth + 1; place < this.#plan.body.length; place++) {
      const held = this.#probes[depth], other = this.#spare;
      if (held.rows.start === held.rows.end) break;
      this.#lookUp(this.#order[place], bindings, other);
      if (other.rows.end - other.rows.start >= held.rows.end - held.rows.start) continue;
      this.#probes[depth] = other;
      this.#spare = held;
      best = place;
    }
    return best;
  }

  /** Extends `bindings` with each row in turn, and leaves them as they were. */
  #scan(literal: PlannedLiteral, probe: Probe, bindings: number[], depth: number): boolean {
    const { slots, repeats } = literal, { pattern, rows } = probe;
    const { data, end } = rows, width = slots.length;
    const isOpen = (rows.flags & OPEN) !== 0, isLast = depth === this.#plan.body.length;
    let ended = false;
    for (let at = rows.start; at < end && !ended; at += width) {
      this.steps++;
      if (isOpen) {
        ended = this.#extendOpen(bindings, slots, data, at, depth);
        continue;
      }
      let c = 0;
      for (; c < width; c++) {
        const wanted = pattern[c];
        if (wanted === FREE) bindings[slots[c]] = data[at + c];
        else if (wanted !== data[at + c]) break;
      }
      if (c < width || repeats && !agrees(bindings, slots, data, at)) continue;
      ended = isLast ? this.#sink.accept(bindings) : this.#extend(bindings, depth);
    }
    for (let c = 0; c < width; c++) bindings[slots[c]] = pattern[c];
    return ended;
  }

  #extendOpen(
    bindings: readonly number[],
    slots: readonly number[],
    cells: ArrayLike<number>,
    at: number,
    depth: number,
  ): boolean {
    const before = this.#codec.work;
    const unified = this.#codec.unify(bindings, slots, cells, at);
    this.steps += UNIFY_COST + this.#codec.work - before;
    return unified !== undefined && this.#extend(unified, depth);
  }
}

function agrees(bindings: number[], slots: readonly number[], data: Int32Array, at: number) {
  return slots.every((slot, c) => bindings[slot] === data[at + c]);
}

import { type Codec, FREE } from "../../engine/join/codec.ts";
import { type Relation, Rows, UNKNOWN } from "../../engine/join/relation.ts";
import { match, project } from "./bindings.ts";
import { FamiliarTerms } from "./familiar_terms.ts";
import type { DraftProgram } from "./hypothesis.ts";
import type { Form, MetaLanguage } from "./language.ts";
import { type Sketch, Sketches } from "./sketch.ts";
import { type Item, LayeredTables, type TabledGoal } from "./tables.ts";

/** A refinement of the hypothesis, and the items that could go on if it were made. */
export interface Offer {
  /** The place of the clause to refine or add. */
  readonly index: number;
  /** What the clause would become. */
  readonly sketch: Sketch;
  /** The items. */
  readonly seeds: Item[];
}

/** One evaluation under a fixed hypothesis: what it may do, and what it found. */
export interface Pass {
  /** The items to work on, first in first out. */
  readonly agenda: Item[];
  /** Atoms of the targets that hold without proof. */
  readonly facts: (arity: number) => Relation;
  /** The refinements that were wanted; absent when none may be made. */
  readonly offers?: Map<number, Offer>;
  /** How many more goals and answers may hold unfamiliar terms. */
  unfamiliar: number;
  /** Whether a budget may have hidden an answer. */
  doubtful: boolean;
}

/** No hypothesis has this many clauses. */
const PLACES = 2 ** 20;

/**
 * Tabled resolution with the clauses of a hypothesis. Where a proof needs a new clause, or a value
 * that a clause lacks, it is set aside as an offer. So all the proofs that need the same refinement
 * share it, and left recursion ends.
 */
export class Chart {
  /** The tables. The caller starts a layer for each hypothesis. */
  readonly tables: LayeredTables;
  /** Whether some goal could have taken a new clause but for the bound on their number. */
  crowded = false;
  /** The clauses that have been made up. */
  readonly sketches: Sketches;
  readonly #language: MetaLanguage;
  readonly #hypothesis: DraftProgram;
  readonly #codec: Codec;
  readonly #familiar: FamiliarTerms;
  readonly #rows = new Rows();
  #pass!: Pass;
  #steps = 0;

  /** Resolves with `hypothesis`, as it is at each moment. */
  constructor(language: MetaLanguage, hypothesis: DraftProgram) {
    this.#language = language;
    this.#hypothesis = hypothesis;
    this.#codec = language.codec;
    this.sketches = new Sketches(language);
    this.#familiar = new FamiliarTerms(language.task);
    this.tables = new LayeredTables(language.width);
  }

  /** The steps taken since this was last asked. */
  takeSteps(): number {
    const steps = this.#steps;
    this.#steps = 0;
    return steps;
  }

  /** The table of a goal from outside. */
  ask(pass: Pass, goal: readonly number[]): TabledGoal {
    this.#pass = pass;
    return this.tables.find(goal) ?? this.#open(goal);
  }

  /** Works on one item, which may add more to the agenda. */
  advance(pass: Pass, item: Item): void {
    this.#pass = pass;
    this.#steps++;
    if (item.table.ground && item.table.answers.length > 0) return;
    const work = this.#codec.work;
    const current = item.index < 0 ? item : this.#agree(item);
    if (current === undefined) return;
    if (current.literal < current.form.plan.body.length) this.#resolve(current);
    else this.#conclude(current);
    // A term with variables is copied and interned afresh, at about a step a node.
    this.#steps += this.#codec.work - work;
  }

  /** The item with the values that its clause has by now; nothing if it conflicts or must wait. */
  #agree(item: Item): Item | undefined {
    const { values, slots } = this.#hypothesis.clauses[item.index];
    let behind = false, ahead = false;
    for (let slot = 0; slot < values.length; slot++) {
      if (values[slot] === FREE) ahead ||= item.bindings[slot] >= 0;
      else behind ||= item.bindings[slot] !== values[slot];
    }
    if (behind) {
      const bindings = match(this.#codec, item.bindings, slots, values);
      return bindings && this.#agree(moved(item, item.literal, bindings));
    }
    if (ahead) this.#offer(item);
    return ahead ? undefined : item;
  }

  #offer(item: Item): void {
    const { offers } = this.#pass, { index } = item;
    if (offers === undefined) return;
    const sketch = this.sketches.of(item.form, item.bindings), key = sketch.id * PLACES + index;
    const offer = offers.get(key);
    if (offer === undefined) offers.set(key, { index, sketch, seeds: [item] });
    else offer.seeds.push(item);
  }

  #resolve(item: Item): void {
    const { slots } = item.form.plan.body[item.literal];
    const goal = project(this.#codec, item.bindings, slots);
    if (goal[0] < 0) return this.#choose(item, goal);
    const callee = this.#language.callee(goal[0], goal.length - 1);
    if (callee.kind === "background") return this.#scan(item, callee.relation, goal);
    const table = this.tables.find(goal) ?? (this.#admits(goal) ? this.#open(goal) : undefined);
    if (table === undefined) return;
    table.waiting.push(item);
    for (const answer of table.answers) this.#unify(item, answer, 0);
  }

  /** Tries each predicate for an unbound symbol. Of the unused invented ones, only the first. */
  #choose(item: Item, goal: readonly number[]): void {
    const language = this.#language, { form, literal } = item;
    const { arities, bounds, clauses } = this.#hypothesis;
    const { relation, symbols } = language.choices(form, item.bindings[form.plan.head[0]], literal);
    this.#scan(item, relation, goal);
    const slot = [form.plan.body[literal].slots[0]];
    const take = (symbol: number) => {
      const bindings = match(this.#codec, item.bindings, slot, [symbol]);
      if (bindings !== undefined) this.#pass.agenda.push(moved(item, literal, bindings));
    };
    arities.forEach((arity, i) => arity === goal.length - 1 && take(language.invented(i)));
    if (this.#pass.offers !== undefined && arities.length < bounds.invented) {
      if (clauses.length < bounds.clauses) take(language.invented(arities.length));
      else this.crowded = true;
    }
    symbols.forEach(take);
  }

  #scan(item: Item, relation: Relation, goal: readonly number[]): void {
    const rows = this.#lookUp(relation, goal);
    for (let at = rows.start; at < rows.end; at += goal.length) this.#unify(item, rows.data, at);
  }

  #lookUp(relation: Relation, goal: readonly number[]): Rows {
    const rows = this.#rows;
    rows.clear();
    relation.lookUp(goal, rows);
    this.#steps += (rows.cost + (rows.end - rows.start) / goal.length) >> 2;
    if (rows.flags & UNKNOWN) this.#pass.doubtful = true;
    return rows;
  }

  /** Moves an item past its literal, if that unifies with the row at `cells[at]`. */
  #unify(item: Item, cells: ArrayLike<number>, at: number): void {
    const { slots } = item.form.plan.body[item.literal];
    const bindings = match(this.#codec, item.bindings, slots, cells, at);
    if (bindings !== undefined) this.#pass.agenda.push(moved(item, item.literal + 1, bindings));
  }

  #open(goal: readonly number[]): TabledGoal {
    const table = this.tables.add(goal), arity = goal.length - 1;
    const callee = this.#language.callee(goal[0], arity);
    const start = (form: Form, index: number, initial: readonly number[]): Item | undefined => {
      if (form.plan.head.length !== goal.length) return undefined;
      const bindings = match(this.#codec, initial, form.plan.head, goal);
      return bindings && { table, form, index, literal: 0, bindings };
    };
    const { agenda, offers, facts } = this.#pass, { clauses, bounds } = this.#hypothesis;
    if (callee.kind === "interpreted") {
      agenda.push(...callee.forms.flatMap((form) => start(form, -1, form.plan.bindings) ?? []));
      return table;
    }
    this.#assume(table, facts(arity), goal);
    for (let index = 0; index < clauses.length; index++) {
      const { head, form, bindings } = clauses[index];
      const item = head === goal[0] ? start(form, index, bindings) : undefined;
      if (item !== undefined) agenda.push(item);
    }
    if (offers === undefined || callee.kind !== "learned") return table;
    if (clauses.length >= bounds.clauses) this.crowded = true;
    else {
      for (const form of this.#language.forms) {
        const item = start(form, clauses.length, form.plan.bindings);
        if (item !== undefined) this.#offer(item);
      }
    }
    return table;
  }

  #assume(table: TabledGoal, facts: Relation, goal: readonly number[]): void {
    const { data, start, end } = this.#lookUp(facts, goal);
    for (let at = start; at < end; at += goal.length) {
      const answer = match(this.#codec, goal, [...goal.keys()], data, at);
      if (answer !== undefined) this.tables.answer(table, answer);
    }
  }

  #conclude({ table, form, index, bindings }: Item): void {
    // A variable that still lacks a value must not matter to the answer, whatever it becomes.
    const sketch = index < 0 ? undefined : this.#hypothesis.clauses[index];
    const holes = sketch?.values.length ?? 0;
    for (let slot = 0; slot < holes; slot++) {
      if (bindings[slot] < FREE || (bindings[slot] === FREE && form.plan.head.includes(slot))) {
        return;
      }
    }
    const answer = project(this.#codec, bindings, form.plan.head);
    if (!(table.ground || this.#admits(answer)) || !this.tables.answer(table, answer)) return;
    if (sketch?.complete && sketch.calls.length === 0) table.witness = sketch;
    for (const item of table.waiting) this.#unify(item, answer, 0);
  }

  #admits(row: readonly number[]): boolean {
    if (this.#familiar.hold(row) || this.#pass.unfamiliar-- > 0) return true;
    this.#pass.doubtful = true;
    return false;
  }
}

function moved({ table, form, index }: Item, literal: number, bindings: readonly number[]): Item {
  return { table, form, index, literal, bindings };
}

import { type Codec, FREE } from "../../engine/join/codec.ts";
import { type Relation, Rows, UNKNOWN } from "../../engine/join/relation.ts";
import { TupleSet } from "../../engine/store/tuple_set.ts";
import { argsOf } from "../../logic/term.ts";
import { writtenTerms } from "../task/written_terms.ts";
import { match, project } from "./bindings.ts";
import type { DraftProgram } from "./hypothesis.ts";
import type { Form, MetaLanguage } from "./language.ts";
import { Sketch } from "./sketch.ts";
import { type Item, LayeredTables, type TabledGoal } from "./tables.ts";

/** Atoms of the targets that hold without proof, by arity. */
export type Facts = (arity: number) => Relation;

/** One evaluation under a fixed hypothesis: what it may do, and what it found. */
export interface Pass {
  /** The items to work on, first in first out. */
  readonly agenda: Item[];
  readonly facts: Facts;
  /**
   * The refinements that proofs wanted; absent when none may be made. Each would put a sketch at an
   * index of the hypothesis, and has the items that could then go on.
   */
  readonly wanted?: Map<number, { index: number; sketch: Sketch; waiting: Item[] }>;
  /** How many more goals and answers may hold terms that the problem never mentions. */
  newTerms: number;
  /** Whether a budget may have hidden an answer. */
  doubtful: boolean;
}

/**
 * Tabled resolution with the clauses of a hypothesis. Where a proof needs a new clause, or a value
 * that a clause lacks, it is set aside to wait for that refinement. So all the proofs that need the
 * same refinement share it, and left recursion ends.
 */
export class Chart {
  /** The caller starts a layer of tables for each hypothesis. */
  readonly tables: LayeredTables;
  /** Whether some goal could have taken a new clause but for the bound on their number. */
  hitBound = false;
  readonly #codec: Codec;
  readonly #written: Uint8Array;
  /** The sketches by form and values, and how many there are. */
  readonly #sketches = new Map<Form, { values: TupleSet; sketches: Sketch[] }>();
  #sketchCount = 0;
  readonly #rows = new Rows();
  #pass!: Pass;
  #steps = 0;

  /** Resolves with `hypothesis`, as it is at each moment. */
  constructor(readonly language: MetaLanguage, readonly hypothesis: DraftProgram) {
    const { problem, examples } = language.task;
    this.#codec = language.codec;
    this.#written = writtenTerms(problem.background, examples.flatMap(({ atom }) => argsOf(atom)));
    this.tables = new LayeredTables(language.width);
    for (const form of language.forms) {
      const values = new TupleSet(form.metarule!.existentials.length);
      this.#sketches.set(form, { values, sketches: [] });
    }
  }

  /** The one sketch whose values are the ground ones among the existential variables in `bindings`. */
  sketchOf(form: Form, bindings: readonly number[]): Sketch {
    const known = this.#sketches.get(form)!, values: number[] = [];
    for (let slot = 0; slot < known.values.width; slot++) {
      values.push(Math.max(bindings[slot], FREE));
    }
    const id = known.values.add(values);
    return known.sketches[id] ??= new Sketch(this.language, this.#sketchCount++, form, values);
  }

  /** Whether the bound on clauses has cut some proof short since this was last asked. */
  takeHitBound(): boolean {
    const { hitBound } = this;
    this.hitBound = false;
    return hitBound;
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
    const { values, slots } = this.hypothesis.clauses[item.index];
    // The item is behind if the clause has a value that it lacks, and ahead if it is the other way.
    let behind = false, ahead = false;
    for (let slot = 0; slot < values.length; slot++) {
      if (values[slot] === FREE) ahead ||= item.bindings[slot] >= 0;
      else behind ||= item.bindings[slot] !== values[slot];
    }
    if (behind) {
      const bindings = match(this.#codec, item.bindings, slots, values);
      return bindings && this.#agree(moved(item, item.literal, bindings));
    }
    if (ahead) this.#wait(item);
    return ahead ? undefined : item;
  }

  /** Sets an item aside until its clause has the values that the item has found. */
  #wait(item: Item): void {
    const { wanted } = this.#pass, { index } = item;
    if (wanted === undefined) return;
    const sketch = this.sketchOf(item.form, item.bindings);
    const key = sketch.id * (this.hypothesis.clauses.length + 1) + index, known = wanted.get(key);
    if (known === undefined) wanted.set(key, { index, sketch, waiting: [item] });
    else known.waiting.push(item);
  }

  #resolve(item: Item): void {
    const { slots } = item.form.plan.body[item.literal];
    const goal = project(this.#codec, item.bindings, slots);
    if (goal[0] < 0) return this.#choose(item, goal);
    const callee = this.language.callee(goal[0], goal.length - 1);
    if (callee.kind === "background") return this.#scan(item, callee.relation, goal);
    const table = this.tables.find(goal) ?? (this.#admits(goal) ? this.#open(goal) : undefined);
    if (table === undefined) return;
    table.waiting.push(item);
    for (const answer of table.answers) this.#unify(item, answer, 0);
  }

  /** Tries each predicate for an unbound symbol. Of the unused invented ones, only the first. */
  #choose(item: Item, goal: readonly number[]): void {
    const language = this.language, { form, literal } = item;
    const { arities, bounds, clauses } = this.hypothesis;
    const { relation, symbols } = language.choices(form, item.bindings[form.plan.head[0]], literal);
    this.#scan(item, relation, goal);
    const slot = [form.plan.body[literal].slots[0]];
    const take = (symbol: number) => {
      const bindings = match(this.#codec, item.bindings, slot, [symbol]);
      if (bindings !== undefined) this.#pass.agenda.push(moved(item, literal, bindings));
    };
    arities.forEach((arity, i) => arity === goal.length - 1 && take(language.invented(i)));
    if (this.#pass.wanted !== undefined && arities.length < bounds.invented) {
      if (clauses.length < bounds.clauses) take(language.invented(arities.length));
      else this.hitBound = true;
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

  /** Makes the table of a new goal, and starts on the facts and clauses that may answer it. */
  #open(goal: readonly number[]): TabledGoal {
    const table = this.tables.add(goal), arity = goal.length - 1;
    const callee = this.language.callee(goal[0], arity);
    const start = (form: Form, index: number, initial: readonly number[]): Item | undefined => {
      if (form.plan.head.length !== goal.length) return undefined;
      const bindings = match(this.#codec, initial, form.plan.head, goal);
      return bindings && { table, form, index, literal: 0, bindings };
    };
    const { agenda, wanted, facts } = this.#pass, { clauses, bounds } = this.hypothesis;
    if (callee.kind === "interpreted") {
      agenda.push(...callee.forms.flatMap((form) => start(form, -1, form.plan.bindings) ?? []));
      return table;
    }
    const { data, start: first, end } = this.#lookUp(facts(arity), goal);
    for (let at = first; at < end; at += goal.length) {
      const answer = match(this.#codec, goal, [...goal.keys()], data, at);
      if (answer !== undefined) this.tables.answer(table, answer);
    }
    for (let index = 0; index < clauses.length; index++) {
      const { head, form, bindings } = clauses[index];
      const item = head === goal[0] ? start(form, index, bindings) : undefined;
      if (item !== undefined) agenda.push(item);
    }
    if (wanted === undefined || callee.kind !== "learned") return table;
    if (clauses.length >= bounds.clauses) this.hitBound = true;
    else {
      for (const form of this.language.forms) {
        const item = start(form, clauses.length, form.plan.bindings);
        if (item !== undefined) this.#wait(item);
      }
    }
    return table;
  }

  /** Turns an item at the end of its body into an answer. */
  #conclude({ table, form, index, bindings }: Item): void {
    // A variable that still lacks a value must not matter to the answer, whatever it becomes.
    const holes = index < 0 ? 0 : this.hypothesis.clauses[index].values.length;
    for (let slot = 0; slot < holes; slot++) {
      if (bindings[slot] < FREE || (bindings[slot] === FREE && form.plan.head.includes(slot))) {
        return;
      }
    }
    const answer = project(this.#codec, bindings, form.plan.head);
    if (!(table.ground || this.#admits(answer)) || !this.tables.answer(table, answer)) return;
    for (const item of table.waiting) this.#unify(item, answer, 0);
  }

  /** Whether a goal or an answer may be tabled. Only so many may hold new terms. */
  #admits(row: readonly number[]): boolean {
    const isOld = row.every((id, c) => c === 0 || id === FREE || id >= 0 && this.#written[id]);
    if (isOld || this.#pass.newTerms-- > 0) return true;
    this.#pass.doubtful = true;
    return false;
  }
}

function moved({ table, form, index }: Item, literal: number, bindings: readonly number[]): Item {
  return { table, form, index, literal, bindings };
}

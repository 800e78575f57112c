import { isGroundRow } from "../../engine/join/codec.ts";
import { TupleSet } from "../../engine/store/tuple_set.ts";
import type { Form } from "./language.ts";

/** A use of a clause, part of the way through its body, as in Earley deduction. */
export interface Item {
  /** The goal that it would answer. */
  readonly table: TabledGoal;
  readonly form: Form;
  /** The clause's index in the hypothesis, or -1 for a background clause. */
  readonly index: number;
  /** The body literal to prove next. */
  readonly literal: number;
  readonly bindings: readonly number[];
}

/** A goal as it was called under one hypothesis. */
export interface TabledGoal {
  readonly id: number;
  /** Whether the goal is ground, so that one answer is all there is. */
  readonly ground: boolean;
  /** Its answers under that hypothesis and the refinements of it that are being tried. */
  readonly answers: (readonly number[])[];
  /** The items that each answer moves on. */
  readonly waiting: Item[];
}

/** Tables in layers, one for each hypothesis on the way to the current one. */
export class LayeredTables {
  readonly #goals: TupleSet;
  readonly #answers: TupleSet;
  readonly #tables: TabledGoal[] = [];
  /** The table of each answer, in the order they were found. */
  readonly #answered: TabledGoal[] = [];
  /** For each layer, how many tables and answers there were before it. */
  readonly #marks: number[] = [];
  readonly #key: number[];

  /** Makes room for goals of up to `width` cells. */
  constructor(width: number) {
    this.#goals = new TupleSet(width + 2);
    this.#answers = new TupleSet(width + 2);
    this.#key = new Array<number>(width + 2).fill(0);
  }

  /** Starts a layer, which sees no earlier table but may add answers to them. */
  push(): void {
    this.#marks.push(this.#tables.length, this.#answered.length);
  }

  /** Drops the newest layer's tables and answers. */
  pop(): void {
    const answers = this.#marks.pop()!, tables = this.#marks.pop()!;
    while (this.#answered.length > answers) this.#answered.pop()!.answers.pop();
    while (this.#tables.length > tables) this.#tables.pop();
    this.#answers.truncate(answers);
    this.#goals.truncate(tables);
  }

  /** The newest layer's table for a goal, if it has one. */
  find(goal: readonly number[]): TabledGoal | undefined {
    const id = this.#goals.find(this.#keyOf(this.#marks.length, goal));
    return id < 0 ? undefined : this.#tables[id];
  }

  /** Gives a goal that has none a table in the newest layer. */
  add(goal: readonly number[]): TabledGoal {
    const id = this.#goals.add(this.#keyOf(this.#marks.length, goal));
    return this.#tables[id] = { id, ground: isGroundRow(goal), answers: [], waiting: [] };
  }

  /** Records an answer. False when the table has it already. */
  answer(table: TabledGoal, row: readonly number[]): boolean {
    if (this.#answers.add(this.#keyOf(table.id, row)) < this.#answered.length) return false;
    table.answers.push(row);
    this.#answered.push(table);
    return true;
  }

  /** A row after its layer or table and its length, padded to the width of all keys. */
  #keyOf(owner: number, row: readonly number[]): number[] {
    const key = this.#key;
    key[0] = owner;
    key[1] = row.length;
    for (let c = 2; c < key.length; c++) key[c] = c - 2 < row.length ? row[c - 2] : 0;
    return key;
  }
}

import type { Solver } from "../../../engine/solver.ts";
import type { FactTable } from "../../../engine/store/fact_table.ts";
import { IntList } from "../../../engine/store/int_list.ts";
import type { RowIndex } from "../../../engine/store/row_index.ts";
import { TupleSet } from "../../../engine/store/tuple_set.ts";
import type { Clause } from "../../../logic/clause.ts";
import { type Callable, type Term, Var } from "../../../logic/term.ts";
import type { Budget } from "../../task/budget.ts";
import { CALL_STEPS, MOST_FAULTS, MOST_LISTED, SOLVER_STEP, TERM_STEPS } from "./tuning.ts";

/** What a call gives in place of a count when it raised an error or did not end. */
export const FAULT = -1;

/** What is known of one argument. */
export interface Argument {
  /** Its type. */
  readonly type: string;
  /** Whether an output may, or must, be written as a constant. */
  readonly constant?: "may" | "must";
  /** Whether its numbers name things, so that comparing them means nothing. */
  readonly isKey?: boolean;
}

/** One way to call a predicate: which arguments are given, and which it binds. */
export interface CallMode {
  readonly inputs: readonly Argument[];
  readonly outputs: readonly Argument[];
  /** The goal with these arguments. */
  readonly write: (inputs: readonly Term[], outputs: readonly Term[]) => Callable;
  /** For a goal whose arguments are all inputs or outputs: its name, and the places of its inputs. */
  readonly plain?: { readonly name: string; readonly inputs: readonly number[] };
  /** Whether its goal is a unification, which takes the place of one variable in the finished clause. */
  readonly unifies?: boolean;
  /** The clauses of an invented predicate, which a program that calls it must hold. */
  readonly definition?: readonly Clause[];
  /** The most literals in one clause that may call it with the same inputs. */
  readonly recall?: number;
  /** Whether it may stand only under a negation, or never. */
  readonly negated?: "only" | "never";
}

/** Finds the answers of one call, as rows of term ids. False when it went wrong. */
export type Compute = (inputs: readonly number[], answers: TupleSet) => boolean;

/** A test of two inputs that is too quick to be worth remembering: 1, 0 or {@linkcode FAULT}. */
export interface QuickTest {
  readonly holds: (first: number, second: number) => number;
}

/** A table of facts, and the columns that a mode's arguments stand for. */
export interface Stored {
  readonly table: FactTable;
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

/**
 * A call mode and its answers. After {@linkcode Method.call}, output `c` of answer `i` is
 * `data[start + i * stride + columns[c]]`. A table answers from its index, and
 * any other call is computed once and remembered.
 */
export class Method {
  static #made = 0;
  /** A number that no other method has. */
  readonly id: number = Method.#made++;
  readonly mode: CallMode;
  readonly stored: Stored | undefined;
  readonly stride: number;
  readonly columns: readonly number[];
  data: Int32Array = new Int32Array(0);
  start = 0;
  readonly #compute: Compute | undefined;
  readonly #holds: QuickTest["holds"] | undefined;
  readonly #width: number;
  /** An open-addressed table of calls: two inputs, where the answers start, and their number plus 2. */
  #memo = new Int32Array(4 * 16);
  #remembered = 0;
  /** Numbers the calls of more than two inputs. The number then stands for them in the table. */
  readonly #wideCalls: TupleSet | undefined;
  readonly #answers = new IntList();
  readonly #pattern: number[];
  readonly #pair = [0, 0];
  #index: RowIndex | undefined;
  /** Where each id's rows start, if the index is a plain array. */
  #startsById: Int32Array | undefined;
  #scratch: TupleSet | undefined;

  constructor(mode: CallMode, source: Stored | Compute | QuickTest) {
    this.mode = mode;
    this.stored = "table" in source ? source : undefined;
    this.#holds = "holds" in source ? source.holds : undefined;
    this.#compute = typeof source === "function" ? source : undefined;
    this.stride = this.stored?.table.arity ?? mode.outputs.length;
    this.columns = this.stored?.outputs ?? [...mode.outputs.keys()];
    this.#width = mode.inputs.length;
    this.#wideCalls = this.#width > 2 ? new TupleSet(this.#width) : undefined;
    this.#pattern = new Array(this.stride).fill(0);
  }

  /** The number of answers for some inputs, or {@linkcode FAULT}. */
  call(inputs: readonly number[]): number {
    const width = this.#width;
    if (width <= 2) return this.callWith(width > 0 ? inputs[0] : 0, width > 1 ? inputs[1] : 0);
    return this.stored ? this.#lookUp(inputs) : this.callWith(this.#wideCalls!.add(inputs), 0);
  }

  /** As {@linkcode Method.call}, for two inputs at most. One that the method lacks is given as 0. */
  callWith(first: number, second: number): number {
    if (this.stored !== undefined) return this.#lookUpWith(first, second);
    if (this.#holds !== undefined) return this.#holds(first, second);
    const memo = this.#memo, at = placeOf(memo, first, second);
    if (memo[at + 3] === 0) return this.#remember(first, second);
    this.start = memo[at + 2];
    return memo[at + 3] - 2;
  }

  /** One output of each answer. A call that goes wrong has none. */
  values(inputs: readonly number[], output = 0): number[] {
    const values: number[] = [], count = this.call(inputs);
    for (let i = 0; i < count; i++) {
      values.push(this.data[this.start + i * this.stride + this.columns[output]]);
    }
    return values;
  }

  #remember(first: number, second: number): number {
    const count = this.#run(this.#wideCalls?.tuple(first) ?? [first, second].slice(0, this.#width));
    if (8 * ++this.#remembered > this.#memo.length) {
      const old = this.#memo, memo = this.#memo = new Int32Array(2 * old.length);
      for (let at = 0; at < old.length; at += 4) {
        if (old[at + 3] !== 0) enter(memo, old[at], old[at + 1], old[at + 2], old[at + 3]);
      }
    }
    enter(this.#memo, first, second, this.start, count + 2);
    return count;
  }

  #lookUpWith(first: number, second: number): number {
    const starts = this.#startsById;
    if (starts !== undefined) {
      if (first + 1 >= starts.length) return 0;
      return (starts[first + 1] - (this.start = starts[first])) / this.stride | 0;
    }
    this.#pair[0] = first;
    this.#pair[1] = second;
    return this.#lookUp(this.#pair);
  }

  #lookUp(inputs: readonly number[]): number {
    const { table, inputs: columns } = this.stored!;
    if (this.#index === undefined) {
      this.#index = table.index(columns.reduce((mask, c) => mask | 1 << c, 0));
      this.data = this.#index.rows;
      if (this.#index.slots.length === 0) this.#startsById = this.#index.starts;
    }
    for (let i = 0; i < columns.length; i++) this.#pattern[columns[i]] = inputs[i];
    const { starts } = this.#index, group = this.#index.find(this.#pattern);
    return group < 0 ? 0 : (starts[group + 1] - (this.start = starts[group])) / this.stride | 0;
  }

  #run(inputs: readonly number[]): number {
    const answers = this.#scratch ??= new TupleSet(this.stride);
    const count = this.#compute!(inputs, answers) ? answers.size : FAULT;
    this.start = this.#answers.length;
    if (count > 0) this.#answers.append(answers.cells.data, 0, answers.cells.length);
    this.data = this.#answers.data;
    answers.truncate(0);
    return count;
  }
}

/** Where a call stands in a table of calls, or would be entered. */
function placeOf(memo: Int32Array, first: number, second: number): number {
  const last = memo.length - 1, hash = Math.imul(Math.imul(second, 0x85ebca6b) + first, 0x9e3779b1);
  let at = hash >>> Math.clz32(last) & ~3;
  while (memo[at + 3] !== 0 && (memo[at] !== first || memo[at + 1] !== second)) at = at + 4 & last;
  return at;
}

function enter(memo: Int32Array, first: number, second: number, start: number, tag: number): void {
  const at = placeOf(memo, first, second);
  memo[at] = first;
  memo[at + 1] = second;
  memo[at + 2] = start;
  memo[at + 3] = tag;
}

/** What it takes to answer calls with the Prolog solver. */
export interface Solving {
  readonly solver: Solver;
  readonly budget: Budget;
  /** The most steps for one call. */
  readonly steps: number;
  /** Told of each call that raised an error or did not end. */
  readonly report?: (goal: Callable, outcome: ReturnType<Solver["solve"]>) => void;
}

/** A method that Prolog computes. One whose calls keep giving endless or unbound answers is given up. */
export function solvedMethod(mode: CallMode, { solver, budget, steps, report }: Solving): Method {
  const { terms } = solver.database;
  let faults = 0, errors = 0, hasWorked = false;
  return new Method(mode, (inputs, answers) => {
    if (faults >= MOST_FAULTS) return false;
    const outputs = mode.outputs.map(() => new Var());
    const goal = mode.write(inputs.map((id) => terms.term(id)), outputs);
    const known = terms.size;
    let isEndless = false;
    const outcome = solver.solve(goal, steps >> 2 * faults, () => {
      const row = outputs.map((output) => terms.intern(output));
      isEndless = row.includes(-1) || answers.add(row) >= MOST_LISTED;
      return isEndless || outputs.length === 0;
    });
    budget.spend(
      CALL_STEPS + SOLVER_STEP * (outcome.steps + answers.size) + TERM_STEPS * (terms.size - known),
    );
    if (isEndless || outcome.status === "exhausted") faults++;
    if (outcome.status !== "error" && outcome.status !== "exhausted") {
      hasWorked = true;
      return !isEndless;
    }
    // An error on some inputs only may be the search's own fault, for the terms that it made up.
    if (outcome.status === "exhausted" || !hasWorked && ++errors === 2 * MOST_FAULTS) {
      report?.(goal, outcome);
    }
    return false;
  });
}

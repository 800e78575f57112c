/**
 * Counts, in one pass over a draft's solutions, the examples that each way of writing one more literal
 * would leave covered. One pass of `colour(B,_)` over the cars `B` of each train gives the counts for
 * `colour(B,red)`, `colour(B,blue)` and every other writing, and for the negation of each.
 */
import { IntList } from "../../../engine/store/int_list.ts";
import type { Budget } from "../../task/budget.ts";
import { FAULT, type Method } from "../language/method.ts";
import { type BodySolutions, type ExampleTally, places } from "./bindings.ts";
import { carve } from "./carve.ts";
import { type Constants, MOST_MATCHES, Writings } from "./writings.ts";
import { FEW_EXAMPLES } from "../../evaluate/program_length.ts";

/**
 * The most ways to go on from one point: answers to one solution's call, or lists of inputs for one
 * method. A wide predicate can have millions, which no beam could rank.
 */
export const MOST_FAN_OUT = 256;

/**
 * The fields of one writing's state. The first six say how far the pass has come: the last solution,
 * group and example that matched, how many solutions of that group and groups of that example did, and
 * the last example that was counted. `SOME` starts a count, for each label, of the examples with a
 * group that matches throughout, and `ALL` of those with a match in every group. `MET` counts the
 * examples with any match, and `NOTED` the solutions.
 */
const ROW = 0, GROUP = 1, ROWS = 2, EXAMPLE = 3, GROUPS = 4, COUNTED = 5;
const SOME = 6, ALL = 9, MET = 12, NOTED = 13, FIELDS = 14;

/** One way to write a call's outputs, and the examples covered with it and with its negation. */
export interface Writing {
  /** For each output: a variable's slot, a constant, or `FRESH`. */
  readonly outputs: number[];
  readonly holding: ExampleTally;
  readonly failing: ExampleTally;
  /** Whether it holds of every solution. */
  readonly isAlways: boolean;
}

/** Room to work in, which the drafts of a search use one after another. */
export class Workspace {
  readonly writings: Writings = new Writings();
  /** The state of each writing. */
  readonly state: IntList = new IntList();
  /** For extending solutions. */
  readonly lists: readonly IntList[] = [new IntList(), new IntList()];
}

/**
 * Solutions fall into *groups*. Outside a negation each is a group by itself, and a clause covers an
 * example if one is left. Under a negation a group extends one outer solution, and a clause covers an
 * example if one of its groups is left empty.
 */
export class Counter {
  readonly bindings: BodySolutions;
  /** The examples that have a group. */
  readonly reached: ExampleTally;
  /** The group of each solution. */
  readonly groups: Int32Array;
  readonly labels: Uint8Array;
  /** Flags the examples that have an empty group already. */
  readonly hasEmpty: Int32Array;
  readonly #alreadyCovered: ExampleTally;
  readonly #rowsOfGroup: Int32Array;
  readonly #groupsOfExample: Int32Array;
  readonly #budget: Budget;
  readonly #writings: Writings;
  readonly #state: IntList;

  /** `outer` holds the solutions outside the negation, if there is one. */
  constructor(
    bindings: BodySolutions,
    outer: BodySolutions | undefined,
    labels: Uint8Array,
    budget: Budget,
    { writings, state } = new Workspace(),
  ) {
    const owners = (outer ?? bindings).examples;
    this.bindings = bindings;
    this.labels = labels;
    this.groups = bindings.origins ?? places(owners.length);
    this.hasEmpty = carve(labels.length);
    this.#rowsOfGroup = carve(owners.length);
    this.#groupsOfExample = carve(labels.length);
    this.#budget = budget;
    this.#writings = writings;
    this.#state = state;
    for (let row = 0; row < this.groups.length; row++) this.#rowsOfGroup[this.groups[row]]++;
    const reached: [number, number, number] = [0, 0, 0], covered: typeof reached = [0, 0, 0];
    for (let group = 0; group < owners.length; group++) {
      const example = owners[group];
      if (this.#groupsOfExample[example]++ === 0) reached[labels[example]]++;
      if (this.#rowsOfGroup[group] > 0 || this.hasEmpty[example]) continue;
      this.hasEmpty[example] = 1;
      covered[labels[example]]++;
    }
    this.reached = reached;
    this.#alreadyCovered = covered;
  }

  /**
   * The writings of a call that hold of some solution. Output `c` may be one of the variables
   * `matches[c]`, or a constant where `constants[c]` allows it.
   */
  count(
    method: Method,
    inputs: readonly number[],
    matches: readonly (readonly number[])[],
    constants: Constants,
  ): Writing[] {
    const { columns, examples } = this.bindings, state = this.#state, writings = this.#writings;
    const given = inputs.map((slot) => columns[slot].values), known: Int32Array[] = [];
    for (const slots of matches) for (const slot of slots) known.push(columns[slot].values);
    if (known.length > MOST_MATCHES) {
      const latest = matches.map((slots) => slots.slice(slots.length - (slots.length >> 1)));
      return this.count(method, inputs, latest, constants);
    }
    writings.start(method, matches, constants);
    state.length = 0;
    const isWhole = matches.length === 0
      ? this.#test(method, given)
      : this.#match(method, given, known);
    this.#budget.spend(
      40 + Math.ceil(examples.length / 3) + 12 * state.length / FIELDS,
    );
    const found: Writing[] = [];
    for (let id = 0; isWhole && id * FIELDS < state.length; id++) {
      const outputs = writings.list.tuple(id), met = state.data[id * FIELDS + MET];
      // Among many examples, a constant that only one of them has is that example's name.
      const isRare = this.labels.length > 2 * FEW_EXAMPLES && met < 2 &&
        outputs.some((arg) => arg < 0);
      if (met > 0 && !isRare) found.push(this.#writing(outputs, id));
    }
    return found;
  }

  /** Notes the solutions for which a call with no outputs holds. False if a call goes wrong. */
  #test(method: Method, given: readonly Int32Array[]): boolean {
    this.#open(1);
    for (let row = 0, rows = this.groups.length; row < rows; row++) {
      const count = callOn(method, given, row);
      if (count === FAULT) return false;
      if (count > 0) this.#note(0, row);
    }
    return true;
  }

  /**
   * Notes the writings that each solution has an answer for. `known` has the values of the variables
   * that outputs may be. False if a call goes wrong or has too many answers.
   */
  #match(method: Method, given: readonly Int32Array[], known: readonly Int32Array[]): boolean {
    const writings = this.#writings, rows = this.groups.length, { found } = writings;
    let row = 0, answers = 0, notes = 0;
    for (; row < rows && answers + notes < MOST_FAN_OUT * (rows + 64); row++) {
      const count = callOn(method, given, row);
      if (count === FAULT) break;
      if (count === 0) continue;
      answers += count;
      const size = writings.find(count, known, row), forms = writings.forms.data;
      if (writings.list.size * FIELDS > this.#state.length) this.#open(writings.list.size);
      for (let f = 0; f < size; f++) {
        const form = found[f], fitting = forms[form + 1];
        for (let w = 0; w < fitting; w++) this.#note(forms[form + 2 + w] * FIELDS, row);
        notes += fitting;
      }
    }
    this.#budget.spend((answers >> 2) + (notes >> 2) + 2 * writings.forms.length);
    return row === rows;
  }

  /** Makes sure that so many writings have a state. */
  #open(writings: number): void {
    const state = this.#state;
    state.reserve(writings * FIELDS - state.length);
    for (const { data } = state; state.length < writings * FIELDS; state.length += FIELDS) {
      for (let field = 0; field < FIELDS; field++) {
        data[state.length + field] = field < SOME ? -1 : 0;
      }
    }
  }

  /** Counts the examples with a group whose every solution matches, and with a match in every group. */
  #note(at: number, row: number): void {
    const state = this.#state.data;
    if (state[at + ROW] === row) return;
    state[at + ROW] = row;
    state[at + NOTED]++;
    const group = this.groups[row], example = this.bindings.examples[row];
    if (state[at + GROUP] !== group) {
      state[at + GROUP] = group;
      state[at + ROWS] = 0;
      if (state[at + EXAMPLE] !== example) {
        state[at + GROUPS] = 0;
        state[at + MET]++;
      }
      state[at + EXAMPLE] = example;
      if (++state[at + GROUPS] === this.#groupsOfExample[example]) {
        state[at + ALL + this.labels[example]]++;
      }
    }
    if (++state[at + ROWS] !== this.#rowsOfGroup[group] || state[at + COUNTED] === example) return;
    state[at + COUNTED] = example;
    if (!this.hasEmpty[example]) state[at + SOME + this.labels[example]]++;
  }

  #writing(outputs: number[], id: number): Writing {
    const state = this.#state.data, some = id * FIELDS + SOME, all = id * FIELDS + ALL;
    const old = this.#alreadyCovered, { reached } = this;
    const whole: ExampleTally = [
      old[0] + state[some],
      old[1] + state[some + 1],
      old[2] + state[some + 2],
    ];
    const spared: ExampleTally = [
      reached[0] - state[all],
      reached[1] - state[all + 1],
      reached[2] - state[all + 2],
    ];
    const isAlways = state[id * FIELDS + NOTED] === this.groups.length;
    return this.bindings.origins === undefined
      ? { outputs, holding: whole, failing: spared, isAlways }
      : { outputs, holding: spared, failing: whole, isAlways };
  }
}

/** Calls a method on one solution's values of some variables. */
function callOn(method: Method, given: readonly Int32Array[], row: number): number {
  if (given.length > 2) return method.call(given.map((values) => values[row]));
  return method.callWith(
    given.length > 0 ? given[0][row] : 0,
    given.length > 1 ? given[1][row] : 0,
  );
}

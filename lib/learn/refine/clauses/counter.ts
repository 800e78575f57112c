/** Counts the examples that every way of writing one more literal would leave covered, in one pass. */
import type { Budget } from "../../task/budget.ts";
import { FAULT, type Method } from "../language/method.ts";
import { type Bindings, places, type Tally } from "./bindings.ts";
import { FEW_ROWS, MOST_FAN_OUT, MOST_WRITINGS } from "../../task/tuning.ts";

/** Stands for an output that is a new variable. */
export const FRESH = 2 ** 30;

/** The fields of one writing's state. `SOME` and `ALL` each start a count for every label. */
const [ROW, GROUP, ROWS, EXAMPLE, GROUPS, COUNTED, SOME, ALL, MET, FIELDS] = [
  0,
  1,
  2,
  3,
  4,
  5,
  6,
  9,
  12,
  13,
];

/** One way to write a call's outputs, and the examples covered with it and with its negation. */
export interface Writing {
  /** For each output: a variable's slot, a constant, or {@linkcode FRESH}. */
  readonly outputs: number[];
  readonly holding: Tally;
  readonly failing: Tally;
}

/** The first outputs of some writings, and the nodes that add a variable or a constant to them. */
interface WritingNode {
  readonly id: number;
  readonly outputs: number[];
  readonly variables: WritingNode[];
  constants?: Map<number, WritingNode>;
}

/**
 * Solutions fall into *groups*. Outside a negation each is a group by itself, and a clause covers an
 * example if one is left. Under a negation a group extends one outer solution, and a clause covers an
 * example if one of its groups is left empty.
 */
export class Counter {
  readonly bindings: Bindings;
  /** The examples that have a group. */
  readonly reached: Tally;
  /** The group of each solution. */
  readonly groups: Int32Array;
  readonly labels: Uint8Array;
  /** Flags the examples that have an empty group already. */
  readonly hasEmpty: Uint8Array;
  readonly #alreadyCovered: Tally;
  readonly #rowsOfGroup: Int32Array;
  readonly #groupsOfExample: Int32Array;
  readonly #budget: Budget;
  #state = new Int32Array(FIELDS);

  /** `outer` holds the solutions outside the negation, if there is one. */
  constructor(bindings: Bindings, outer: Bindings | undefined, labels: Uint8Array, budget: Budget) {
    const owners = (outer ?? bindings).examples;
    this.bindings = bindings;
    this.labels = labels;
    this.groups = bindings.origins ?? places(owners.length);
    this.hasEmpty = new Uint8Array(labels.length);
    this.#rowsOfGroup = new Int32Array(owners.length);
    this.#groupsOfExample = new Int32Array(labels.length);
    this.#budget = budget;
    for (const group of this.groups) this.#rowsOfGroup[group]++;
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
    constants: readonly ("may" | "must" | undefined)[],
  ): Writing[] {
    const { columns, examples } = this.bindings, { stride, columns: offsets } = method;
    const given = inputs.map((slot) => columns[slot].values), args = inputs.map(() => -1);
    const known = matches.map((slots) => slots.map((slot) => columns[slot].values));
    const mostSteps = MOST_FAN_OUT * (examples.length + 64), width = matches.length;
    // The writings are the leaves of a tree that has a level for each output.
    const nodes: WritingNode[] = [{ id: 0, outputs: [], variables: [] }];
    const grown = ({ outputs }: WritingNode, arg: number): WritingNode => {
      const node = { id: nodes.length, outputs: [...outputs, arg], variables: [] };
      this.#open(nodes.push(node) - 1);
      return node;
    };
    let row = 0, at = 0, count = -1, left = 0, steps = 0, { data } = method, start = 0;
    // Variables come first, so that the most specific writings are counted whatever the bound.
    const visit = (node: WritingNode, c: number): void => {
      if (c === width) {
        left--;
        return this.#note(node.id * FIELDS, row);
      }
      const value = data[at + offsets[c]], { variables } = node, values = known[c];
      for (let m = 0; m < values.length && left > 0; m++) {
        if (values[m][row] === value) visit(variables[m + 1] ??= grown(node, matches[c][m]), c + 1);
      }
      if (constants[c] !== "must") visit(variables[0] ??= grown(node, FRESH), c + 1);
      if (constants[c] === undefined || left <= 0) return;
      let next = (node.constants ??= new Map()).get(value);
      if (next === undefined) node.constants.set(value, next = grown(node, ~value));
      visit(next, c + 1);
    };
    this.#open(0);
    for (; row < examples.length && steps < mostSteps; row++) {
      let isNew = count < 0;
      for (let i = 0; i < args.length; i++) {
        if (args[i] !== given[i][row]) isNew = true;
        args[i] = given[i][row];
      }
      if (isNew) {
        count = method.call(args);
        if (count === FAULT) break;
        data = method.data;
        start = method.start;
      }
      at = start;
      for (let i = 0; i < count; i++, at += stride) {
        left = MOST_WRITINGS;
        visit(nodes[0], 0);
        steps += MOST_WRITINGS - left;
      }
    }
    this.#budget.spend(40 + (row + steps >> 1) + 12 * nodes.length);
    if (row < examples.length || steps === 0) return [];
    // Among many examples, a constant that only one of them has is that example's name.
    const isRare = ({ id, outputs }: WritingNode) =>
      this.labels.length > FEW_ROWS && this.#state[id * FIELDS + MET] < 2 &&
      outputs.some((arg) => arg < 0);
    return nodes.filter((node) => node.outputs.length === width && !isRare(node))
      .map(({ outputs, id }) => this.#writing(outputs, id));
  }

  #open(id: number): void {
    if ((id + 1) * FIELDS > this.#state.length) {
      const state = new Int32Array(4 * this.#state.length);
      state.set(this.#state);
      this.#state = state;
    }
    for (let field = 0; field < FIELDS; field++) {
      this.#state[id * FIELDS + field] = field < SOME ? -1 : 0;
    }
  }

  /** Counts the examples with a group whose every solution matches, and with a match in every group. */
  #note(at: number, row: number): void {
    const state = this.#state;
    if (state[at + ROW] === row) return;
    state[at + ROW] = row;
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
    const state = this.#state, some = id * FIELDS + SOME, all = id * FIELDS + ALL;
    const [a, b, c] = this.#alreadyCovered, [x, y, z] = this.reached;
    const whole: Tally = [a + state[some], b + state[some + 1], c + state[some + 2]];
    const spared: Tally = [x - state[all], y - state[all + 1], z - state[all + 2]];
    return this.bindings.origins === undefined
      ? { outputs, holding: whole, failing: spared }
      : { outputs, holding: spared, failing: whole };
  }
}

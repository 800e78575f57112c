/** Every proof that a skeleton has for some calls, as one graph. */
import { IntList } from "../../../engine/store/int_list.ts";
import type { CallGraph } from "./descents.ts";
import { Evaluator } from "./evaluate.ts";
import { NONE, WRONG } from "./expression.ts";
import type { Signature } from "./signature.ts";
import type { Skeleton } from "./skeleton.ts";
import { TURN } from "../language/tuning.ts";

/** The most outputs kept over all the calls below an example, as unguarded cases multiply them. */
const MOST_OUTPUTS = 600;

/**
 * The fields of a proof step, and their number. A case derives the atom `HEAD` from the atoms `FIRST`
 * and `SECOND`. Its guards may test two rows of values: the call's inputs (*early*), and those with
 * the outputs of its recursive calls (*late*).
 */
export const [HEAD, FIRST, SECOND, CASE, EARLY_ROW, LATE_ROW, STEP] = [0, 1, 2, 3, 4, 5, 6];

/** The atom that always holds, and so stands for a premise that a step lacks. */
export const TRUE = 0;

/** The outputs of one call, each with the number of its atom. */
export interface CallOutputs {
  readonly values: number[];
  readonly atoms: number[];
}

/**
 * Runs a skeleton forwards, from the deepest calls up. A call that goes wrong or never ends has the
 * output `WRONG`, and so has each call above it: to a guard, that is one more wrong answer to rule out.
 */
export class SkeletonProver {
  /** The steps of the proofs, in an order in which premises come first unless there is a cycle. */
  readonly steps = new IntList();
  atoms = 1;
  /** Whether some call had more outputs than were kept. */
  isPartial = false;
  /** Whether a run was given up, as two calls in a dense graph make too many proofs. */
  isSpent = false;
  readonly #signature: Signature;
  readonly #evaluator = new Evaluator();
  readonly #answers: CallOutputs[] = [];
  readonly #row: number[] = [];
  #skeleton!: Skeleton;
  #records = false;
  #wanted = 0;
  #room = 0;
  #earlyRow = 0;

  constructor(signature: Signature) {
    this.#signature = signature;
  }

  /** Forgets all proofs, and turns to a program. Steps are kept only if it `records` them. */
  start(skeleton: Skeleton, records: boolean): void {
    this.#skeleton = skeleton;
    this.#records = records;
    this.steps.length = 0;
    this.atoms = 1;
    this.isPartial = this.isSpent = false;
  }

  /** The answers to a graph's last call, until the next run. The output `wanted` is never dropped. */
  run(graph: CallGraph, wanted: number): CallOutputs {
    const calls = graph.inputs.length, records = this.#records;
    this.#wanted = wanted;
    this.#room = Math.max(3, MOST_OUTPUTS / Math.max(calls, 16) | 0);
    for (let call = 0; call < calls; call++) {
      const answers = this.#answers[call] ??= { values: [], atoms: [] };
      answers.values.length = answers.atoms.length = 0;
    }
    this.#records = false;
    for (let known = 0; graph.isCyclic && known < this.atoms;) {
      known = this.atoms;
      for (let call = 0; call < calls; call++) this.#answer(graph, call);
    }
    this.#records = records;
    for (let call = 0; call < calls; call++) this.#answer(graph, call);
    this.#signature.language.budget.spend(10 + this.#evaluator.steps);
    this.#evaluator.steps = 0;
    return this.#answers[calls - 1];
  }

  #hasRunOut(): boolean {
    return this.isSpent ||= this.#evaluator.steps > 2 * TURN;
  }

  #answer(graph: CallGraph, call: number): void {
    const { cases } = this.#skeleton, below = graph.below[call], inputs = graph.inputs[call];
    const row = this.#row, width = inputs.length;
    for (let i = 0; i < width; i++) row[i] = inputs[i];
    if (this.#records) this.#earlyRow = this.#signature.guards(0).rowId(row);
    // Recursive cases go first, so that if outputs are dropped, those from the deepest calls stay.
    for (let index = cases.length - 1; index >= 0; index--) {
      const { calls } = cases[index];
      this.#evaluator.steps++;
      if (calls.length === 0) this.#derive(call, index, TRUE, TRUE);
      else if (below === undefined) this.#add(call, index, WRONG, TRUE, TRUE);
      else {
        const firsts = below[calls[0]];
        for (let f = 0; f < firsts.length && !this.#hasRunOut(); f++) {
          const { values, atoms } = this.#answers[firsts[f]];
          for (let i = 0, end = values.length; i < end; i++) {
            row[width] = values[i];
            if (values[i] === WRONG) this.#add(call, index, WRONG, atoms[i], TRUE);
            else if (calls.length === 1) this.#derive(call, index, atoms[i], TRUE);
            else this.#withSecond(call, index, atoms[i], below[calls[1]], width + 1);
          }
        }
      }
    }
  }

  #withSecond(call: number, index: number, first: number, seconds: number[], place: number): void {
    for (const second of seconds) {
      if (this.#hasRunOut()) return;
      const { values, atoms } = this.#answers[second];
      for (let i = 0, end = values.length; i < end; i++) {
        this.#row[place] = values[i];
        if (values[i] === WRONG) this.#add(call, index, WRONG, first, atoms[i]);
        else this.#derive(call, index, first, atoms[i]);
      }
    }
  }

  #derive(call: number, index: number, first: number, second: number): void {
    const { value } = this.#skeleton.cases[index];
    if (value === undefined) return this.#add(call, index, 0, first, second);
    if (value.isSingle) {
      return this.#add(call, index, this.#evaluator.value(value, this.#row), first, second);
    }
    for (const each of this.#evaluator.values(value, this.#row)) {
      this.#add(call, index, each, first, second);
    }
  }

  #add(call: number, index: number, value: number, first: number, second: number): void {
    if (value === NONE) return;
    const { values, atoms } = this.#answers[call], late = lateScope(this.#skeleton, index);
    const isTested = value !== WRONG && late > 0;
    if (isTested && first === TRUE) this.#row[this.#signature.inputs.length] = value;
    let place = values.indexOf(value);
    this.#evaluator.steps += 1 + (values.length >> 4);
    if (place < 0) {
      if (values.length >= this.#room && value !== this.#wanted && value !== WRONG) {
        return void (this.isPartial = true);
      }
      place = values.push(value) - 1;
      atoms.push(this.atoms++);
    }
    if (!this.#records) return;
    const { steps } = this;
    steps.push(atoms[place]);
    steps.push(first);
    steps.push(second);
    steps.push(index);
    steps.push(this.#earlyRow);
    steps.push(isTested ? this.#signature.guards(late).rowId(this.#row) : -1);
    this.#evaluator.steps += 2;
  }
}

/** How many outputs a case's late guards can test: its calls', or its own if it may have several. */
export function lateScope({ cases }: Skeleton, index: number): number {
  const { calls, value } = cases[index];
  return value === undefined ? 0 : calls.length > 0 ? calls.length : +!value.isSingle;
}

/**
 * Finds which atoms are provable under 32 sets of guards at once, one in each bit. `passes` holds the
 * bits that let each step through; only the steps in `order` are taken.
 */
export function propagate(
  steps: Int32Array,
  order: Int32Array,
  passes: Int32Array,
  provable: Int32Array,
  isCyclic: boolean,
): void {
  for (let i = 0; i < order.length; i++) provable[steps[order[i] * STEP + HEAD]] = 0;
  provable[TRUE] = -1;
  let grown;
  do {
    grown = 0;
    for (let i = 0; i < order.length; i++) {
      const at = order[i] * STEP, head = steps[at + HEAD];
      const proved = passes[order[i]] & provable[steps[at + FIRST]] & provable[steps[at + SECOND]];
      grown |= proved & ~provable[head];
      provable[head] |= proved;
    }
  } while (isCyclic && grown !== 0);
}

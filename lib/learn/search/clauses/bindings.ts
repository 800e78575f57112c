/** The solutions of a clause's body on some examples: a table with a column for each variable. */
import type { IntList } from "../../../engine/store/int_list.ts";
import { mix } from "../../../engine/store/row_index.ts";
import { carve } from "./carve.ts";
import type { Budget } from "../../task/budget.ts";
import { type Argument, FAULT } from "../language/method.ts";
import type { Goal, Literal } from "../language/rule.ts";

/** The kinds of example, as indexes into a {@linkcode ExampleTally}. */
export const LABEL = { positive: 0, negative: 1, sampled: 2 } as const;

/** A count for each kind of example. */
export type ExampleTally = readonly [number, number, number];

/** A variable of a clause, and its value in each solution. */
export interface VariableColumn extends Argument {
  readonly values: Int32Array;
}

/** A variable for an argument. */
export function column({ type, constant, isKey }: Argument, values: Int32Array): VariableColumn {
  return { type, constant, isKey, values };
}

/** The solutions of a body, those of each example together. */
export interface BodySolutions {
  readonly columns: readonly VariableColumn[];
  /** For each solution, the example that it is for. */
  readonly examples: Int32Array;
  /** Under a negation, the solution outside it that each solution extends. */
  readonly origins?: Int32Array;
}

/** A draft with more solutions than this is dropped, as all its refinements would be slow. */
export const mostSolutions = (examples: number, width: number): number =>
  1000 + examples * Math.min(128, 12 + 2 * width);

/** Which of a literal's solutions to keep. */
export interface KeptSolutions {
  readonly literal: Literal;
  /** Whether to keep the solutions for which it fails. */
  readonly isNegated: boolean;
}

/** An extension as a goal. */
export function goalOf({ literal, isNegated }: KeptSolutions): Goal {
  return isNegated ? { negated: [literal] } : literal;
}

/**
 * The solutions with one more goal. Nothing if they are more than `most`, or if a call goes wrong.
 * The two lists are room to work in.
 */
export function extend(
  bindings: BodySolutions,
  { literal: { method, inputs, outputs }, isNegated }: KeptSolutions,
  most: number,
  budget: Budget,
  [kept, starts]: readonly IntList[],
): BodySolutions | undefined {
  const { columns, examples } = bindings, { stride, columns: offsets } = method;
  const fresh: number[] = [], matched: number[] = [], args: number[] = [];
  for (let c = 0; c < outputs.length; c++) {
    if (outputs[c] < columns.length) matched.push(c);
    else if (!isNegated) fresh.push(c);
  }
  let steps = kept.length = starts.length = 0;
  for (let row = 0; row < examples.length && kept.length <= most; row++) {
    for (let i = 0; i < inputs.length; i++) args[i] = valueOf(columns, inputs[i], row);
    const count = method.call(args), { data } = method;
    if (count === FAULT) return undefined;
    let holds = false;
    for (let i = 0, at = method.start; i < count; i++, at += stride) {
      let m = 0;
      while (
        m < matched.length &&
        data[at + offsets[matched[m]]] === valueOf(columns, outputs[matched[m]], row)
      ) m++;
      if (m < matched.length) continue;
      holds = true;
      if (fresh.length === 0) break;
      kept.push(row);
      starts.push(at);
    }
    if (fresh.length === 0 && holds !== isNegated) kept.push(row);
    steps += 1 + count;
  }
  budget.spend(250 + 40 * columns.length + (steps >> 1) + (kept.length * columns.length >> 3));
  if (kept.length > most) return undefined;
  const picked = pick(bindings, kept.view());
  for (const c of fresh) {
    const values = gathered(method.data, starts.view(), offsets[c]);
    picked.columns.push(column(method.mode.outputs[c], values));
  }
  return picked;
}

function valueOf(columns: readonly VariableColumn[], arg: number, row: number): number {
  return arg < 0 ? ~arg : columns[arg].values[row];
}

/** The solutions at the places `rows`. */
function pick({ columns, examples, origins }: BodySolutions, rows: Int32Array) {
  const picked: VariableColumn[] = [];
  for (const each of columns) picked.push(column(each, gathered(each.values, rows)));
  return {
    columns: picked,
    examples: gathered(examples, rows),
    origins: origins && gathered(origins, rows),
  };
}

/** The type of a variable that no further goal may use. */
export const FORGOTTEN = "\ufffd";

/** Forgets the variables from slot `first` up to `end`, and merges the solutions that only those told apart. */
export function projected(bindings: BodySolutions, first: number, end: number): BodySolutions {
  if (first === end) return bindings;
  const { columns, examples } = bindings, kept = columns.slice(end), seen = new Set<number>();
  const rows = places(examples.length).filter((row) => {
    const key = kept.reduce((key, { values }) => mix(key, values[row]), mix(0, examples[row]));
    return !seen.has(key) && seen.add(key);
  });
  const picked = pick(bindings, rows);
  picked.columns.fill(column({ type: FORGOTTEN }, new Int32Array(rows.length)), first, end);
  return picked;
}

/** The values at `offset` past each of some places. */
function gathered(values: Int32Array, rows: Int32Array, offset = 0): Int32Array {
  const picked = carve(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i] + offset];
  return picked;
}

/** The solutions of `outer` that none of `inner` extends. */
export function without(outer: BodySolutions, inner: BodySolutions): BodySolutions {
  const origins = inner.origins!, rows = carve(outer.examples.length);
  let count = 0;
  // The origins ascend, so one pass finds the gaps between them.
  for (let row = 0, at = 0; row < rows.length; row++) {
    if (at === origins.length || origins[at] !== row) rows[count++] = row;
    while (at < origins.length && origins[at] === row) at++;
  }
  return pick(outer, rows.subarray(0, count));
}

/** The numbers below `count`, in order. */
export function places(count: number): Int32Array {
  const all = carve(count);
  for (let i = 0; i < count; i++) all[i] = i;
  return all;
}

/** A hash that is equal for bodies with the same solutions, whatever the order of their goals. */
export function fingerprint({ columns, examples }: BodySolutions): number {
  let sum = 0;
  // The same values allow other goals when they have another type.
  for (const { type } of columns) {
    for (let i = 0; i < type.length; i++) sum += mix(i, type.charCodeAt(i)) >>> 0;
  }
  for (let row = 0; row < examples.length; row++) {
    let cells = 0;
    for (let c = 0; c < columns.length; c++) {
      cells += mix(examples[row], mix(0, columns[c].values[row]));
    }
    sum += mix(mix(0, cells | 0), examples[row]) >>> 0;
  }
  return sum;
}

/** Whether a column from `first` on merely repeats an earlier one. */
export function repeatsColumn(
  { columns }: BodySolutions,
  first: number,
  ignored: readonly number[],
): boolean {
  return columns.length > first &&
    columns.slice(first).every(({ values }) =>
      columns.some((earlier, slot) => {
        if (slot >= first || ignored.includes(slot)) return false;
        for (let i = 0; i < values.length; i++) if (values[i] !== earlier.values[i]) return false;
        return true;
      })
    );
}

/** Evaluates expressions and tests for given values of their variables. */
import type { Row } from "../target/concept.ts";
import { FAULT, type Method } from "../language/method.ts";
import { overlap } from "../language/terms.ts";
import { type Expression, type Guard, NONE, WRONG } from "./expression.ts";

/** Evaluates expressions, and counts its calls. */
export class Evaluator {
  steps = 0;

  /** The value of an expression that has one at most. */
  value({ method, args, place }: Expression, row: Row): number {
    if (method === undefined) return row[place];
    const count = this.call(method, args, row);
    if (count <= 0) return count === 0 ? NONE : WRONG;
    return method.data[method.start + method.columns[place]];
  }

  /** Calls a method on arguments that have one value at most, and gives the count of answers. */
  call(method: Method, args: readonly Expression[], row: Row): number {
    this.steps++;
    if (args.length > 2) {
      const inputs = args.map((arg) => this.value(arg, row));
      return inputs.includes(NONE) ? 0 : inputs.includes(WRONG) ? FAULT : method.call(inputs);
    }
    const first = args.length > 0 ? this.value(args[0], row) : 0;
    const second = first < 0 ? first : args.length > 1 ? this.value(args[1], row) : 0;
    return second === NONE ? 0 : second === WRONG ? FAULT : method.callWith(first, second);
  }

  /** All the values of an expression, with {@linkcode WRONG} among them if a call goes wrong. */
  values(expression: Expression, row: Row): number[] {
    const { method, args, place, isSingle } = expression;
    if (isSingle) {
      const value = this.value(expression, row);
      return value === NONE ? [] : [value];
    }
    const found: number[] = [];
    this.#calls(method!, args, row, found, method!.columns[place]);
    return found;
  }

  /** 1 if a guard holds of some values, 0 if not, and `FAULT` if it goes wrong. */
  verdict({ method, args, isNegated }: Guard, row: Row): number {
    const count = method === undefined
      ? this.#share(args[0], args[args.length - 1], row)
      : this.#calls(method, args, row, undefined, 0);
    return count === FAULT ? FAULT : +(count > 0 !== isNegated);
  }

  /** 1 if two expressions have a value in common, 0 if not, or else `FAULT`. */
  #share(a: Expression, b: Expression, row: Row): number {
    this.steps += 2;
    if (a.isSingle && b.isSingle) {
      const first = this.value(a, row), second = a === b ? first : this.value(b, row);
      return first === WRONG || second === WRONG ? FAULT : +(first === second && first !== NONE);
    }
    const first = this.values(a, row), second = a === b ? first : this.values(b, row);
    return first.includes(WRONG) || second.includes(WRONG) ? FAULT : +overlap(first, second);
  }

  /** Calls a method for each value of its arguments, and adds one column's new values to `found`. */
  #calls(
    method: Method,
    args: readonly Expression[],
    row: Row,
    found: number[] | undefined,
    column: number,
  ): number {
    let many = -1, answers = 0;
    for (let i = 0; i < args.length; i++) if (!args[i].isSingle) many = i;
    if (many < 0) return this.#collect(method, this.call(method, args, row), found, column);
    const inputs = [];
    for (let i = 0; i < args.length; i++) inputs.push(i === many ? 0 : this.value(args[i], row));
    if (inputs.includes(NONE)) return 0;
    for (const value of this.values(args[many], row)) {
      inputs[many] = value;
      const count = inputs.includes(WRONG) ? FAULT : method.call(inputs);
      this.#collect(method, count, found, column);
      answers = count < 0 || answers < 0 ? FAULT : answers + count;
    }
    return answers;
  }

  #collect(method: Method, count: number, found: number[] | undefined, column: number): number {
    this.steps += 2 + Math.max(0, count);
    if (found !== undefined && count < 0 && !found.includes(WRONG)) found.push(WRONG);
    if (found !== undefined && count > 0) addOutputs(found, method, count, column);
    return count;
  }
}

/** The members of each long list of values that is being collected. */
const MEMBERS = new WeakMap<number[], Set<number>>();

function membersOf(found: number[]): Set<number> {
  let members = MEMBERS.get(found);
  if (members?.size !== found.length) MEMBERS.set(found, members = new Set(found));
  return members;
}

/** Adds to some distinct values those that a method's last call gave in one column. */
export function addOutputs(found: number[], method: Method, count: number, column: number): void {
  const { data, stride } = method;
  const known = found.length + count > 64 ? membersOf(found) : undefined;
  for (let i = 0, at = method.start + column; i < count; i++, at += stride) {
    const value = data[at];
    if (known === undefined ? found.includes(value) : known.has(value)) continue;
    found.push(value);
    known?.add(value);
  }
}

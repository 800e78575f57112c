/** Evaluates expressions and tests for given values of their variables. */
import type { Row } from "../target/concept.ts";
import type { Method } from "../language/method.ts";
import type { Expression } from "./scope.ts";

/** In place of a value: there is none, or computing it goes wrong. */
export const [NONE, WRONG] = [-1, -2];

/** Evaluates expressions, and counts its calls. */
export class Evaluator {
  steps = 0;
  /** A list of inputs for each depth of nesting. */
  readonly #inputs: number[][] = [];

  /** The value of an expression that has one at most. */
  value({ method, args, place }: Expression, row: Row, depth = 0): number {
    if (method === undefined) return row[place];
    const inputs = this.#inputs[depth] ??= [];
    for (let i = 0; i < args.length; i++) {
      const value = this.value(args[i], row, depth + 1);
      if (value < 0) return value;
      inputs[i] = value;
    }
    this.steps++;
    const count = method.call(inputs);
    return count > 0
      ? method.data[method.start + method.columns[place]]
      : count === 0
      ? NONE
      : WRONG;
  }

  /** All the values of an expression, with {@linkcode WRONG} among them if a call goes wrong. */
  values(expression: Expression, row: Row): number[] {
    const { method, args, place, isSingle } = expression;
    if (isSingle) {
      const value = this.value(expression, row);
      return value === NONE ? [] : [value];
    }
    const found: number[] = [], { stride, columns } = method!;
    this.calls(method!, args, row, (count) => {
      if (count < 0) found.push(WRONG);
      for (let i = 0; i < count; i++) {
        found.push(method!.data[method!.start + i * stride + columns[place]]);
      }
    });
    return found.length > 1 ? [...new Set(found)] : found;
  }

  /** Calls a method for each value of its arguments, and passes on the count of answers. */
  calls(
    method: Method,
    args: readonly Expression[],
    row: Row,
    onAnswers: (count: number) => void,
  ): void {
    const many = args.findIndex(({ isSingle }) => !isSingle);
    const inputs = args.map((arg) => arg.isSingle ? this.value(arg, row) : 0);
    if (inputs.includes(NONE)) return;
    for (const value of many < 0 ? [0] : this.values(args[many], row)) {
      if (many >= 0) inputs[many] = value;
      const count = inputs.includes(WRONG) ? -1 : method.call(inputs);
      this.steps += 3 + Math.max(0, count);
      onAnswers(count);
    }
  }
}

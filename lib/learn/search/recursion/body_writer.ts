import type { Language } from "../language/language.ts";
import type { Method } from "../language/method.ts";
import type { Goal } from "../language/rule.ts";
import type { Expression, Guard } from "./expression.ts";

/** Turns expressions and guards into a body. It writes each call once, however many use its outputs. */
export class BodyWriter {
  goals: Goal[] = [];
  readonly #equality: Method;
  #made: { method: Method; inputs: string; outputs: number[] }[] = [];
  #slots: number;

  /** The head's arguments have the first `arity` slots. */
  constructor({ equality }: Language, arity: number) {
    this.#equality = equality;
    this.#slots = arity;
  }

  /** A slot that no goal has used. */
  fresh(): number {
    return this.#slots++;
  }

  /** Writes an expression whose variables are in some slots, and gives the slot of its value. */
  value({ method, args, place, isSingle }: Expression, variables: readonly number[]): number {
    if (method === undefined) return variables[place];
    const inputs = args.map((arg) => this.value(arg, variables));
    const known = this.#made.find((call) => call.method === method && call.inputs === `${inputs}`);
    if (known !== undefined && isSingle) return known.outputs[place];
    const outputs = method.mode.outputs.map(() => this.fresh());
    this.goals.push({ method, inputs, outputs });
    this.#made.push({ method, inputs: `${inputs}`, outputs });
    return outputs[place];
  }

  /** Writes that two slots are equal. */
  equate(a: number, b: number): void {
    this.goals.push({ method: this.#equality, inputs: [a], outputs: [b] });
  }

  /** Writes a guard whose variables are in some slots. */
  guard({ method, args, isNegated }: Guard, variables: readonly number[]): void {
    const outside = { goals: this.goals, made: this.#made };
    if (isNegated) [this.goals, this.#made] = [[], [...this.#made]];
    const slots = args.map((arg) => this.value(arg, variables));
    if (method !== undefined) this.goals.push({ method, inputs: slots, outputs: [] });
    else if (slots.length > 1) this.equate(slots[0], slots[1]);
    if (!isNegated) return;
    outside.goals.push({ negated: this.goals });
    [this.goals, this.#made] = [outside.goals, outside.made];
  }
}

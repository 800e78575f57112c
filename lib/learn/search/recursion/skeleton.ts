/** Programs as data flow with guards, and their Prolog clauses. */
import type { Clause } from "../../../logic/clause.ts";
import type { Method } from "../language/method.ts";
import { definitionsOf, type Goal, toClause } from "../language/rule.ts";
import type { Descent } from "./descents.ts";
import type { Guard } from "./guards.ts";
import type { Signature } from "./signature.ts";
import type { Expression } from "./expression.ts";

/** A clause without its guards: the recursive calls that it makes, and the output that it gives. */
export interface Case {
  /** Places in the skeleton's descents. */
  readonly calls: readonly number[];
  /** In terms of the inputs and the calls' outputs. Absent for a predicate with no output. */
  readonly value?: Expression;
}

/** The most general program with some data flow. Guards make it more specific. */
export interface Skeleton {
  readonly descents: readonly Descent[];
  readonly cases: readonly Case[];
}

/** A guard of one case. */
export interface Placed {
  readonly case: number;
  readonly guard: Guard;
  /** Whether it tests the recursive calls' outputs or, in a base case, the case's own. */
  readonly isLate: boolean;
}

/** A guarded skeleton as clauses, followed by those of the invented predicates that they call. */
export function clausesOf(
  signature: Signature,
  skeleton: Skeleton,
  guards: readonly Placed[],
): Clause[] {
  const bodies = skeleton.cases.map((each, index) => {
    const own = guards.filter((placed) => placed.case === index);
    return new BodyWriter(signature).write(each, skeleton.descents, own);
  });
  const clauses = bodies.map((goals) =>
    toClause(signature.language.terms, signature.predicate, goals)
  );
  return [...clauses, ...definitionsOf(bodies.flat())];
}

/** Writes each call once, however many expressions use its outputs. */
class BodyWriter {
  readonly #signature: Signature;
  #goals: Goal[] = [];
  /** The slot of each of the scope's variables. */
  readonly #variables: number[];
  #made: { method: Method; inputs: string; outputs: number[] }[] = [];
  #slots: number;

  constructor(signature: Signature) {
    this.#signature = signature;
    this.#variables = [...signature.inputs];
    this.#slots = signature.predicate.arity;
  }

  write({ calls, value }: Case, descents: readonly Descent[], guards: readonly Placed[]): Goal[] {
    const { self, output, inputs } = this.#signature;
    for (const { guard, isLate } of guards) if (!isLate) this.#guard(guard);
    const early = (part: Expression): void =>
      part.uses >> inputs.length === 0 && part.isSingle
        ? void this.#slot(part)
        : part.args.forEach(early);
    if (value !== undefined && calls.length > 0) early(value);
    const given = calls.map((call) => descents[call].args.map((arg) => this.#slot(arg)));
    for (const inputs of given) {
      const outputs = output === undefined ? [] : [this.#slots++];
      this.#goals.push({ method: self, inputs, outputs });
      this.#variables.push(...outputs);
    }
    const late = () => guards.forEach(({ guard, isLate }) => isLate && this.#guard(guard));
    if (calls.length > 0) late();
    if (value !== undefined) this.#equate(output!, this.#slot(value));
    this.#variables.push(output!);
    if (calls.length === 0) late();
    return this.#goals;
  }

  #slot({ method, args, place, isSingle }: Expression): number {
    if (method === undefined) return this.#variables[place];
    const inputs = args.map((arg) => this.#slot(arg));
    const known = this.#made.find((call) =>
      call.method === method && call.inputs === inputs.join()
    );
    if (known !== undefined && isSingle) return known.outputs[place];
    const outputs = method.mode.outputs.map(() => this.#slots++);
    this.#goals.push({ method, inputs, outputs });
    this.#made.push({ method, inputs: inputs.join(), outputs });
    return outputs[place];
  }

  #equate(a: number, b: number): void {
    this.#goals.push({ method: this.#signature.language.equality, inputs: [a], outputs: [b] });
  }

  #guard({ method, args, isNegated }: Guard): void {
    const outside = { goals: this.#goals, made: this.#made };
    if (isNegated) [this.#goals, this.#made] = [[], [...this.#made]];
    const slots = args.map((arg) => this.#slot(arg));
    if (method !== undefined) this.#goals.push({ method, inputs: slots, outputs: [] });
    else if (slots.length > 1) this.#equate(slots[0], slots[1]);
    if (!isNegated) return;
    outside.goals.push({ negated: this.#goals });
    [this.#goals, this.#made] = [outside.goals, outside.made];
  }
}

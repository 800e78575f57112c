/** What a generated task is made of, and the random values that tasks share. */
import type { Random } from "../../lib/logic/random.ts";

/** A Prolog argument: a number, an atom, a list, a compound term or a described individual. */
export type Value = number | string | Value[] | { functor: string; args: Value[] } | Individual;

/** Something that examples name and the background describes. In its facts, `$` is its name. */
export interface Individual {
  readonly facts: readonly string[];
}

/** Draws the arguments of one example of about this size, and tells its label. */
export type Sampler = (random: Random, size: number) => { args: Value[]; holds: boolean };

/** A concept to learn, which is always called `goal`. */
export interface Task {
  readonly name: string;
  /** The typed modes of `goal`, as in `+seq -num`. */
  readonly signature: string;
  /** For each background predicate, its typed modes and then any clauses, after a colon. */
  readonly background: Readonly<Record<string, string>>;
  readonly sample: Sampler;
  /** Whether the last argument is a function of the others. */
  readonly isFunction?: boolean;
}

/** `count` things, each made by `make`. */
export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** One of `items`. */
export function pick<T>(random: Random, items: readonly T[]): T {
  return items[random.below(items.length)];
}

/** A function's examples. A wrong output is the right one for other inputs, or a number near it. */
export function computes<T extends Value[]>(
  draw: (random: Random, size: number) => [...T],
  output: (...inputs: T) => Value,
): Pick<Task, "sample" | "isFunction"> {
  const sample: Sampler = (random, size) => {
    const inputs = draw(random, size), right = output(...inputs);
    const wrong = [output(...draw(random, size))];
    if (typeof right === "number") wrong.push(right + 1 + random.below(2), Math.abs(right - 1));
    if (Array.isArray(right)) wrong.push(right.toSpliced(random.below(right.length), 1), inputs[0]);
    const given = random.below(2) === 0 ? right : pick(random, wrong);
    return { args: [...inputs, given], holds: JSON.stringify(given) === JSON.stringify(right) };
  };
  return { sample, isFunction: true };
}

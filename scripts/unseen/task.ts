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

/** A task that comes with a program to learn its shape from. Both programs have a clause a line. */
export interface ShapeTask extends Task {
  /** A right program for `goal`. */
  readonly answer: string;
  /** A program of the same shape, with other predicates, functors or argument order. */
  readonly worked: string;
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

/** The value with one small change somewhere inside it. An atom stays as it is. */
function nudged(random: Random, value: Value): Value {
  const changeOne = (parts: Value[]) => {
    const chosen = random.below(parts.length);
    return parts.map((part, index) => index === chosen ? nudged(random, part) : part);
  };
  if (typeof value === "number") return Math.abs(value + pick(random, [-2, -1, 1, 2]));
  if (Array.isArray(value)) {
    const shorter = value.toSpliced(random.below(value.length), 1);
    return pick(random, [changeOne(value), shorter, random.shuffled(value)]);
  }
  if (typeof value === "string" || "facts" in value) return value;
  return { ...value, args: changeOne(value.args) };
}

/** Examples of a function with any number of outputs. In a negative, just one output is wrong. */
export function computesSeveral<T extends Value[]>(
  draw: (random: Random, size: number) => [...T],
  outputs: (...inputs: T) => Value[],
): Pick<Task, "sample" | "isFunction"> {
  const sample: Sampler = (random, size) => {
    const inputs = draw(random, size), right = outputs(...inputs), at = random.below(right.length);
    const wrong = [nudged(random, right[at]), outputs(...draw(random, size))[at]];
    const given = random.below(2) === 0 ? right : right.with(at, pick(random, wrong));
    return { args: [...inputs, ...given], holds: JSON.stringify(given) === JSON.stringify(right) };
  };
  return { sample, isFunction: true };
}

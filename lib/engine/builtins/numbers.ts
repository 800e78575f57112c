import { type Term, Var } from "../../logic/term.ts";
import { evaluate } from "../arithmetic/evaluate.ts";
import { BINARY } from "../arithmetic/functions.ts";
import { addIntegers, compareNumbers } from "../arithmetic/numeric.ts";
import type { Machine } from "../machine/machine.ts";
import { type Integer, integerOf, naturalOf, unifyList } from "./arguments.ts";
import type { Builtins } from "./builtin.ts";

function compare(machine: Machine, args: Term[]): number {
  return compareNumbers(evaluate(machine, args[0]), evaluate(machine, args[1]));
}

function succ(machine: Machine, [before, after]: Term[]): boolean {
  if (before instanceof Var) {
    return naturalOf(after) > 0 && machine.bind(before, addIntegers(machine, naturalOf(after), -1));
  }
  const next = addIntegers(machine, naturalOf(before), 1);
  return after instanceof Var ? machine.bind(after, next) : naturalOf(after) === next;
}

function plus(machine: Machine, [x, y, sum]: Term[]): boolean {
  const apply = (name: string, a: Term, b: Term) =>
    BINARY.get(name)!(machine, integerOf(a), integerOf(b));
  if (x instanceof Var) return machine.bind(x, apply("-", sum, y));
  if (y instanceof Var) return machine.bind(y, apply("-", sum, x));
  const total = apply("+", x, y);
  return sum instanceof Var ? machine.bind(sum, total) : integerOf(sum) === total;
}

function* range(machine: Machine, low: Integer, high: Integer): Iterable<Term> {
  for (let value = low; value <= high; value = addIntegers(machine, value, 1)) yield value;
}

function between(machine: Machine, [from, to, value]: Term[]): boolean {
  const low = integerOf(from);
  const high = to === "inf" || to === "infinite" ? Infinity : integerOf(to);
  if (value instanceof Var) return machine.each(value, range(machine, low, high));
  return low <= integerOf(value) && integerOf(value) <= high;
}

function numberList(machine: Machine, [from, to, result]: Term[]): boolean {
  const low = integerOf(from), high = integerOf(to);
  if (low > high) return false;
  machine.charge(Number(addIntegers(machine, high, -low)));
  return unifyList(machine, result, [...range(machine, low, high)]);
}

/** Arithmetic built-ins. */
export const NUMBERS: Builtins = {
  "is/2": (machine, args) => machine.unify(args[0], evaluate(machine, args[1])),
  "=:=/2": (machine, args) => compare(machine, args) === 0,
  "=\\=/2": (machine, args) => compare(machine, args) !== 0,
  "</2": (machine, args) => compare(machine, args) < 0,
  ">/2": (machine, args) => compare(machine, args) > 0,
  "=</2": (machine, args) => compare(machine, args) <= 0,
  ">=/2": (machine, args) => compare(machine, args) >= 0,
  "succ/2": succ,
  "plus/3": plus,
  "between/3": between,
  "$steps/1": (machine, [steps]) => machine.unify(steps, machine.steps),
  "numlist/3": numberList,
};

import { Float } from "../../logic/term.ts";
import { type Integer, integerOf, naturalOf } from "../builtins/arguments.ts";
import { domainError } from "../errors.ts";
import type { Meter } from "../machine/meter.ts";
import { bitLength } from "../machine/size.ts";
import {
  big,
  chargeBits,
  compareNumbers,
  evaluationError,
  float,
  normalised,
  type Numeric,
  type Operation,
  real,
} from "./numeric.ts";

type Small = (x: number, y: number) => number;
type Large = (x: bigint, y: bigint) => bigint;

/** Uses `small` while its result is exact, and otherwise `large`. Adding 0 turns -0 into 0. */
function onIntegers(meter: Meter, x: Numeric, y: Numeric, large: Large, small?: Small): Integer {
  if (small !== undefined && typeof x === "number" && typeof y === "number") {
    const result = small(x, y);
    if (Number.isSafeInteger(result)) return result + 0;
  }
  return normalised(large(big(meter, integerOf(x)), big(meter, integerOf(y))));
}

function onNumbers(meter: Meter, x: Numeric, y: Numeric, large: Large, small: Small): Numeric {
  if (x instanceof Float || y instanceof Float) return float(small(real(x), real(y)));
  return onIntegers(meter, x, y, large, small);
}

function dividing(meter: Meter, x: Numeric, y: Numeric, large: Large, small?: Small): Integer {
  integerOf(x);
  if (y === 0) throw evaluationError("zero_divisor");
  return onIntegers(meter, x, y, large, small);
}

function floorModulo(x: bigint, y: bigint): bigint {
  return (x % y + y) % y;
}

function smallModulo(x: number, y: number): number {
  const rest = x % y;
  return rest !== 0 && rest < 0 !== y < 0 ? rest + y : rest;
}

function quotient(meter: Meter, x: Numeric, y: Numeric): Integer {
  return dividing(meter, x, y, (a, b) => a / b, (a, b) => (a - a % b) / b);
}

function remainder(meter: Meter, x: Numeric, y: Numeric): Integer {
  return dividing(meter, x, y, (a, b) => a % b, (a, b) => a % b);
}

function divide(meter: Meter, x: Numeric, y: Numeric): Numeric {
  if (compareNumbers(y, 0) === 0) {
    throw evaluationError(compareNumbers(x, 0) === 0 ? "undefined" : "zero_divisor");
  }
  const exact = !(x instanceof Float || y instanceof Float) && remainder(meter, x, y) === 0;
  return exact ? quotient(meter, x, y) : float(real(x) / real(y));
}

function gcd(meter: Meter, x: Numeric, y: Numeric): Numeric {
  for (integerOf(x); integerOf(y) !== 0; meter.spend(1)) [x, y] = [y, remainder(meter, x, y)];
  return absolute(meter, x);
}

function lcm(meter: Meter, x: Numeric, y: Numeric): Numeric {
  const divisor = gcd(meter, x, y);
  if (divisor === 0) return 0;
  return absolute(meter, onIntegers(meter, quotient(meter, x, divisor), y, (a, b) => a * b));
}

function isNegative(x: Numeric): boolean {
  return x instanceof Float ? x.value < 0 || Object.is(x.value, -0) : x < 0;
}

/** The greater of two numbers if `sign` is 1, and the lesser if it is -1. A float wins a tie. */
function extreme(x: Numeric, y: Numeric, sign: number): Numeric {
  const order = compareNumbers(x, y);
  if (Number.isNaN(order)) return new Float(NaN);
  const winner = sign * (order || Number(isNegative(y)) - Number(isNegative(x)));
  return winner > 0 || (winner === 0 && x instanceof Float) ? x : y;
}

function copySign(meter: Meter, x: Numeric, y: Numeric): Numeric {
  return isNegative(x) === isNegative(y) ? x : negate(meter, x);
}

function negate(_: Meter, x: Numeric): Numeric {
  return x instanceof Float ? new Float(-x.value) : x === 0 ? 0 : -x;
}

function absolute(meter: Meter, x: Numeric): Numeric {
  if (x instanceof Float) return new Float(Math.abs(x.value));
  return x < 0 ? negate(meter, x) : x;
}

function power(meter: Meter, x: Numeric, y: Numeric): Numeric {
  if (x === 1 || compareNumbers(y, 0) === 0) return 1;
  if (compareNumbers(x, 0) === 0 && compareNumbers(y, 0) < 0) throw evaluationError("zero_divisor");
  if (x === 0) return 0;
  if (x instanceof Float || y instanceof Float) return float(real(x) ** real(y));
  if (x === -1) return remainder(meter, y, 2) === 0 ? 1 : x;
  if (y < 0) return float(real(x) ** real(y));
  const bits = typeof x === "number" ? Math.log2(Math.abs(x)) : bitLength(x);
  chargeBits(meter, bits * Number(y));
  return normalised(BigInt(x) ** BigInt(y));
}

function shiftLeft(meter: Meter, x: Numeric, y: Numeric): Integer {
  if (integerOf(x) === 0) return 0;
  if (integerOf(y) > 0) chargeBits(meter, Number(y));
  return onIntegers(meter, x, y, (a, b) => a << b);
}

function rounded(x: Numeric, round: (value: number) => number): Numeric {
  if (!(x instanceof Float && Number.isFinite(x.value))) return x;
  return normalised(BigInt(round(x.value)));
}

function halfAwayFromZero(value: number): number {
  return Math.sign(value) * Math.round(Math.abs(value));
}

function logarithm(x: Numeric, log: (value: number) => number): Float {
  if (compareNumbers(x, 0) === 0) throw evaluationError(x === 0 ? "undefined" : "zero_divisor");
  return float(log(real(x)));
}

function arcTangent(_: Meter, x: Numeric, y: Numeric): Float {
  return float(Math.atan2(real(x), real(y)));
}

/** The binary digits of an integer that must be at least `least`, the lowest first. */
function bitsOf(meter: Meter, x: Numeric, least: 0 | 1): string[] {
  if (integerOf(x) < least) {
    throw domainError(least ? "not_less_than_one" : "not_less_than_zero", x);
  }
  return [...big(meter, integerOf(x)).toString(2)].reverse();
}

/** The functions of no arguments. */
export const CONSTANTS: ReadonlyMap<string, Numeric> = new Map<string, Numeric>([
  ["pi", new Float(Math.PI)],
  ["e", new Float(Math.E)],
  ["inf", new Float(Infinity)],
  ["nan", new Float(NaN)],
  ["epsilon", new Float(Number.EPSILON)],
]);

const TRIGONOMETRIC = ["sin", "cos", "tan", "asin", "acos", "atan"] as const;
const HYPERBOLIC = ["sinh", "cosh", "tanh", "asinh", "acosh", "atanh"] as const;
const FLOAT_FUNCTIONS = ["sqrt", "exp", ...TRIGONOMETRIC, ...HYPERBOLIC] as const;

/** The functions of one argument. */
export const UNARY: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ["-", negate],
  ["+", (_, x) => x],
  ["abs", absolute],
  ["sign", (_, x) => x instanceof Float ? new Float(Math.sign(x.value) + 0) : compareNumbers(x, 0)],
  ["\\", (meter, x) => onIntegers(meter, x, 0, (a) => ~a)],
  ["msb", (meter, x) => bitsOf(meter, x, 1).length - 1],
  ["lsb", (meter, x) => bitsOf(meter, x, 1).indexOf("1")],
  ["popcount", (meter, x) => bitsOf(meter, x, 0).filter((bit) => bit === "1").length],
  ["float", (_, x) => float(real(x))],
  ["integer", (_, x) => rounded(x, halfAwayFromZero)],
  ["round", (_, x) => rounded(x, halfAwayFromZero)],
  ["truncate", (_, x) => rounded(x, Math.trunc)],
  ["floor", (_, x) => rounded(x, Math.floor)],
  ["ceiling", (_, x) => rounded(x, Math.ceil)],
  ["ceil", (_, x) => rounded(x, Math.ceil)],
  ["float_integer_part", (_, x) => x instanceof Float ? new Float(Math.trunc(x.value)) : x],
  ["float_fractional_part", (_, x) => x instanceof Float ? new Float(x.value % 1) : 0],
  ["log", (_, x) => logarithm(x, Math.log)],
  ["log10", (_, x) => logarithm(x, Math.log10)],
  ...FLOAT_FUNCTIONS.map((
    name,
  ): [string, Operation] => [name, (_, x) => float(Math[name](real(x)))]),
]);

/** The functions of two arguments. */
export const BINARY: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ["+", (meter, x, y) => onNumbers(meter, x, y, (a, b) => a + b, (a, b) => a + b)],
  ["-", (meter, x, y) => onNumbers(meter, x, y, (a, b) => a - b, (a, b) => a - b)],
  ["*", (meter, x, y) => onNumbers(meter, x, y, (a, b) => a * b, (a, b) => a * b)],
  ["/", divide],
  ["//", quotient],
  ["rem", remainder],
  ["mod", (meter, x, y) => dividing(meter, x, y, floorModulo, smallModulo)],
  ["div", (meter, x, y) => dividing(meter, x, y, (a, b) => (a - floorModulo(a, b)) / b)],
  ["gcd", gcd],
  ["lcm", lcm],
  ["min", (_, x, y) => extreme(x, y, -1)],
  ["max", (_, x, y) => extreme(x, y, 1)],
  ["copysign", copySign],
  ["**", power],
  ["^", power],
  ["<<", shiftLeft],
  [">>", (meter, x, y) => shiftLeft(meter, x, negate(meter, integerOf(y)))],
  ["/\\", (meter, x, y) => onIntegers(meter, x, y, (a, b) => a & b)],
  ["\\/", (meter, x, y) => onIntegers(meter, x, y, (a, b) => a | b)],
  ["xor", (meter, x, y) => onIntegers(meter, x, y, (a, b) => a ^ b)],
  ["getbit", (meter, x, y) => Number(bitsOf(meter, x, 0)[Number(naturalOf(y))] ?? 0)],
  ["atan", arcTangent],
  ["atan2", arcTangent],
]);

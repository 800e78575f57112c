import { Float } from "../../logic/term.ts";
import { type Integer, integerOf } from "../builtins/arguments.ts";
import { typeError } from "../errors.ts";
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
  if (x instanceof Float || y instanceof Float) return float(small(real(x), real(y)), x, y);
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
  return exact ? quotient(meter, x, y) : float(real(x) / real(y), x, y);
}

function gcd(meter: Meter, x: Numeric, y: Numeric): Numeric {
  for (integerOf(x); integerOf(y) !== 0; meter.spend(1)) [x, y] = [y, remainder(meter, x, y)];
  return absolute(meter, x);
}

function negate(_: Meter, x: Numeric): Numeric {
  return x instanceof Float ? new Float(-x.value) : x === 0 ? 0 : -x;
}

function absolute(meter: Meter, x: Numeric): Numeric {
  if (x instanceof Float) return new Float(Math.abs(x.value));
  return x < 0 ? negate(meter, x) : x;
}

function power(meter: Meter, x: Numeric, y: Numeric): Numeric {
  if (compareNumbers(x, 0) === 0 && compareNumbers(y, 0) < 0) throw evaluationError("zero_divisor");
  if (x instanceof Float || y instanceof Float) return float(real(x) ** real(y), x, y);
  if (x === 0) return y === 0 ? 1 : 0;
  if (x === 1 || x === -1) return remainder(meter, y, 2) === 0 ? 1 : x;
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
  return float(log(real(x)), x);
}

function arcTangent(_: Meter, x: Numeric, y: Numeric): Float {
  return float(Math.atan2(real(x), real(y)), x, y);
}

function mostSignificantBit(meter: Meter, x: Numeric): number {
  if (integerOf(x) <= 0) throw typeError("not_less_than_one", x);
  return big(meter, integerOf(x)).toString(2).length - 1;
}

/** The functions of no arguments. */
export const CONSTANTS: ReadonlyMap<string, Numeric> = new Map<string, Numeric>([
  ["pi", new Float(Math.PI)],
  ["e", new Float(Math.E)],
  ["inf", new Float(Infinity)],
  ["nan", new Float(NaN)],
  ["epsilon", new Float(Number.EPSILON)],
]);

/** The functions of one argument. */
export const UNARY: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ["-", negate],
  ["+", (_, x) => x],
  ["abs", absolute],
  ["sign", (_, x) => x instanceof Float ? new Float(Math.sign(x.value)) : compareNumbers(x, 0)],
  ["\\", (meter, x) => onIntegers(meter, x, 0, (a) => ~a)],
  ["msb", mostSignificantBit],
  ["float", (_, x) => float(real(x), x)],
  ["integer", (_, x) => rounded(x, halfAwayFromZero)],
  ["round", (_, x) => rounded(x, halfAwayFromZero)],
  ["truncate", (_, x) => rounded(x, Math.trunc)],
  ["floor", (_, x) => rounded(x, Math.floor)],
  ["ceiling", (_, x) => rounded(x, Math.ceil)],
  ["float_integer_part", (_, x) => x instanceof Float ? new Float(Math.trunc(x.value)) : x],
  ["float_fractional_part", (_, x) => x instanceof Float ? new Float(x.value % 1) : 0],
  ["log", (_, x) => logarithm(x, Math.log)],
  ["log10", (_, x) => logarithm(x, Math.log10)],
  ...(["sqrt", "exp", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"] as const)
    .map((name): [string, Operation] => [name, (_, x) => float(Math[name](real(x)), x)]),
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
  ["min", (_, x, y) => compareNumbers(x, y) <= 0 ? x : y],
  ["max", (_, x, y) => compareNumbers(x, y) >= 0 ? x : y],
  ["**", power],
  ["^", power],
  ["<<", shiftLeft],
  [">>", (meter, x, y) => shiftLeft(meter, x, negate(meter, integerOf(y)))],
  ["/\\", (meter, x, y) => onIntegers(meter, x, y, (a, b) => a & b)],
  ["\\/", (meter, x, y) => onIntegers(meter, x, y, (a, b) => a | b)],
  ["xor", (meter, x, y) => onIntegers(meter, x, y, (a, b) => a ^ b)],
  ["atan", arcTangent],
  ["atan2", arcTangent],
]);

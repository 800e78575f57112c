import { Float } from "../../logic/term.ts";
import type { Integer } from "../builtins/arguments.ts";
import { simpleError, type Thrown } from "../errors.ts";
import type { Meter } from "../machine/meter.ts";
import { bitLength, BITS_PER_STEP } from "../machine/size.ts";

/** The value of an arithmetic expression. */
export type Numeric = Integer | Float;

/** An arithmetic function of one or two arguments. */
export type Operation = (meter: Meter, x: Numeric, y: Numeric) => Numeric;

/** No integer may have more bits than this, which is about 1.2 million digits. */
const MOST_BITS = 2 ** 22;

/** The error for an operation that has no result. */
export function evaluationError(kind: "undefined" | "zero_divisor" | "float_overflow"): Thrown {
  return simpleError("evaluation_error", kind);
}

/** An integer in its one representation. */
export function normalised(value: bigint): Integer {
  const small = Number(value);
  return Number.isSafeInteger(small) ? small : value;
}

/** Pays for making an integer of about this many bits. */
export function chargeBits(meter: Meter, bits: number): void {
  meter.charge(bits / BITS_PER_STEP);
  if (bits > MOST_BITS) throw simpleError("resource_error", "memory");
}

/** An operand as a `bigint`, paying for its length. */
export function big(meter: Meter, value: Integer): bigint {
  if (typeof value === "number") return BigInt(value);
  chargeBits(meter, bitLength(value));
  return value;
}

/** An operand as a JavaScript float. */
export function real(value: Numeric): number {
  if (value instanceof Float) return value.value;
  return typeof value === "number" ? value : float(Number(value)).value;
}

/** A float result. An infinite or undefined one is an error. */
export function float(value: number): Float {
  if (Number.isFinite(value)) return new Float(value);
  throw evaluationError(Number.isNaN(value) ? "undefined" : "float_overflow");
}

/** Compares by value. An integer that meets a float is rounded to one. NaN when either is. */
export function compareNumbers(x: Numeric, y: Numeric): number {
  const a = x instanceof Float ? x.value : y instanceof Float ? Number(x) : x;
  const b = y instanceof Float ? y.value : x instanceof Float ? Number(y) : y;
  return a < b ? -1 : a > b ? 1 : a >= b ? 0 : NaN;
}

/** The sum of two integers. */
export function addIntegers(meter: Meter, x: Integer, y: Integer): Integer {
  if (typeof x === "number" && typeof y === "number" && Number.isSafeInteger(x + y)) return x + y;
  return normalised(big(meter, x) + big(meter, y));
}

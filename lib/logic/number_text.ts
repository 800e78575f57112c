import type { Cursor } from "./cursor.ts";
import { scanEscape } from "./quoted_text.ts";
import { Float } from "./term.ts";

/** The most digits that a written integer may have. */
export const MAX_DIGITS = 100_000;

const DIGITS = /\d+/y;
const GROUP = /_\s*(\d+)| (\d{3})(?!\d)/y;
const FRACTION = /\.\d+(?:Inf|NaN|[eE][+-]?\d+)?|[eE][+-]?\d+/y;
const RADIX = /0[xob]|(?:[2-9]|[12]\d|3[0-6])'/y;
const RATIONAL = /r\d/y;

/** Reads the unsigned number at the cursor, which is on a digit. */
export function scanNumber(cursor: Cursor): number | bigint | Float {
  if (cursor.text.startsWith("0'", cursor.at)) return scanCharacterCode(cursor);
  return scanRadix(cursor) ?? scanDecimal(cursor);
}

function scanCharacterCode(cursor: Cursor): number {
  const code = cursor.codeAt(cursor.at += 2);
  if (code < 0) cursor.fail(cursor.at - 2, "0' has no character after it", "add one, as in 0'a");
  cursor.at += code > 0xffff || cursor.text.startsWith("''", cursor.at) ? 2 : 1;
  return code === 92 ? scanEscape(cursor).codePointAt(0)! : code;
}

function scanRadix(cursor: Cursor): number | bigint | undefined {
  const start = cursor.at;
  const prefix = cursor.take(RADIX)?.[0];
  if (prefix === undefined) return undefined;
  const radix = { "0x": 16, "0o": 8, "0b": 2 }[prefix] ?? parseInt(prefix);
  const isDigitAt = (at: number) => parseInt(cursor.text.charAt(at), radix) >= 0;
  let digits = "";
  while (isDigitAt(cursor.at)) {
    digits += cursor.text[cursor.at++];
    if (cursor.text[cursor.at] === "_" && isDigitAt(cursor.at + 1)) cursor.at++;
  }
  if (digits !== "") return integer(cursor, start, digits, radix);
  cursor.at = start;
  return undefined;
}

function scanDecimal(cursor: Cursor): number | bigint | Float {
  const start = cursor.at;
  let digits = cursor.take(DIGITS)![0];
  const fraction = cursor.take(FRACTION)?.[0];
  if (fraction !== undefined) return float(cursor, start, digits + fraction);
  for (let group; (group = cursor.take(GROUP)) !== null;) digits += group[1] ?? group[2];
  if (cursor.take(RATIONAL)) {
    cursor.fail(
      start,
      "rational numbers are not supported",
      "write a float, or a term such as 1/3",
    );
  }
  return integer(cursor, start, digits, 10);
}

function float(cursor: Cursor, start: number, text: string): Float {
  if (text.endsWith("Inf")) return new Float(Infinity);
  if (text.endsWith("NaN")) return new Float(NaN);
  if (Number(text) === Infinity) {
    cursor.fail(start, "this float is too large", "stay below 1.8e308, or write 1.0Inf");
  }
  return new Float(Number(text));
}

function integer(cursor: Cursor, start: number, digits: string, radix: number): number | bigint {
  if (digits.length > MAX_DIGITS) {
    cursor.fail(
      start,
      `this integer has ${digits.length} digits, and the limit is ${MAX_DIGITS}`,
      "put it in quotes if it is a name",
    );
  }
  const value = parseInt(digits, radix);
  if (Number.isSafeInteger(value)) return value;
  if (radix === 10) return BigInt(digits);
  let big = 0n;
  for (let at = 0; at < digits.length; at += 10) {
    const chunk = digits.slice(at, at + 10);
    big = big * BigInt(radix) ** BigInt(chunk.length) + BigInt(parseInt(chunk, radix));
  }
  return big;
}

/** Writes a float as SWI-Prolog does: with the fewest digits that read back, and always a point. */
export function writeFloat(value: number): string {
  if (Number.isNaN(value)) return "1.5NaN";
  if (!Number.isFinite(value)) return value > 0 ? "1.0Inf" : "-1.0Inf";
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const size = Math.abs(value);
  const text = size >= 1e15 || size < 1e-4 ? value.toExponential() : String(value);
  return text.includes(".") ? text : text.replace(/(?=e)|$/, ".0");
}

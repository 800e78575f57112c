/**
 * Floats as decimal text, as C's `printf` writes them. JavaScript's own methods round a tie away
 * from zero and stop at 100 digits, so these work on the float's exact value.
 *
 * @module
 */

/** The magnitude of a finite float times 10 ** `places`, rounded to an integer. A tie goes to even. */
function scaled(value: number, places: number): bigint {
  let denominator = 10n ** BigInt(Math.max(0, -places));
  for (value = Math.abs(value); !Number.isInteger(value); value *= 2) denominator *= 2n;
  const numerator = BigInt(value) * 10n ** BigInt(Math.max(0, places));
  const whole = numerator / denominator, twiceRest = 2n * (numerator % denominator);
  return twiceRest + whole % 2n > denominator ? whole + 1n : whole;
}

/** The digits of an integer with a point before the last `places`, and `separator` between thousands. */
export function withPoint(text: string, places: number, separator = ""): string {
  const digits = text.replace("-", "").padStart(places + 1, "0");
  let whole = digits.slice(0, digits.length - places);
  if (separator !== "") whole = BigInt(whole).toLocaleString("en-US").replaceAll(",", separator);
  return (text[0] === "-" ? "-" : "") + whole + (places > 0 ? `.${digits.slice(-places)}` : "");
}

/** The first `places + 1` digits of a float, and the power of ten of the first. */
function significant(value: number, places: number): [digits: string, exponent: number] {
  let exponent = Number(value.toExponential(100).split("e")[1]);
  if (String(scaled(value, places - exponent)).length > places + 1) exponent++;
  return [String(scaled(value, places - exponent)), exponent];
}

function fixed(value: number, places: number): string {
  return withPoint(String(scaled(value, places)), places);
}

function scientific(value: number, places: number): string {
  const [digits, exponent] = significant(value, places);
  const power = String(Math.abs(exponent)).padStart(2, "0");
  return `${withPoint(digits, places)}e${exponent < 0 ? "-" : "+"}${power}`;
}

function shortest(value: number, digits: number): string {
  const places = Math.max(1, digits) - 1, [, exponent] = significant(value, places);
  const isPlain = exponent >= -4 && exponent <= places;
  const text = isPlain ? fixed(value, places - exponent) : scientific(value, places);
  return text.replace(/(?:\.|(\.\d*[1-9]))0*(?=e|$)/, "$1");
}

const NOTATIONS = { f: fixed, e: scientific, g: shortest };

/** A float in the notation of `~f`, `~e` or `~g`. */
export function floatText(value: number, letter: keyof typeof NOTATIONS, places: number): string {
  if (Number.isNaN(value)) return "nan";
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  return sign + (Number.isFinite(value) ? NOTATIONS[letter](value, places) : "inf");
}

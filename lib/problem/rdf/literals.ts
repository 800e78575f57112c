// @ts-types="@types/n3"
import type { Literal } from "n3";
import { MAX_DIGITS } from "../../logic/number_text.ts";
import { Float, type Term } from "../../logic/term.ts";

const NUMERIC_TYPE =
  /^http:\/\/www\.w3\.org\/2001\/XMLSchema#(?:decimal|double|float|\w*integer|(?:unsigned)?(?:long|int|short|byte))$/i;

/**
 * A literal as a number if its type is numeric, and otherwise as a name without its type or
 * language. `undefined` when the type is numeric and the text is no finite number.
 */
export function literalTerm({ value, datatype }: Literal): Term | undefined {
  if (!NUMERIC_TYPE.test(datatype.value)) return value;
  const text = value.trim(), number = Number(text);
  if (/^[-+]?\d+$/.test(text) && text.length <= MAX_DIGITS) {
    // Adding 0 turns -0 into 0.
    return Number.isSafeInteger(number) ? number + 0 : BigInt(text);
  }
  const isDecimal = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i.test(text);
  return isDecimal && Number.isFinite(number) ? new Float(number) : undefined;
}

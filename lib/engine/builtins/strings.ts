import { Str, type Term, Var } from "../../logic/term.ts";
import { typeError } from "../errors.ts";
import type { Machine } from "../machine/machine.ts";
import { isNumber, naturalOf, unifyList } from "./arguments.ts";
import { termText, textLength } from "./atoms.ts";
import type { Builtins } from "./builtin.ts";
import { concatenate, subText } from "./substrings.ts";
import {
  atomicText,
  codePoints,
  isOpenList,
  lowerCase,
  makeText,
  parseNumber,
  spelledText,
  type TextKind,
  textOf,
  unifyText,
  upperCase,
} from "./text.ts";

/** Relates two terms that hold the same text. One that is unbound gets the kind given for it. */
function sameText(machine: Machine, [a, b]: Term[], first: TextKind, second: TextKind): boolean {
  if (a instanceof Var) {
    const isList = second === "codes" || second === "chars";
    const text = isList ? spelledText(machine, b) : textOf(machine, b);
    return machine.bind(a, makeText(machine, text, first));
  }
  const text = textOf(machine, a, "text");
  return isOpenList(machine, b) ? unifyText(machine, b, text, second) : textOf(machine, b) === text;
}

/** The text of an argument that may be any term that holds text, but not a number. */
function wordsOf(machine: Machine, term: Term): string {
  if (isNumber(term)) throw typeError("text", term);
  return textOf(machine, term, "text");
}

/** Strips the whole text first, so a character that both separates and pads gives no empty part. */
function splitString(machine: Machine, [whole, separators, padding, result]: Term[]): boolean {
  const [text, ends, pads] = [whole, separators, padding].map((
    term,
  ) => [...wordsOf(machine, term)]);
  machine.charge(text.length);
  const isEnd = new Set(ends), isPad = new Set(pads);
  const parts: Term[] = [];
  let last = text.length;
  while (last > 0 && isPad.has(text[last - 1])) last--;
  for (let start = 0, end = -1; end < last; start = end + 1) {
    while (start < last && isPad.has(text[start])) start++;
    for (end = start; end < last && !isEnd.has(text[end]);) end++;
    let to = end;
    while (to > start && isPad.has(text[to - 1])) to--;
    parts.push(new Str(text.slice(start, to).join("")));
  }
  return unifyList(machine, result, parts);
}

function numberString(machine: Machine, [number, text]: Term[]): boolean {
  if (text instanceof Var) {
    if (!isNumber(number)) throw typeError("number", number);
    return machine.bind(text, new Str(atomicText(machine, number, "number")));
  }
  const value = parseNumber(machine, wordsOf(machine, text).trimStart());
  return value !== undefined && machine.unify(number, value);
}

function stringCode(machine: Machine, [index, text, code]: Term[]): boolean {
  const at = Number(naturalOf(index));
  const found = codePoints(wordsOf(machine, text)).slice(at - 1, at).codePointAt(0);
  return found !== undefined && machine.unify(code, found);
}

/** Built-ins on strings. */
export const STRINGS: Builtins = {
  "atom_string/2": (machine, args) => sameText(machine, args, "atom", "string"),
  "string_to_atom/2": (machine, args) => sameText(machine, args, "string", "atom"),
  "string_codes/2": (machine, args) => sameText(machine, args, "string", "codes"),
  "string_chars/2": (machine, args) => sameText(machine, args, "string", "chars"),
  "text_to_string/2": (machine, [text, result]) =>
    sameText(machine, [new Str(wordsOf(machine, text)), result], "string", "string"),
  "number_string/2": numberString,
  "term_string/2": (machine, args) => termText(machine, args, "string"),
  "string_length/2": (machine, [text, length]) =>
    textLength(machine, textOf(machine, text, "text"), length),
  "string_upper/2": (machine, [text, upper]) =>
    unifyText(machine, upper, upperCase(atomicText(machine, text)), "string"),
  "string_lower/2": (machine, [text, lower]) =>
    unifyText(machine, lower, lowerCase(atomicText(machine, text)), "string"),
  "string_concat/3": (machine, args) => concatenate(machine, args, "string"),
  "sub_string/5": (machine, args) => subText(machine, args, "string"),
  "string_code/3": stringCode,
  "split_string/4": splitString,
};

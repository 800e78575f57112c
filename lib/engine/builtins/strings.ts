import { Str, type Term, Var } from "../../logic/term.ts";
import type { Machine } from "../machine/machine.ts";
import { naturalOf, unifyList } from "./arguments.ts";
import { spell, termText, textLength } from "./atoms.ts";
import type { Builtins } from "./builtin.ts";
import { concatenate, subText } from "./substrings.ts";
import { atomicText, codePoints, parseNumber, type TextKind, textOf, unifyText } from "./text.ts";

function toString(text: string): Str {
  return new Str(text);
}

function spellString(machine: Machine, [text, spelling]: Term[], kind: TextKind): boolean {
  const term = text instanceof Var ? text : new Str(textOf(machine, text, "text"));
  return spell(machine, [term, spelling], kind, toString);
}

/** Strips the whole text first, so a character that both separates and pads gives no empty part. */
function splitString(machine: Machine, [whole, separators, padding, result]: Term[]): boolean {
  const [text, ends, pads] = [whole, separators, padding].map((term) => [...textOf(machine, term)]);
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
    return machine.bind(text, new Str(atomicText(machine, number, "number")));
  }
  const value = parseNumber(machine, textOf(machine, text).trimStart());
  return value !== undefined && machine.unify(number, value);
}

function stringCode(machine: Machine, [index, text, code]: Term[]): boolean {
  const at = Number(naturalOf(index));
  const found = codePoints(textOf(machine, text)).slice(at - 1, at).codePointAt(0);
  return found !== undefined && machine.unify(code, found);
}

/** Built-ins on strings. */
export const STRINGS: Builtins = {
  "atom_string/2": (machine, args) => spell(machine, args, "string", String),
  "string_to_atom/2": (machine, args) => spell(machine, args, "atom", toString),
  "string_codes/2": (machine, args) => spellString(machine, args, "codes"),
  "string_chars/2": (machine, args) => spellString(machine, args, "chars"),
  "text_to_string/2": (machine, [text, result]) =>
    machine.unify(result, new Str(textOf(machine, text, "text"))),
  "number_string/2": numberString,
  "term_string/2": (machine, args) => termText(machine, args, "string"),
  "string_length/2": (machine, [text, length]) =>
    textLength(machine, textOf(machine, text, "text"), length),
  "string_upper/2": (machine, [text, upper]) =>
    unifyText(machine, upper, textOf(machine, text).toUpperCase(), "string"),
  "string_lower/2": (machine, [text, lower]) =>
    unifyText(machine, lower, textOf(machine, text).toLowerCase(), "string"),
  "string_concat/3": (machine, args) => concatenate(machine, args, "string"),
  "sub_string/5": (machine, args) => subText(machine, args, "string"),
  "string_code/3": stringCode,
  "split_string/4": splitString,
};

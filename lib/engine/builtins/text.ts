import { Cursor } from "../../logic/cursor.ts";
import { isDigit } from "../../logic/characters.ts";
import { InputError } from "../../logic/input_error.ts";
import { scanNumber, writeFloat } from "../../logic/number_text.ts";
import { textTerm } from "../../logic/parser.ts";
import { CONS, Float, hasFunctor, NIL, Str, type Term, Var } from "../../logic/term.ts";
import { UNARY } from "../arithmetic/functions.ts";
import { big, type Numeric } from "../arithmetic/numeric.ts";
import { typeError } from "../errors.ts";
import type { Machine } from "../machine/machine.ts";
import { isAtomic, itemsOf, skipList } from "./arguments.ts";

/** The kinds of term that hold text. */
export type TextKind = "atom" | "string" | "codes" | "chars";

/** The text of an atom, a string or a number. Any other term is not of type `expected`. */
export function atomicText(machine: Machine, term: Term, expected = "atom"): string {
  if (!isAtomic(term) || term === NIL) throw typeError(expected, term);
  if (term instanceof Float) return writeFloat(term.value);
  if (typeof term === "bigint") machine.spend(big(machine, term).toString(16).length);
  const text = term instanceof Str ? term.text : String(term);
  machine.chargeText(text.length);
  return text;
}

/** The character that a one-character atom or a code stands for, if the term is either. */
export function characterOf(term: Term): string | undefined {
  if (typeof term === "string") return /^.$/su.test(term) ? term : undefined;
  const isCode = typeof term === "number" && term >= 0 && term <= 0x10ffff;
  return isCode ? String.fromCodePoint(term) : undefined;
}

/** The text of an atomic term, or of a list of codes or characters. */
export function textOf(machine: Machine, term: Term, expected = "list"): string {
  if (term !== NIL && !hasFunctor(term, CONS, 2)) return atomicText(machine, term, expected);
  const items = itemsOf(machine, term);
  return items.map((item) => {
    const character = typeof item === typeof items[0] ? characterOf(item) : undefined;
    if (character !== undefined) return character;
    throw typeError(typeof items[0] === "string" ? "character" : "character_code", item);
  }).join("");
}

/** The text of a string, or of a list of codes or characters. An atom or a number is neither. */
export function spelledText(machine: Machine, term: Term): string {
  if (term !== NIL && isAtomic(term) && !(term instanceof Str)) throw typeError("list", term);
  return textOf(machine, term);
}

/** Whether a term is a list that variables leave unfinished, or is itself a variable. */
export function isOpenList(machine: Machine, term: Term): boolean {
  const items: Term[] = [];
  return skipList(machine, term, items).end instanceof Var ||
    items.some((item) => item instanceof Var);
}

/** Text in upper case. Each character maps to one, whatever stands around it, so `ß` stays. */
export function upperCase(text: string): string {
  return text.replace(/[a-z]+|\P{ASCII}/gu, (part) => {
    const upper = part.toUpperCase();
    if (upper.length === part.length) return upper;
    // A Greek letter with an iota below it has a capital that keeps the iota there.
    const [letter, ...marks] = part.normalize("NFD");
    const capital = (letter.toUpperCase() + marks.join("")).normalize("NFC");
    return characterOf(capital) ?? part;
  });
}

/** Text in lower case. Each character maps to one, whatever stands around it. */
export function lowerCase(text: string): string {
  return text.replace(/\P{ASCII}/gu, (character) => [...character.toLowerCase()][0]).toLowerCase();
}

/** Pays for and makes a term that holds text. */
export function makeText(machine: Machine, text: string, kind: TextKind): Term {
  if (kind === "codes" || kind === "chars") machine.charge(text.length);
  else machine.chargeText(text.length);
  return textTerm(text, kind);
}

/** Unifies a term with text of some kind. In place of an atom or a string, any atomic term will do. */
export function unifyText(machine: Machine, term: Term, text: string, kind: TextKind): boolean {
  if (!(term instanceof Var) && (kind === "atom" || kind === "string")) {
    return atomicText(machine, term) === text;
  }
  return machine.unify(term, makeText(machine, text, kind));
}

/** The number that a text spells, with an optional sign, if it is one. */
export function parseNumber(machine: Machine, text: string): Numeric | undefined {
  const cursor = new Cursor(text);
  if (text[0] === "-" || text[0] === "+") cursor.at++;
  if (!isDigit(cursor.codeAt(cursor.at))) return undefined;
  machine.charge(text.length);
  try {
    const value = scanNumber(cursor);
    if (cursor.at < text.length) return undefined;
    return text[0] === "-" ? UNARY.get("-")!(machine, value, 0) : value;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The code points of a text, as something that can be measured and sliced. */
export function codePoints(
  text: string,
): { length: number; slice(from: number, to?: number): string } {
  if (!/[\ud800-\udbff]/.test(text)) return text;
  const points = [...text];
  return { length: points.length, slice: (from, to) => points.slice(from, to).join("") };
}

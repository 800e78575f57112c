import { variablesOf } from "../../logic/copy.ts";
import { InputError } from "../../logic/input_error.ts";
import { readTerm } from "../../logic/reader.ts";
import { Compound, NIL, type Term, Var } from "../../logic/term.ts";
import { domainError, instantiationError, simpleError, typeError } from "../errors.ts";
import type { Machine } from "../machine/machine.ts";
import { integerOf, isAtomic, isNumber, itemsOf, skipList, unifyList } from "./arguments.ts";
import type { Builtins } from "./builtin.ts";
import { written } from "./format.ts";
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

/** Relates an atomic term to its spelling, which has this kind. `read` goes back from the text. */
function spell(
  machine: Machine,
  [term, spelling]: Term[],
  kind: TextKind,
  read: (text: string) => Term | undefined,
): boolean {
  if (term instanceof Var) {
    const value = read(spelledText(machine, spelling));
    return value !== undefined && machine.bind(term, value);
  }
  const text = atomicText(machine, term);
  if (isOpenList(machine, spelling)) return unifyText(machine, spelling, text, kind);
  return spelledText(machine, spelling) === text;
}

function spellNumber(machine: Machine, [number, spelling]: Term[], kind: TextKind): boolean {
  if (!(number instanceof Var)) {
    if (!isNumber(number)) throw typeError("number", number);
    if (isOpenList(machine, spelling)) {
      return unifyText(machine, spelling, atomicText(machine, number), kind);
    }
  }
  const value = parseNumber(machine, spelledText(machine, spelling).trimStart());
  if (value === undefined) throw simpleError("syntax_error", "illegal_number");
  return machine.unify(number, value);
}

/** Unifies `length` with the number of characters in a text. */
export function textLength(machine: Machine, text: string, length: Term): boolean {
  if (!(length instanceof Var)) integerOf(length);
  return machine.unify(length, codePoints(text).length);
}

function atomNumber(machine: Machine, [atom, number]: Term[]): boolean {
  if (atom instanceof Var) {
    if (!isNumber(number)) throw typeError("number", number);
    return machine.bind(atom, atomicText(machine, number));
  }
  if (isNumber(atom)) throw typeError("atom", atom);
  const value = parseNumber(machine, atomicText(machine, atom));
  return value !== undefined && machine.unify(number, value);
}

function unifyJoined(machine: Machine, whole: Term, text: string): boolean {
  const isText = isAtomic(whole) && whole !== NIL;
  return (isText || whole instanceof Var) && unifyText(machine, whole, text, "atom");
}

function joinOrSplit(machine: Machine, [parts, separator, whole]: Term[]): boolean {
  const glue = atomicText(machine, separator, "text");
  const items: Term[] = [];
  const { end } = skipList(machine, parts, items);
  if (!(end instanceof Var) && !items.some((item) => item instanceof Var)) {
    if (end !== NIL) throw typeError("list", parts);
    machine.chargeText(glue.length * items.length);
    const texts = items.map((item) => atomicText(machine, item, "text"));
    return unifyJoined(machine, whole, texts.join(glue));
  }
  if (whole instanceof Var) throw instantiationError();
  if (glue === "") throw domainError("non_empty_atom", separator);
  return unifyList(machine, parts, atomicText(machine, whole).split(glue));
}

/** Relates a term to the text that it is written as. */
export function termText(machine: Machine, [term, text]: Term[], kind: TextKind): boolean {
  if (text instanceof Var) {
    return machine.bind(text, makeText(machine, written(machine, term, true), kind));
  }
  return machine.unify(term, parse(machine, text));
}

function parse(machine: Machine, text: Term): Term {
  const source = textOf(machine, text);
  machine.charge(source.length);
  try {
    return readTerm(source, { operators: machine.linker.database.operators });
  } catch (error) {
    throw error instanceof InputError ? simpleError("syntax_error", error.fault) : error;
  }
}

function atomToTerm(machine: Machine, [text, term, bindings]: Term[]): boolean {
  const read = parse(machine, text);
  const named = variablesOf(read).filter(({ name = "_" }) => name !== "_");
  const pairs = named.map((variable) => new Compound("=", [variable.name!, variable]));
  return machine.unify(term, read) && unifyList(machine, bindings, pairs);
}

/** Built-ins on atoms and on the spelling of numbers. */
export const ATOMS: Builtins = {
  "atom_codes/2": (machine, args) => spell(machine, args, "codes", String),
  "atom_chars/2": (machine, args) => spell(machine, args, "chars", String),
  "name/2": (machine, args) =>
    spell(machine, args, "codes", (text) => parseNumber(machine, text) ?? text),
  "number_codes/2": (machine, args) => spellNumber(machine, args, "codes"),
  "number_chars/2": (machine, args) => spellNumber(machine, args, "chars"),
  "atom_number/2": atomNumber,
  "atom_length/2": (machine, [atom, length]) =>
    textLength(machine, textOf(machine, atom, "text"), length),
  "upcase_atom/2": (machine, [atom, upper]) =>
    unifyText(machine, upper, upperCase(atomicText(machine, atom)), "atom"),
  "downcase_atom/2": (machine, [atom, lower]) =>
    unifyText(machine, lower, lowerCase(atomicText(machine, atom)), "atom"),
  "atom_concat/3": (machine, args) => concatenate(machine, args, "atom"),
  "sub_atom/5": (machine, args) => subText(machine, args, "atom"),
  "atomic_list_concat/3": joinOrSplit,
  "atomic_list_concat/2": (machine, [parts, whole]) => {
    const texts = itemsOf(machine, parts).map((item) => atomicText(machine, item, "text"));
    return unifyJoined(machine, whole, texts.join(""));
  },
  "atom_to_term/3": atomToTerm,
  "term_to_atom/2": (machine, args) => termText(machine, args, "atom"),
};

import {
  Compound,
  deref,
  hasFunctor,
  isCallable,
  nameOf,
  Str,
  type Term,
  Var,
} from "../../logic/term.ts";
import { instantiationError, typeError } from "../errors.ts";
import type { Machine } from "../machine/machine.ts";
import { integerOf, tuple } from "./arguments.ts";
import type { Builtins } from "./builtin.ts";
import { characterOf, lowerCase, upperCase } from "./text.ts";

/** The classes of `char_type/2` that have no argument. */
const CLASSES: Readonly<Record<string, RegExp>> = {
  alnum: /[\p{L}\p{Nd}]/u,
  alpha: /\p{L}/u,
  csym: /[\p{L}\p{Nd}_]/u,
  csymf: /[\p{L}_]/u,
  digit: /[0-9]/,
  lower: /\p{Ll}/u,
  upper: /\p{Lu}/u,
  space: /[^\S\u00a0\ufeff]/,
  white: /[ \t]/,
  punct: /[\p{P}\p{S}]/u,
  graph: /[^\p{Z}\p{C}]/u,
  cntrl: /\p{Cc}/u,
  ascii: /\p{ASCII}/u,
  end_of_line: /[\r\n]/,
};

/** For each class with an argument, the weight or the character that it relates a character to. */
const RELATIONS: Readonly<Record<string, (character: string) => string | number | undefined>> = {
  digit: (c) => CLASSES.digit.test(c) ? Number(c) : undefined,
  xdigit: (c) => /[0-9a-f]/i.test(c) ? parseInt(c, 16) : undefined,
  upper: (c) => CLASSES.upper.test(c) ? lowerCase(c) : undefined,
  lower: (c) => CLASSES.lower.test(c) ? upperCase(c) : undefined,
  to_lower: upperCase,
  to_upper: lowerCase,
};

/** Gives the type as it holds of a character, or `undefined` when it does not. */
type Classifier = (character: string) => Term | undefined;

function classifier(type: Term, show: (character: string) => Term): Classifier {
  if (type instanceof Var) throw instantiationError();
  const name = isCallable(type) ? nameOf(type) : "";
  if (typeof type === "string" && Object.hasOwn(CLASSES, name)) {
    return (character) => CLASSES[name].test(character) ? type : undefined;
  }
  if (!(type instanceof Compound && type.args.length === 1 && Object.hasOwn(RELATIONS, name))) {
    throw typeError("character_type", type);
  }
  const given = deref(type.args[0]);
  return (character) => {
    const value = RELATIONS[name](character);
    if (typeof value !== "string") return value === undefined ? value : new Compound(name, [value]);
    return characterOf(given) === value ? type : new Compound(name, [show(value)]);
  };
}

/** The character that `to_lower(C)` or `to_upper(C)` asks for. */
function convertedCase(type: Term): string | undefined {
  if (!hasFunctor(type, "to_lower", 1) && !hasFunctor(type, "to_upper", 1)) return undefined;
  const given = characterOf(deref(type.args[0]));
  return given && RELATIONS[type.name === "to_lower" ? "to_upper" : "to_lower"](given) as string;
}

function characterType(machine: Machine, [given, type]: Term[], asCode: boolean): boolean {
  const show = (character: string) => asCode ? character.codePointAt(0)! : character;
  const classify = classifier(type, show);
  function* members(): Iterable<Term> {
    for (let code = 0; code <= 0x10ffff; code++) {
      machine.spend(1);
      const found = classify(String.fromCodePoint(code));
      if (found !== undefined) yield tuple(show(String.fromCodePoint(code)), found);
    }
  }
  const converted = convertedCase(type);
  if (given instanceof Var && converted !== undefined) return machine.bind(given, show(converted));
  if (given instanceof Var) return machine.each(tuple(given, type), members());
  const character = characterOf(given instanceof Str ? given.text : given);
  if (character === undefined) throw typeError("character", given);
  const found = classify(character);
  return found !== undefined && machine.unify(type, found);
}

function characterCode(machine: Machine, [character, code]: Term[]): boolean {
  if (character instanceof Var) {
    const found = characterOf(integerOf(code));
    if (found === undefined) throw typeError("character_code", code);
    return machine.bind(character, found);
  }
  if (typeof character !== "string" || characterOf(character) === undefined) {
    throw typeError("character", character);
  }
  return machine.unify(code instanceof Var ? code : integerOf(code), character.codePointAt(0)!);
}

/** Built-ins on single characters. */
export const CHARACTERS: Builtins = {
  "char_code/2": characterCode,
  "char_type/2": (machine, args) => characterType(machine, args, false),
  "code_type/2": (machine, args) => characterType(machine, args, true),
};

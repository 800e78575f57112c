/** AnyBURL's rule format: predictions, support, confidence and `head <= body`, between tabs. */
import { unicodeEscape } from "../../logic/characters.ts";
import { InputError, type Place } from "../../logic/input_error.ts";
import type { Vocabulary } from "../names.ts";
import {
  type Atoms,
  confidence,
  type CountedRule,
  type RuleCounts,
  shortcut,
  stepFrom,
} from "../rule.ts";
import { isAmieText, readAmieRules } from "./amie.ts";

/** The variables, from -1 down. */
const LETTERS = "XYABCDEFGHIJKLMNOPQRSTUVWZ";

/** AnyBURL's word for "the other argument of this atom". */
const SELF = "me_myself_i";

/** Names that would be read back as something else. They are written in double quotes. */
const UNSAFE_ENTITY = /^[A-Z]\s*(?:,|$)|,\s*[A-Z]$|\), |\) *<=|^["\s]|\s$|\p{Cc}|^$|me_myself_i/u;
const UNSAFE_RELATION = /[()]|<=|^["\s]|\s$|\p{Cc}|^$/u;

/** Patterns for names need the flag `s`, without which a dot stops at U+2028 and U+2029. */
const LINE = /^\s*(\d+)\s+(\d+)\s+\d\S*\s+(\S.*?\)) *<=(.*)$/s;
const EXAMPLE =
  "write a line as mine does, such as: 10 8 0.53 uncle(X,Y) <= brother(X,A), parent(A,Y)";

/** Whether a text starts as a file of rules does. */
export function isRuleText(text: string): boolean {
  return LINE.test(/(?<=^|\n)[^\S\n]*[^\s#][^\n]*/.exec(text)?.[0] ?? "") || isAmieText(text);
}

/** A share with only so many significant digits, which keeps files small. */
export function rounded(score: number, digits = 6): number {
  if (score < 1e-16) return Number(score.toPrecision(digits));
  let scale = 1;
  for (let i = 0; i < digits; i++) scale *= 10;
  for (const least = scale / 10; score * scale < least;) scale *= 10;
  return Math.round(score * scale) / scale;
}

/** A line of a rule file. */
export function ruleLine(counts: RuleCounts, clause: string): string {
  return [counts.predictions, counts.support, rounded(confidence(counts)), `${clause}\n`].join(
    "\t",
  );
}

/** Makes the function that writes clauses, as in `uncle(X,Y) <= brother(X,A), parent(A,Y)`. */
export function clauseWriter({ entities, relations }: Vocabulary): (atoms: Atoms) => string {
  const relationTexts = relations.list.map((name) => quoted(name, UNSAFE_RELATION));
  const entityTexts = entities.list.map((name) => quoted(name, UNSAFE_ENTITY));
  const term = (cell: number) => cell < 0 ? LETTERS[-1 - cell] : entityTexts[cell];
  return (atoms) => {
    // Joining gives one flat string, which takes far less memory than a chain of sums.
    const parts: string[] = [];
    for (let at = 0; at < atoms.length; at += 3) {
      const object = atoms[at + 2] === atoms[at + 1] ? SELF : term(atoms[at + 2]);
      parts.push(at > 3 ? ", " : "", relationTexts[atoms[at]], "(", term(atoms[at + 1]), ",");
      parts.push(object, at === 0 ? ") <= " : ")");
    }
    return parts.join("");
  };
}

/** Inside the quotes, the characters that separate the parts of a rule are escaped too. */
function quoted(name: string, unsafe: RegExp): string {
  return unsafe.test(name) ? JSON.stringify(name).replace(/[(),]/g, unicodeEscape) : name;
}

/** Reads a file of rules. Their confidences are worked out from their counts, as AnyBURL does. */
export function readRules(
  text: string,
  file: string,
  names: Vocabulary,
  poll?: () => void,
): CountedRule[] {
  if (isAmieText(text)) return readAmieRules(text, file, names);
  const rules: CountedRule[] = [], known = new Map<string, number[]>();
  const atomOf = (text: string, place: Place) => {
    let atom = known.get(text);
    if (atom === undefined) known.set(text, atom = readAtom(text.trim(), names, place));
    return atom;
  };
  text.split("\n").forEach((line, i) => {
    poll?.();
    const parts = LINE.exec(line), place = { file, line: i + 1 };
    if (parts === null) {
      if (/^\s*(?:#|$)/.test(line)) return;
      throw new InputError(`${JSON.stringify(line.slice(0, 60))} is not a rule`, EXAMPLE, place);
    }
    const predictions = Number(parts[1]), support = Number(parts[2]), body = parts[4].trim();
    if (support > predictions) {
      const fault = `the support, ${support}, is above the number of predictions, ${predictions}`;
      throw new InputError(fault, "write the predictions first, and then the support", place);
    }
    let atoms = atomOf(parts[3], place);
    for (let from = 0, to; from < body.length; from = to + 2) {
      to = body.indexOf("), ", from) + 1 || body.length;
      atoms = atoms.concat(atomOf(body.slice(from, to), place));
    }
    const isBound = (term: number) => term >= 0 || stepFrom(atoms, term) !== undefined;
    if (!(isBound(atoms[1]) && isBound(atoms[2])) && !(body === "" && shortcut(atoms))) {
      throw new InputError("a variable of the head is not in the body", EXAMPLE, place);
    }
    rules.push({ atoms, predictions, support });
  });
  return rules;
}

/** Names may hold commas, so the arguments part at a variable, or else between two known names. */
function readAtom(text: string, names: Vocabulary, place: Place): number[] {
  const [, relation, inside = ""] = /^([^(]+)\((.*)\)$/s.exec(text) ?? [];
  const splits = [...inside.matchAll(/,/g)]
    .map(({ index }) => [inside.slice(0, index).trim(), inside.slice(index + 1).trim()]);
  const isVariable = (arg: string) => /^[A-Z]$/.test(arg);
  const args = splits.length === 1
    ? splits[0]
    : splits.find((pair) => pair.some((arg) => isVariable(arg) || arg === SELF)) ??
      splits.find((pair) => pair.every((arg) => arg[0] === '"' || names.entities.has(arg)));
  const isJoined = args?.some((arg) => /\),|^[A-Z],|,[A-Z]$/.test(arg) && !names.entities.has(arg));
  if (args === undefined || isJoined || args.includes("") || args.every((arg) => arg === SELF)) {
    throw new InputError(`${text} is not one relation with two arguments`, EXAMPLE, place);
  }
  const cells = args.map((arg, i) => arg === SELF ? args[1 - i] : arg).map((arg) =>
    isVariable(arg) ? -1 - LETTERS.indexOf(arg) : names.entities.add(unquoted(arg, place))
  );
  return [names.relations.add(unquoted(relation, place)), ...cells];
}

function unquoted(name: string, place: Place): string {
  try {
    return /^".*"$/s.test(name) ? JSON.parse(name) : name;
  } catch {
    throw new InputError(`${name} is not quoted properly`, "write it as a string of JSON", place);
  }
}

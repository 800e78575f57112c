import { Float, NIL, type Term } from "../../logic/term.ts";
import { writeTerm } from "../../logic/writer.ts";
import { evaluate } from "../arithmetic/evaluate.ts";
import { big, real } from "../arithmetic/numeric.ts";
import { simpleError, type Thrown, typeError } from "../errors.ts";
import type { Machine } from "../machine/machine.ts";
import { integerOf, naturalOf, skipList } from "./arguments.ts";
import { floatText, withPoint } from "./decimals.ts";
import { atomicText, characterOf, textOf } from "./text.ts";

const DIRECTIVE = /~(\d+|\*|`.)?(.?)|[^~]+/gsu;

/** A term as text, with the program's operators. */
export function written(machine: Machine, term: Term, quoted: boolean): string {
  machine.weigh(term, true);
  return writeTerm(term, { quoted, operators: machine.linker.database.operators });
}

function formatError(message: string): Thrown {
  return simpleError("format", message);
}

/** The value of an expression that must be an integer, as text. */
function integerText(machine: Machine, term: Term): string {
  return atomicText(machine, integerOf(evaluate(machine, term)));
}

/** The text that a directive makes of its argument; `count` is the number before its letter. */
function field(machine: Machine, letter: string, count: number | undefined, next: () => Term) {
  switch (letter) {
    case "w":
      return written(machine, next(), false);
    case "p":
    case "q":
      return written(machine, next(), true);
    case "a":
      return atomicText(machine, next());
    case "s":
      return textOf(machine, next());
    case "d":
    case "D":
      return withPoint(integerText(machine, next()), count ?? 0, letter === "D" ? "," : "");
    case "I":
      return withPoint(integerText(machine, next()), 0, "_");
    case "f":
    case "e":
    case "g": {
      const value = evaluate(machine, next()), places = count ?? 6;
      if (letter !== "f" || value instanceof Float) return floatText(real(value), letter, places);
      return withPoint(atomicText(machine, value) + "0".repeat(places), places);
    }
    case "r":
    case "R": {
      const radix = count ?? 8;
      if (radix < 2 || radix > 36) throw formatError(`no radix ${radix}`);
      const digits = big(machine, integerOf(next())).toString(radix);
      return letter === "R" ? digits.toUpperCase() : digits;
    }
    case "c": {
      const code = integerOf(next());
      if (characterOf(code) === undefined) throw typeError("character_code", code);
      return characterOf(code)!.repeat(count ?? 1);
    }
    case "i":
      next();
      return "";
    case "n":
      return "\n".repeat(count ?? 1);
    case "~":
      return "~";
    default:
      throw formatError(`unknown directive ~${letter}`);
  }
}

/** Text that is laid out in columns by `~t`, `~|` and `~+`. */
class Columns {
  text = "";
  /** Where the column being written starts in `text`. */
  #start = 0;
  #fills: { at: number; character: string }[] = [];

  fillHere(character: string): void {
    this.#fills.push({ at: this.text.length, character });
  }

  /** Ends a column at a position on the line, or so far past the previous stop if `relative`. */
  stop(position: number | undefined, relative: boolean): void {
    const line = this.text.lastIndexOf("\n") + 1;
    const origin = relative ? Math.max(line, this.#start) : line;
    let room = position === undefined ? 0 : Math.max(0, origin + position - this.text.length);
    if (this.#fills.length === 0) this.fillHere(" ");
    for (let fill; (fill = this.#fills.pop()) !== undefined;) {
      const width = Math.ceil(room / (this.#fills.length + 1));
      const padding = fill.character.repeat(width);
      this.text = this.text.slice(0, fill.at) + padding + this.text.slice(fill.at);
      room -= width;
    }
    this.#start = this.text.length;
  }
}

/** What `format/2` would print. */
export function formatted(machine: Machine, template: Term, given: Term): string {
  const items: Term[] = [];
  const args = skipList(machine, given, items).end === NIL ? items.reverse() : [given];
  const next = (): Term => {
    if (args.length === 0) throw formatError("too few arguments");
    return args.pop()!;
  };
  const countOf = (prefix: string) =>
    prefix[0] === "`"
      ? prefix.codePointAt(1)!
      : Number(prefix === "*" ? naturalOf(next()) : prefix);
  const columns = new Columns();
  for (const [text, prefix, letter] of textOf(machine, template, "text").matchAll(DIRECTIVE)) {
    const count = prefix === undefined ? undefined : countOf(prefix);
    machine.chargeText((count ?? 0) + columns.text.length);
    if (letter === undefined) columns.text += text;
    else if (letter === "N") columns.text += /[^\n]$/.test(columns.text.slice(-1)) ? "\n" : "";
    else if (letter === "t") columns.fillHere(String.fromCodePoint(count ?? 32));
    else if (letter === "|") columns.stop(count, false);
    else if (letter === "+") columns.stop(count ?? 8, true);
    else columns.text += field(machine, letter, count, next);
  }
  if (args.length > 0) throw formatError("too many arguments");
  return columns.text;
}

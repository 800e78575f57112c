/**
 * Second-order syntax on top of the Prolog reader and writer. Prolog has no `P(x)` and forgets
 * which atoms were quoted, so both travel as quoted atoms whose first letter is a mark. No unquoted
 * atom starts with a capital, so a mark is never mistaken for part of a name.
 */
import { continuesName } from "../logic/characters.ts";
import { InputError, type Place } from "../logic/input_error.ts";
import { Lexer } from "../logic/lexer.ts";
import { readTerm } from "../logic/reader.ts";
import type { Term } from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";
import { MAX_METARULE_SIZE, subterms } from "./terms.ts";

/** Marks an atom that is written in quotes. */
export const QUOTED = "Q";

/** Marks an atom that is written as a variable. */
export const VARIABLE = "V";

/** A name without its mark, if it has one. */
export function unmarked(name: string): string {
  return name[0] === QUOTED || name[0] === VARIABLE ? name.slice(1) : name;
}

/** Whether a name starts with a letter, in any script, a digit or the underscore. */
export function startsAsWord(name: string): boolean {
  return name !== "" && continuesName(name.codePointAt(0)!);
}

/** A fault in a piece of second-order text, which the message quotes. */
export function faultIn(text: string, fault: string, mend: string, place?: Place): InputError {
  const shown = text.length > 120 ? `${text.slice(0, 120)}...` : text;
  return new InputError(`${fault}, in ${JSON.stringify(shown)}`, mend, place ?? { line: 1 });
}

/** Reads second-order text as a term with marked atoms. */
export function readMarked(text: string, place?: Place): Term {
  let source = text;
  /** The offsets of the characters that `source` has and `text` has not. */
  let inserted: readonly number[] = [];
  let term: Term;
  try {
    [source, inserted] = mark(text);
    term = readTerm(source);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { line = 1, column = 1 } = error.place;
    const lineStart = source.split("\n", line - 1).reduce((sum, row) => sum + row.length + 1, 0);
    const at = lineStart + column - 1;
    const shift = (from: number) => inserted.filter((i) => i >= from && i < at).length;
    const plain = (message: string) => message.replace(/'V([^']+)'|(?<=')Q/g, "$1");
    const fault = `${plain(error.fault)} at character ${at - shift(0) + 1}`;
    const position = { line, column: column - shift(lineStart) };
    throw faultIn(text, fault, plain(error.mend), place ?? position);
  }
  if (subterms([term]) !== undefined) return term;
  const fault = `more than ${MAX_METARULE_SIZE} symbols`;
  throw faultIn(text, fault, "move large terms into the background", place);
}

/** Writes a term with marked atoms as second-order text, fit to stand between commas. */
export function writeMarked(term: Term): string {
  return rewriteTokens(writeTerm(term, { priority: 999 }), ({ kind }, token) => {
    if (kind !== "quoted") return token;
    if (token[1] === VARIABLE) return token.slice(2, -1);
    return token[1] === QUOTED ? `'${token.slice(2)}` : token;
  });
}

function mark(text: string): [marked: string, inserted: number[]] {
  const inserted: number[] = [];
  const marked = rewriteTokens(text, (lexer, token) => {
    const at = lexer.start + inserted.length;
    if (lexer.kind === "quoted") {
      inserted.push(at + 1);
      return `'${QUOTED}${token.slice(1)}`;
    }
    if (lexer.kind !== "variable" || !lexer.opensArguments()) return token;
    inserted.push(at, at + 1, at + token.length + 2);
    return `'${VARIABLE}${token}'`;
  });
  return [marked, inserted];
}

function rewriteTokens(text: string, rewrite: (lexer: Lexer, token: string) => string): string {
  const lexer = new Lexer(text, {});
  let result = "";
  while (lexer.next() !== "eof") {
    result += text.slice(lexer.previousEnd, lexer.start);
    result += rewrite(lexer, text.slice(lexer.start, lexer.at));
  }
  return result;
}

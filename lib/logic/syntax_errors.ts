import type { Lexer } from "./lexer.ts";
import type { Operators } from "./operators.ts";

/** Refuses the current token, which stands where a term must start. */
export function refuseMissingTerm(lexer: Lexer): never {
  const offset = lexer.kind === "eof" ? lexer.previousEnd : lexer.start;
  const mend = "add the missing term, or remove the comma or operator before it";
  return lexer.fail(offset, `expected a term, found ${describeToken(lexer)}`, mend);
}

/**
 * Refuses the current token, which follows a whole term but neither continues nor closes it.
 * `opened` is the offset of the innermost open bracket, if there is one.
 */
export function refuseAfterTerm(lexer: Lexer, operators: Operators, opened?: number): never {
  const { kind, value, text, start, previousEnd } = lexer;
  const found = describeToken(lexer);
  const opener = opened === undefined ? "" : text[opened];
  const closer = ")]}".charAt("([{".indexOf(opener));
  if (kind === "end" || kind === "eof") {
    if (opened === undefined) refuseMissingStop(lexer);
    lexer.fail(opened, `this ${opener} is never closed`, `add ${closer} before ${found}`);
  }
  if (kind === ")" || kind === "]" || kind === "}") {
    if (opened === undefined) lexer.fail(start, `${found} closes nothing`, "remove it, or open it");
    lexer.fail(start, `expected ${closer}, found ${found}`, `close the ${opener} first`);
  }
  if (kind === "," || kind === "|") {
    lexer.fail(start, `unexpected ${found}`, "a list has one tail, as in [a,b|T]");
  }
  if (kind === "name" && operators.infix(value) !== undefined) {
    lexer.fail(start, `the priority of ${value} clashes with what is before it`, "add parentheses");
  }
  if (text.slice(previousEnd, start).includes("\n")) {
    if (opened === undefined) refuseMissingStop(lexer);
    lexer.fail(previousEnd, `expected a comma or ${closer}, found ${found}`, "add it here");
  }
  return lexer.fail(start, `expected an operator, found ${found}`, operatorMend(lexer));
}

/** Refuses a clause that ends just before the current token without a full stop. */
export function refuseMissingStop(lexer: Lexer): never {
  return lexer.fail(
    lexer.previousEnd,
    `expected a full stop, found ${describeToken(lexer)}`,
    "end each clause with a full stop, and put commas between goals",
  );
}

/** The libraries that a text names, as `library(clpfd)`. */
export function librariesIn(text: string): string[] {
  return text.match(/library\([\w/]+\)/g) ?? [];
}

function operatorMend({ kind, value, text, start, previousEnd, libraries }: Lexer): string {
  if (kind === "(") {
    return start > previousEnd
      ? "remove the space between a name and its ("
      : "a name before ( starts with a lower-case letter, or is in single quotes";
  }
  if (kind === "name" && value === ".") return "put a space or a new line after a full stop";
  const named = kind === "name" ? [...libraries, ...librariesIn(text.slice(0, start))] : [];
  return "add a comma, put a name with spaces or signs in single quotes, " +
    "or declare the operator with op/3" +
    (named.length === 0 ? "" : `; operators of ${named.join(", ")} are not available`);
}

function describeToken({ kind, text, start, at }: Lexer): string {
  if (kind === "eof") return "the end of the text";
  if (kind === "end") return "the full stop";
  if (kind === ",") return "a comma";
  const shown = text.slice(start, Math.min(at, start + 40)).split("\n")[0];
  return shown.length < at - start ? `${shown}...` : shown;
}

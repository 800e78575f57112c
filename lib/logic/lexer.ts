import { classOf, continuesName } from "./characters.ts";
import { Cursor } from "./cursor.ts";
import { scanNumber } from "./number_text.ts";
import { scanQuoted } from "./quoted_text.ts";
import type { Float } from "./term.ts";

/** A kind of token. `quoted` is an atom in single quotes, and `end` is a clause's full stop. */
export type TokenKind =
  | "name"
  | "quoted"
  | "variable"
  | "number"
  | "string"
  | "codes"
  | "end"
  | "eof"
  | Punctuation;

/** A character that is a token by itself. */
export type Punctuation = "(" | ")" | "[" | "]" | "{" | "}" | "," | "|";

/** Splits Prolog text into tokens, and holds the current one. */
export class Lexer extends Cursor {
  /** The kind of the current token. */
  kind: TokenKind = "eof";
  /** Its text, without quotes and escapes; not set for a number. */
  value = "";
  /** Its value, when it is a number. */
  number: number | bigint | Float = 0;
  /** The offset where it starts. It ends at `at`. */
  start = 0;
  /** The offset where the token before it ends. */
  previousEnd = 0;
  /** The libraries that the file names before this text, for errors. */
  libraries: readonly string[] = [];

  /** Moves to the next token, and gives its kind. */
  next(): TokenKind {
    this.previousEnd = this.at;
    this.skipLayout();
    this.start = this.at;
    return this.kind = this.#scan();
  }

  /** Whether `(` follows the current token at once, as it does the name of a compound. */
  opensArguments(): boolean {
    return this.codeAt(this.at) === 40;
  }

  /** The kind of the token after the current one. */
  peek(): TokenKind {
    const { kind, value, number, start, previousEnd, at } = this;
    const next = this.next();
    Object.assign(this, { kind, value, number, start, previousEnd, at });
    return next;
  }

  #scan(): TokenKind {
    const code = this.codeAt(this.at);
    if (code < 0) return "eof";
    switch (classOf(code)) {
      case "lower":
        return this.#run("name", continuesName);
      case "upper":
        return this.#run("variable", continuesName);
      case "digit":
        if (code > 127) break;
        this.number = scanNumber(this);
        return "number";
      case "symbol":
        this.#run("name", isSymbol);
        return this.value === "." && this.endsClause(this.at) ? "end" : "name";
    }
    return this.#scanOther(String.fromCodePoint(code));
  }

  #run(kind: TokenKind, test: (code: number) => boolean): TokenKind {
    this.skipWhile(test);
    this.value = this.text.slice(this.start, this.at);
    return kind;
  }

  #scanOther(character: string): TokenKind {
    if ("'\"`".includes(character)) {
      this.value = scanQuoted(this);
      return character === "'" ? "quoted" : character === '"' ? "string" : "codes";
    }
    if (!"()[]{},|!;".includes(character)) this.#refuse(character);
    this.value = character;
    this.at++;
    return character === "!" || character === ";" ? "name" : character as Punctuation;
  }

  #refuse(character: string): never {
    if ("‘’“”".includes(character)) {
      this.fail(this.at, `${character} is a typographic quote`, "write a straight one, ' or \"");
    }
    const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
    this.fail(this.at, `unexpected character U+${code}`, "remove it, or put its name in quotes");
  }
}

function isSymbol(code: number): boolean {
  return classOf(code) === "symbol";
}

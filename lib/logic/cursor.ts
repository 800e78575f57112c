import { classOf } from "./characters.ts";
import { InputError, type Place } from "./input_error.ts";

/** Where a text starts in its file. */
export interface Origin extends Place {
  /** How many spaces were taken off the start of each later line. */
  readonly indent?: number;
}

/** A position in Prolog text that knows its place in the user's file. */
export class Cursor {
  /** The whole text. */
  readonly text: string;
  /** The offset of the next character to read. */
  at = 0;
  readonly #origin: Origin;
  #line: number;
  /** The offset of the line feed that ends line `#line`. */
  #lineEnd = -1;
  #lineStart = 0;

  /** Starts at the beginning of `text`, which stands at `origin` in its file. */
  constructor(text: string, origin: Origin = {}) {
    this.text = text;
    this.#origin = origin;
    this.#line = (origin.line ?? 1) - 1;
  }

  /** The code point at an offset, or -1 past the end. */
  codeAt(offset: number): number {
    return offset < this.text.length ? this.text.codePointAt(offset)! : -1;
  }

  /** Moves past the code points that pass a test. */
  skipWhile(test: (code: number) => boolean): void {
    for (let code; test(code = this.codeAt(this.at));) this.at += code > 0xffff ? 2 : 1;
  }

  /** Moves past white space and comments. */
  skipLayout(): void {
    const { text } = this;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      if (code === 10 || code === 32) this.at++;
      else if (code >= 97 && code <= 122) return;
      else if (code === 37) this.skipLine();
      else if (code === 47 && text[this.at + 1] === "*") this.#skipBlockComment();
      else if (classOf(code) === "space") this.at++;
      else return;
    }
  }

  /** Moves to the end of the line. */
  skipLine(): void {
    const end = this.text.indexOf("\n", this.at);
    this.at = end < 0 ? this.text.length : end;
  }

  /** Moves past what a sticky pattern matches here, if it does. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match !== null) this.at = pattern.lastIndex;
    return match;
  }

  /** Whether a full stop before this offset would end a clause. */
  endsClause(offset: number): boolean {
    const code = this.codeAt(offset);
    return code === 10 || code < 0 || code === 37 || classOf(code) === "space";
  }

  /** The line of the current position. Counting is incremental, so it must never move back. */
  line(): number {
    while (this.#lineEnd < this.at) {
      this.#lineStart = this.#lineEnd + 1;
      const end = this.text.indexOf("\n", this.#lineStart);
      this.#lineEnd = end < 0 ? this.text.length : end;
      this.#line++;
    }
    return this.#line;
  }

  /** How many characters of its line are before the current position, which must not move back. */
  offsetInLine(): number {
    this.line();
    return this.at - this.#lineStart;
  }

  /** Refuses the text at an offset. */
  fail(offset: number, fault: string, mend: string): never {
    throw new InputError(fault, mend, placeIn(this.text, offset, this.#origin));
  }

  #skipBlockComment(): void {
    const end = this.text.indexOf("*/", this.at + 2);
    if (end < 0) this.fail(this.at, "this comment is never closed", "end it with */");
    this.at = end + 2;
  }
}

/** The place of an offset in a text that starts at `origin`. */
export function placeIn(text: string, offset: number, origin: Origin): Place {
  let lines = 0;
  let start = 0;
  for (let end; (end = text.indexOf("\n", start)) >= 0 && end < offset; start = end + 1) lines++;
  const column = offset - start + (lines === 0 ? origin.column ?? 1 : 1 + (origin.indent ?? 0));
  return { file: origin.file, line: (origin.line ?? 1) + lines, column };
}

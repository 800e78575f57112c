import { isDigit, isLower, isWord } from "./characters.ts";
import type { Cursor } from "./cursor.ts";
import { Compound, type Term } from "./term.ts";

/** Integers of up to this many digits are exact in a double. */
const SAFE_DIGITS = 15;

/**
 * The fast path for the bulk of big files: facts on one line whose arguments are plain atoms and
 * small integers. Whatever it reads, the full parser would read alike under any operators.
 */
export class FlatFacts {
  readonly #cursor: Cursor;
  readonly #args: Term[] = [];
  /** The last fact's name. Reusing the string spares its consumers hashing a new one. */
  #name = "";

  /** Reads from `cursor`. */
  constructor(cursor: Cursor) {
    this.#cursor = cursor;
  }

  /** Reads the fact at the cursor with its full stop, or leaves the cursor where it is. */
  read(): Compound | undefined {
    const cursor = this.#cursor;
    const { text } = cursor;
    const args = this.#args;
    let at = atomEnd(text, cursor.at);
    if (at < 0 || text.charCodeAt(at) !== 40) return undefined;
    const name = atomText(text, cursor.at, at);
    if (name !== this.#name) this.#name = name;
    let count = 0;
    do {
      while (text.charCodeAt(++at) === 32);
      const start = at;
      if (isDigit(text.charCodeAt(at))) {
        let value = 0;
        for (let code; isDigit(code = text.charCodeAt(at)); at++) value = value * 10 + code - 48;
        if (at - start > SAFE_DIGITS) return undefined;
        args[count++] = value;
      } else {
        if ((at = atomEnd(text, at)) < 0) return undefined;
        args[count++] = atomText(text, start, at);
      }
    } while (text.charCodeAt(at) === 44);
    if (text.charCodeAt(at) !== 41 || text.charCodeAt(at + 1) !== 46) return undefined;
    if (!cursor.endsClause(at + 2)) return undefined;
    cursor.at = at + 2;
    return new Compound(this.#name, count === 2 ? [args[0], args[1]] : args.slice(0, count));
  }
}

/** Where the ASCII word, or quoted atom without escapes, at `at` ends; -1 if there is none. */
function atomEnd(text: string, at: number): number {
  let code = text.charCodeAt(at);
  if (isLower(code)) {
    while (isWord(text.charCodeAt(++at)));
    return at;
  }
  if (code !== 39) return -1;
  while ((code = text.charCodeAt(++at)) !== 39) if (!(code >= 32) || code === 92) return -1;
  return at + 1;
}

function atomText(text: string, start: number, end: number): string {
  return text.charCodeAt(start) === 39 ? text.slice(start + 1, end - 1) : text.slice(start, end);
}

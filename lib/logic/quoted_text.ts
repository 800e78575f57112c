import type { Cursor } from "./cursor.ts";

const ESCAPES: Readonly<Record<string, string>> = {
  "a": "\x07",
  "b": "\b",
  "e": "\x1b",
  "f": "\f",
  "n": "\n",
  "r": "\r",
  "s": " ",
  "t": "\t",
  "v": "\v",
  "\\": "\\",
  "'": "'",
  '"': '"',
  "`": "`",
};
const NUMERIC_ESCAPE = /([0-7]+)\\?|x([\da-fA-F]+)\\?|u([\da-fA-F]{4})|U([\da-fA-F]{8})/y;
const CONTINUATION = /c\s*|\r?\n[ \t]*/y;

/** Reads the text between the quote at the cursor and its partner. */
export function scanQuoted(cursor: Cursor): string {
  const { text } = cursor;
  const start = cursor.at;
  const quote = text[start];
  let result = "";
  for (let from = ++cursor.at; cursor.at < text.length;) {
    const character = text[cursor.at++];
    if (character !== quote && character !== "\\") continue;
    result += text.slice(from, cursor.at - 1);
    if (character === "\\") result += cursor.take(CONTINUATION) ? "" : scanEscape(cursor);
    else if (text[cursor.at] === quote) result += text[cursor.at++];
    else return result;
    from = cursor.at;
  }
  return cursor.fail(
    start,
    `this ${quote} is never closed`,
    `add the closing ${quote}, and write one that is part of the text as \\${quote}`,
  );
}

/** Reads the character that an escape stands for. The cursor is just past the backslash. */
export function scanEscape(cursor: Cursor): string {
  const start = cursor.at - 1;
  const letter = cursor.text.charAt(cursor.at);
  if (Object.hasOwn(ESCAPES, letter)) return ESCAPES[cursor.text[cursor.at++]];
  const match = cursor.take(NUMERIC_ESCAPE);
  if (match === null) {
    cursor.fail(start, `unknown escape \\${letter}`, "write a backslash itself as \\\\");
  }
  const code = match[1] ? parseInt(match[1], 8) : parseInt(match[2] ?? match[3] ?? match[4], 16);
  if (code > 0x10ffff) {
    cursor.fail(start, "this escape is not a character", "use a code up to \\x10FFFF\\");
  }
  return String.fromCodePoint(code);
}

/** Writes text between quotes, with the escapes that make it read back and keep it on one line. */
export function quoteText(text: string, quote: "'" | '"'): string {
  const escaped = text.replace(
    /[^ -~\xa0-\u2027\u202a-\ufefe\uff00-\uffff]|['"\\]/g,
    (character) => {
      if (character === "'" || character === '"') {
        return character === quote ? `\\${quote}` : character;
      }
      const letter = [..."\\abfnrtv"].find((letter) => ESCAPES[letter] === character);
      return `\\${letter ?? `x${character.charCodeAt(0).toString(16).toUpperCase()}\\`}`;
    },
  );
  return quote + escaped + quote;
}

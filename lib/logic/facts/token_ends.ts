/** Where the parts of a line end, in UTF-8 that is followed by a zero. */
import { isDigit, isLower, isWord } from "../characters.ts";

/** The codes of some characters. */
export const LINE_FEED = 10, OPEN = 40, CLOSE = 41, COMMA = 44, STOP = 46;
const TAB = 9, RETURN = 13, SPACE = 32, PERCENT = 37, QUOTE = 39, BACKSLASH = 92;
const STAR = 42, PLUS = 43, MINUS = 45, SLASH = 47, LETTER_E = 101;

/** An integer of up to this many digits is exact in a double. */
const SAFE_DIGITS = 15;

const IS_WORD = Uint8Array.from({ length: 256 }, (_, code) => +isWord(code));

/** Whether a full stop before this byte ends a clause. */
export function followsStop(code: number): boolean {
  return code === LINE_FEED || code === RETURN || code === SPACE || code === TAB ||
    code === PERCENT;
}

/** Where the spaces and tabs at `at` end. */
export function blanksEnd(bytes: Uint8Array, at: number): number {
  while (bytes[at] === SPACE || bytes[at] === TAB) at++;
  return at;
}

/** The start of the next line, if only a comment or a carriage return is before it; or else -1. */
export function commentEnd(bytes: Uint8Array, at: number): number {
  if (bytes[at] === PERCENT) {
    for (let size; (size = printableSize(bytes, at)) > 0;) at += size;
  }
  if (bytes[at] === RETURN) at++;
  return bytes[at] === LINE_FEED ? at + 1 : -1;
}

/** Where the ASCII word, or quoted atom without escapes, at `at` ends; -1 if there is none. */
export function atomEnd(bytes: Uint8Array, at: number): number {
  if (!isLower(bytes[at])) return bytes[at] === QUOTE ? quotedEnd(bytes, at + 1) : -1;
  while (IS_WORD[bytes[++at]] === 1);
  return at;
}

function quotedEnd(bytes: Uint8Array, at: number): number {
  for (let size; bytes[at] !== QUOTE; at += size) {
    if (bytes[at] === BACKSLASH || (size = printableSize(bytes, at)) === 0) return -1;
  }
  return at + 1;
}

/** Where the number at `at` ends, if it is like -12 or 3.25e-7 and cannot overflow; or else -1. */
export function numberEnd(bytes: Uint8Array, at: number): number {
  at = digitsEnd(bytes, bytes[at] === MINUS ? at + 1 : at, SAFE_DIGITS);
  if (at >= 0 && bytes[at] === STOP) at = digitsEnd(bytes, at + 1, 2 * SAFE_DIGITS);
  if (at < 0 || (bytes[at] | 32) !== LETTER_E) return at;
  return digitsEnd(bytes, bytes[at + 1] === MINUS || bytes[at + 1] === PLUS ? at + 2 : at + 1, 2);
}

function digitsEnd(bytes: Uint8Array, start: number, most: number): number {
  let at = start;
  while (isDigit(bytes[at])) at++;
  return at > start && at - start <= most ? at : -1;
}

/**
 * The bytes that the character at an offset takes. It is 0 for what a file's decoder must see: a
 * control character, a byte-order mark, and anything but valid UTF-8.
 */
export function printableSize(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return lead >= SPACE || lead === TAB ? 1 : 0;
  const size = lead < 0xc0 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let code = lead & (0x7f >> size);
  for (let i = 1; i < size; i++) {
    if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
    code = code << 6 | bytes[at + i] & 0x3f;
  }
  const isShortest = code >= (size === 2 ? 0x80 : size === 3 ? 0x800 : 0x10000);
  return isShortest && code <= 0x10ffff && code >> 11 !== 0x1b && code !== 0xfeff ? size : 0;
}

/**
 * The end of the first line from `at` on that seems to end a clause or a block comment. It is a
 * guess, which keeps what is inside them from looking like facts. A wrong one costs only time.
 */
export function likelyClauseEnd(bytes: Uint8Array, at: number, length: number): number {
  at = blanksEnd(bytes, at);
  if (bytes[at] === SLASH && bytes[at + 1] === STAR) {
    while (at < length && !(bytes[at] === STAR && bytes[at + 1] === SLASH)) at++;
  } else while (at < length && !(bytes[at] === STOP && followsStop(bytes[at + 1]))) at++;
  return lineEnd(bytes, at, length);
}

/** The start of the next line. */
export function lineEnd(bytes: Uint8Array, at: number, length: number): number {
  while (at < length && bytes[at++] !== LINE_FEED);
  return at;
}

/** Whether a character that starts with this byte is sure not to be white space. */
export function isSolid(lead: number): boolean {
  return lead > SPACE && lead !== 0xc2 && (lead < 0xe1 || lead > 0xe3);
}

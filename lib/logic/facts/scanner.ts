import { isDigit, isLower, isWord } from "../characters.ts";
import { type Block, END, GAP, LENGTH, SPELLINGS, TOKENS } from "./block.ts";
import { Spellings } from "./spellings.ts";

const TAB = 9, LINE_FEED = 10, RETURN = 13, SPACE = 32, PERCENT = 37, QUOTE = 39;
const OPEN = 40, CLOSE = 41, COMMA = 44, MINUS = 45, STOP = 46, BACKSLASH = 92;

/** An integer of up to this many digits is exact in a double. */
const SAFE_DIGITS = 15;

const IS_WORD = Uint8Array.from({ length: 256 }, (_, code) => +isWord(code));

/**
 * Finds the lines that hold only flat facts, whose arguments are plain atoms and numbers. The parser
 * would read such a line alike under any operators and flags, if no clause or comment is open before
 * it. Only the reader knows that, so blocks can be scanned in any order, on any thread.
 */
export class Scanner {
  readonly #spellings = new Spellings();
  /** How many cells of the block's items, and of its spans, are filled. */
  #itemEnd = 0;
  #spanEnd = 0;
  /** The line feeds since the last item. */
  #feeds = 0;

  /** Fills in a block's items and tokens. */
  scan(block: Block): void {
    const { header, bytes, items } = block, length = header[LENGTH];
    bytes[length] =
      this.#itemEnd =
      this.#spanEnd =
      this.#feeds =
        0;
    let lastGap = -1;
    for (let at = this.#plainLines(block, 0); at < length; at = this.#plainLines(block, at)) {
      if (lastGap !== this.#itemEnd) {
        this.#push(items, GAP);
        items[this.#itemEnd] = at;
        lastGap = this.#itemEnd += 2;
      }
      items[lastGap - 1] = at = likelyClauseEnd(bytes, at, length);
      this.#feeds = 0;
    }
    this.#push(items, END);
    this.#spellings.number(block, header[TOKENS] = this.#spanEnd >> 1);
    header[SPELLINGS] = this.#spellings.size;
  }

  #push(items: Int32Array, kind: number): void {
    items[this.#itemEnd++] = this.#feeds;
    items[this.#itemEnd++] = kind;
    this.#feeds = 0;
  }

  /** Takes lines of facts and comments, and gives the start of the first other line. */
  #plainLines(block: Block, start: number): number {
    for (;;) {
      const itemEnd = this.#itemEnd, spanEnd = this.#spanEnd, feeds = this.#feeds;
      const next = this.#line(block, start);
      if (next < 0) {
        this.#itemEnd = itemEnd;
        this.#spanEnd = spanEnd;
        this.#feeds = feeds;
        return start;
      }
      this.#feeds++;
      start = next;
    }
  }

  /** Takes the facts of one line, and gives the start of the next; -1 if it holds anything else. */
  #line({ bytes, spans, items }: Block, at: number): number {
    while (bytes[at = blanksEnd(bytes, at)] !== LINE_FEED) {
      const first = this.#spanEnd;
      let count = first, end = atomEnd(bytes, at);
      if (end < 0) return commentEnd(bytes, at);
      if (bytes[end] !== OPEN) return -1;
      spans[count++] = at;
      spans[count++] = end;
      do {
        spans[count++] = at = blanksEnd(bytes, end + 1);
        if ((end = atomEnd(bytes, at)) < 0 && (end = numberEnd(bytes, at)) < 0) return -1;
        spans[count++] = end;
      } while (bytes[end = blanksEnd(bytes, end)] === COMMA);
      if (bytes[end] !== CLOSE || bytes[end + 1] !== STOP) return -1;
      if (!followsStop(bytes[at = end + 2])) return -1;
      this.#spanEnd = count;
      this.#push(items, ((count - first) >> 1) - 1);
    }
    return at + 1;
  }
}

function followsStop(code: number): boolean {
  return code === LINE_FEED || code === RETURN || code === SPACE || code === TAB ||
    code === PERCENT;
}

function blanksEnd(bytes: Uint8Array, at: number): number {
  while (bytes[at] === SPACE || bytes[at] === TAB) at++;
  return at;
}

/** The start of the next line, if only a comment or a carriage return is before it; or else -1. */
function commentEnd(bytes: Uint8Array, at: number): number {
  if (bytes[at] === PERCENT) {
    for (let size; (size = printableSize(bytes, at)) > 0;) at += size;
  }
  if (bytes[at] === RETURN) at++;
  return bytes[at] === LINE_FEED ? at + 1 : -1;
}

/** Where the ASCII word, or quoted atom without escapes, at `at` ends; -1 if there is none. */
function atomEnd(bytes: Uint8Array, at: number): number {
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
function numberEnd(bytes: Uint8Array, at: number): number {
  at = digitsEnd(bytes, bytes[at] === MINUS ? at + 1 : at, SAFE_DIGITS);
  if (at >= 0 && bytes[at] === STOP) at = digitsEnd(bytes, at + 1, 2 * SAFE_DIGITS);
  if (at < 0 || (bytes[at] | 32) !== 101) return at;
  return digitsEnd(bytes, bytes[at + 1] === MINUS || bytes[at + 1] === 43 ? at + 2 : at + 1, 2);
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
function printableSize(bytes: Uint8Array, at: number): number {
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
 * The end of the first line from `at` on that seems to end a clause. It is a guess,
 * which keeps a rule's last goal from looking like a fact. A wrong one costs only time.
 */
function likelyClauseEnd(bytes: Uint8Array, at: number, length: number): number {
  while (at < length && !(bytes[at] === STOP && followsStop(bytes[at + 1]))) at++;
  while (at < length && bytes[at++] !== LINE_FEED);
  return at;
}

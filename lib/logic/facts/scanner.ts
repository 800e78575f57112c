import { type Block, END, GAP, LENGTH, SPELLINGS, TOKENS } from "./block.ts";
import { Spellings } from "./spellings.ts";
import {
  atomEnd,
  blanksEnd,
  CLOSE,
  COMMA,
  commentEnd,
  followsStop,
  isSolid,
  likelyClauseEnd,
  LINE_FEED,
  lineEnd,
  numberEnd,
  OPEN,
  printableSize,
  STOP,
} from "./token_ends.ts";

/** How the rows of a table without quotes are written. */
export interface RowFormat {
  /** The code of the ASCII character between cells. */
  readonly delimiter: number;
  /** The number of cells. */
  readonly width: number;
}

/**
 * Finds the lines that hold only flat facts, whose arguments are plain atoms and numbers. The parser
 * would read such a line alike under any operators and flags, if no clause or comment is open before
 * it. Only the reader knows that, so blocks can be scanned in any order, on any thread.
 */
export class Scanner {
  readonly #spellings = new Spellings();
  readonly #format: RowFormat | undefined;
  /** How many cells of the block's items, and of its spans, are filled. */
  #itemEnd = 0;
  #spanEnd = 0;
  /** The line feeds since the last item. */
  #feeds = 0;

  /** Scans Prolog text, or else the rows of a table, each as a fact whose tokens are its cells. */
  constructor(format?: RowFormat) {
    this.#format = format;
  }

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
      items[lastGap - 1] = at = (this.#format ? lineEnd : likelyClauseEnd)(bytes, at, length);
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

  /** Takes lines while they are plain, and gives the start of the first other line. */
  #plainLines(block: Block, start: number): number {
    for (;;) {
      const itemEnd = this.#itemEnd, spanEnd = this.#spanEnd, feeds = this.#feeds;
      const next = this.#format ? this.#row(block, start, this.#format) : this.#line(block, start);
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

  /** The same for a row, which must have the usual width and something other than spaces. */
  #row({ bytes, spans, items }: Block, at: number, { delimiter, width }: RowFormat): number {
    let count = this.#spanEnd, hasValue = false;
    for (let left = width; left > 0; left--) {
      spans[count++] = at;
      for (let size; bytes[at] !== delimiter && (size = printableSize(bytes, at)) > 0; at += size) {
        hasValue ||= isSolid(bytes[at]);
      }
      spans[count++] = at;
      if (bytes[at++] !== (left > 1 ? delimiter : LINE_FEED)) return -1;
    }
    if (!hasValue) return -1;
    this.#spanEnd = count;
    this.#push(items, width - 1);
    return at;
  }
}

import { asciiText } from "../characters.ts";
import { sharedCells } from "../int_arrays.ts";

/** In {@linkcode Block.items}, what stands in place of an arity for lines that need the parser. */
export const GAP = -1;
/** The same, for the end of the block. */
export const END = -2;

/** The cells of {@linkcode Block.header}. */
export const STATE = 0, LENGTH = 1, SCANNER = 2, TOKENS = 3, SPELLINGS = 4;

/** Whole lines of UTF-8 text and what a scanner found in them, in memory that threads can share. */
export interface Block {
  /** Its state in a queue, its length, its scanner, its tokens, and the spellings that one knows. */
  readonly header: Int32Array;
  /** The text, and room for {@linkcode PADDING}. */
  readonly bytes: Uint8Array;
  /**
   * The contents in order. Each item starts with the number of line feeds since the item before. A
   * fact goes on with its arity, and a gap with {@linkcode GAP} and its start and end in the text.
   */
  readonly items: Int32Array;
  /** The start and end of each token: the name of a fact, then its arguments, and so on. */
  readonly spans: Int32Array;
  /** For each token, the number that the scanner has for its spelling. */
  readonly numbers: Int32Array;
}

/** A scanner may look this many bytes past the text. */
export const PADDING = 4;

/** Makes a block for `capacity` bytes. A token takes one of them at least, and any two items three. */
export function newBlock(capacity: number, isShared: boolean): Block {
  const cells = (count: number) => isShared ? sharedCells(count) : new Int32Array(count);
  return {
    header: cells(5),
    bytes: new Uint8Array(cells((capacity >> 2) + 2).buffer, 0, capacity + PADDING),
    items: cells(2 * capacity + 8),
    spans: cells(2 * capacity + 8),
    numbers: cells(capacity + 4),
  };
}

const DECODER = new TextDecoder("utf-8", { ignoreBOM: true });

/** Whether a token is all ASCII. */
export function isAscii({ bytes, spans }: Block, token: number): boolean {
  for (let at = spans[2 * token]; at < spans[2 * token + 1]; at++) {
    if (bytes[at] > 127) return false;
  }
  return true;
}

/** A token as it is written. */
export function tokenText(block: Block, token: number): string {
  const { bytes, spans } = block, start = spans[2 * token], end = spans[2 * token + 1];
  return isAscii(block, token)
    ? asciiText(bytes, start, end)
    : DECODER.decode(bytes.subarray(start, end));
}

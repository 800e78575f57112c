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

/** Makes a block for `capacity` bytes. A token or an item takes two of them at least. */
export function newBlock(capacity: number, isShared: boolean): Block {
  const buffer = (size: number) => isShared ? new SharedArrayBuffer(size) : new ArrayBuffer(size);
  const cells = (count: number) => new Int32Array(buffer(count * Int32Array.BYTES_PER_ELEMENT));
  return {
    header: cells(5),
    bytes: new Uint8Array(buffer(capacity + PADDING)),
    items: cells(capacity + 8),
    spans: cells(capacity + 8),
    numbers: cells((capacity >> 1) + 4),
  };
}

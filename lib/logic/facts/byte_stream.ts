/** Prolog text as UTF-8, to be read once from its start. */
export interface ByteStream {
  /** About how many bytes there are. */
  readonly size: number;
  /** Puts the next bytes in `into`, which holds four at least, and gives their count: 0 at the end. */
  read(into: Uint8Array): number;
  /** The text of some whole lines, which start on `line`. It may refuse or mend their encoding. */
  decode(bytes: Uint8Array, line: number): string;
  /** Gives up what reading took. Whoever reads the stream calls it. */
  close?(): void;
}

/** The bytes of a text, which must hold no half of a surrogate pair. */
export function bytesOf(text: string): ByteStream {
  const encoder = new TextEncoder(), decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let at = 0;
  return {
    size: text.length,
    read(into): number {
      const { read, written } = encoder.encodeInto(text.slice(at, at + into.length), into);
      at += read;
      return written;
    },
    decode: (bytes) => decoder.decode(bytes),
  };
}

/** Cuts a stream into runs of whole lines. */
export class LineCutter {
  readonly #stream: ByteStream;
  readonly #poll: (bytes: number) => void;
  /** What was read past the last cut. */
  #rest: Uint8Array = new Uint8Array(0);
  #hasEnded = false;

  /** Reads `stream`. `poll` is told before much memory is taken for one line. */
  constructor(stream: ByteStream, poll: (bytes: number) => void) {
    this.#stream = stream;
    this.#poll = poll;
  }

  /** Whether all of the stream has been given. */
  get isDone(): boolean {
    return this.#hasEnded;
  }

  /** The next lines: the start of `room`, or a new array if one line is too long for that. */
  next(room: Uint8Array): Uint8Array {
    let bytes = room, length = this.#rest.length;
    bytes.set(this.#rest);
    for (;;) {
      const start = length;
      if (bytes.length - length < 4) {
        // The bytes will be text as well.
        this.#poll(4 * bytes.length);
        const larger = new Uint8Array(2 * bytes.length);
        larger.set(bytes);
        bytes = larger;
      }
      length += this.#stream.read(bytes.subarray(start, start + room.length));
      this.#hasEnded = length === start;
      const end = start + bytes.subarray(start, length).lastIndexOf(10) + 1;
      if (this.#hasEnded) return bytes.subarray(0, length);
      if (end === start) continue;
      this.#rest = bytes.slice(end, length);
      return bytes.subarray(0, end);
    }
  }
}

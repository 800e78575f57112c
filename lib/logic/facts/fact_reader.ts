import { isLower } from "../characters.ts";
import { readAll, withRoom } from "../int_arrays.ts";
import type { PieceReader } from "../piece_reader.ts";
import { Compound, Float, type Term } from "../term.ts";
import type { TermTable } from "../term_table.ts";
import {
  type Block,
  END,
  GAP,
  isAscii,
  LENGTH,
  SCANNER,
  SPELLINGS,
  TOKENS,
  tokenText,
} from "./block.ts";
import type { ByteStream } from "./byte_stream.ts";

/** Takes ground facts of one predicate in bulk. */
export interface FactSink {
  /** The predicate's name. */
  readonly name: string;
  /** Its number of arguments. */
  readonly arity: number;
  /** The table that numbers the arguments. All sinks of one text have the same. */
  readonly terms: TermTable;
  /** Whether it gives ids to terms too, and so must get each fact before the next is read. */
  readonly isEager?: boolean;
  /** Appends the facts whose arguments have the ids `cells[0..length)`, up to `line`. It copies them. */
  addRows(cells: Int32Array, length: number, line: number): void;
}

/**
 * Takes a term and the line that it starts on. For a fact it may give a sink, which then gets the
 * flat facts of that predicate instead. All sinks lapse when a term gives none.
 */
export type TermHandler = (term: Term, line: number) => FactSink | undefined;

/** What the spellings that one scanner has numbered stand for, as far as they have been needed. */
interface Meanings {
  /** Ids plus one. */
  ids: Int32Array;
  readonly terms: Term[];
}

/**
 * Goes through scanned blocks in order. It alone gives terms their ids, as it meets them, so the ids
 * are the same whoever scanned what.
 */
export class FactReader {
  readonly #stream: ByteStream;
  readonly #onTerm: TermHandler;
  readonly #meanings: Meanings[] = [];
  readonly #sinks = new Map<string, FactSink>();
  /** The sink that the rows are gathered for. It gets a run of them at once, and so grows once. */
  #sink: FactSink | undefined;
  #rows: Int32Array = new Int32Array(0);
  #rowsEnd = 0;
  #rowsLine = 0;
  /** For each token of the block, its id plus one if it had one before the block. */
  #known: Int32Array = new Int32Array(0);
  /** The next item and token of the block. */
  #item = 0;
  #token = 0;

  /** Reads the blocks of `stream`. */
  constructor(stream: ByteStream, onTerm: TermHandler) {
    this.#stream = stream;
    this.#onTerm = onTerm;
  }

  /** Hands over a term, after the rows before it. */
  readonly give = (term: Term, line: number): void => {
    this.flush();
    const sink = this.#onTerm(term, line);
    if (sink !== undefined) this.#sinks.set(sink.name, sink);
    else if (this.#sinks.size > 0) this.#sinks.clear();
  };

  /** Hands over the rows that have been gathered. */
  flush(): void {
    if (this.#rowsEnd > 0) this.#sink!.addRows(this.#rows, this.#rowsEnd, this.#rowsLine);
    this.#rowsEnd = 0;
  }

  /** Reads a block. Its gaps go to `parser`, and so does all that follows an unfinished clause. */
  read(block: Block | Uint8Array, parser: PieceReader, poll?: () => void): void {
    const parse = (bytes: Uint8Array) => parser.add(this.#stream.decode(bytes, parser.line));
    if (block instanceof Uint8Array) return parse(block);
    const { header, bytes, items } = block;
    const meanings = this.#meanings[header[SCANNER]] ??= { ids: new Int32Array(0), terms: [] };
    meanings.ids = withRoom(meanings.ids, header[SPELLINGS]);
    this.#known = withRoom(this.#known, header[TOKENS]);
    readAll(meanings.ids, block.numbers, this.#known, header[TOKENS]);
    let parsedTo = this.#item = this.#token = 0;
    while (parser.isBetweenClauses) {
      const item = this.#item, kind = items[item + 1];
      if (kind === END) return void (parser.line += items[item]);
      if (kind === GAP) {
        parser.line += items[item];
        parse(bytes.subarray(items[item + 2], parsedTo = items[item + 3]));
        this.#item += 4;
        continue;
      }
      const name = termAt(block, this.#token, meanings) as string, sink = this.#sinks.get(name);
      if (sink?.arity === kind) {
        this.#rowsLine = parser.line += this.#gather(block, meanings.ids, sink);
        if (sink.isEager) this.flush();
        continue;
      }
      poll?.();
      const args = new Array<Term>(kind);
      for (let i = 0; i < kind; i++) args[i] = termAt(block, ++this.#token, meanings);
      this.#token++;
      this.#item += 2;
      this.give(new Compound(name, args), parser.line += items[item]);
    }
    if (!parser.hasEnded) parse(bytes.subarray(parsedTo, header[LENGTH]));
  }

  /** Gathers the next facts while they are of one predicate, and counts the line feeds it passes. */
  #gather(block: Block, ids: Int32Array, sink: FactSink): number {
    if (sink !== this.#sink) this.flush();
    const { items, numbers } = block, { arity, terms } = this.#sink = sink, known = this.#known;
    const rows = this.#rows = withRoom(this.#rows, this.#rowsEnd + numbers.length);
    let item = this.#item, token = this.#token, end = this.#rowsEnd, feeds = 0;
    for (const name = numbers[token]; items[item + 1] === arity && numbers[token] === name;) {
      feeds += items[item];
      item += 2;
      for (const last = token++ + arity; token <= last; token++) {
        rows[end++] = (known[token] || (ids[numbers[token]] ||= intern(block, token, terms) + 1)) -
          1;
      }
      if (sink.isEager) break;
    }
    this.#item = item;
    this.#token = token;
    this.#rowsEnd = end;
    return feeds;
  }
}

function termAt(block: Block, token: number, { terms }: Meanings): Term {
  return terms[block.numbers[token]] ??= parseToken(block, token);
}

function intern(block: Block, token: number, terms: TermTable): number {
  const { bytes, spans } = block, start = spans[2 * token], end = spans[2 * token + 1];
  if (isLower(bytes[start])) return terms.internAscii(bytes, start, end);
  return bytes[start] === 39 && isAscii(block, token)
    ? terms.internAscii(bytes, start + 1, end - 1)
    : terms.intern(parseToken(block, token));
}

function parseToken(block: Block, token: number): Term {
  const text = tokenText(block, token);
  if (isLower(text.charCodeAt(0))) return text;
  if (text[0] === "'") return text.slice(1, -1);
  // Adding 0 turns the integer -0 into 0.
  return /[.e]/i.test(text) ? new Float(Number(text)) : Number(text) + 0;
}

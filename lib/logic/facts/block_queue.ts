/** Scans the blocks of a text on all threads, and gives them to the reader in order. */
import type { HelperThreads } from "../helpers.ts";
import { sharedCells } from "../int_arrays.ts";
import { type Block, LENGTH, newBlock, PADDING, SCANNER, STATE } from "./block.ts";
import { type ByteStream, LineCutter } from "./byte_stream.ts";
import { type RowFormat, Scanner } from "./scanner.ts";

/** A block of this size stays in the cache, with its tokens, from being read until it is used. */
const BLOCK_BYTES = 2 ** 16;

/** A short text gets blocks not much larger than this, which are quicker to make. */
const FEWEST_BYTES = 2 ** 12;

/** The blocks in hand for each thread: enough that a short stall of one does not stop the others. */
const BLOCKS_PER_THREAD = 12;

/** A text of this size repays starting the helpers. */
const SHARED_BYTES = 2 ** 24;

/** Milliseconds between polls while waiting for a helper. */
const POLL_PERIOD = 5;

/** The states of a block. */
const FILLED = 1, TAKEN = 2, SCANNED = 3;

/** The cells of a job's counters: blocks filled, blocks used, helpers that joined, and the end. */
const FILLS = 0, USES = 1, JOINED = 2, CLOSED = 3;

/** Asks helpers to scan blocks until the text has been read. */
export interface ScanJob {
  /** Marks the job. */
  readonly kind: "scan";
  /** How the rows are written, if the text is a table. */
  readonly format: RowFormat | undefined;
  /** A ring: block `n` of the text is in place `n` modulo its length. */
  readonly blocks: readonly Block[];
  /** How far the work has come. */
  readonly counters: Int32Array;
}

/** How to go through a text. */
export interface ScanOptions {
  /** Called often, and with the bytes about to be taken if they are many. It may throw to give up. */
  readonly poll?: (bytes?: number) => void;
  /** Threads that may share a large text. */
  readonly helpers?: HelperThreads;
  /** The size of a block, 8 at least. Any text is then shared, however small. */
  readonly blockBytes?: number;
}

/**
 * The blocks of a text in order, scanned; each is valid until the next is asked for. Lines that fit
 * no block come as plain bytes.
 */
export function* scannedBlocks(
  stream: ByteStream,
  { poll = () => {}, helpers, blockBytes }: ScanOptions,
  format?: RowFormat,
): Generator<Block | Uint8Array> {
  const isLarge = blockBytes !== undefined || stream.size >= SHARED_BYTES;
  const others = isLarge ? helpers?.count ?? 0 : 0;
  const capacity = blockBytes ?? Math.min((stream.size >> 4) + FEWEST_BYTES, BLOCK_BYTES);
  const length = others > 0 ? (others + 1) * BLOCKS_PER_THREAD : 1;
  const blocks = Array.from({ length }, () => newBlock(capacity, others > 0));
  const counters = others > 0 ? sharedCells(4) : new Int32Array(4);
  const job: ScanJob = { kind: "scan", format, blocks, counters };
  const cutter = new LineCutter(stream, poll), scanner = new Scanner(format);
  const oversized = new Map<number, Uint8Array>();
  try {
    if (others > 0) helpers!.post(job);
    for (let used = 0, filled = 0; used < filled || !cutter.isDone; counters[USES] = ++used) {
      for (; filled < used + length && !cutter.isDone; filled++) {
        const { header, bytes } = blocks[filled % length];
        const lines = cutter.next(bytes.subarray(0, -PADDING));
        if (lines.buffer !== bytes.buffer) oversized.set(filled, lines);
        header[LENGTH] = oversized.has(filled) ? 0 : lines.length;
        Atomics.store(header, STATE, FILLED);
        signal(counters);
      }
      const block = blocks[used % length];
      for (poll(); Atomics.load(block.header, STATE) !== SCANNED; poll()) {
        if (!scanFirst(job, scanner, 0)) waitFor(block);
      }
      yield oversized.get(used) ?? block;
      oversized.delete(used);
    }
  } finally {
    Atomics.store(counters, CLOSED, 1);
    signal(counters);
  }
}

/** A helper's side of {@linkcode scannedBlocks}. */
export function helpScan(job: ScanJob): void {
  const { counters } = job,
    scanner = new Scanner(job.format),
    number = Atomics.add(counters, JOINED, 1) + 1;
  for (;;) {
    const fills = Atomics.load(counters, FILLS);
    if (Atomics.load(counters, CLOSED) !== 0) return;
    if (!scanFirst(job, scanner, number)) Atomics.wait(counters, FILLS, fills);
  }
}

function signal(counters: Int32Array): void {
  Atomics.add(counters, FILLS, 1);
  Atomics.notify(counters, FILLS);
}

function waitFor({ header }: Block): void {
  if (Atomics.load(header, STATE) === TAKEN) Atomics.wait(header, STATE, TAKEN, POLL_PERIOD);
}

/** Scans the earliest block that no thread has taken, if there is one. */
function scanFirst({ blocks, counters }: ScanJob, scanner: Scanner, number: number): boolean {
  for (let i = 0, first = counters[USES]; i < blocks.length; i++) {
    const block = blocks[(first + i) % blocks.length], { header } = block;
    if (Atomics.compareExchange(header, STATE, FILLED, TAKEN) !== FILLED) continue;
    // A thread that fails leaves the block to the others.
    let state = FILLED;
    try {
      header[SCANNER] = number;
      scanner.scan(block);
      state = SCANNED;
    } finally {
      Atomics.store(header, STATE, state);
      Atomics.notify(header, STATE);
    }
    return true;
  }
  return false;
}

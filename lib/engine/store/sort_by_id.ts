/**
 * Groups rows by the id in one column: a counting sort, which threads can share. Writing each row
 * straight to its place would wait for memory every time. So rows are first dealt into some hundred
 * buckets of neighbouring ids, and each bucket is then sorted inside the cache.
 */
import type { HelperThreads } from "../../logic/helpers.ts";
import { sharedCells } from "../../logic/int_arrays.ts";
import { allocate } from "./int_list.ts";

/** Some rows of a table. */
export interface Segment {
  /** The rows, one after another. */
  readonly cells: Int32Array;
  /** The first column, if it is the same in all the rows and left out of `cells`; or else -1. */
  readonly symbol: number;
}

/** Rows in the order of one column. Those with the id `i` there are `rows[starts[i]..starts[i + 1])`. */
export interface Sorted {
  /** The rows. Those with one id keep their order. */
  readonly rows: Int32Array;
  /** Where each id's rows start. */
  readonly starts: Int32Array;
}

/** What a large sort may draw on. */
export interface Resources {
  /** The threads that may share it. */
  readonly helpers: HelperThreads | undefined;
  /** Whether so many bytes may be taken. */
  hasRoom(bytes: number): boolean;
}

/** Rows that one thread deals into the buckets. */
interface Share {
  readonly segments: readonly Segment[];
  /** Where its next row in each bucket goes. */
  readonly next: Int32Array;
}

/** Asks helpers to put rows in their places. */
export interface SortJob extends Sorted {
  /** Marks the job. */
  readonly kind: "sort";
  /** The number of columns. */
  readonly width: number;
  /** The column to sort by. */
  readonly column: number;
  /** An id's bucket is the id without this many of its low bits. */
  readonly shift: number;
  /** Where each bucket starts in the rows, and where the last ends. */
  readonly buckets: Int32Array;
  /** The cells of the largest bucket. */
  readonly largest: number;
  /** The rows to sort, in order. */
  readonly shares: readonly Share[];
  /** How many tasks have been taken, and how many are finished: first the shares, then the buckets. */
  readonly counters: Int32Array;
}

const TAKEN = 0, FINISHED = 1;

/** So many cells repay helpers that are running, and so many repay starting them. */
const SHARED_CELLS = 2 ** 20, STARTING_CELLS = 2 ** 22;

/** A bucket of so many cells stays in the cache, and so do the ends of so many buckets. */
const BUCKET_CELLS = 2 ** 15, MOST_BUCKETS = 512;

/** With more possible ids than this for each row, a hash table takes less memory. */
const IDS_PER_ROW = 4;

/** How many rows the segments of a table have. */
export function rowCount(segments: readonly Segment[], width: number): number {
  return segments.reduce((sum, segment) => sum + segment.cells.length / stride(segment, width), 0);
}

/** Sorts rows by a column that all segments hold. Nothing if its ids lie far apart, or without room. */
export function sortById(
  segments: readonly Segment[],
  width: number,
  column: number,
  resources?: Resources,
): Sorted | undefined {
  const count = rowCount(segments, width), size = count * width, helpers = resources?.helpers;
  const ids = segments.reduce((most, each) => Math.max(most, idBound(each, width, column)), 0);
  if (ids > IDS_PER_ROW * count + 1024) return undefined;
  const isLarge = size >= (helpers?.areStarted ? SHARED_CELLS : STARTING_CELLS);
  const threads = 1 + (isLarge ? helpers?.count ?? 0 : 0);
  const wanted = Math.min(Math.floor(size / BUCKET_CELLS) + 1, MOST_BUCKETS);
  const shift = Math.ceil(Math.log2(Math.floor(ids / wanted) + 1));
  const buckets = new Int32Array((ids >> shift) + 2);
  const shares = Array.from({ length: threads }, (_, i): Share => {
    const next = new Int32Array(buckets.length), own = shareOf(segments, width, i, threads, count);
    for (const segment of own) countBuckets(segment, width, column, shift, next);
    return { segments: own, next };
  });
  const largest = layOut(shares, buckets), taken = size + ids + threads * (largest + 2 ** shift);
  if (resources?.hasRoom(taken * Int32Array.BYTES_PER_ELEMENT) === false) return undefined;
  const cells = threads > 1 ? sharedCells : allocate, starts = cells(ids + 1), rows = cells(size);
  const job: SortJob = {
    ...{ kind: "sort", width, column, shift, buckets, largest, shares, rows, starts },
    counters: cells(2),
  };
  if (threads > 1) helpers!.post(job);
  helpSort(job);
  awaitTasks(job, shares.length + buckets.length - 1);
  return { rows, starts };
}

/** Does tasks of a sort until none is left. Each writes to stretches of memory of its own. */
export function helpSort(job: SortJob): void {
  const { shares, buckets, counters } = job;
  // Whatever can fail comes before taking a task, which the asker will wait for.
  const spare = new Int32Array(job.largest), counts = new Int32Array(2 ** job.shift);
  for (let task; (task = Atomics.add(counters, TAKEN, 1)) < shares.length + buckets.length - 1;) {
    if (task < shares.length) {
      for (const segment of shares[task].segments) deal(segment, job, shares[task].next);
    } else {
      awaitTasks(job, shares.length);
      sortBucket(job, task - shares.length, spare, counts);
    }
    Atomics.add(counters, FINISHED, 1);
    Atomics.notify(counters, FINISHED);
  }
}

function awaitTasks({ counters }: SortJob, count: number): void {
  for (let done; (done = Atomics.load(counters, FINISHED)) < count;) {
    Atomics.wait(counters, FINISHED, done);
  }
}

/** Share `i` of `shares` equal runs of the `count` rows. */
function shareOf(
  segments: readonly Segment[],
  width: number,
  i: number,
  shares: number,
  count: number,
): Segment[] {
  let from = Math.floor(count * i / shares), to = Math.floor(count * (i + 1) / shares);
  return segments.map((segment) => {
    const step = stride(segment, width), rows = segment.cells.length / step;
    const cells = segment.cells.subarray(Math.max(from, 0) * step, Math.max(to, 0) * step);
    [from, to] = [from - rows, to - rows];
    return { ...segment, cells };
  }).filter(({ cells }) => cells.length > 0);
}

/** Turns the shares' counts into places, fills in the buckets' starts, and gives the largest size. */
function layOut(shares: readonly Share[], buckets: Int32Array): number {
  let largest = 0;
  for (let bucket = 0, at = 0; bucket < buckets.length - 1; buckets[++bucket] = at) {
    for (const { next } of shares) [next[bucket], at] = [at, at + next[bucket]];
    largest = Math.max(largest, at - buckets[bucket]);
  }
  return largest;
}

function stride({ symbol }: Segment, width: number): number {
  return symbol < 0 ? width : width - 1;
}

/** One more than the highest id in a column. A negative cell counts as a very high one. */
function idBound(segment: Segment, width: number, column: number): number {
  const { cells } = segment, step = stride(segment, width);
  let highest = -1, signs = 0;
  for (let at = column + step - width; at < cells.length; at += step) {
    signs |= cells[at];
    if (cells[at] > highest) highest = cells[at];
  }
  return signs < 0 ? Infinity : highest + 1;
}

/** Adds the cells of each bucket's rows to `sizes[bucket]`. */
function countBuckets(
  segment: Segment,
  width: number,
  column: number,
  shift: number,
  sizes: Int32Array,
): void {
  const { cells } = segment, step = stride(segment, width);
  for (let at = column + step - width; at < cells.length; at += step) {
    sizes[cells[at] >> shift] += width;
  }
}

/** Puts rows in their buckets, where `next` says. */
function deal(segment: Segment, job: SortJob, next: Int32Array): void {
  const { cells, symbol } = segment, { width, rows, shift } = job, step = stride(segment, width);
  const column = job.column + step - width;
  for (let at = 0; at < cells.length; at += step) {
    const bucket = cells[at + column] >> shift;
    let to = next[bucket];
    next[bucket] = to + width;
    if (symbol >= 0) rows[to++] = symbol;
    for (let c = 0; c < step; c++) rows[to + c] = cells[at + c];
  }
}

/** Sorts one bucket where it is, and notes where its ids start. */
function sortBucket(job: SortJob, bucket: number, spare: Int32Array, next: Int32Array): void {
  const { rows, starts, width, column, shift, buckets } = job, first = bucket << shift;
  const start = buckets[bucket], size = buckets[bucket + 1] - start;
  spare.set(rows.subarray(start, start + size));
  countIds(spare, size, width, column, first, next.fill(0));
  const own = starts.subarray(first, first + next.length);
  findStarts(next, start, own);
  place(spare, size, job, first, next);
}

function countIds(
  cells: Int32Array,
  size: number,
  width: number,
  column: number,
  first: number,
  counts: Int32Array,
): void {
  for (let at = column; at < size; at += width) counts[cells[at] - first] += width;
}

/** Turns counts into places from `start` on, and copies those to `starts`. */
function findStarts(counts: Int32Array, start: number, starts: Int32Array): void {
  for (let i = 0; i < starts.length; i++) {
    const count = counts[i];
    starts[i] = counts[i] = start;
    start += count;
  }
}

function place(cells: Int32Array, size: number, job: SortJob, first: number, next: Int32Array) {
  const { rows, width, column } = job;
  for (let at = 0; at < size; at += width) {
    const id = cells[at + column] - first, to = next[id];
    next[id] = to + width;
    for (let c = 0; c < width; c++) rows[to + c] = cells[at + c];
  }
}

/**
 * Groups rows by the id in one column: a counting sort, which threads can share. Writing each row
 * straight to its place would wait for memory every time. So rows are first dealt into some hundred
 * buckets of neighbouring ids, and each bucket is then sorted inside the cache.
 */
import type { Helpers } from "../../logic/helpers.ts";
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
  readonly helpers: Helpers | undefined;
  /** Whether so many bytes may be taken. */
  hasRoom(bytes: number): boolean;
}

/** Asks helpers to put rows in their places. */
export interface SortJob extends Sorted {
  /** Marks the job. */
  readonly kind: "sort";
  /** The rows to sort. */
  readonly segments: readonly Segment[];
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
  /** Part `p` is the buckets from `bounds[p]` up to `bounds[p + 1]`. */
  readonly bounds: readonly number[];
  /** How many parts have been taken, and how many are finished. */
  readonly counters: Int32Array;
}

const TAKEN = 0, FINISHED = 1;

/** So many cells repay helpers that are running, and so many repay starting them. */
const SHARED_CELLS = 2 ** 20, STARTING_CELLS = 2 ** 22;

/** Each part reads all the rows, so more parts than this gain little. */
const MOST_PARTS = 8;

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
  const parts = Math.min(1 + (isLarge ? helpers?.count ?? 0 : 0), MOST_PARTS);
  const cells = parts > 1 ? sharedCells : allocate;
  const wanted = Math.min(Math.floor(size / BUCKET_CELLS) + 1, MOST_BUCKETS);
  const shift = Math.ceil(Math.log2(Math.floor(ids / wanted) + 1));
  const buckets = new Int32Array((ids >> shift) + 2), bounds = [0];
  for (const segment of segments) countBuckets(segment, width, column, shift, buckets);
  const largest = Math.max(...buckets), taken = size + ids + parts * (largest + 2 ** shift);
  if (resources?.hasRoom(taken * Int32Array.BYTES_PER_ELEMENT) === false) return undefined;
  for (let bucket = 1; bucket < buckets.length - 1; bucket++) {
    if (buckets[bucket] > size / parts * bounds.length) bounds.push(bucket);
    buckets[bucket + 1] += buckets[bucket];
  }
  bounds.push(buckets.length - 1);
  const starts = cells(ids + 1), rows = cells(size);
  const job: SortJob = {
    ...{ kind: "sort", segments, width, column, shift, buckets, largest, bounds, rows, starts },
    counters: cells(2),
  };
  if (parts > 1) helpers!.post(job);
  helpSort(job);
  for (let done; (done = Atomics.load(job.counters, FINISHED)) < bounds.length - 1;) {
    Atomics.wait(job.counters, FINISHED, done);
  }
  return { rows, starts };
}

/** Does parts of a sort until none is left. Each writes to a stretch of memory of its own. */
export function helpSort(job: SortJob): void {
  const { bounds, buckets, counters } = job;
  // Whatever can fail comes before taking a part, which the asker will wait for.
  const next = buckets.slice(), spare = new Int32Array(job.largest);
  const counts = new Int32Array(2 ** job.shift);
  for (let part; (part = Atomics.add(counters, TAKEN, 1)) < bounds.length - 1;) {
    const low = bounds[part], high = bounds[part + 1];
    for (const segment of job.segments) deal(segment, job, low, high, next);
    for (let bucket = low; bucket < high; bucket++) sortBucket(job, bucket, spare, counts);
    Atomics.add(counters, FINISHED, 1);
    Atomics.notify(counters, FINISHED);
  }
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

/** Adds the cells of each bucket's rows to `sizes[bucket + 1]`. */
function countBuckets(
  segment: Segment,
  width: number,
  column: number,
  shift: number,
  sizes: Int32Array,
): void {
  const { cells } = segment, step = stride(segment, width);
  for (let at = column + step - width; at < cells.length; at += step) {
    sizes[(cells[at] >> shift) + 1] += width;
  }
}

/** Puts the rows of the buckets from `low` up to `high` where `next` says. */
function deal(segment: Segment, job: SortJob, low: number, high: number, next: Int32Array): void {
  const { cells, symbol } = segment, { width, rows, shift } = job, step = stride(segment, width);
  const column = job.column + step - width;
  for (let at = 0; at < cells.length; at += step) {
    const bucket = cells[at + column] >> shift;
    if (bucket < low || bucket >= high) continue;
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

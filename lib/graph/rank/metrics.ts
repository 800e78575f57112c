/** How many candidates a ranking usually lists, and so how far down a right answer still counts. */
export const DEPTH = 100;

/** The usual measures of link prediction. Each is a mean over queries, from 0 to 1. */
export interface Metrics {
  /** How many queries there were: two for each test triple. */
  readonly queries: number;
  /** The mean of one over the right answer's rank. */
  readonly mrr: number;
  /** The share of right answers that come first. */
  readonly hits1: number;
  /** The share of right answers that come among the first three. */
  readonly hits3: number;
  /** The share of right answers that come among the first ten. */
  readonly hits10: number;
}

/**
 * The rank of the candidate at `answer`, or 0 if that is -1. Tied candidates share the mean of
 * their ranks, and other true answers do not count.
 */
export function meanRank(
  scores: ArrayLike<number>,
  answer: number,
  isTrue?: readonly boolean[],
): number {
  if (answer < 0) return 0;
  let rank = 1;
  for (let i = 0; i < scores.length; i++) {
    if (i === answer || scores[i] < scores[answer] || isTrue?.[i]) continue;
    rank += scores[i] > scores[answer] ? 1 : 0.5;
  }
  return rank;
}

/** A rank, or 0 if it lies beyond both {@linkcode DEPTH} and the `top` listed candidates. */
export function countedRank(rank: number, top: number): number {
  return rank > Math.max(DEPTH, top) ? 0 : rank;
}

/** Sums up the ranks of right answers. A rank of 0 is a miss. */
export function metricsOf(ranks: readonly number[]): Metrics {
  const found = ranks.filter((rank) => rank > 0), queries = ranks.length;
  const hits = (most: number) => found.filter((rank) => rank <= most).length / queries;
  const mrr = found.reduce((sum, rank) => sum + 1 / rank, 0) / queries;
  return { queries, mrr, hits1: hits(1), hits3: hits(3), hits10: hits(10) };
}

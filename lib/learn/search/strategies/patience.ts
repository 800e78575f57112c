/** When a search may stop. Effort follows doubt: the surer the best program, the shorter the wait. */
import { FEW_EXAMPLES } from "../../evaluate/program_length.ts";
import type { Concept } from "../target/concept.ts";
import { EVIDENT, isSupported, savedBits } from "../target/evidence.ts";
import type { Judge } from "../target/judge.ts";

/**
 * The steps for which a supported program must stay the best: `usual` if its evidence equals its
 * length. In the `least`, a neater way to write it can still turn up.
 */
const WAIT = { least: 200_000, usual: 1_000_000, most: 30_000_000 } as const;
/**
 * The wait doubles with so many bits of a program's `length`, as longer rivals are more to search, and
 * with so many bits by which its length is in `excess` of its evidence.
 */
const DOUBLING_BITS = { length: 10, excess: 4 } as const;
/** Up to this many saved bits count in full as evidence. A long program has more ways to be slightly wrong. */
const SHORT_PROGRAM_BITS = 40;
/** What entailing every sampled atom adds to a program's length, where negatives are few. */
const VAGUE_BITS = 35;

/** The steps for which the best program must stand, given the steps that it took to find. */
export function patience(concept: Concept, judge: Judge, taken: number): number {
  const { counts, lacksNegatives, isNoisy } = concept, { leader, cost } = judge;
  const { positives, negatives, sampled } = leader.counts, isWhole = positives === counts.positives;
  const vagueness = lacksNegatives ? sampled / (counts.sampled || 1) : 0;
  // Only a shorter program could win, and a short one has few such rivals, however poor it is.
  const forAllRivals = taken +
    WAIT.usual * 2 ** ((cost + VAGUE_BITS * vagueness) / DOUBLING_BITS.length);
  const isPoor = isNoisy ? positives <= 2 * negatives : !isWhole;
  if (isPoor || vagueness > 1 / 2 || !isSupported(concept, leader)) return forAllRivals;
  // The Top program has tried every rule of up to two literals, and one or two explain everything.
  if (isWhole && leader === judge.incumbent && leader.clauses.length <= 2) return WAIT.least;
  // The score makes much of a few positives, which is no reason to search less. And what a program
  // with errors gets right is no evidence against a rival that also mends them.
  const saved = savedBits(concept, leader), share = Math.min(1, counts.positives / FEW_EXAMPLES);
  const evidence = isWhole && negatives === 0
    ? share * Math.min(saved, SHORT_PROGRAM_BITS + saved / EVIDENT)
    : -Infinity;
  const wait = Math.max(WAIT.least, WAIT.usual * 2 ** ((cost - evidence) / DOUBLING_BITS.excess));
  return Math.min(forAllRivals, Math.min(WAIT.most, wait) + Math.min(1, wait / WAIT.usual) * taken);
}

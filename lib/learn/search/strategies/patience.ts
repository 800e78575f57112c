/** When a search may stop: the surer the evidence for its best program, the sooner. */
import {
  CHOSEN_POSITIVES,
  COMPUTING_BITS,
  DOUBLING_BITS,
  EVIDENT,
  LEAST_WAIT,
  MOST_PATIENCE,
  NOISY_PATIENCE,
  SEARCH_PATIENCE,
  SHORT_PROGRAM_BITS,
  VAGUE_BITS,
} from "../../task/tuning.ts";
import type { Concept } from "../target/concept.ts";
import { paysItsWay, savedBits } from "../target/evidence.ts";
import type { Judge } from "../target/judge.ts";

/** The steps for which the best program must stand, given the steps that it took to find. */
export function patience(concept: Concept, judge: Judge, taken: number): number {
  const { counts, lacksNegatives, isNoisy, outputs } = concept, { leader } = judge;
  // With few negatives a short program may only be too general, so its generality counts as length.
  const bits = judge.cost +
    (lacksNegatives ? VAGUE_BITS * leader.counts.sampled / (counts.sampled || 1) : 0);
  const saved = savedBits(concept, leader), isWhole = leader.counts.positives === counts.positives;
  const isPlain = isWhole && leader === judge.incumbent && leader.clauses.length <= 2 &&
    leader.counts.sampled <= counts.sampled / 2 && paysItsWay(concept, leader);
  // A longer program has many more rivals to outlast.
  const most = taken + Math.min(
    SEARCH_PATIENCE * 2 ** (bits / 10),
    isPlain ? MOST_PATIENCE.plain : isWhole ? MOST_PATIENCE.whole : Infinity,
    isNoisy ? MOST_PATIENCE.noisy : Infinity,
    isNoisy && !isWhole ? NOISY_PATIENCE.stepsPerBit * (saved + NOISY_PATIENCE.bits) : Infinity,
  );
  if (!isWhole || leader.counts.negatives > 0) return most;
  const computes = outputs.length > 0 && leader.outputBits === 0 &&
    counts.positives >= CHOSEN_POSITIVES;
  // Each bit that a program saves beyond its length halves the chance that it fits by luck.
  // The score makes much of a few positives, which is no reason to search less.
  const evidence = Math.min(saved, SHORT_PROGRAM_BITS + saved / EVIDENT) *
      Math.min(1, counts.positives / CHOSEN_POSITIVES) + (computes ? COMPUTING_BITS : 0);
  const isVague = leader.counts.sampled > counts.sampled / 2 || !paysItsWay(concept, leader);
  const wait = Math.max(
    LEAST_WAIT,
    2 ** (((isVague ? bits : judge.cost) - evidence) / DOUBLING_BITS),
  );
  return Math.min(most, wait * SEARCH_PATIENCE + Math.min(1, wait) * taken);
}

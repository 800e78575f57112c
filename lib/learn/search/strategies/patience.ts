/** When a search may stop. Effort follows doubt: the surer the best program, the shorter the wait. */
import { EVIDENT } from "../language/tuning.ts";
import type { Concept } from "../target/concept.ts";
import { paysItsWay, savedBits } from "../target/evidence.ts";
import type { Judge } from "../target/judge.ts";
import { CHOSEN_POSITIVES } from "../../evaluate/program_length.ts";

/** The steps for which a program must stay the best, if its length and its evidence are equal. */
const WAIT = 1_000_000;
/** The wait doubles with so many bits by which the length exceeds the evidence, and halves likewise. */
const DOUBLING_BITS = 4;
/** The shortest wait, in which a neater way to write the program can still turn up. */
const LEAST_WAIT = WAIT / 5;
/** The longest wait for a program that is not in doubt. Where labels are wrong, every wait is this long. */
const LONGEST_WAIT = 30 * WAIT;
/** A program is as sure as one of this length whose evidence equals its length. Past that, it needs more. */
const SHORT_PROGRAM_BITS = 40;
/** What it adds to the evidence that a program gives each of many outputs and no other. */
const COMPUTING_BITS = 18;
/** What entailing every sampled atom adds to a program's length, where negatives are few. */
const VAGUE_BITS = 35;

/** The steps for which the best program must stand, given the steps that it took to find. */
export function patience(concept: Concept, judge: Judge, taken: number): number {
  const { counts, lacksNegatives, isNoisy, outputs } = concept, { leader, cost } = judge;
  const { positives, negatives, sampled } = leader.counts;
  const isWhole = positives === counts.positives,
    isVague = lacksNegatives && sampled > counts.sampled / 2;
  const isPoor = isNoisy ? positives <= 2 * negatives : !isWhole;
  const isDoubted = isPoor || isVague || !paysItsWay(concept, leader);
  // Only a shorter program could win, and a short one has few such rivals, however poor it is.
  const vagueness = lacksNegatives ? VAGUE_BITS * sampled / (counts.sampled || 1) : 0;
  const rivals = taken + WAIT * 2 ** ((cost + vagueness) / 10);
  if (isDoubted) return rivals;
  // The paper's method has tried every rule of up to two literals, and one or two explain everything.
  if (isWhole && leader === judge.incumbent && leader.clauses.length <= 2) return LEAST_WAIT;
  // What a program gets right is no evidence against one that also mends its errors.
  if (!isWhole || negatives > 0) return Math.min(rivals, LONGEST_WAIT + taken);
  const computes = outputs.length > 0 && leader.outputBits === 0 && positives >= CHOSEN_POSITIVES;
  // The score makes much of a few positives, which is no reason to search less.
  const saved = savedBits(concept, leader),
    share = Math.min(1, counts.positives / CHOSEN_POSITIVES);
  const evidence = share * Math.min(saved, SHORT_PROGRAM_BITS + saved / EVIDENT) +
    (computes ? COMPUTING_BITS : 0);
  const wait = Math.max(LEAST_WAIT, WAIT * 2 ** ((cost - evidence) / DOUBLING_BITS));
  return Math.min(rivals, Math.min(LONGEST_WAIT, wait) + Math.min(1, wait / WAIT) * taken);
}

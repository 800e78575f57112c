/** Whether the examples bear a program out. */
import { plainGoals } from "../../../engine/join/negation.ts";
import { isGround } from "../../../logic/copy.ts";
import { argsOf } from "../../../logic/term.ts";
import { generalityBits, listingBits, remainingBits } from "../../evaluate/program_length.ts";
import { defines } from "../language/language.ts";
import type { Concept } from "./concept.ts";
import type { Hypothesis } from "./judge.ts";

/**
 * The code for clauses takes about twice the bits that their choice is worth, as most strings of it
 * are no sensible clause. What is coded without waste counts this many times, to be comparable.
 */
export const CLAUSE_REDUNDANCY = 2;
/** A program that saves this many times its length is right, and a rival could only be neater. */
export const EVIDENT = 4;
/** Up to this length, a program that is one plain rule or recursion is trusted on any number of examples. */
export const PLAIN_PROGRAM_BITS = 60;
/**
 * How long a trusted program may be, for each bit that it saves. Fitting shuffled labels takes over two
 * bits for each, and recursion can hardly fit them at all.
 */
const SLACK = { noisy: 0.9, exact: 1.5, recursive: 2.5 } as const;

/** Whether a program is short enough, for what it explains, not to be a fit by chance. */
export function isSupported(concept: Concept, hypothesis: Hypothesis): boolean {
  const { clauses, size } = hypothesis,
    own = clauses.filter((clause) => defines(clause, concept.predicate));
  const goals = own.flatMap(({ body }) => plainGoals(body));
  const isRecursive = goals.some((head) => defines({ head, body: [] }, concept.predicate)) &&
    !hypothesis.restsOnFacts;
  // A handful of examples cannot pay for any rule, yet one short rule that names no individual is no patchwork.
  const namesNone = [...goals, ...own.map(({ head }) => head)].every((atom) =>
    !argsOf(atom).some(isGround)
  );
  const isWhole = hypothesis.counts.positives === concept.counts.positives &&
    hypothesis.counts.negatives === 0;
  if (isWhole && (isRecursive || namesNone && own.length === 1) && size <= PLAIN_PROGRAM_BITS) {
    return true;
  }
  const slack = isWhole
    ? SLACK[isRecursive ? "recursive" : "exact"]
    : concept.isNoisy
    ? SLACK.noisy * concept.weight / CLAUSE_REDUNDANCY
    : 1;
  return size <= slack * savedBits(concept, hypothesis);
}

/** Whether a program saves so many times its length that it cannot be a fit by chance. */
export function isEvident(concept: Concept, hypothesis: Hypothesis): boolean {
  return savedBits(concept, hypothesis) >= EVIDENT * hypothesis.size;
}

/** The bits that a program saves: on the labels, or on picking the positives from the atoms near them. */
export function savedBits(
  { counts: all, isNoisy }: Concept,
  { counts, outputBits }: Hypothesis,
): number {
  const onLabels = all.negatives === 0
    ? 0
    : listingBits(all) - (counts.positives === all.positives && counts.negatives === 0
      ? 0
      : remainingBits(all, counts));
  return Math.max(0, onLabels, isNoisy ? 0 : -generalityBits(all, counts) - outputBits);
}

/** Whether a program keeps within `--max-error` only by sharing its errors out among its rules. */
export function sharesErrors(
  { isNoisy }: Concept,
  { counts }: Hypothesis,
  maxError: number,
): boolean {
  return !isNoisy && counts.negatives > maxError;
}

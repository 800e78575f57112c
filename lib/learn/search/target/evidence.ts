/** Whether the examples bear a program out. */
import { plainGoals } from "../../../engine/join/negation.ts";
import { isGround } from "../../../logic/copy.ts";
import { argsOf } from "../../../logic/term.ts";
import { generalityBits, listingBits, remainingBits } from "../../evaluate/program_length.ts";
import { LABEL_WEIGHTS, PLAIN_PROGRAM_BITS, SLACK } from "../language/tuning.ts";
import { defines } from "../language/language.ts";
import type { Concept } from "./concept.ts";
import type { Hypothesis } from "./judge.ts";

/** Whether a program is short enough, for what it explains, not to be a fit by chance. */
export function paysItsWay(concept: Concept, hypothesis: Hypothesis): boolean {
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
  return size <=
    savedBits(concept, hypothesis) *
      (concept.isNoisy && !isWhole
        ? SLACK.noisy * concept.weight / LABEL_WEIGHTS[0]
        : !isWhole
        ? 1
        : isRecursive
        ? SLACK.recursive
        : SLACK.exact);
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

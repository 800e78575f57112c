/**
 * Sets how much the labels weigh against a program's length, by examples held out in turn. The right
 * weight depends on the data: noise calls for a few short rules, and a rich concept for many.
 */
import { predicateOf } from "../../logic/predicate.ts";
import { mentions } from "../task/background_rules.ts";
import { Covering } from "./clauses/covering.ts";
import { BodyProver } from "./clauses/prover.ts";
import type { Concept, Row } from "./target/concept.ts";
import { CLAUSE_REDUNDANCY, isEvident } from "./target/evidence.ts";
import { type Hypothesis, Judge, type Target } from "./target/judge.ts";
import type { Language } from "./language/language.ts";
import { RAREST_ERROR } from "../task/tuning.ts";

/** The weights to choose from. */
const LABEL_WEIGHTS = [CLAUSE_REDUNDANCY, 3, 6] as const;
/** The folds that choose one, the steps for each, and the fewest of each label and most examples to use. */
const CALIBRATION = { folds: 3, steps: 2_500_000, least: 24, most: 1200 } as const;

/**
 * The least weight that no other clearly beats on held-out examples. The clauses that were
 * chosen on the way become the concept's `hints`.
 */
export function calibratedWeight(language: Language, concept: Concept): number {
  const { folds, steps, least, most } = CALIBRATION, { budget } = language;
  const { positives, negatives } = concept.counts,
    share = Math.min(1, most / (positives + negatives));
  if (Math.min(positives, negatives) * share < least) return LABEL_WEIGHTS[0];
  const wrong = LABEL_WEIGHTS.map((): boolean[] => []);
  for (let fold = 0; fold < folds && !budget.spent; fold++) {
    const part = (rows: readonly Row[], isHeldOut: boolean) =>
      rows.filter((_, i) => i < rows.length * share && (i % folds === fold) === isHeldOut);
    const training = concept.limitedTo(
      part(concept.positives, false),
      part(concept.negatives, false),
    );
    // The highest weight asks for the most clauses, and the others then choose among the same.
    training.weight = LABEL_WEIGHTS.at(-1)!;
    const judge = new Judge(language, training), covering = new Covering(language, training, judge);
    const last = budget.steps + steps;
    let known = judge.best;
    for (const _ of covering.run()) {
      if (judge.best !== known && isClean(training, known = judge.best)) return LABEL_WEIGHTS[0];
      if (budget.steps > last || budget.spent) break;
    }
    LABEL_WEIGHTS.forEach((weight, w) => {
      training.weight = weight;
      const bodies = covering.reselected().map(({ goals }) => goals);
      const provers = bodies.map((goals) => new BodyProver(goals, concept.args.length, budget));
      concept.hints.push(...bodies);
      const isEntailed = (row: Row) => provers.some((prover) => prover.proves(row) === 1);
      wrong[w].push(...part(concept.positives, true).map((row) => !isEntailed(row)));
      wrong[w].push(...part(concept.negatives, true).map(isEntailed));
    });
  }
  const errors = wrong.map((flags) => flags.filter(Boolean).length),
    best = errors.indexOf(Math.min(...errors));
  // McNemar's test: two weights that disagree on n examples differ by up to twice its root by chance.
  return LABEL_WEIGHTS.find((_, w) => {
    const disagreements = wrong[w].filter((flag, i) => flag !== wrong[best][i]).length;
    return errors[w] - errors[best] <= 2 * Math.sqrt(disagreements);
  })!;
}

/**
 * Only programs without recursion take part in calibration. If a recursive one has beaten them, they
 * needed a high weight because they could not express the concept, and it would only let in noise.
 */
export function settleWeight({ concept, judge }: Target): void {
  const { clauses, restsOnFacts } = judge.best;
  const recurses = clauses.some(({ head, body }) => mentions(body, [predicateOf(head)]));
  if (concept.isNoisy && recurses && !restsOnFacts && judge.leader === judge.best) {
    judge.reweigh(LABEL_WEIGHTS[0]);
  }
}

/** Whether a short program gets nearly every label right, so that no weight could do much better. */
function isClean(concept: Concept, program: Hypothesis): boolean {
  const { positives, negatives } = concept.counts;
  const errors = positives - program.counts.positives + program.counts.negatives;
  return errors * RAREST_ERROR <= positives + negatives &&
    isEvident(concept, program);
}

import type { Score } from "../learn/report/result.ts";
import type { Operators } from "../logic/operators.ts";
import type { Callable } from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";

/** A {@linkcode Score} as plain data, with its examples as Prolog text: `eval --json`. */
export interface ScoreReport {
  /** The share of examples that the program gets right. */
  readonly accuracy: number;
  /** The number of positives. */
  readonly positives: number;
  /** The number of negatives. */
  readonly negatives: number;
  /** The positives not shown to be entailed. */
  readonly falseNegatives: readonly string[];
  /** The negatives that are entailed. */
  readonly falsePositives: readonly string[];
  /** The examples that a budget left undecided. */
  readonly undecided: readonly string[];
  /** Whether the positives are complete. The negatives are then the other atoms that were derived. */
  readonly isComplete?: boolean;
}

/** Some examples as Prolog text. */
export function exampleTexts(examples: readonly Callable[], operators?: Operators): string[] {
  return examples.map((example) => writeTerm(example, { operators }));
}

/** Turns a score into plain data. */
export function scoreReport(score: Score, operators?: Operators): ScoreReport {
  return {
    accuracy: score.accuracy,
    positives: score.positives,
    negatives: score.negatives,
    falseNegatives: exampleTexts(score.falseNegatives, operators),
    falsePositives: exampleTexts(score.falsePositives, operators),
    undecided: exampleTexts(score.undecided, operators),
    ...score.isComplete && { isComplete: true },
  };
}

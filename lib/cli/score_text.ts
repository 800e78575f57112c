import type { Score } from "../learn/result.ts";
import type { Callable } from "../logic/term.ts";
import { counted, listing } from "./text.ts";

/** A score in one sentence, then the examples that it gets wrong, abridged. */
export function scoreLines(score: Score, write: (example: Callable) => string): string[] {
  const { positives, negatives, falseNegatives, falsePositives } = score;
  return [
    `It entails ${counted(positives - falseNegatives.length)} of ${
      counted(positives, "positive")
    } ` +
    `and ${counted(falsePositives.length)} of ${counted(negatives, "negative")}: ` +
    `accuracy ${score.accuracy.toFixed(4)}.`,
    ...listing("Positives not entailed", falseNegatives, write),
    ...listing("Negatives entailed", falsePositives, write),
    ...listing("Undecided within the budget, so counted wrong", score.undecided, write),
  ];
}

import type { Score } from "../learn/report/result.ts";
import type { Callable } from "../logic/term.ts";
import { counted } from "../logic/counted.ts";
import { listing } from "./text.ts";

/** A score in one sentence, then its errors, and what was undecided. */
export function scoreLines(score: Score, write: (example: Callable) => string): string[] {
  const { positives, negatives, falseNegatives, falsePositives } = score;
  return [
    `It entails ${counted(positives - falseNegatives.length)} of ${
      counted(positives, "positive")
    } ` +
    `and ${counted(falsePositives.length)} of ${counted(negatives, "negative")}: ` +
    `accuracy ${score.accuracy.toFixed(4)}.`,
    ...errorLines(score, write, true),
  ];
}

/** A score's errors if they are wanted, and what was undecided. */
export function errorLines(
  score: Score,
  write: (example: Callable) => string,
  listsErrors: boolean,
): string[] {
  return [
    ...listing("Positives not entailed", listsErrors ? score.falseNegatives : [], write),
    ...listing("Negatives entailed", listsErrors ? score.falsePositives : [], write),
    ...listing("Undecided, by an error or the budget, so counted wrong", score.undecided, write),
  ];
}

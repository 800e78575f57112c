import type { ScoreReport } from "../api/score_report.ts";
import { negativesText } from "../learn/report/program_text.ts";
import { counted } from "../logic/counted.ts";
import { listing } from "./text.ts";

/** A score in one sentence, then its errors, and what was undecided. */
export function scoreLines(score: ScoreReport): string[] {
  const { positives, falseNegatives } = score;
  return [
    `It entails ${counted(positives - falseNegatives.length)} of ${
      counted(positives, "positive")
    } ` +
    `and ${negativesText(score)}: ` +
    `accuracy ${score.accuracy.toFixed(4)}.`,
    ...errorLines(score, String, true),
  ];
}

/** A score's errors if they are wanted, and what was undecided. */
export function errorLines<T>(
  score: Readonly<Record<"falseNegatives" | "falsePositives" | "undecided", readonly T[]>>,
  write: (example: T) => string,
  listsErrors: boolean,
): string[] {
  return [
    ...listing("Positives not entailed", listsErrors ? score.falseNegatives : [], write),
    ...listing("Negatives entailed", listsErrors ? score.falsePositives : [], write),
    ...listing("Undecided, by an error or the budget, so counted wrong", score.undecided, write),
  ];
}

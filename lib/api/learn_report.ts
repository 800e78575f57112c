import { programText } from "../learn/report/program_text.ts";
import type { Limit } from "../learn/task/monitor.ts";
import type { LearnResult, UsedShape } from "../learn/report/result.ts";
import type { Operators } from "../logic/operators.ts";
import { writeClause, writePredicate, writeTerm } from "../logic/writer.ts";
import { printMetarule } from "../metarules/print.ts";
import type { Doubt } from "../score/doubt.ts";
import { exampleTexts, type ScoreReport, scoreReport } from "./score_report.ts";

/** A {@linkcode LearnResult} as plain data, with its terms as Prolog text: `learn --json`. */
export interface LearnReport {
  /** The whole program, as `learn` prints it. */
  readonly program: string;
  /** The learned clauses, each with the number of examples that it covers. */
  readonly rules: readonly { clause: string; positives: number; negatives: number }[];
  /** The positives that no rule explains. */
  readonly facts: readonly string[];
  /** The predicates that were learned. */
  readonly targets: readonly string[];
  /** The metarules that were used, written inline. */
  readonly metarules: readonly string[];
  /** The libraries' shapes that the program was made from; absent when there is none. */
  readonly shapes?: readonly UsedShape[];
  /** How many clauses derive a positive. */
  readonly generalised: number;
  /** How many clauses the Top program has. */
  readonly top: number;
  /** The clauses that repair left out; `negative` is null for one that could not be checked. */
  readonly leftOut: readonly { clause: string; negative: string | null }[];
  /** The examples that carry both labels. */
  readonly contradictions: readonly string[];
  /** The examples treated as mislabelled, by their given label. */
  readonly mislabelled: { positives: readonly string[]; negatives: readonly string[] };
  /** The score on the training examples; null when the program was not checked. */
  readonly score: ScoreReport | null;
  /** Whether the program is proved smallest; null when that was not tried. */
  readonly provedSmallest: boolean | null;
  /** What the user should know. */
  readonly warnings: readonly string[];
  /** Reasons to expect the program to fail on unseen examples. */
  readonly doubts: readonly Doubt[];
  /** Why little was learned, and what to try. */
  readonly advice: readonly string[];
  /** The limit that ended the run; null when it finished. */
  readonly limit: Limit | null;
}

/** Turns a result into plain data. It holds no times, so equal runs give equal reports. */
export function learnReport(result: LearnResult, operators?: Operators): LearnReport {
  return {
    program: programText(result, operators),
    rules: result.rules.map(({ text, positives, negatives }) => ({
      clause: text,
      positives,
      negatives,
    })),
    facts: exampleTexts(result.facts, operators),
    targets: result.targets.map((target) => writePredicate(target)),
    metarules: result.metarules.map((metarule) => printMetarule(metarule)),
    ...result.shapes?.length ? { shapes: result.shapes } : {},
    generalised: result.generalised,
    top: result.top,
    leftOut: result.leftOut.map(({ clause, negative }) => ({
      clause: writeClause(clause, operators),
      negative: negative === undefined ? null : writeTerm(negative, { operators }),
    })),
    contradictions: exampleTexts(result.contradictions, operators),
    mislabelled: {
      positives: exampleTexts(result.mislabelled.positives, operators),
      negatives: exampleTexts(result.mislabelled.negatives, operators),
    },
    score: result.score === undefined ? null : scoreReport(result.score, operators),
    provedSmallest: result.provedSmallest ?? null,
    warnings: result.warnings,
    doubts: result.doubts,
    advice: result.advice,
    limit: result.limit ?? null,
  };
}

// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { summarise, type Summary } from "./estimate.ts";
import type { CurveRun } from "./run.ts";

/** The trials of one line at one ratio, summed up. */
export interface Point extends Summary {
  /** The name of the line. */
  readonly line: string;
  /** The share of the examples that was trained on. */
  readonly ratio: number;
}

/** The points of a run, by line and then by ratio. One with no trial yet is left out. */
export function curvePoints({ plan, trials }: CurveRun): Point[] {
  return plan.lines.flatMap(({ name: line }) =>
    plan.ratios.flatMap((ratio) => {
      const here = trials.filter((trial) => trial.line === line && trial.ratio === ratio);
      return here.length === 0 ? [] : { line, ratio, ...summarise(here) };
    })
  );
}

/** Points as CSV, to six decimal places. A name that a spreadsheet would run gets a leading `'`. */
export function pointsCsv(points: readonly Point[]): string {
  const rounded = (value: number) => Number(value.toFixed(6));
  const rows = points.map((point) => ({
    line: point.line,
    ratio: point.ratio,
    trials: point.trials,
    accuracy: rounded(point.accuracy.mean),
    accuracy_error: rounded(point.accuracy.error),
    seconds: rounded(point.seconds.mean),
    seconds_error: rounded(point.seconds.error),
    rules: rounded(point.rules),
    facts: rounded(point.facts),
    timed_out: point.timedOut,
    undecided: point.undecided,
  }));
  return `${Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/, newline: "\n" })}\n`;
}

/** Totals of outcomes, and both as lines of text. */
import { median } from "../bench/timing.ts";
import type { Outcome } from "./run.ts";

/** The totals of some outcomes. */
export interface Summary {
  readonly tasks: number;
  readonly solved: number;
  readonly solvedDoubted: number;
  /** Programs that have rules and score under 0.8. These are the ones that deserve a doubt. */
  readonly poor: number;
  readonly poorDoubted: number;
  readonly meanAccuracy: number;
  readonly medianSeconds: number;
  readonly mostSeconds: number;
  readonly peer?: { readonly solved: number; readonly meanAccuracy: number };
}

const mean = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0) / numbers.length;

/** Sums up one or more outcomes. */
export function summarise(outcomes: readonly Outcome[]): Summary {
  const solved = outcomes.filter(({ solved }) => solved);
  const poor = outcomes.filter(({ accuracy, rules }) => accuracy < 0.8 && rules > 0);
  const seconds = outcomes.map(({ seconds }) => seconds);
  const peers = outcomes.flatMap(({ peer }) => peer ?? []);
  return {
    tasks: outcomes.length,
    solved: solved.length,
    solvedDoubted: solved.filter(({ doubted }) => doubted).length,
    poor: poor.length,
    poorDoubted: poor.filter(({ doubted }) => doubted).length,
    meanAccuracy: mean(outcomes.map(({ accuracy }) => accuracy)),
    medianSeconds: median(seconds),
    mostSeconds: Math.max(...seconds),
    peer: peers.length === 0
      ? undefined
      : { solved: peers.filter((peer) => peer >= 0.99).length, meanAccuracy: mean(peers) },
  };
}

/** One task's line. */
export function outcomeLine(outcome: Outcome): string {
  const { name, accuracy, solved, doubted, rules, facts, seconds, peer, failure } = outcome;
  return [
    name.padEnd(36),
    accuracy.toFixed(3),
    (solved ? "solved" : "").padEnd(6),
    (doubted ? "doubted" : "").padEnd(7),
    `${rules}`.padStart(3) + ` rules + ${facts} facts`.padEnd(18),
    `${seconds.toFixed(1)} s`.padStart(7),
    peer === undefined ? "" : ` peer ${peer.toFixed(3)}`,
    failure === undefined ? "" : `(${failure})`,
  ].join(" ").trimEnd();
}

/** A suite's last line. */
export function summaryLine(name: string, { peer, ...total }: Summary): string {
  return [
    `${name}: ${total.solved} of ${total.tasks} solved, ${total.solvedDoubted} of them doubted`,
    `${total.poor} under 0.8, ${total.poorDoubted} of them doubted`,
    `mean ${total.meanAccuracy.toFixed(3)}`,
    `median ${total.medianSeconds.toFixed(1)} s, longest ${total.mostSeconds.toFixed(1)} s`,
    ...(peer ? [`peer ${peer.solved} solved, mean ${peer.meanAccuracy.toFixed(3)}`] : []),
  ].join("; ");
}

import { type Candidates, oneCell, type Ranking, rankingText } from "../../graph/format/ranking.ts";
import type { Placed } from "../../graph/format/shards.ts";
import { metricsOf } from "../../graph/rank/metrics.ts";
import type { Limit } from "../../learn/task/monitor.ts";
import { counted } from "../../logic/counted.ts";
import { EXIT } from "../command.ts";
import type { Output } from "../output.ts";
import { table } from "../text.ts";

/** A rule that proposes a candidate. */
export interface Reason {
  readonly rule: string;
  readonly confidence: number;
}

/** The answer to one query, with names in place of numbers. */
export interface Answer extends Candidates {
  /** The best rules of each candidate, if they were asked for. */
  readonly reasons: readonly (readonly Reason[])[];
  /** The right answer's rank; 0 for a miss. */
  readonly rank: number;
  /** Whether the effort ran out before every rule was tried. */
  readonly isCut: boolean;
}

/** The answers for one test triple. */
export interface TripleRecord extends Placed, Ranking<Answer> {
  readonly triple: readonly string[];
}

/** Writes the rankings of test triples, and their measures on standard error. */
export function write(
  records: readonly TripleRecord[],
  json: boolean,
  output: Output,
  limit?: Limit,
): number {
  const answers = records.flatMap(({ heads, tails }) => [heads, tails]);
  const metrics = metricsOf(answers.map(({ rank }) => rank));
  if (json) {
    const side = (answer: Answer) => ({
      rank: answer.rank || null,
      candidates: candidatesOf(answer),
    });
    const lines = records.map(({ triple, heads, tails }) =>
      `\n${JSON.stringify({ triple, heads: side(heads), tails: side(tails) })}`
    );
    output.emit(`${JSON.stringify({ limit, metrics }).slice(0, -1)},"rankings":[${lines}\n]}\n`);
  } else output.emit(records.map((record) => rankingText(record.triple, record)).join(""));
  const { mrr, hits1, hits3, hits10 } = metrics;
  const figures = Object.entries({
    "MRR": mrr,
    "Hits@1": hits1,
    "Hits@3": hits3,
    "Hits@10": hits10,
  });
  output.note(
    `Filtered ranks of the heads and tails of ${counted(records.length, "test triple")}:`,
  );
  output.note(table(figures.map(([name, value]) => [name, value.toFixed(4)])));
  noteCuts(answers, output);
  return EXIT.done;
}

/** Writes the candidates for one query, each above its rules. */
export function writeAnswer(answer: Answer, json: boolean, output: Output): number {
  const candidates = candidatesOf(answer);
  const lines = candidates.flatMap(({ entity, score, rules = [] }) => [
    `${oneCell(entity)}\t${score}\n`,
    ...rules.map(({ rule, confidence }) => `\t${confidence}\t${rule}\n`),
  ]);
  if (json) output.emitJson({ candidates });
  else output.emit(lines.join(""));
  noteCuts([answer], output);
  if (candidates.length > 0) return EXIT.done;
  output.note("No rule proposes an answer that is not already known.");
  return EXIT.nothing;
}

function candidatesOf({ entities, scores, reasons }: Answer) {
  return entities.map((entity, i) => ({ entity, score: scores[i], rules: reasons.at(i) }));
}

function noteCuts(answers: readonly Answer[], output: Output): void {
  const cut = answers.filter(({ isCut }) => isCut).length;
  if (cut === 0) return;
  const queries = `${counted(cut)} of ${counted(answers.length)} queries`;
  output.note(`In ${queries}, weak or very general rules were passed over; --effort tries more.`);
}

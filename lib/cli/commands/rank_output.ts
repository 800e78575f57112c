import {
  candidatesOf,
  cutNotes,
  measuresOf,
  rankingOf,
  type TripleRecord,
} from "../../api/rank.ts";
import type { RankedAnswer } from "../../api/rank_answers.ts";
import { oneCell, rankingText } from "../../graph/format/ranking.ts";
import type { Limit } from "../../learn/task/monitor.ts";
import { counted } from "../../logic/counted.ts";
import { EXIT } from "../command.ts";
import { jsonLines } from "../long_text.ts";
import type { Output } from "../output.ts";
import { table } from "../text.ts";

/** Writes the rankings of test triples, and their measures on standard error. */
export function write(
  records: readonly TripleRecord[],
  json: boolean,
  output: Output,
  limit?: Limit,
): number {
  const metrics = measuresOf(records);
  if (json) output.emit(jsonLines({ limit, metrics }, "rankings", records.map(rankingOf)));
  else output.emit(records.map((record) => rankingText(record.triple, record)).join(""));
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
  for (const note of cutNotes(records.flatMap(({ heads, tails }) => [heads, tails]))) {
    output.note(note);
  }
  return EXIT.done;
}

/** Writes the candidates for one query, each above its rules. */
export function writeAnswer(answer: RankedAnswer, json: boolean, output: Output): number {
  const candidates = candidatesOf(answer);
  const lines = candidates.flatMap(({ entity, score, rules = [] }) => [
    `${oneCell(entity)}\t${score}\n`,
    ...rules.map(({ rule, confidence }) => `\t${confidence}\t${rule}\n`),
  ]);
  if (json) output.emitJson({ candidates });
  else output.emit(lines.join(""));
  for (const note of cutNotes([answer])) output.note(note);
  if (candidates.length > 0) return EXIT.done;
  output.note("No rule proposes an answer that is not already known.");
  return EXIT.nothing;
}

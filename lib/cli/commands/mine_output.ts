import { minedRules, type RelationRecord } from "../../api/mine.ts";
import type { Limit } from "../../learn/task/monitor.ts";
import { counted } from "../../logic/counted.ts";
import { EXIT } from "../command.ts";
import { jsonLines } from "../long_text.ts";
import type { Output } from "../output.ts";

/** Writes the rules of all relations, best first, and sums them up on standard error. */
export function write(
  records: readonly RelationRecord[],
  json: boolean,
  output: Output,
  limit?: Limit,
): number {
  const mined = minedRules({ records, warnings: [], limit }), notes = mined.doubts;
  if (json) output.emit(jsonLines({ limit, notes }, "rules", mined.rules));
  else output.emit(mined.program);
  const counts = records.map(({ rules }) => rules.length).filter((count) => count > 0);
  const rules = counted(counts.reduce((sum, count) => sum + count, 0), "rule");
  output.note(
    `Mined ${rules} for ${counted(counts.length)} of ${counted(records.length, "relation")}.`,
  );
  for (const note of notes) output.note(note);
  for (const advice of mined.advice) output.note(advice, "advice");
  return counts.length > 0 ? EXIT.done : EXIT.nothing;
}

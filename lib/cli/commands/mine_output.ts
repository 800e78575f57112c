import { rounded, ruleLine } from "../../graph/format/rules.ts";
import type { Placed } from "../../graph/format/shards.ts";
import type { Mined } from "../../graph/mine/mine.ts";
import { bestFirst, confidence, type MinedRule } from "../../graph/rule.ts";
import type { Limit } from "../../learn/task/monitor.ts";
import { counted } from "../../logic/counted.ts";
import { EXIT } from "../command.ts";
import type { Output } from "../output.ts";

/** What was mined for one relation, with names in place of numbers. */
export interface RelationRecord extends Placed, Omit<Mined, "rules"> {
  readonly relation: string;
  readonly rules: readonly (Omit<MinedRule, "atoms"> & { readonly rule: string })[];
}

/** Writes the rules of all relations, best first, and sums them up on standard error. */
export function write(
  records: readonly RelationRecord[],
  json: boolean,
  output: Output,
  limit?: Limit,
): number {
  const rules = bestFirst(records.flatMap(({ rules }) => rules));
  const notes = notesOf(records, rules.filter(({ exact }) => !exact).length);
  if (json) output.emit(jsonOf(records, notes, limit));
  else output.emit(rules.map((rule) => ruleLine(rule, rule.rule)).join(""));
  const covered = records.filter(({ rules }) => rules.length > 0).length;
  const relations = counted(records.length, "relation");
  output.note(`Mined ${counted(rules.length, "rule")} for ${counted(covered)} of ${relations}.`);
  for (const note of notes) output.note(note);
  if (rules.length > 0) return EXIT.done;
  if (limit !== undefined) return EXIT.limit;
  output.note("try a lower --min-support or --min-confidence, or other --metarules", "advice");
  return EXIT.nothing;
}

/** What the limits cut short. */
function notesOf(records: readonly RelationRecord[], estimated: number): string[] {
  const relations = (key: "isSampled" | "isCapped") => records.filter((each) => each[key]).length;
  const [sampled, capped] = [relations("isSampled"), relations("isCapped")];
  return [
    capped > 0 &&
    `For ${
      counted(capped, "relation")
    }, only the most promising rules were kept; --max-rules keeps more.`,
    sampled > 0 &&
    `For ${
      counted(sampled, "relation")
    }, rules were sought in a part of the facts; --effort takes more.`,
    estimated > 0 &&
    `The counts of ${
      counted(estimated, "rule")
    } are estimated from a sample; --effort enlarges it.`,
  ].filter((note) => note !== false);
}

/** Each rule takes one line, as there may be a million. */
function jsonOf(
  records: readonly RelationRecord[],
  notes: readonly string[],
  limit?: Limit,
): string {
  const rules = records.flatMap(({ relation, facts, rules }) =>
    rules.map(({ rule, predictions, support, pcaPredictions, exact }) => ({
      rule,
      relation,
      predictions,
      support,
      confidence: rounded(confidence({ predictions, support })),
      headCoverage: rounded(support / facts),
      pcaConfidence: rounded(support / pcaPredictions),
      exact,
    }))
  );
  const lines = bestFirst(rules).map((rule) => `\n${JSON.stringify(rule)}`);
  return `${JSON.stringify({ limit, notes }).slice(0, -1)},"rules":[${lines}\n]}\n`;
}

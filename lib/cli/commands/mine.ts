import { mineRelations, type MineSettings, type RelationRecord } from "../../api/mine.ts";
import { counted } from "../../logic/counted.ts";
import type { Command } from "../command.ts";
import { RUN_FLAGS, type RunValues, shardOf, stoppedAfter, writeShard } from "../graph_run.ts";
import { sharedFlags } from "../shared_flags.ts";
import { write } from "./mine_output.ts";

/** `topmil mine`. */
export const command: Command<MineSettings & RunValues> = {
  summary: "Find rules with confidences for every relation of a knowledge graph",
  usage: "TRIPLES",
  details:
    `TRIPLES has a subject, a relation and an object on each line, or is RDF, or Prolog facts.
By default the rules are chains of up to three relations, and rules with a constant.
They come best first, in AnyBURL's format: predictions, support, confidence and rule.
With under 3,000 facts, --max-rules is 600,000 divided by their number.
Rules with two constants may exceed it by three for each fact of their relation, up to 100 times.
--effort is 120 million divided by the number of relations, but from 2 to 10 million. Finding the
rules and counting them each get that many steps.`,
  examples: [
    "topmil mine train.tsv --output rules.txt",
    "topmil mine train.tsv --target lives_in --min-confidence 0.5 --json",
    "topmil mine train.tsv --metarules 'inverse, P(x,y) :- Q(x,y), R(y,x)'",
    "topmil mine train.tsv --shard 1/4 --output shards",
  ],
  flags: {
    "target": { type: "list", value: "RELATION", help: "Mine rules for these relations only" },
    "metarules": { type: "list", value: "A,B", help: "Other shapes of rule, by name or inline" },
    ...sharedFlags("plugin"),
    "min-support": {
      type: "count",
      value: "N",
      help: "Fewest known facts that a rule predicts (default: 2)",
    },
    "min-confidence": { type: "text", value: "C", help: "Lowest confidence (default: 0.0001)" },
    "max-length": { type: "count", value: "N", help: "Most relations in a chain (default: 3)" },
    "max-rules": {
      type: "count",
      value: "N",
      help: "Most rules of one shape for a relation (default: 200 or more)",
    },
    "effort": {
      type: "count",
      value: "STEPS",
      help: "Steps for each relation and shape, before sampling (default: 2 to 10 million)",
    },
    ...RUN_FLAGS,
  },
  writesFolders: true,
  async run({ operands: [file], flags, output, context }) {
    const shard = shardOf<RelationRecord>("mine", flags, output),
      part = await mineRelations(file, flags, context, shard);
    if (shard !== undefined) return writeShard(shard, part, "relation", output);
    const { records, done, total, limit } = part,
      status = write(records, flags.json === true, output, limit);
    const finished = `${counted(done)} of ${counted(total, "relation")}`;
    return limit === undefined ? status : stoppedAfter(limit, finished, output);
  },
};

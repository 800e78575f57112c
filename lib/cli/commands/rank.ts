import { checkRanking, type RankingOptions, rankLinks, type TripleRecord } from "../../api/rank.ts";
import { programFile } from "../../api/text.ts";
import { counted } from "../../logic/counted.ts";
import { InputError } from "../../logic/input_error.ts";
import type { Command } from "../command.ts";
import { RUN_FLAGS, type RunValues, shardOf, stoppedAfter, writeShard } from "../graph_run.ts";
import { write, writeAnswer } from "./rank_output.ts";

type Values = RankingOptions & RunValues;

function checkFlags({ test, query, shard, rules, json }: Values): void {
  checkRanking({ test, query });
  if (query !== undefined && shard !== undefined) {
    throw new InputError("one query cannot be split into shards", "leave out --shard");
  }
  if (test !== undefined && rules !== undefined && !json && shard === undefined) {
    throw new InputError("AnyBURL's ranking format has no place for --rules", "add --json");
  }
}

/** `topmil rank`. */
export const command: Command<Values> = {
  summary: "Rank candidates for the missing links of a knowledge graph",
  usage: "TRIPLES RULES",
  details: `RULES is a file that mine, AnyBURL or AMIE wrote, or - for standard input.
With --test, it ranks heads and tails for each test triple, in AnyBURL's format, and reports
the filtered MRR and Hits. RULES may then be a ranking, which is measured in the same way.`,
  examples: [
    "topmil rank train.tsv rules.txt --query 'lives_in(ann,?)'",
    "topmil rank train.tsv rules.txt --test test.tsv --filter valid.tsv --output ranking.txt",
    "topmil rank train.tsv ranking.txt --test test.tsv --filter valid.tsv",
  ],
  flags: {
    test: {
      type: "text",
      value: "FILE",
      help: "Rank the head and the tail of each of these triples",
    },
    query: {
      type: "text",
      value: "QUERY",
      help: "Rank the answers to one query, with their rules",
    },
    filter: { type: "list", value: "FILE", help: "More true triples, to leave off the lists" },
    top: {
      type: "count",
      value: "N",
      help: "Candidates to list (default: 100, or 10 with their rules)",
    },
    rules: { type: "count", value: "N", help: "Rules to show for each candidate (default: 3)" },
    effort: { type: "count", value: "STEPS", help: "Most steps for one query (default: 30000)" },
    ...RUN_FLAGS,
  },
  writesFolders: true,
  async run({ operands, flags, output, context }) {
    checkFlags(flags);
    const shard = shardOf<TripleRecord>("rank", flags, output), json = flags.json === true;
    const found = await rankLinks(
      operands[0],
      await programFile(operands[1], output),
      flags,
      context,
      shard,
    );
    if (!("records" in found)) return writeAnswer(found, json, output);
    if (shard !== undefined) return writeShard(shard, found, "test triple", output);
    const { records, total, limit } = found, status = write(records, json, output, limit);
    const finished = `${counted(records.length)} of ${counted(total, "test triple")}`;
    return limit === undefined ? status : stoppedAfter(limit, finished, output);
  },
};

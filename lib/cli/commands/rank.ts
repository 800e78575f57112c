import { isRankingText } from "../../graph/format/ranking.ts";
import { NONE } from "../../graph/matcher.ts";
import type { Vocabulary } from "../../graph/names.ts";
import { DEPTH } from "../../graph/rank/metrics.ts";
import type { Query, RankSettings } from "../../graph/rank/rank.ts";
import { rowsOf } from "../../graph/rule.ts";
import { counted } from "../../logic/counted.ts";
import { InputError } from "../../logic/input_error.ts";
import { LimitReached } from "../../run/limits.ts";
import type { Command } from "../command.ts";
import {
  GraphFiles,
  isInShard,
  positive,
  RUN_FLAGS,
  type RunValues,
  shardOf,
  stoppedAfter,
  writeShard,
} from "../graph_run.ts";
import { programOperandText } from "../program_operand.ts";
import { answersByRules, answersInRanking } from "./rank_answers.ts";
import { write, writeAnswer } from "./rank_output.ts";

const USUAL = { effort: 200_000, explainedTop: 10, rules: 3 };

interface Values extends RunValues {
  readonly test?: string;
  readonly query?: string;
  readonly filter?: readonly string[];
  readonly top?: number;
  readonly rules?: number;
  readonly effort?: number;
}

/** Reads `relation(entity,?)` or `entity relation ?`, with the mark on either side. */
function readQuery(text: string, { entities, relations }: Vocabulary): Query {
  const [, name, first, second] =
    /^\s*([^(]+)\((?:\s*\?\s*,(.+)|(.+),\s*\?\s*)\)\.?\s*$/s.exec(text) ?? [];
  const words = name === undefined
    ? text.trim().split(text.includes("\t") ? "\t" : / +/)
    : [second ?? "?", name, first ?? "?"].map((word) => word.trim());
  if (words.length !== 3 || (words[0] === "?") === (words[2] === "?")) {
    const mend = "put ? for the missing entity, as in 'lives_in(ann,?)' or '? lives_in paris'";
    throw new InputError(`--query cannot be ${JSON.stringify(text)}`, mend);
  }
  const side = words[0] === "?" ? 1 : 0;
  const head = 2 * relations.find(words[1]) + side;
  return { head, given: entities.find(words[2 * side]), answer: NONE };
}

/** The queries for the head and for the tail of a test triple. */
function queriesOf([relation, subject, object]: readonly number[]): Query[] {
  return [
    { head: 2 * relation + 1, given: object, answer: subject },
    { head: 2 * relation, given: subject, answer: object },
  ];
}

function settingsOf(flags: Values): RankSettings {
  const isExplained = flags.query !== undefined || flags.json === true || flags.rules !== undefined;
  return {
    top: positive("top", flags.top ?? (isExplained ? USUAL.explainedTop : DEPTH)),
    reasons: isExplained ? flags.rules ?? USUAL.rules : 0,
    effort: positive("effort", flags.effort ?? USUAL.effort),
    seed: flags.seed ?? 0,
  };
}

function checkFlags({ test, query, shard, rules, json }: Values): void {
  if ((test === undefined) === (query === undefined)) {
    const mend = "give --test FILE to measure the rules, or --query 'lives_in(ann,?)' to use them";
    throw new InputError("rank needs either --test or --query", mend);
  }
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
  details: `RULES is a file that mine or AnyBURL wrote, or - for standard input.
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
    effort: { type: "count", value: "STEPS", help: "Most steps for one query (default: 200000)" },
    ...RUN_FLAGS,
  },
  writesFolders: true,
  async run({ operands, flags, output, monitor }) {
    monitor.setTimeLimit(flags.timeout);
    checkFlags(flags);
    const shard = shardOf(flags, output), json = flags.json === true;
    const files = new GraphFiles(output, monitor.poll), { names } = files;
    const facts = await files.triples(operands[0]);
    const source = await programOperandText(operands[1], output);
    const query = flags.query === undefined ? undefined : readQuery(flags.query, names);
    const isRanking = query === undefined && isRankingText(source.text);
    const rules = isRanking ? [] : files.rules(source);
    const known = [names.relations.list.length, names.entities.list.length];
    const test = flags.test === undefined ? new Int32Array(0) : await files.triples(flags.test);
    files.warnOfNewNames(flags.test!, known[0], known[1]);
    let others = [...test];
    for (const file of flags.filter ?? []) {
      others = others.concat([...await files.triples(file, true)]);
    }
    const graph = files.graph(facts, flags.seed), filter = files.graph(new Int32Array(others));
    const context = { graph, filter, names, settings: settingsOf(flags) };
    const answer = (queries: Query[]) =>
      isRanking
        ? { answers: answersInRanking(queries, source, context, output), limit: undefined }
        : answersByRules(queries, rules, context, flags.jobs, monitor);
    if (query !== undefined) {
      const { answers: [only], limit } = await answer([query]);
      if (only === undefined) throw new LimitReached(limit!, "ranking");
      return writeAnswer(only, json, output);
    }

    const rows = rowsOf(test), leaked = rows.filter(([r, s, o]) => graph.has(s, 2 * r, o)).length;
    const leak = `the graph holds ${leaked} of these triples, so the figures may be too good`;
    if (leaked > 0) output.warn(`${flags.test}: ${leak}`);
    const own = [...rows.keys()].filter((index) => isInShard(rows[index][0], shard));
    const { answers, limit } = await answer(own.flatMap((index) => queriesOf(rows[index])));
    const records = own.flatMap((index, i) => {
      const [heads, tails] = answers.slice(2 * i, 2 * i + 2);
      return heads && tails ? [{ index, triple: names.triple(rows[index]), heads, tails }] : [];
    });
    if (limit !== undefined) {
      if (shard !== undefined || records.length === 0) throw new LimitReached(limit, "ranking");
      write(records, json, output, limit);
      const part = `${counted(records.length)} of ${counted(own.length, "test triple")}`;
      return stoppedAfter(limit, part, output);
    }
    if (shard === undefined) return write(records, json, output);
    const lists = [names.entities.list, names.relations.list];
    const inputs = [facts, test, others, source.text, lists, context.settings];
    return writeShard("rank", shard, records, inputs, output);
  },
};

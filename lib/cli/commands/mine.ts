import { clauseWriter } from "../../graph/format/rules.ts";
import type { GraphParts } from "../../graph/graph.ts";
import { runJob } from "../../graph/jobs.ts";
import { mineDefaults, type MineOptions, type Template } from "../../graph/mine/options.ts";
import { counted } from "../../logic/counted.ts";
import { LimitReached } from "../../run/limits.ts";
import type { Command } from "../command.ts";
import {
  GraphFiles,
  isInShard,
  leastConfidence,
  positive,
  RUN_FLAGS,
  type RunValues,
  shardOf,
  stoppedAfter,
  targetsOf,
  writeShard,
} from "../graph_run.ts";
import { sharedFlags } from "../shared_flags.ts";
import { type RelationRecord, write } from "./mine_output.ts";

const LONGEST_CHAIN = 10;

interface Values extends RunValues {
  readonly target?: readonly string[];
  readonly metarules?: readonly string[];
  readonly plugin?: readonly string[];
  readonly minSupport?: number;
  readonly minConfidence?: string;
  readonly maxLength?: number;
  readonly maxRules?: number;
  readonly effort?: number;
}

function optionsOf(
  flags: Values,
  { facts, relations }: GraphParts,
  templates?: Template[],
): MineOptions {
  const usual = mineDefaults(facts.length / 3, relations);
  return {
    minSupport: positive("min-support", flags.minSupport ?? usual.minSupport),
    minConfidence: leastConfidence(flags.minConfidence ?? String(usual.minConfidence)),
    maxLength: positive("max-length", flags.maxLength ?? usual.maxLength, LONGEST_CHAIN),
    maxRules: positive("max-rules", flags.maxRules ?? usual.maxRules),
    effort: positive("effort", flags.effort ?? usual.effort),
    seed: flags.seed ?? usual.seed,
    templates,
  };
}

/** `topmil mine`. */
export const command: Command<Values> = {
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
  async run({ operands: [file], flags, output, monitor }) {
    monitor.setTimeLimit(flags.timeout);
    const shard = shardOf(flags, output);
    const files = new GraphFiles(output, monitor.poll);
    const { names } = files;
    const graph = files.graph(await files.triples(file), flags.seed).parts;
    const templates = flags.metarules &&
      await (await import("./mine_metarules.ts")).templatesOf(
        flags.metarules,
        flags.plugin,
        names,
        output,
      );
    if (templates && flags.maxLength) output.warn("--max-length has no effect with --metarules");
    if (!templates && flags.plugin) output.warn("--plugin has no effect without --metarules");
    const options = optionsOf(flags, graph, templates);
    const targets = targetsOf(flags.target, names);
    const tasks = targets.filter((_, i) => isInShard(i, shard));
    const clause = clauseWriter(names);
    const job = { kind: "mine", graph, options, tasks } as const;
    const { results, limit } = await runJob(job, flags.jobs, monitor);
    const records = results.flatMap((mined, i): RelationRecord[] => {
      if (mined === undefined) return [];
      const { rules: found, ...rest } = mined;
      const rules = found.splice(0).map((
        { atoms, predictions, support, pcaPredictions, exact },
      ) => (
        { rule: clause(atoms), predictions, support, pcaPredictions, exact }
      ));
      return [{ index: tasks[i], relation: names.relations.list[tasks[i]], ...rest, rules }];
    });
    if (limit !== undefined) {
      if (shard !== undefined || records.length === 0) throw new LimitReached(limit, "mining");
      write(records, flags.json === true, output, limit);
      const part = `${counted(records.length)} of ${counted(tasks.length, "relation")}`;
      return stoppedAfter(limit, part, output);
    }
    if (shard === undefined) return write(records, flags.json === true, output);
    const inputs = [graph.facts, names.entities.list, names.relations.list, options, targets];
    return writeShard("mine", shard, records, inputs, output);
  },
};

/** Mines rules with confidences from a knowledge graph. */
import { clauseWriter, rounded, ruleLine } from "../graph/format/rules.ts";
import type { ShardPiece } from "../graph/format/shards.ts";
import type { GraphParts } from "../graph/graph.ts";
import { runJob } from "../graph/jobs.ts";
import { combined, type Mined, shapeCount } from "../graph/mine/mine.ts";
import { type GraphTemplate, mineDefaults, type MineOptions } from "../graph/mine/options.ts";
import { bestFirst, confidence, type MinedRule } from "../graph/rule.ts";
import { counted } from "../logic/counted.ts";
import type { Settings } from "../problem/learn_flags.ts";
import type { Doubt } from "../score/doubt.ts";
import type { LearnedRules, RunContext, RunResult } from "./context.ts";
import {
  type Finished,
  finished,
  GraphFiles,
  isInShard,
  leastConfidence,
  positive,
  type ShardRun,
  targetsOf,
} from "./graph_files.ts";
import type { Data } from "./input.ts";

const LONGEST_CHAIN = 10;

/** The flags of `topmil mine`, in camel case. */
export interface MineSettings
  extends
    Pick<Settings, "target" | "metarules" | "plugin" | "seed" | "jobs" | "timeout" | "confine"> {
  /** The fewest known facts that a rule must predict. */
  readonly minSupport?: number;
  /** The lowest confidence, from 0 to 1. */
  readonly minConfidence?: number | string;
  /** The most relations in a chain. */
  readonly maxLength?: number;
  /** The most rules of one shape for a relation. */
  readonly maxRules?: number;
  /** The steps for each relation and shape, before sampling. */
  readonly effort?: number;
}

/** A mined rule. */
export interface GraphRule {
  /** The rule, as in `uncle(X,Y) <= brother(X,A), parent(A,Y)`. */
  readonly rule: string;
  /** The relation that it predicts. */
  readonly relation: string;
  /** How many facts it predicts. */
  readonly predictions: number;
  /** How many of those the graph has. */
  readonly support: number;
  /** That share, smoothed so that a rule with few predictions ranks lower. */
  readonly confidence: number;
  /** The share of the relation's facts that it predicts. */
  readonly headCoverage: number;
  /** The share of right predictions, among those that the graph could show to be wrong. */
  readonly pcaConfidence: number;
  /** Whether the counts are exact, and not estimated from a sample. */
  readonly exact: boolean;
}

/** What was mined for one relation, with names in place of numbers. */
export interface RelationRecord extends ShardPiece, Omit<Mined, "rules"> {
  readonly relation: string;
  readonly rules: readonly (Omit<MinedRule, "atoms"> & { readonly rule: string })[];
}

function optionsOf(
  settings: MineSettings,
  { facts, relations }: GraphParts,
  templates?: GraphTemplate[],
): MineOptions {
  const usual = mineDefaults(facts.length / 3, relations);
  return {
    minSupport: positive("min-support", settings.minSupport ?? usual.minSupport),
    minConfidence: leastConfidence(settings.minConfidence ?? usual.minConfidence),
    maxLength: positive("max-length", settings.maxLength ?? usual.maxLength, LONGEST_CHAIN),
    maxRules: positive("max-rules", settings.maxRules ?? usual.maxRules),
    effort: positive("effort", settings.effort ?? usual.effort),
    seed: settings.seed ?? usual.seed,
    templates,
  };
}

/**
 * Mines the rules of each target relation, or of those that are a shard's. At a limit, a run that is no
 * shard also gives the shapes that are done of its unfinished relations.
 */
export async function mineRelations(
  triples: Data,
  settings: MineSettings,
  context: RunContext,
  run?: ShardRun<RelationRecord>,
): Promise<Finished<RelationRecord>> {
  const files = new GraphFiles(context, settings.timeout), { names } = files;
  const { warn, warnings, monitor } = context, { metarules, plugin } = settings;
  const indexed = files.graph(await files.triples(triples), settings.seed), graph = indexed.parts;
  files.warnOfNumbers(triples, indexed);
  const templates = metarules &&
    await (await import("./templates.ts")).templatesOf(metarules, plugin, names, context);
  if (templates && settings.maxLength) warn("--max-length has no effect with --metarules");
  if (!templates && settings.plugin) warn("--plugin has no effect without --metarules");
  const options = optionsOf(settings, graph, templates);
  const targets = targetsOf(settings.target, names);
  const own = targets.filter((_, i) => isInShard(i, run?.shard));
  const inputs = [graph.facts, names.entities.list, names.relations.list, options, targets];
  const records = await run?.resume(inputs, own.length) ?? [];
  const earlier = new Set(records.map(({ index }) => index)), shapes = shapeCount(options);
  const tasks = own.filter((relation) => !earlier.has(relation))
    .flatMap((relation) => Array.from({ length: shapes }, (_, shape) => relation * shapes + shape));
  // Long chains take most of the time, so a run that is stopped is best served by doing them last.
  const length = (task: number) =>
    !templates && task % shapes < options.maxLength ? task % shapes : 0;
  if (run === undefined) tasks.sort((a, b) => length(a) - length(b));
  const clause = clauseWriter(names), open = new Map<number, Mined[]>();
  const close = (index: number): RelationRecord => {
    const { rules: found, ...rest } = combined(open.get(index)!.flat(), options);
    const rules = found.map(({ atoms, predictions, support, pcaPredictions, exact }) => (
      { rule: clause(atoms), predictions, support, pcaPredictions, exact }
    ));
    open.delete(index);
    return { index, relation: names.relations.list[index], ...rest, rules };
  };
  const job = { kind: "mine", graph, options, tasks } as const;
  const limit = await runJob(job, settings.jobs, monitor, (mined, task) => {
    const relation = Math.floor(task / shapes), parts = open.get(relation) ?? [];
    parts[task % shapes] = mined;
    open.set(relation, parts);
    if (parts.flat().length < shapes) return;
    records.push(close(relation));
    run?.keep(records.slice(-1));
  });
  const done = records.length;
  if (run === undefined) { for (const relation of [...open.keys()]) records.push(close(relation)); }
  return finished({ records, done, total: own.length, warnings, limit }, "mining");
}

/** The rules of all relations, best first. There may be a million, so each form is made when it is first read. */
export function minedRules(
  { records, warnings, limit }: Pick<Finished<RelationRecord>, "records" | keyof RunResult>,
): LearnedRules<GraphRule> {
  const all = records.flatMap(({ rules }) => rules),
    isEmpty = all.length === 0 && limit === undefined;
  let program: string | undefined, rules: GraphRule[] | undefined;
  return {
    get program() {
      return program ??= bestFirst(all).map((rule) => ruleLine(rule, rule.rule)).join("");
    },
    get rules() {
      return rules ??= bestFirst(records.flatMap(graphRules));
    },
    doubts: doubtsOf(records, all.filter(({ exact }) => !exact).length),
    advice: isEmpty ? ["try a lower --min-support or --min-confidence, or other --metarules"] : [],
    warnings,
    limit,
  };
}

function graphRules({ relation, facts, rules }: RelationRecord): GraphRule[] {
  return rules.map(({ rule, predictions, support, pcaPredictions, exact }) => ({
    rule,
    relation,
    predictions,
    support,
    confidence: rounded(confidence({ predictions, support })),
    headCoverage: rounded(support / facts),
    pcaConfidence: rounded(support / pcaPredictions),
    exact,
  }));
}

/** What the limits cut short. */
function doubtsOf(records: readonly RelationRecord[], estimated: number): Doubt[] {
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

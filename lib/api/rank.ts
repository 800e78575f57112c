/** Ranks candidates for the missing links of a knowledge graph. */
import { isRankingText, type Ranking } from "../graph/format/ranking.ts";
import type { ShardPiece } from "../graph/format/shards.ts";
import { NONE } from "../graph/matcher.ts";
import type { Vocabulary } from "../graph/names.ts";
import { DEPTH, type Metrics, metricsOf } from "../graph/rank/metrics.ts";
import type { LinkQuery, RankSettings } from "../graph/rank/rank.ts";
import { rowsOf } from "../graph/rule.ts";
import { counted } from "../logic/counted.ts";
import { InputError } from "../logic/input_error.ts";
import type { Settings } from "../problem/learn_flags.ts";
import { LimitReached } from "../run/limits.ts";
import type { RunContext, RunResult } from "./context.ts";
import {
  type Finished,
  finished,
  GraphFiles,
  isInShard,
  nameOfTriples,
  positive,
  type ShardRun,
} from "./graph_files.ts";
import type { Data } from "./input.ts";
import {
  answersByRules,
  answersInRanking,
  type RankedAnswer,
  type Reason,
} from "./rank_answers.ts";
import type { NamedText } from "./text.ts";

const USUAL = { effort: 30_000, explainedTop: 10, rules: 3 };

/** Raise this when scores change, so that shards with unlike scores are not merged. */
const SCORING = 3;

/** The flags of `topmil rank`, in camel case. Give either `query` or `test`. */
export interface RankingOptions extends Pick<Settings, "seed" | "jobs" | "timeout" | "confine"> {
  /** One query, as in `lives_in(ann,?)`. */
  readonly query?: string;
  /** Triples whose heads and tails are to be ranked. */
  readonly test?: Data;
  /** More true triples, to leave off the lists. */
  readonly filter?: readonly Data[];
  /** How many candidates to list. */
  readonly top?: number;
  /** How many rules to give for each candidate. */
  readonly rules?: number;
  /** The most steps for one query. */
  readonly effort?: number;
}

/** An entity that may answer a query. */
export interface RankedEntity {
  /** Its name. */
  readonly entity: string;
  /** Higher is likelier. */
  readonly score: number;
  /** Its best rules, if they were asked for. */
  readonly rules?: readonly Reason[];
}

/** The candidates for the head and for the tail of a test triple. The right one's `rank` is null for a miss. */
export type TripleRanking =
  & { readonly triple: readonly string[] }
  & Record<"heads" | "tails", { rank: number | null; candidates: RankedEntity[] }>;

/** The answers to one query. */
export interface RankedQuery extends RunResult {
  /** The entities that are not known answers already, best first. */
  readonly candidates: readonly RankedEntity[];
}

/** How well rules rank the right answers of some test triples. */
export interface RankedTest extends RunResult {
  /** The filtered mean reciprocal rank, and the hits. */
  readonly metrics: Metrics;
  /** The candidates for each triple. */
  readonly rankings: readonly TripleRanking[];
}

/** The answers for one test triple. */
export interface TripleRecord extends ShardPiece, Ranking<RankedAnswer> {
  readonly triple: readonly string[];
}

/** Reads `relation(entity,?)` or `entity relation ?`, with the mark on either side. */
function readQuery(text: string, { entities, relations }: Vocabulary): LinkQuery {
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
function queriesOf([relation, subject, object]: readonly number[]): LinkQuery[] {
  return [
    { head: 2 * relation + 1, given: object, answer: subject },
    { head: 2 * relation, given: subject, answer: object },
  ];
}

function settingsOf(
  { top, rules, effort, seed = 0 }: RankingOptions,
  isExplained: boolean,
): RankSettings {
  return {
    top: positive("top", top ?? (isExplained ? USUAL.explainedTop : DEPTH)),
    reasons: isExplained ? rules ?? USUAL.rules : 0,
    effort: positive("effort", effort ?? USUAL.effort),
    seed,
  };
}

/** Refuses options that ask for neither of the two kinds of ranking, or for both. */
export function checkRanking({ test, query }: RankingOptions): void {
  if ((test === undefined) !== (query === undefined)) return;
  const mend = "give --test FILE to measure the rules, or --query 'lives_in(ann,?)' to use them";
  throw new InputError("rank needs either --test or --query", mend);
}

/** Answers a query, or ranks each test triple or a shard's. With `json`, candidates come with their rules. */
export async function rankLinks(
  triples: Data,
  source: NamedText,
  options: RankingOptions & Pick<Settings, "json">,
  context: RunContext,
  run?: ShardRun<TripleRecord>,
): Promise<RankedAnswer | Finished<TripleRecord>> {
  const files = new GraphFiles(context, options.timeout), { names } = files;
  const { warn, warnings, monitor } = context, facts = await files.triples(triples);
  const isRanking = options.query === undefined && isRankingText(source.text);
  const rules = isRanking ? [] : files.rules(source);
  const query = options.query === undefined ? undefined : readQuery(options.query, names);
  const known = [names.relations.list.length, names.entities.list.length];
  const test = options.test === undefined ? new Int32Array(0) : await files.triples(options.test);
  files.warnOfNewNames(nameOfTriples(options.test), known[0], known[1]);
  let others = [...test];
  for (const file of options.filter ?? []) {
    others = others.concat([...await files.triples(file, true)]);
  }
  const graph = files.graph(facts, options.seed), filter = files.graph(new Int32Array(others));
  const isExplained = query !== undefined || options.json === true || options.rules !== undefined;
  const data = { graph, filter, names, settings: settingsOf(options, isExplained) };
  if (query !== undefined) {
    let only: RankedAnswer | undefined;
    const limit = await answersByRules(
      [query],
      rules,
      data,
      options.jobs,
      monitor,
      ([one]) => only = one,
    );
    if (only === undefined) throw new LimitReached(limit!, "ranking");
    return only;
  }

  const rows = rowsOf(test), leaked = rows.filter(([r, s, o]) => graph.has(s, 2 * r, o)).length;
  const leak = `the graph holds ${leaked} of these triples, so the figures may be too good`;
  if (leaked > 0) warn(`${nameOfTriples(options.test)}: ${leak}`);
  const own = [...rows.keys()].filter((index) => isInShard(rows[index][0], run?.shard));
  const lists = [names.entities.list, names.relations.list];
  const inputs = [facts, test, others, source.text, lists, data.settings, SCORING];
  const records = await run?.resume(inputs, own.length) ?? [];
  const earlier = new Set(records.map(({ index }) => index));
  const open = own.filter((index) => !earlier.has(index));
  const queries = open.flatMap((index) => queriesOf(rows[index]));
  const close = (indices: readonly number[], heads: RankedAnswer[], tails: RankedAnswer[]) => {
    const fresh = indices.map((index, i) => ({
      index,
      triple: names.triple(rows[index]),
      heads: heads[i],
      tails: tails[i],
    }));
    for (const record of fresh) records.push(record);
    run?.keep(fresh);
  };
  let limit: RunResult["limit"];
  if (isRanking) {
    const answers = answersInRanking(queries, source, data, warn);
    close(open, answers.filter((_, i) => i % 2 === 0), answers.filter((_, i) => i % 2 === 1));
  } else {
    const byRelation = Map.groupBy(open, (index) => rows[index][0]), bySide: RankedAnswer[][] = [];
    limit = await answersByRules(queries, rules, data, options.jobs, monitor, (answers, head) => {
      bySide[head] = answers;
      if (bySide[head ^ 1]) close(byRelation.get(head >> 1)!, bySide[head | 1], bySide[head & ~1]);
    });
  }
  return finished({ records, done: records.length, total: own.length, warnings, limit }, "ranking");
}

/** The candidates of an answer, best first. */
export function candidatesOf({ entities, scores, reasons }: RankedAnswer): RankedEntity[] {
  return entities.map((entity, i) => ({ entity, score: scores[i], rules: reasons.at(i) }));
}

/** A test triple's answers as plain data. */
export function rankingOf({ triple, heads, tails }: TripleRecord): TripleRanking {
  const side = (answer: RankedAnswer) => ({
    rank: answer.rank || null,
    candidates: candidatesOf(answer),
  });
  return { triple, heads: side(heads), tails: side(tails) };
}

/** The measures of some test triples' answers. */
export function measuresOf(records: readonly TripleRecord[]): Metrics {
  return metricsOf(records.flatMap(({ heads, tails }) => [heads.rank, tails.rank]));
}

/** A sentence about the answers for which the effort ran out, if there are any. */
export function cutNotes(answers: readonly RankedAnswer[]): string[] {
  const cut = answers.filter(({ isCut }) => isCut).length;
  if (cut === 0) return [];
  const queries = `${counted(cut)} of ${counted(answers.length)} queries`;
  return [`In ${queries}, weak or very general rules were passed over; --effort tries more.`];
}

import { type Candidates, oneCell, readRanking, tripleKey } from "../graph/format/ranking.ts";
import { clauseWriter, rounded } from "../graph/format/rules.ts";
import type { Graph, Step } from "../graph/graph.ts";
import { runJob } from "../graph/jobs.ts";
import type { Vocabulary } from "../graph/names.ts";
import { countedRank, meanRank } from "../graph/rank/metrics.ts";
import type { LinkQuery, RankSettings } from "../graph/rank/rank.ts";
import { atom, confidence, type CountedRule } from "../graph/rule.ts";
import type { Limit, Monitor } from "../learn/task/monitor.ts";
import { counted } from "../logic/counted.ts";
import type { NamedText } from "./text.ts";

/** A rule that proposes a candidate. */
export interface Reason {
  /** The rule. */
  readonly rule: string;
  /** Its confidence. */
  readonly confidence: number;
}

/** The answer to one query, with names in place of numbers. */
export interface RankedAnswer extends Candidates {
  /** The best rules of each candidate, if they were asked for. */
  readonly reasons: readonly (readonly Reason[])[];
  /** The right answer's rank; 0 for a miss. */
  readonly rank: number;
  /** Whether the effort ran out before every rule was tried. */
  readonly isCut: boolean;
}

/** What queries are answered against. */
interface RankingData {
  readonly graph: Graph;
  /** Further true facts, which are left off the lists. */
  readonly filter: Graph;
  readonly names: Vocabulary;
  readonly settings: RankSettings;
}

/**
 * Answers queries by rules, which come best first. The queries of one step are one task, and
 * `onAnswers` gets their answers in order, unless a limit keeps the task from ending.
 */
export function answersByRules(
  queries: readonly LinkQuery[],
  rules: readonly CountedRule[],
  { graph, filter, names, settings }: RankingData,
  jobs: number | undefined,
  monitor: Monitor,
  onAnswers: (answers: RankedAnswer[], head: Step) => void,
): Promise<Limit | undefined> {
  const byStep = Map.groupBy(queries, ({ head }) => head), tasks = [...byStep.keys()];
  // The two steps of a relation follow each other, since a test triple needs both.
  tasks.sort((a, b) => a - b);
  const byRelation = Map.groupBy(rules, ({ atoms }) => atoms[0]);
  const options = { ...settings, rules: byRelation, queries: byStep, filter: filter.parts };
  const clause = clauseWriter(names);
  const job = { kind: "rank", graph: graph.parts, options, tasks } as const;
  return runJob(job, jobs, monitor, (results, head) => {
    const reason = (number: number) => {
      const rule = byRelation.get(head >> 1)![number];
      return { rule: clause(rule.atoms), confidence: rounded(confidence(rule)) };
    };
    const answers = results.map(({ entities, scores, reasons, rank, isCut }) => ({
      entities: entities.map((entity) => names.entities.list[entity]),
      scores,
      reasons: reasons.map((numbers) => numbers.map(reason)),
      rank,
      isCut,
    }));
    onAnswers(answers, head);
  });
}

/** Looks up the answers to queries in a ranking that some system wrote, and filters them. */
export function answersInRanking(
  queries: readonly LinkQuery[],
  { text, file }: NamedText,
  { graph, filter, names, settings: { top } }: RankingData,
  warn: (warning: string) => void,
): RankedAnswer[] {
  const rankings = readRanking(text, file), absent = new Set<string>();
  const answers = queries.map(({ head, given, answer }) => {
    const key = tripleKey(names.triple(atom(given, head, answer)));
    const list = rankings.get(key)?.[head & 1 ? "heads" : "tails"] ?? { entities: [], scores: [] };
    if (!rankings.has(key)) absent.add(key);
    const right = oneCell(names.entities.list[answer]);
    const known = new Set(
      [graph, filter].flatMap((each) => [...each.neighbours(given, head)])
        .map((entity) => oneCell(names.entities.list[entity])),
    );
    const kept = [...list.entities.keys()]
      .filter((i) => list.entities[i] === right || !known.has(list.entities[i]))
      .sort((a, b) => list.scores[b] - list.scores[a]);
    const entities = kept.map((i) => list.entities[i]), scores = kept.map((i) => list.scores[i]);
    const rank = countedRank(meanRank(scores, entities.indexOf(right)), top);
    return {
      entities: entities.slice(0, top),
      scores: scores.slice(0, top),
      reasons: [],
      rank,
      isCut: false,
    };
  });
  if (absent.size > 0) {
    const which = `${counted(absent.size, "test triple")}, such as "${[...absent][0]}"`;
    warn(`${file}: there is no ranking for ${which}; each counts as a miss`);
  }
  return answers;
}

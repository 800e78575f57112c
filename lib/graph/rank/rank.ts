import { rounded } from "../format/rules.ts";
import { Graph, type GraphParts, type Step } from "../graph.ts";
import { highest } from "../highest.ts";
import type { CountedRule } from "../rule.ts";
import { AnswerEvidence } from "./evidence.ts";
import { fitModel, SHORTLIST } from "./fit.ts";
import { countedRank, DEPTH, meanRank } from "./metrics.ts";
import type { RankingModel } from "./model.ts";

/** Scores are rounded before they are ranked, so that a ranking shows just the ties that count. */
const DIGITS = 4;

/** Asks where a step leads from an entity. */
export interface LinkQuery {
  readonly head: Step;
  readonly given: number;
  /** The right answer, or `NONE` if it is not known. */
  readonly answer: number;
}

/** What to rank. */
export interface RankOptions extends RankSettings {
  /** The rules of each relation, best first. */
  readonly rules: ReadonlyMap<number, readonly CountedRule[]>;
  /** The queries of each step. */
  readonly queries: ReadonlyMap<Step, readonly LinkQuery[]>;
  /** Further true facts. They are taken off the lists, and change no score. */
  readonly filter: GraphParts;
}

/** How much to list, and how hard to look. */
export interface RankSettings {
  /** How many candidates to list. */
  readonly top: number;
  /** How many rules to give for each. */
  readonly reasons: number;
  /** The steps for one query. */
  readonly effort: number;
  readonly seed: number;
}

/** The best candidates for one query. */
export interface Ranked {
  readonly entities: number[];
  readonly scores: number[];
  /** For each candidate, the numbers of its best rules; empty unless they were asked for. */
  readonly reasons: number[][];
  /** The right answer's place among all candidates; 0 for a miss. */
  readonly rank: number;
  /** Whether the effort ran out before the weakest rules were tried. */
  readonly isCut: boolean;
}

/** Makes the function that answers the queries of one step. */
export function ranker(
  graph: Graph,
  options: RankOptions,
  poll: () => void,
): (head: Step) => Ranked[] {
  const filter = new Graph(options.filter), { top, effort, seed } = options;
  const evidence = new AnswerEvidence(graph, effort);
  return (head) => {
    evidence.use(head, options.rules.get(head >> 1) ?? []);
    const model = fitModel(graph, head, evidence, seed, poll);
    const queries = options.queries.get(head)!, results = new Array<Ranked>(queries.length);
    // A right answer that the graph already holds is hidden, or it would be no candidate.
    const hiddenIn = ({ given, answer }: LinkQuery) =>
      graph.has(given, head, answer) ? [answer] : [];
    const alike = Map.groupBy(queries.keys(), (i) => `${queries[i].given} ${hiddenIn(queries[i])}`);
    for (const asked of alike.values()) {
      poll();
      const { given } = queries[asked[0]], others = filter.degree(given, head);
      evidence.gather(given, hiddenIn(queries[asked[0]]));
      const { entities, scores } = scored(evidence, model, Math.max(top, DEPTH) + others);
      const isTrue = entities.map((entity) => others > 0 && filter.has(given, head, entity));
      const order = highest(scores, top + others)
        .sort((a, b) => scores[b] - scores[a] || entities[a] - entities[b]);
      const reasons = evidence.reasons(entities, options.reasons);
      for (const query of asked) {
        const answer = entities.indexOf(queries[query].answer);
        const listed = order.filter((i) => i === answer || !isTrue[i]).slice(0, top);
        results[query] = {
          entities: listed.map((i) => entities[i]),
          scores: listed.map((i) => scores[i]),
          reasons: reasons.length === 0 ? [] : listed.map((i) => reasons[i]),
          rank: countedRank(meanRank(scores, answer, isTrue), top),
          isCut: evidence.proposer.isCut,
        };
      }
    }
    return results;
  };
}

/** The best candidates, at least `wanted` if there are so many. No score depends on that number. */
function scored(evidence: AnswerEvidence, model: RankingModel, wanted: number) {
  const { candidates, strengths } = evidence, shortlist = highest(strengths, SHORTLIST);
  const entities = shortlist.map((i) => candidates[i]);
  const odds = [...model.odds(evidence.describe(entities))];
  const total = odds.reduce((sum, value) => sum + value, 1);
  if (wanted > shortlist.length) {
    // The rest stay below the whole shortlist, and together below the odds of "none of these", 1.
    const weakest = strengths[shortlist.at(-1)!];
    const ceiling = odds.reduce((least, value) => Math.min(least, value), 1 / candidates.length);
    for (const i of highest(strengths, wanted).filter((i) => strengths[i] < weakest)) {
      entities.push(candidates[i]);
      odds.push(ceiling / 2 * strengths[i] / weakest);
    }
  }
  return { entities, scores: new Float64Array(odds.map((each) => rounded(each / total, DIGITS))) };
}

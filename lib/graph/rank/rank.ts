import { Random } from "../../logic/random.ts";
import { rounded } from "../format/rules.ts";
import { Graph, type GraphParts, type Step } from "../graph.ts";
import { highest } from "../highest.ts";
import { Matcher, NONE } from "../matcher.ts";
import type { Rule } from "../rule.ts";
import { Evidence, FEATURES } from "./evidence.ts";
import { countedRank, meanRank } from "./metrics.ts";
import { type Example, fit, PLAIN_WEIGHTS, shares, type Weights } from "./weights.ts";

/** How many known facts are hidden in turn, for each direction of a relation, and at what cost. */
const HIDDEN = {
  fewest: 10,
  most: 1000,
  stepsPerFact: 1000,
};

/** How many candidates of each such query the fit looks at. */
const RIVALS = 80;

/**
 * Scores are rounded before they are ranked, so that a ranking shows exactly the ties that count.
 */
const DIGITS = 4;

/** Asks where a step leads from an entity. */
export interface Query {
  readonly head: Step;
  readonly given: number;
  /** The right answer, or `NONE` if it is not known. */
  readonly answer: number;
}

/** What to rank. */
export interface RankOptions extends RankSettings {
  /** The rules of each relation, best first. */
  readonly rules: ReadonlyMap<number, readonly Rule[]>;
  /** The queries of each step. */
  readonly queries: ReadonlyMap<Step, readonly Query[]>;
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
  const matcher = new Matcher(graph), filter = new Graph(options.filter);
  const { top, effort, seed } = options;
  return (head) => {
    const evidence = new Evidence(matcher, head, options.rules.get(head >> 1) ?? [], effort);
    const facts = graph.pairs(head, new Random(seed, head)), examples: Example[] = [];
    const limit = matcher.steps + HIDDEN.stepsPerFact * facts.length;
    for (const [given, answer] of facts.length < HIDDEN.fewest ? [] : facts.slice(0, HIDDEN.most)) {
      if (examples.length >= 2 * HIDDEN.fewest && matcher.steps > limit) break;
      poll();
      examples.push(example(evidence, given, answer));
    }
    const weights = chooseWeights(examples);
    const queries = options.queries.get(head)!, results = new Array<Ranked>(queries.length);
    // A right answer that the graph already holds is hidden, or it would be no candidate.
    const hiddenIn = ({ given, answer }: Query) => graph.has(given, head, answer) ? answer : NONE;
    const alike = Map.groupBy(queries.keys(), (i) => `${queries[i].given} ${hiddenIn(queries[i])}`);
    for (const asked of alike.values()) {
      poll();
      const { given } = queries[asked[0]], hidden = hiddenIn(queries[asked[0]]);
      evidence.gather(given, hidden);
      const { candidates, proposer: { isCut } } = evidence;
      const scores = shares(featuresOf(evidence, candidates), weights);
      for (let i = 0; i < scores.length; i++) scores[i] = rounded(scores[i], DIGITS);
      const others = filter.degree(given, head);
      const isTrue = candidates.map((entity) => others > 0 && filter.has(given, head, entity));
      const order = highest(scores, top + others)
        .sort((a, b) => scores[b] - scores[a] || candidates[a] - candidates[b]);
      const reasons = evidence.reasons(order.map((i) => candidates[i]), options.reasons);
      for (const query of asked) {
        const answer = candidates.indexOf(queries[query].answer);
        const listed = order.filter((i) => i === answer || !isTrue[i]).slice(0, top);
        results[query] = {
          entities: listed.map((i) => candidates[i]),
          scores: listed.map((i) => scores[i]),
          reasons: reasons.size === 0 ? [] : listed.map((i) => reasons.get(candidates[i])!),
          rank: countedRank(meanRank(scores, answer, isTrue), top),
          isCut,
        };
      }
    }
    return results;
  };
}

/** The fitted weights, if there are enough examples and they rank them no worse than the plain. */
function chooseWeights(examples: readonly Example[]): Weights {
  const answered = examples.filter(({ answer }) => answer >= 0);
  if (answered.length < HIDDEN.fewest) return PLAIN_WEIGHTS;
  const merit = (weights: Weights) =>
    answered.reduce(
      (sum, { features, answer }) => sum + 1 / meanRank(shares(features, weights), answer),
      0,
    );
  const fitted = fit(examples);
  return merit(fitted) >= merit(PLAIN_WEIGHTS) ? fitted : PLAIN_WEIGHTS;
}

function example(evidence: Evidence, given: number, answer: number): Example {
  evidence.gather(given, answer);
  const { candidates } = evidence;
  const strengths = new Float64Array(candidates.map((entity) => evidence.strength(entity)));
  const rivals = highest(strengths, RIVALS).slice(0, 2 * RIVALS).map((i) => candidates[i]);
  return { features: featuresOf(evidence, rivals), answer: rivals.indexOf(answer) };
}

function featuresOf(evidence: Evidence, entities: readonly number[]): Float64Array {
  const features = new Float64Array(FEATURES * entities.length);
  entities.forEach((entity, i) => evidence.describe(entity, features, FEATURES * i));
  return features;
}

import { Random } from "../../logic/random.ts";
import type { Graph, Step } from "../graph.ts";
import { highest } from "../highest.ts";
import { ALL_FACTS, ONE_FACT } from "../matcher.ts";
import type { AnswerEvidence } from "./evidence.ts";
import { meanRank } from "./metrics.ts";
import { RankingModel } from "./model.ts";

/** How many queries are made by hiding facts, for each direction of a relation, and at what cost. */
const QUERIES = { fewest: 30, most: 1000, stepsPerFact: 1000 };

/**
 * One query hides a `share` of an entity's answers, up to `most`. Facts about one pair often go
 * missing together, so one query in each `period` hides all the facts between those pairs.
 */
const HIDDEN = { share: 1 / 4, most: 100, period: 3 };

/** How many of a query's strongest candidates a model scores. The others follow, by strength. */
export const SHORTLIST = 100;

/**
 * Fits a model to known facts, which it hides and asks for. Each query is ranked before the model
 * learns from it, which tests the model on facts that are new to it. If ranking by the best rule
 * does better there, by more than one standard error, the result is a model that ranks in that way.
 */
export function fitModel(
  graph: Graph,
  head: Step,
  evidence: AnswerEvidence,
  seed: number,
  poll: () => void,
): RankingModel {
  const random = new Random(seed, head), facts = graph.pairs(head, random);
  const [fitted, bestRule] = (["usual", "bestRule"] as const)
    .map((start) => new RankingModel(start, evidence.traits, graph.parts.starts.length));
  let lead = 0, variance = 0, done = 0, steps = 0;
  for (const { given, hidden } of hiddenQueries(graph, head, facts)) {
    if (done++ >= QUERIES.fewest && steps > QUERIES.stepsPerFact * facts.length) break;
    poll();
    const extent = done % HIDDEN.period === 0 ? ALL_FACTS : ONE_FACT;
    evidence.gather(given, hidden, extent);
    steps += evidence.proposer.steps;
    const rivals = highest(evidence.strengths, SHORTLIST + hidden.length)
      .slice(0, 2 * SHORTLIST + hidden.length).map((i) => evidence.candidates[i]);
    const query = evidence.describe(rivals), odds = fitted.odds(query);
    const answers = hidden.map((entity) => rivals.indexOf(entity));
    const isRight = rivals.map((entity) => hidden.includes(entity));
    const merit = (scores: Float64Array) =>
      answers.reduce((sum, i) => i < 0 ? sum : sum + 1 / meanRank(scores, i, isRight), 0);
    // Later queries count for more, since the model that meets them is nearer to the final one.
    const gain = extent === ALL_FACTS ? 0 : done * (merit(odds) - merit(bestRule.odds(query)));
    lead += gain;
    variance += gain * gain;
    fitted.learn(query, odds, answers, random);
  }
  return lead >= -Math.sqrt(variance) ? fitted : bestRule;
}

/** Groups the first of some facts into queries, each of which hides a few answers of one entity. */
function hiddenQueries(graph: Graph, head: Step, facts: readonly (readonly [number, number])[]) {
  const queries: { given: number; hidden: number[] }[] = [], open = new Map<number, number[]>();
  for (const [given, answer] of facts) {
    const hidden = open.get(given);
    const most = Math.min(HIDDEN.most, HIDDEN.share * graph.degree(given, head));
    if (hidden !== undefined && hidden.length < most) hidden.push(answer);
    else if (queries.length === QUERIES.most) break;
    else queries.push({ given, hidden: open.set(given, [answer]).get(given)! });
  }
  return queries;
}

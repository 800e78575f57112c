import { assert, assertEquals } from "@std/assert";
import { ALL_FACTS, ONE_FACT } from "../../lib/graph/matcher.ts";
import { predictions } from "../../lib/graph/predict.ts";
import { meanRank, metricsOf } from "../../lib/graph/rank/metrics.ts";
import { Proposer } from "../../lib/graph/rank/proposer.ts";
import { ranker } from "../../lib/graph/rank/rank.ts";
import { AnswerEvidence, FEATURES } from "../../lib/graph/rank/evidence.ts";
import { RankingModel } from "../../lib/graph/rank/model.ts";
import { mineDefaults } from "../../lib/graph/mine/options.ts";
import { chain } from "../../lib/graph/rule.ts";
import { Random } from "../../lib/logic/random.ts";
import { graphOf, mine, predicted, randomFacts, RULES } from "./support.ts";

Deno.test("rules propose what brute force predicts, also with facts hidden", () => {
  for (let seed = 0; seed < 4; seed++) {
    const all = randomFacts(seed, 7, 2, 20 + 8 * seed), graph = graphOf(all);
    for (const head of [0, 1]) {
      const proposer = new Proposer(graph, 100_000);
      proposer.use(head, RULES);
      for (let given = 0; given < 7; given++) {
        for (const [count, extent] of [[0, 1], [1, 1], [2, 1], [2, 2]]) {
          const hidden = new Uint8Array(7);
          for (const answer of graph.neighbours(given, head).slice(0, count)) {
            hidden[answer] = extent;
          }
          const facts = all.filter(([r, ...ends]) =>
            !ends.some((at, i) =>
              at === given && hidden[ends[1 - i]] > (2 * r + i === head ? 0 : 1)
            )
          );
          const found = [];
          proposer.propose(given, hidden, (rule, answers, count) => {
            for (const answer of answers.slice(0, count)) {
              found.push(`${RULES[rule].atoms}: ${answer}`);
            }
          });
          const wanted = RULES.flatMap(({ atoms }) =>
            predicted(atoms, facts).filter((fact) => fact[1 + head] === given).map((fact) =>
              `${atoms}: ${fact[2 - head]}`
            )
          );
          assertEquals(found.sort(), wanted.sort(), `seed ${seed}, ${[given, head, count]}`);
        }
      }
    }
  }
});

Deno.test("predictions are the new facts of brute force, each proved by its first rule", () => {
  for (let seed = 0; seed < 6; seed++) {
    const facts = randomFacts(seed), known = new Set(facts.map(String)), wanted = new Map();
    for (const rule of RULES.toReversed()) {
      for (const fact of predicted(rule.atoms, facts)) {
        if (!known.has(String(fact))) wanted.set(String(fact), rule);
      }
    }
    const found = [...predictions(graphOf(facts), RULES, { budget: Infinity, poll() {} })];
    assertEquals(found.length, wanted.size);
    for (const { rule, proof } of found) {
      assertEquals(rule, wanted.get(String(proof.slice(0, 3))));
      for (let at = 3; at < proof.length; at += 3) {
        assert(known.has(String(proof.slice(at, at + 3))));
      }
      rule.atoms.forEach((cell, at) =>
        assertEquals(proof[at], cell < 0 ? proof[rule.atoms.indexOf(cell)] : cell)
      );
    }
  }
});

Deno.test("tied candidates share their mean rank, and other true answers do not count", () => {
  assertEquals(meanRank([9, 5, 5, 5, 1], 2), 3);
  assertEquals(meanRank([9, 5, 5, 5, 1], 2, [true, true, true, false, false]), 1.5);
  assertEquals(meanRank([9], -1), 0);
  assertEquals(metricsOf([1, 2, 4, 0]), {
    queries: 4,
    mrr: 1.75 / 4,
    hits1: 0.25,
    hits3: 0.5,
    hits10: 0.75,
  });
});

Deno.test("fitting recovers the odds that the answers were drawn with", () => {
  const random = new Random(0), size = FEATURES.length, model = new RankingModel("usual", 2, 1);
  const truth = FEATURES.map((_, j) => j % 3 - 1), bonus = [1, -1];
  const draw = () => {
    const features = Float64Array.from(
      { length: 4 * size },
      (_, at) => at % size ? 2 * random.next() - 1 : 1,
    );
    const odds = [0, 1, 2, 3].map((i) =>
      Math.exp(
        truth.reduce((sum, weight, j) => sum + weight * features[size * i + j], bonus[i] ?? 0),
      )
    );
    return { query: { features, traits: [0, 0, 1, 1, 1, 1] }, odds };
  };
  for (let round = 0; round < 16_000; round++) {
    const { query, odds } = draw();
    let point = random.next() * odds.reduce((a, b) => a + b, 1);
    model.learn(query, model.odds(query), [odds.findIndex((each) => (point -= each) < 0)], random);
  }
  const { query, odds } = draw();
  model.odds(query).forEach((found, i) =>
    assert(Math.abs(Math.log(found / odds[i])) < 0.3, `${found}, ${odds[i]}`)
  );
});

/** The answers to queries about the objects of relation 0. */
function answers(graph, rules, pairs, settings = {}) {
  const filter = graphOf(pairs.map((pair) => [0, ...pair]), graph.parts.entities).parts;
  return ranker(graph, {
    rules: new Map([[0, rules]]),
    queries: new Map([[0, pairs.map(([given, answer]) => ({ head: 0, given, answer }))]]),
    ...{ filter, top: 100, reasons: 0, effort: 30_000, seed: 0, ...settings },
  }, () => {})(0);
}

Deno.test("many fair rules do not outvote one that is nearly always right", () => {
  // Ties are mutual, and the popular have many, so hundreds of rules predict a tie with them.
  for (let seed = 0; seed < 2; seed++) {
    const random = new Random(seed), facts = [], kept = [];
    const popularity = Array.from({ length: 50 }, () => 0.3 + 0.7 * random.next());
    for (let a = 0; a < 50; a++) {
      for (let b = 0; b < a; b++) {
        if (random.next() > popularity[a] * popularity[b]) continue;
        for (const pair of [[a, b], [b, a]]) {
          random.next() < 0.08 ? kept.push(pair) : facts.push([0, ...pair]);
        }
      }
    }
    const graph = graphOf(facts, 50);
    const { rules } = mine(graph, 0, mineDefaults(facts.length, 1));
    const mrr = (rules) => metricsOf(answers(graph, rules, kept).map(({ rank }) => rank)).mrr;
    const mutual = kept.filter(([a, b]) => graph.has(b, 0, a)).length / kept.length;
    assert(rules.length > 500 && mutual > 0.85);
    assert(mrr(rules) >= mutual, `${mrr(rules)} against ${mutual}`);
  }
});

Deno.test("a query that hides all the facts of a pair has no rival that links back", () => {
  // Entity 0 knows 1, who knows it too. So does 2. Relation 1 leads by way of 4 to 1, 2 and 3.
  const facts = [[0, 0, 1], [0, 1, 0], [0, 2, 0], [1, 0, 4], [1, 4, 1], [1, 4, 2], [1, 4, 3]];
  const evidence = new AnswerEvidence(graphOf(facts), 1000);
  evidence.use(
    0,
    [[1], [2, 2]].map((steps) => ({ atoms: chain(0, steps), predictions: 9, support: 7 })),
  );
  for (const [extent, wanted] of [[ONE_FACT, [1, 2, 3]], [ALL_FACTS, [1, 3]]]) {
    evidence.gather(0, [1], extent);
    assertEquals(evidence.candidates.toSorted(), wanted);
  }
});

Deno.test("ranking by the best rule breaks ties by the second best, not by how many follow", () => {
  // Relation r is the body of one rule. Entity 1 has the two best, and 2 the best and many weak ones.
  const supports = [80, 60, 50, 50, 50, 50], relations = [1, 2, 3, 4, 5, 6];
  const facts = [[1, 0, 1], ...relations.map((r) => [r, 0, r === 2 ? 1 : 2])];
  const evidence = new AnswerEvidence(graphOf(facts, 3, 7), 1000);
  evidence.use(
    0,
    relations.map((r) => ({ atoms: chain(0, [2 * r]), predictions: 95, support: supports[r - 1] })),
  );
  evidence.gather(0, []);
  const [one, two] = new RankingModel("bestRule", evidence.traits, 14).odds(
    evidence.describe([1, 2]),
  );
  assert(one > two, `${one} against ${two}`);
});

Deno.test("candidates beyond the shortlist follow by their best rule, whatever is listed", () => {
  // Relation r leads from entity 0 to 30 entities of its own, and its rule is weaker than the last.
  const relations = [1, 2, 3, 4, 5, 6, 7, 8];
  const facts = relations.flatMap((r) => Array.from({ length: 30 }, (_, i) => [r, 0, 30 * r + i]));
  const rules = relations.map((r) => ({
    atoms: chain(0, [2 * r]),
    predictions: 95,
    support: 90 - 10 * r,
  }));
  const ask = (top) => answers(graphOf(facts, 270, 9), rules, [[0, 269]], { top })[0];
  const all = ask(1000), few = ask(130);
  assertEquals([all.entities, all.rank], [facts.map(([, , object]) => object), 225.5]);
  assertEquals([few.scores, few.rank], [all.scores.slice(0, 130), 0]);
  assert(all.scores.reduce((a, b) => a + b) <= 1);
});

Deno.test("rank learns from the graph that an entity has only one value of a relation", () => {
  // Everyone visits two towns and lives in the first. Person 0's home is unknown.
  const facts = Array.from(
    { length: 60 },
    (_, i) => [[1, i, 60 + i % 6], [1, i, 60 + (i + 1) % 6], ...i > 0 ? [[0, i, 60 + i % 6]] : []],
  ).flat();
  const [{ entities, rank }] = ranker(graphOf(facts, 66), {
    rules: new Map([[0, [{ atoms: chain(0, [2]), predictions: 120, support: 59 }]]]),
    queries: new Map([[1, [{ head: 1, given: 60, answer: 0 }]]]),
    filter: graphOf([], 66).parts,
    ...{ top: 100, reasons: 0, effort: 1000, seed: 0 },
  }, () => {})(1);
  assertEquals([entities.length, entities[0], rank], [11, 0, 1]);
});

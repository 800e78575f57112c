import { assert, assertEquals } from "@std/assert";
import { Matcher, NONE } from "../../lib/graph/matcher.ts";
import { predictions } from "../../lib/graph/predict.ts";
import { meanRank, metricsOf } from "../../lib/graph/rank/metrics.ts";
import { Proposer } from "../../lib/graph/rank/proposer.ts";
import { ranker } from "../../lib/graph/rank/rank.ts";
import { fit, shares } from "../../lib/graph/rank/weights.ts";
import { atom, chain } from "../../lib/graph/rule.ts";
import { Random } from "../../lib/logic/random.ts";
import { graphOf, predicted, randomFacts, RULES } from "./support.ts";

Deno.test("rules propose what brute force predicts, also with a fact hidden", () => {
  for (let seed = 0; seed < 6; seed++) {
    const all = randomFacts(seed, 7, 2, 20 + 5 * seed), graph = graphOf(all);
    for (const head of [0, 1]) {
      const proposer = new Proposer(new Matcher(graph), head, RULES, 100_000);
      for (let given = 0; given < 7; given++) {
        for (const hidden of [NONE, ...graph.neighbours(given, head).slice(0, 1)]) {
          const facts = all.filter((fact) => String(fact) !== String(atom(given, head, hidden)));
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
          assertEquals(found.sort(), wanted.sort(), `seed ${seed}, ${atom(given, head, hidden)}`);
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

Deno.test("fitting recovers the weights that the examples were drawn with", () => {
  const random = new Random(0), truth = [0.5, 1, 0, -2, 1.5, 0, -1];
  const examples = Array.from({ length: 6000 }, () => {
    const features = Float64Array.from({ length: 6 * 4 }, () => 2 * random.next() - 1);
    const odds = [0, 1, 2, 3].map((i) =>
      Math.exp(truth.reduce((sum, w, j) => sum + w * (j < 6 ? features[6 * i + j] : 1), 0))
    );
    let draw = random.next() * odds.reduce((a, b) => a + b, 1);
    return { features, answer: odds.findIndex((each) => (draw -= each) < 0) };
  });
  fit(examples).forEach((weight, j) =>
    assert(Math.abs(weight - truth[j]) < 0.15, `${j}: ${weight}`)
  );
  assertEquals([...shares(new Float64Array(18), [0, 0, 0, 0, 0, 0, 0])], [0.25, 0.25, 0.25]);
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

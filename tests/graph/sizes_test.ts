/** Brute force, on both sides of each size at which mining, ranking or predicting changes its way. */
import { assert, assertEquals } from "@std/assert";
import { Graph } from "../../lib/graph/graph.ts";
import { NONE } from "../../lib/graph/matcher.ts";
import { predictions } from "../../lib/graph/predict.ts";
import { ranker } from "../../lib/graph/rank/rank.ts";
import { X, Y } from "../../lib/graph/rule.ts";
import { bruteCounts, language, lines, mine, predicted, randomFacts, RULES } from "./support.ts";

/** The graph with each size of index that it can have, from a cell for each step to one in all. */
function indexes(facts: number[][], entities = 7, relations = 2): Graph[] {
  const graphs = [Infinity, 3 * entities, entities, 0].map((most) =>
    Graph.build(new Int32Array(facts.flat()), entities, relations, 0, most)
  );
  return [...new Map(graphs.map((graph) => [graph.parts.shift, graph])).values()];
}

function bruteRules(facts, relation) {
  return language(relation).map((atoms) => ({ atoms, ...bruteCounts(atoms, facts) }))
    .filter(({ support }) => support >= 2);
}

/** For each query about relation 0, its candidates with all the rules that propose them. */
function ranked(graph, effort) {
  return [0, 1].flatMap((head) =>
    ranker(graph, {
      rules: new Map([[0, RULES]]),
      queries: new Map([[
        head,
        [0, 1, 2, 3, 4, 5, 6].map((given) => ({ head, given, answer: NONE })),
      ]]),
      filter: Graph.build(new Int32Array(0), graph.parts.entities, graph.parts.relations).parts,
      ...{ top: 100, reasons: 100, effort, seed: 0 },
    }, () => {})(head).map(({ entities, reasons, isCut }, given) => ({
      isCut,
      found: entities.flatMap((entity, i) =>
        reasons[i].map((rule) => `${head ? [0, entity, given] : [0, given, entity]} by ${rule}`)
      ).sort(),
      isAbout: (line) => line.split(/[, ]/)[1 + head] === String(given),
    }))
  );
}

/** Each new fact with each rule that predicts it, in the order of the rules. */
function bruteNews(facts) {
  const known = new Set(facts.map(String));
  return RULES.flatMap(({ atoms }, rule) =>
    predicted(atoms, facts).filter((fact) => !known.has(String(fact)))
      .map((fact) => `${fact} by ${rule}`)
  );
}

function assertAppliesRules(graph, news, message) {
  for (const { found, isCut, isAbout } of ranked(graph, 1e6)) {
    assertEquals([found, isCut], [news.filter(isAbout).sort(), false], message);
  }
  const firsts = [...Map.groupBy(news, (line) => line.split(" ")[0]).values()].map(([one]) => one);
  const found = [...predictions(graph, RULES, { budget: Infinity, poll() {} })]
    .map(({ rule, proof }) => `${proof.slice(0, 3)} by ${RULES.indexOf(rule)}`);
  assertEquals(found.sort(), firsts.sort(), message);
}

Deno.test("an index of any size has the edges of the facts, and no others", () => {
  for (let relations = 1; relations <= 9; relations++) {
    const facts = randomFacts(relations, 6, relations, 8 * relations);
    for (const graph of indexes(facts, 6, relations)) {
      for (let step = 0; step < 2 * relations; step++) {
        for (let from = 0; from < 6; from++) {
          const ends = facts.filter((fact) => fact[0] === step >> 1 && fact[1 + step % 2] === from)
            .map((fact) => fact[2 - step % 2]);
          assertEquals([...graph.neighbours(from, step)], [...new Set(ends)].sort());
        }
      }
    }
  }
});

Deno.test("mine, rank and predict equal brute force with any index, and either kind of tally", () => {
  for (let seed = 0; seed < 4; seed++) {
    const facts = randomFacts(20 + seed, 7, 2, 16 + 6 * seed), graphs = indexes(facts);
    const wanted = lines(bruteRules(facts, seed % 2)), news = bruteNews(facts);
    assertEquals(graphs.map(({ parts }) => parts.shift), [0, 1, 2]);
    for (const graph of graphs) {
      const message = `seed ${seed}, shift ${graph.parts.shift}`;
      for (const mostDense of [0, 1000]) {
        assertEquals(lines(mine(graph, seed % 2, { mostDense }).rules), wanted, message);
      }
      assertAppliesRules(graph, news, message);
    }
  }
});

Deno.test("rank and predict equal brute force among enough facts for the joins to sift", () => {
  // The other facts are of a relation that no rule names. They make long groups for each entity.
  const facts = randomFacts(31, 7, 2, 30);
  const others = Array.from({ length: 45_000 }, (_, i) => [2, i % 300, i / 300 | 0]);
  for (const graph of indexes([...facts, ...others], 300, 3).slice(0, 2)) {
    assertAppliesRules(graph, bruteNews(facts), `shift ${graph.parts.shift}`);
  }
});

Deno.test("rules with no body have the counts of brute force", () => {
  for (let seed = 0; seed < 6; seed++) {
    const facts = randomFacts(seed), own = facts.filter(([relation]) => relation === 1);
    const wanted = [0, 1, 2, 3, 4, 5, 6].flatMap((constant) =>
      [1, 2].map((side) => {
        const count = (rows) =>
          new Set(rows.map((row) => row[side]).filter((x) => x !== constant)).size;
        const support = count(own.filter((row) => row[3 - side] === constant));
        const atoms = side === 1 ? [1, X, constant] : [1, constant, Y];
        return { atoms, support, predictions: count(own), pcaPredictions: count(own) };
      })
    ).filter(({ support }) => support >= 2);
    for (const graph of indexes(facts)) {
      const bodiless = (bodilessFrom) =>
        lines(mine(graph, 1, { bodilessFrom }).rules.filter(({ atoms }) => atoms.length === 3));
      assertEquals([bodiless(7), bodiless(8)], [lines(wanted), []]);
    }
  }
});

Deno.test("under any effort or cap, exact counts are right, and a rule that is lost is reported", () => {
  const seen = new Set();
  for (let seed = 0; seed < 3; seed++) {
    const facts = randomFacts(40 + seed, 7, 2, 30), wanted = lines(bruteRules(facts, 0));
    const limits = [3, 30, 300, 3000, 1e5].map((effort) => ({ effort }));
    for (const options of [...limits, ...[1, 4, 20].map((maxRules) => ({ maxRules }))]) {
      const { rules, isSampled, isCapped } = mine(indexes(facts)[seed], 0, options);
      const exact = lines(rules.filter(({ exact }) => exact));
      assertEquals(exact.filter((line) => !wanted.includes(line)), []);
      assert(isSampled || isCapped || rules.length === wanted.length);
      seen.add(isSampled ? "sampled" : isCapped ? "capped" : "whole");
    }
  }
  assertEquals(seen.size, 3);
});

Deno.test("a query or a prediction that runs out of steps loses answers, invents none, and says so", () => {
  const facts = randomFacts(50, 7, 2, 30), news = bruteNews(facts), seen = new Set();
  const newFacts = new Set(news.map((line) => line.split(" ")[0]));
  for (const graph of indexes(facts)) {
    for (const effort of [1, 20, 400, 4000]) {
      for (const { found, isCut, isAbout } of ranked(graph, effort)) {
        assertEquals(found.filter((line) => !news.includes(line)), []);
        assert(isCut || found.length === news.filter(isAbout).length);
        seen.add(isCut);
      }
      let isCut = false;
      const found = [
        ...predictions(graph, RULES, { budget: effort, onCut: () => isCut = true, poll() {} }),
      ];
      assert(found.every(({ proof }) => newFacts.has(String(proof.slice(0, 3)))));
      assert(isCut || found.length === newFacts.size);
    }
  }
  assertEquals(seen.size, 2);
});

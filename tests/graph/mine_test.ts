import { assert, assertEquals } from "@std/assert";
import { highest } from "../../lib/graph/highest.ts";
import { runJob } from "../../lib/graph/jobs.ts";
import { mineDefaults } from "../../lib/graph/mine/options.ts";
import { templateOf } from "../../lib/graph/mine/templates.ts";
import { Vocabulary } from "../../lib/graph/names.ts";
import { A, chain, confidence, X, Y } from "../../lib/graph/rule.ts";
import { Random } from "../../lib/logic/random.ts";
import { parseMetarule } from "../../lib/metarules/parse.ts";
import {
  bruteCounts,
  ENTITIES,
  graphOf,
  language,
  lines,
  mine,
  randomFacts,
  walks,
} from "./support.ts";

function expected(clauses, facts, minSupport) {
  const rules = clauses.map((atoms) => ({ atoms, ...bruteCounts(atoms, facts) }));
  return lines(rules.filter(({ support }) => support >= minSupport));
}

Deno.test("the rules and their counts are those of brute force", () => {
  for (let seed = 0; seed < 12; seed++) {
    const facts = randomFacts(seed, 7, 2, 10 + 3 * seed), minSupport = 1 + seed % 3;
    const { rules, isSampled, isCapped } = mine(graphOf(facts), seed % 2, { minSupport });
    assertEquals(lines(rules), expected(language(seed % 2), facts, minSupport), `seed ${seed}`);
    assert(!isSampled && !isCapped && rules.every(({ exact }) => exact));
    const confidences = rules.map(({ support, predictions }) => support / (predictions + 5));
    assertEquals(rules.map(confidence), confidences.toSorted((a, b) => b - a));
  }
});

Deno.test("longer chains are those of brute force", () => {
  const facts = randomFacts(3, 7, 2, 16);
  const { rules } = mine(graphOf(facts), 0, { maxLength: 4 });
  assertEquals(
    lines(rules.filter(({ atoms }) => atoms.length === 15)),
    expected(walks(4).map((steps) => chain(0, steps)), facts, 2),
  );
});

Deno.test("the instances of metarules are those of brute force", () => {
  const pairs = [[0, 0], [0, 1], [1, 0], [1, 1]];
  const cases = {
    "P(x,y) :- R(z,y), Q(z,x)": pairs.map(([q, r]) => [0, X, Y, q, A, X, r, A, Y]),
    "P(x,y) :- Q(x,z), P(z,y)": [0, 1].map((q) => [0, X, Y, q, X, A, 0, A, Y]),
    "P(x,y) :- Q(y,x), R(y,z)": pairs.map(([q, r]) => [0, X, Y, q, Y, X, r, Y, A]),
    "P(x,Y) :- Q(x,z), R(z,Y)": ENTITIES.flatMap((c) =>
      pairs.map(([q, r]) => [0, X, c, q, X, A, r, A, c])
    ),
  };
  Object.entries(cases).forEach(([text, clauses], seed) => {
    const facts = randomFacts(seed, 7, 2, 36);
    const templates = [templateOf(parseMetarule(text), new Vocabulary())];
    const found = lines(mine(graphOf(facts), 0, { templates, minSupport: 1 }).rules);
    assert(found.length > 0);
    assertEquals(found, expected(clauses, facts, 1), text);
  });
});

Deno.test("among many entities, a rule with no body names a common value", () => {
  const facts = [[0, 1, 9], [0, 2, 9], [0, 3, 9], [0, 4, 8], [0, 9, 9]];
  const rules = mine(graphOf(facts, 1000), 0).rules.filter(({ atoms }) => atoms.length === 3);
  assertEquals(lines(rules), [`${[0, X, 9]}: 3 4 4`]);
});

Deno.test("with little effort, counts are marked as estimates and are near the truth", () => {
  // Relation 1 is the inverse of relation 0 for six in ten of its 5,000 facts.
  const facts = Array.from(
    { length: 5000 },
    (_, i) => [[0, i, 5000 + i], ...i % 10 < 6 ? [[1, 5000 + i, i]] : []],
  );
  const { rules: [rule], isSampled } = mine(graphOf(facts.flat(), 10_000), 1, { effort: 1000 });
  assertEquals([rule.atoms, rule.exact, isSampled], [[1, X, Y, 0, Y, X], false, true]);
  assert(Math.abs(confidence(rule) - 0.6) < 0.05, String(confidence(rule)));
});

Deno.test("a cap on rules keeps a planted chain among many flukes, and is reported", () => {
  const facts = randomFacts(1, 60, 4, 600);
  const planted = facts.flatMap(([q, x, z]) =>
    facts.filter(([r, from, y]) => q === 0 && r === 1 && from === z && y !== x).map((
      [, , y],
    ) => [4, x, y])
  );
  const { rules, isCapped } = mine(graphOf([...facts, ...planted], 60, 5), 4, { maxRules: 2 });
  assertEquals([rules[0].atoms, isCapped], [chain(4, [0, 2]), true]);
});

Deno.test("threads give the results of one thread", async () => {
  const graph = graphOf(randomFacts(2, 40, 6, 500), 40, 6).parts;
  const job = { kind: "mine", graph, options: mineDefaults(5000, 6), tasks: [0, 1, 2, 3, 4, 5] };
  // The first thread waits in its first task until another has done one.
  const idle = new Int32Array(new SharedArrayBuffer(4));
  const progress = (_, done) => done === 0 && Atomics.wait(idle, 0, 0, 300);
  const shared = [], alone = [];
  await runJob(job, 3, { progress }, (mined, task) => shared[task] = mined, 0);
  await runJob(job, 1, {}, (mined, task) => alone[task] = mined);
  assertEquals([shared, alone.length], [alone, 6]);
});

Deno.test("the highest values are those that sorting gives", () => {
  const random = new Random(0);
  for (let round = 0; round < 200; round++) {
    const values = Float64Array.from({ length: random.below(30) }, () => random.below(12));
    const count = 1 + random.below(30), sorted = [...values].sort((a, b) => b - a);
    const found = highest(values, count).slice(0, count).map((i) => values[i]);
    assertEquals(found.sort((a, b) => b - a), sorted.slice(0, count));
  }
});

import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { join } from "@std/path";
import { existsSync } from "node:fs";
import {
  cardGame,
  colouredGraph,
  datasetYaml,
  gridWorld,
  knowledgeGraph,
} from "../../lib/experiments/mod.ts";
import { InputError, readClauses, writeClause } from "../../lib/logic/mod.ts";
import { inFolder, ROOT, topmil } from "../support/cli.ts";
import { learnYaml, rulesOf } from "../support/learn.ts";
import { consultInSwi } from "../support/swipl.ts";

const CASES = join(ROOT, "..", "shared", "cases");

const text = (lines) => [...lines].join("\n") + "\n";
const goal = (example) => example.slice(0, -1);
const theoryOf = ({ description }) => description.filter((line) => line.startsWith("  "));
const clauses = (source) => readClauses(source).map((clause) => writeClause(clause));

Deno.test("the generators give the reference cases", { ignore: !existsSync(CASES) }, () => {
  for (const [name, dataset] of [["grid-4x4", gridWorld()], ["coloured-graph", colouredGraph()]]) {
    const read = (file) => Deno.readTextFileSync(join(CASES, name, file));
    assertEquals(clauses(text(dataset.background())), clauses(read("bk.pl")));
    assertEquals(text(dataset.positives), read("pos.pl"));
    const listed = [...read("problem.yaml").matchAll(/^ {2}- (.*)/gm)].map(([, item]) => item);
    assertEquals([...dataset.predicates, ...dataset.metarules], listed);
  }
});

Deno.test("the problems have the sizes of the paper's summary table", () => {
  const sizes = ({ positives, negatives, predicates, metarules }) =>
    [positives, negatives, predicates, metarules].map(({ length }) => length);
  assertEquals(sizes(gridWorld()), [625, 0, 19, 5]);
  assertEquals(sizes(gridWorld({ width: 8 })), [6561, 0, 19, 5]);
  assertEquals(sizes(colouredGraph()), [108, 74, 9, 4]);
  assertEquals(sizes(colouredGraph({ background: "small" })), [108, 74, 1, 4]);
  assertEquals(sizes(cardGame()).slice(1), [0, 60, 1]);
});

Deno.test("moves solve every task of an oblong grid and never leave it", async () => {
  const grid = gridWorld({ width: 3, height: 1 });
  const swi = await consultInSwi(`${text(grid.background())}
    :- table move/2.
    move(S,T) :- move(M), call(M,S,T).
    move(S,T) :- move(S,U), move(U,T).`);
  assertEquals(swi.messages, []);
  assertEquals(new Set(grid.positives).size, 8 * 8);
  assert(grid.positives.every((task) => swi.holds(goal(task))));
  assertEquals(swi.answers("move([0/0,g,3-1],_)").length, 8);
});

Deno.test("the coloured graph is labelled by the paper's target theory", async () => {
  const graph = colouredGraph();
  const swi = await consultInSwi(`${text(graph.background())}
    connected(X,Y) :- ancestor(X,Y) ; ancestor(Y,X).
    connected(X,Y) :- ancestor(Z,X), ancestor(Z,Y) ; ancestor(X,Z), ancestor(Y,Z).`);
  assert(graph.positives.every((example) => swi.holds(goal(example))));
  assert(!graph.negatives.some((example) => swi.holds(goal(example))));
});

Deno.test("noise follows the paper's table of mislabelled examples", () => {
  const truth = new Set(colouredGraph().positives);
  const tally = (examples) => [true, false].map((v) => examples.filter((e) => truth.has(e) === v));
  // A fifth of 108 and of 74, rounded down, is 21 and 14.
  for (
    const [noise, expected] of [
      ["ambiguities", [108, 14, 21, 74]],
      ["false-positives", [108, 14, 0, 60]],
      ["false-negatives", [87, 0, 21, 74]],
    ]
  ) {
    const { positives, negatives } = colouredGraph({ noise, seed: 3 });
    assertEquals([...tally(positives), ...tally(negatives)].map(({ length }) => length), expected);
    assertEquals(new Set([...positives, ...negatives]).size, 182);
    const again = (seed) => JSON.stringify(colouredGraph({ noise, seed }).negatives);
    assertEquals([3, 4].map((seed) => again(seed) === JSON.stringify(negatives)), [true, false]);
  }
});

Deno.test("each card text has one parse, and the Top program is the 36 productions", async () => {
  const cards = cardGame();
  const theory = text(theoryOf(cards));
  const swi = await consultInSwi(
    text(cards.background()) + theory +
      text(cards.positives.map((example) => `given_${example}`)),
  );
  assert(new Set(cards.positives).size > 1000);
  assertEquals(swi.answers("ability(_,[])").length, cards.positives.length);
  assert(swi.holds("forall(given_ability(S,[]), findall(x, ability(S,[]), [x]))"));
  const top = await learnYaml(datasetYaml(cards), { reduction: "none", check: "none" });
  assertEquals(rulesOf(top), clauses(theory).map((rule) => rule.replaceAll(" ", "")).sort());
  assertEquals(top.rules.length, 36);
});

Deno.test("a knowledge graph's labels are true to its planted rules, which are learned", async () => {
  for (const hub of [0, 400]) {
    const graph = knowledgeGraph({ facts: 5000, positives: 40, negatives: 1500, hub, seed: 1 });
    const facts = [...graph.background()];
    const sizes = [facts, graph.positives, graph.negatives].map((items) => new Set(items).size);
    assertEquals([...sizes, facts.length], [5000 + hub, 40, 1500, 5000 + hub]);
    assert(facts.filter((fact) => /\be0\b/.test(fact)).length > hub + 200);
    const swi = await consultInSwi(
      text(facts) + text(theoryOf(graph)) +
        text(graph.positives.map((e) => `yes(${goal(e)}).`)) +
        text(graph.negatives.map((e) => `no(${goal(e)}).`)),
    );
    assertEquals(swi.messages, []);
    assert(swi.holds("forall(yes(G), G), forall(no(G), \\+ G)"));
    const planted = clauses(text(theoryOf(graph))).map((rule) => rule.replaceAll(" ", ""));
    assertEquals(rulesOf(await learnYaml(datasetYaml(graph))), planted.sort());
  }
});

Deno.test("a graph that cannot give the examples asked for is refused", () => {
  const options = { facts: 70, relations: 7, positives: 1000 };
  assertThrows(() => knowledgeGraph(options), InputError, "too small to give 1000 positives");
});

Deno.test("dataset writes one problem to standard output, a file or a folder", () =>
  inFolder({}, async (folder) => {
    const words = ["dataset", "coloured-graph", "--background", "small"];
    const [file, nested] = [join(folder, "graph.yaml"), join(folder, "a", "b")];
    for (const path of [file, nested, nested]) {
      assertEquals((await topmil([...words, "--output", path])).code, 0);
    }
    assertEquals(Deno.readTextFileSync(file), (await topmil(words)).stdout);
    const fromFile = await topmil(["learn", file]);
    assertEquals(fromFile.code, 0);
    assertEquals((await topmil(["learn", join(nested, "problem.yaml")])).stdout, fromFile.stdout);
    const blocked = await topmil([...words, "--output", join(file, "inside")]);
    assertEquals(blocked.code, 2);
    assertStringIncludes(blocked.stderr, "cannot write in");
  }));

Deno.test("dataset refuses bad flags", async () => {
  for (
    const [words, message] of [
      ["grid", "grid"],
      ["grid-world --size big", "write --size 8"],
      ["grid-world --size 0x3", "cannot be 0x3"],
      ["grid-world --size 1000", "choose a smaller grid"],
      ["coloured-graph --rate 0.1", "--rate needs some noise"],
      ["coloured-graph --noise ambiguities --rate 20", "below 1"],
      ["knowledge-graph --relations 3", "from 7"],
    ]
  ) {
    const { code, stdout, stderr } = await topmil(["dataset", ...words.split(" ")]);
    assertEquals([code, stdout], [2, ""], words);
    assertStringIncludes(stderr, message);
  }
});

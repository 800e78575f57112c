/** The predicates that the clause search invents, each against what JavaScript computes. */
import { assert, assertEquals } from "@std/assert";
import { withFinalNames, withFragmentsNamed } from "../../lib/learn/search/language/naming.ts";
import { ClauseSearch } from "../../lib/learn/search/search.ts";
import { StructureHelpers } from "../../lib/learn/search/shapes/helpers.ts";
import { Menus } from "../../lib/learn/search/shapes/menus.ts";
import { familiesOf, templatesOf } from "../../lib/learn/search/shapes/templates.ts";
import { SortedValues } from "../../lib/learn/search/shapes/values.ts";
import { unions } from "../../lib/learn/search/strategies/unions.ts";
import { withDefaults } from "../../lib/learn/task/options.ts";
import { Task } from "../../lib/learn/task/task.ts";
import { Watch } from "../../lib/learn/task/watch.ts";
import { readClauses, readTerm, writeClause, writeTerm } from "../../lib/logic/mod.ts";
import { parseShape } from "../../lib/metarules/shape.ts";
import { times } from "../support/concepts.ts";
import { problemOf } from "../support/learn.ts";

/** A problem's language and first target, and a way to list a method's answers to one input. */
async function setUp(parts) {
  const task = new Task(await problemOf(JSON.stringify(parts)), withDefaults({}), new Watch());
  const { language, targets: [{ concept }] } = new ClauseSearch(task), { terms } = language;
  const answers = (method, input) =>
    method.values([terms.intern(readTerm(input))]).map((id) => writeTerm(terms.term(id))).sort()
      .join();
  return { task, language, concept, answers };
}

async function helpersFor(lists) {
  const all = await setUp({
    background: "nought(0). add(X,Y,Z) :- Z is X+Y.",
    positives: lists.map((items) => `f([${items}])`),
    constraints: { modes: ["f(+)", "nought(-)", "add(+,+,-)"] },
  });
  const helpers = new StructureHelpers(
    new Menus(new SortedValues(all.language, all.concept)),
    all.concept,
  );
  for (const _ of helpers.grow());
  return { ...all, helpers };
}

const FAMILY = {
  background: "mum(a,b). mum(b,c). dad(a,d). dad(b,e). dad(d,b). age(a,40). age(b,7).",
  positives: ["f(a,c)", "f(a,e)"],
};

Deno.test("predicates with the same arguments are united, and no others", async () => {
  const { language, answers } = await setUp(FAMILY), made = unions(language);
  assertEquals(made.map((method) => answers(method, "b")).sort(), ["a,d", "c,e"]);
  assertEquals(made[0].mode.definition.map(({ body }) => body[0].name), ["mum", "dad"]);
});

Deno.test("lists get helpers that give each item, their sum and their last", async () => {
  const { helpers, answers } = await helpersFor([[3, 1, 4], [5, 9], [2, 6, 7, 8], [10, 3]]);
  const results = (methods) => methods.map((method) => answers(method, "[20,30,70]"));
  assert(results(helpers.closures).includes("20,30,70"));
  assert(["120", "70"].every((value) => results(helpers.folds).includes(value)));
});

Deno.test("making helpers for long lists leaves most of a search's steps", async () => {
  const { task } = await helpersFor(times(3, (list) => times(900, (i) => 1000 * list + i)));
  assert(task.budget.steps < 50_000_000, `${task.budget.steps} steps`);
});

Deno.test("goals that recur get a name, but only if that shortens the program", async () => {
  const { task, language } = await setUp(FAMILY);
  const named = (text) =>
    withFinalNames(task, withFragmentsNamed(task, language.alphabet, readClauses(text)))
      .map((clause) => writeClause(clause).replaceAll(" ", ""));
  const steps = times(12, (i) => `${["mum", "dad", "dad"][i % 3]}(X${i},X${i + 1})`);
  assertEquals(named(`f(X0,X12) :- ${steps}.`), [
    "f(A,B):-f_1(A,C),f_1(C,D),f_1(D,E),f_1(E,B).",
    "f_1(A,B):-mum(A,C),dad(C,D),dad(D,B).",
  ]);
  assertEquals(named("f(A,B) :- mum(A,C), dad(C,B)."), ["f(A,B):-mum(A,C),dad(C,B)."]);
});

const LIBRARY = [
  { shape: "last([X],X). last([_|T],X) :- last(T,X).", count: 3 },
  { shape: "size(tip,0). size(fork(L,R),N) :- size(L,A), size(R,B), add(A,B,N).", count: 1 },
].map((each) => parseShape({ ...each, source: "test" }));

Deno.test("a shape costs its rarity in the library, and more if its arguments are swapped", async () => {
  const { language } = await setUp(FAMILY), own = { ...language, libraries: [LIBRARY] };
  const prices = (outputs) =>
    [...templatesOf(own, { name: "f", arity: 2 }, outputs)].filter(({ flow }) =>
      flow[0].inputs[0] === 0
    )
      .map(({ shape, bits }) => [shape.clauses[0].head.name, bits]);
  assertEquals(prices([1]), [["last", Math.log2(4 / 3)], ["size", 2]]);
  assertEquals(prices([0]), [["last", Math.log2(4 / 3) + 1], ["size", 3]]);
  const flat = { ...own, limits: { recursion: false } };
  assertEquals([...templatesOf(flat, { name: "f", arity: 2 }, [1])], []);
});

Deno.test("the library gives the skeletons their families, each with its share", async () => {
  const { language } = await setUp(FAMILY);
  assertEquals(
    familiesOf({ ...language, libraries: [LIBRARY] }).map((
      { family, chance },
    ) => [family, chance.toFixed(2)]),
    [[[0, 1], "0.75"], [[0, 2], "0.25"]],
  );
});

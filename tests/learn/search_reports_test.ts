/** Doubts are raised when they should be, and following each piece of advice helps. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { learn, programText } from "../../lib/learn/mod.ts";
import { Random } from "../../lib/logic/mod.ts";
import { concept, CONCEPTS, tanks, times } from "../support/concepts.ts";
import { problemOf, rulesOf } from "../support/learn.ts";
import { assertGeneralises, searchFor } from "../support/search.ts";

async function adviceOn(parts, options = {}) {
  const problem = await problemOf(JSON.stringify(parts));
  const { advice, doubts } = await learn(problem, options);
  assert(doubts.length > 0);
  return advice.join("\n");
}

for (const name of ["a negation", "for all", "a search of a tree, in three clauses"]) {
  Deno.test(`shuffled labels of ${name} are doubted, and the true ones are not`, async () => {
    const { parts } = CONCEPTS[name]();
    assertEquals((await searchFor(parts)).doubts, []);
    const atoms = new Random(1).shuffled([...parts.positives, ...parts.negatives]);
    const shuffled = { ...parts, positives: atoms.slice(0, 30), negatives: atoms.slice(30) };
    for (const reduction of ["plotkin", "mdl"]) {
      const result = await searchFor(shuffled, { reduction }, 150);
      // The clock's own doubt does not count.
      assert(result.doubts.some((doubt) => !doubt.includes("--timeout")), programText(result));
    }
  });
}

Deno.test("a rival that fits as well is shown, with an atom whose label settles it", async () => {
  const traits = (i) =>
    `${i < 16 ? `winged(b${i}).` : ""} ${i < 8 || i >= 16 ? `light(b${i}).` : ""}`;
  const parts = {
    background: `${times(24, traits).join(" ")} ${
      times(40, (i) => `grounded(n${i},n${i}).`).join(" ")
    }`,
    predicates: ["winged/1", "light/1"],
    positives: times(8, (i) => `flies(b${i})`),
    negatives: times(40, (i) => `flies(n${i})`),
    metarules: "auto",
  };
  const { doubts } = await searchFor(parts);
  const [, asked] = doubts.join().match(/disagrees on atoms such as (flies\(b\d+\))/) ?? [];
  assert(asked !== undefined && !parts.positives.includes(asked), doubts.join());
  const settled = await searchFor({ ...parts, positives: [...parts.positives, asked] });
  assertEquals([settled.rules.length, settled.doubts], [1, []]);
});

Deno.test("a search that the clock ends says so", async () => {
  const { doubts } = await searchFor(CONCEPTS["the sum of a tree"]().parts, {}, 5);
  assertMatch(doubts.join(), /longer --timeout/);
});

Deno.test("--metarules auto is advised where it helps", async () => {
  const { parts, unseen } = CONCEPTS["a negation"]();
  const advice = await adviceOn({ ...parts, metarules: ["P(x) :- Q(x)"] });
  assertMatch(advice, /--metarules auto finds:\n.*\\\+crack/);
  await assertGeneralises({ parts: { ...parts, metarules: "auto" }, unseen });
});

Deno.test("--reduction mdl is advised for wrong labels, and learns the rule that was shown", async () => {
  const { parts, unseen } = concept({}, tanks(({ lid }) => lid), 60);
  const [yes, no] = [parts.positives, parts.negatives];
  const noisy = {
    ...parts,
    positives: [...yes.slice(9), ...no.slice(0, 9)],
    negatives: [...no.slice(9), ...yes.slice(0, 9)],
  };
  assertMatch(
    await adviceOn(noisy),
    /51 of 60 positives and 9 of 60 negatives.*--reduction mdl.*\n +safe\(A\) :- lid\(A\)\.$/,
  );
  await assertGeneralises({ parts: noisy, unseen }, { reduction: "mdl" });
});

Deno.test("the --max-error that is advised lets the rule in, and a smaller one does not", async () => {
  const parts = {
    background: times(12, (i) => `owns(p${i},c${i}).`).join(" "),
    positives: times(10, (i) => `drives(p${i},c${i})`),
    negatives: ["drives(p10,c10)", "drives(p11,c11)", "drives(p1,c2)"],
    metarules: ["identity"],
  };
  const maxError = Number((await adviceOn(parts)).match(/--max-error (\d+)/)?.[1]);
  assertEquals(rulesOf(await searchFor(parts, { maxError })), ["drives(A,B):-owns(A,B)."]);
  assertEquals(rulesOf(await searchFor(parts, { maxError: maxError - 1 })), []);
});

for (
  const [constraints, cause] of [
    [{ modes: ["plays(+,+)"] }, /the mode plays\(in,in\) rules out/],
    [{ negation: false, invention: false, max_body: 3 }, /negation/],
  ]
) {
  Deno.test(`the advice names ${JSON.stringify(constraints)}`, async () => {
    assertMatch(await adviceOn({ ...CONCEPTS["for all"]().parts, constraints }), cause);
  });
}

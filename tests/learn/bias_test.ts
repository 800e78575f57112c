/** The constraints on constants, variables and clauses, and the score's dislike of named individuals. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { learn } from "../../lib/learn/mod.ts";
import { readClauses } from "../../lib/logic/reader.ts";
import { Database } from "../../lib/engine/database.ts";
import { biasCheck } from "../../lib/metarules/bias.ts";
import { problemOf, rulesOf } from "../support/learn.ts";
import { assertGeneralises, searchFor } from "../support/search.ts";

const range = (count) => [...Array(count).keys()];

/** Examples of `name`, for the items that `holds` picks and for the rest. */
function labelled(name, items, holds) {
  const atoms = (label) => items.filter((i) => holds(i) === label).map((i) => `${name}(p${i})`);
  return { positives: atoms(true), negatives: atoms(false) };
}

const TINTS = ["red", "blue", "green"];

/** Only a constant tells these labels. */
const RED = {
  background: range(30).map((i) => `tint(p${i},${TINTS[i % 3]}).`).join(" "),
  ...labelled("hot", range(30), (i) => i % 3 === 0),
};

/** Only a rule with three variables tells these. */
const CHAIN = {
  background: range(30).map((i) =>
    `boss(p${i},q${i}). car(q${i},c${i}). ${i % 2 ? "old" : "new"}(c${i}).`
  ).join(" "),
  ...labelled("lucky", range(30), (i) => i % 2 === 0),
};

/** These take two clauses. */
const EITHER = {
  background: range(30).map((i) => `${["cat", "dog", "eel", "ant", "bee"][i % 5]}(p${i}).`).join(
    " ",
  ),
  ...labelled("pet", range(30), (i) => i % 5 < 2),
};

Deno.test("a clause breaks the bias by any constant but [], or by one variable too many", () => {
  const background = new Database();
  background.consult("under(X,Y) :- X < Y. age(ann,7).");
  const none = { constants: false }, asked = { constants: false, thresholds: true };
  for (
    const [limits, text, broken] of [
      [none, "p([],[A|B]) :- q(f(A,[]),B).", undefined],
      [none, "p(a,B) :- q(B).", "constants: false"],
      [none, "p(A) :- q(A,[f(0)]).", "constants: false"],
      [none, "p(A) :- \\+ (q(A,B), \\+ r(B,b)).", "constants: false"],
      [none, "p(A) :- age(A,B), B >= 7.", "constants: false"],
      [asked, "p(A) :- age(A,B), B >= 6.5, under(B,9).", undefined],
      [asked, "p(A) :- age(A,7).", "constants: false"],
      [{ max_vars: 2 }, "p(A) :- q(A,B,a), \\+ r(B).", undefined],
      [{ max_vars: 2 }, "p(A) :- q(A,B), \\+ r(B,_).", "max_vars: 2"],
    ]
  ) assertEquals(biasCheck(limits, background)(readClauses(text)[0]), broken, text);
});

for (const learner of ["top", "dynamic", "search"]) {
  Deno.test(`--learner ${learner} keeps to constants and max_vars`, async () => {
    for (
      const [parts, metarule, constraints] of [
        [RED, "P(x) :- Q(x,C)", { constants: false }],
        [CHAIN, "P(x) :- Q(x,y), R(y,z), S(z)", { max_vars: 2 }],
      ]
    ) {
      const given = { ...parts, metarules: [metarule] }, options = { learner, maxClauses: 1 };
      assertEquals((await searchFor(given, options)).rules.length, 1);
      assertEquals(rulesOf(await searchFor({ ...given, constraints }, options)), []);
    }
  });
}

for (
  const [parts, constraints, setting, rules] of [
    [RED, { constants: false, recursion: false, max_body: 2 }, "constants: false", [
      "hot(A):-tint(A,red).",
    ]],
    [CHAIN, { max_vars: 2, recursion: false }, "max_vars: 2", [
      "lucky(A):-boss(A,B),car(B,C),new(C).",
    ]],
    [EITHER, { max_clauses: 1, negation: false }, "max_clauses: 1", [
      "pet(A):-cat(A).",
      "pet(A):-dog(A).",
    ]],
  ]
) {
  Deno.test(`the search keeps to ${setting}, unless it may relax it and says so`, async () => {
    const strict = await learn(await problemOf(JSON.stringify({ ...parts, constraints })));
    assert(strict.facts.length > 0);
    assertMatch(strict.advice.join(), new RegExp(`\`${setting}\` rules out`));
    const relaxed = await searchFor({ ...parts, constraints: { ...constraints, relax: true } });
    assertEquals(rulesOf(relaxed), rules);
    assertMatch(relaxed.warnings.join(), new RegExp(`goes beyond \`${setting}\`$`));
  });
}

Deno.test("a good program within the bias stands, though a shorter one lies beyond", async () => {
  const constraints = { max_clauses: 1, relax: true };
  const result = await searchFor({ ...EITHER, constraints });
  assertEquals([result.rules.length, result.facts, result.warnings], [1, [], []]);
});

Deno.test("a rule that describes an individual is preferred to one that names it", async () => {
  const background =
    range(30).map((i) => `knows(p${i},${["ann", "bob", "cy"][i % 3]}).`).join(" ") +
    " rich(ann). tall(ann). tall(bob). tall(cy).";
  const result = await searchFor({
    background,
    ...labelled("safe", range(30), (i) => i % 3 === 0),
  });
  assertEquals(rulesOf(result), ["safe(A):-knows(A,B),rich(B)."]);
});

Deno.test("a rule for each named individual is doubted", async () => {
  // Each of two shops sells what it stocks, but of its own kind of goods alone.
  const goods = range(60), shops = ["north", "south"];
  const background = [
    ...shops.flatMap((shop, s) =>
      goods.filter((g) => g % 5 !== s).map((g) => `stocks(${shop},g${g}).`)
    ),
    ...goods.map((g) => `${g % 2 ? "dry" : "wet"}(g${g}).`),
  ].join(" ");
  const atoms = (label) =>
    shops.flatMap((shop, s) =>
      goods.filter((g) => (g % 5 !== s && g % 2 === s) === label).map((g) => `sells(${shop},g${g})`)
    );
  const constraints = { recursion: false, negation: false };
  const parts = { background, positives: atoms(true), negatives: atoms(false), constraints };
  assertMatch(
    (await searchFor(parts, {}, 400)).doubts.join(),
    /single named individual.*sells\((north|south),/,
  );
});

Deno.test("a long rule is joined from parts, not fitted to each row by its mark", async () => {
  // Each row has one run of marks, which moves three cells on. Every mark has a predicate that names it.
  const rows = [["a", 0, 9], ["b", 4, 8], ["c", 1, 12], ["d", 6, 11]], marks = [..."oabcd"];
  const markAt = ([mark, from, to], cell) => cell >= from && cell <= to ? mark : "o";
  const background = [
    ...rows.flatMap((row, r) => range(18).map((i) => `cell(r${r},${i},${markAt(row, i)}).`)),
    ...range(17).map((i) => `next(${i},${i + 1}).`),
    ...range(18).flatMap((i) => range(i).map((j) => `before(${j},${i}).`)),
    ...marks.map((mark) => `is_${mark}(${mark}).`),
  ].join(" ");
  const examples = (places) => {
    const all = places.flatMap((r) => range(18).flatMap((i) => marks.map((mark) => [r, i, mark])));
    const atoms = (label) =>
      all.filter(([r, i, mark]) => (mark !== "o" && markAt(rows[r], i - 3) === mark) === label)
        .map(([r, i, mark]) => `moved(r${r},${i},${mark})`);
    return { positives: atoms(true), negatives: atoms(false) };
  };
  const constraints = { constants: false, max_vars: 6, recursion: false };
  const parts = { background, ...examples([0, 1, 2]), constraints, metarules: ["auto"] };
  assertEquals((await assertGeneralises({ parts, unseen: examples([3]) })).rules.length, 1);
});

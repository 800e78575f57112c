/** The clause search on unusual problems. */
import { assert, assertEquals } from "@std/assert";
import { times } from "../support/concepts.ts";
import { rulesOf } from "../support/learn.ts";
import { assertGeneralises, searchFor } from "../support/search.ts";

/** Items whose value is high from the twentieth on. The odd ones, but those at that border, are unseen. */
function readings(more, value = (i) => 7 * i) {
  const atoms = (isHigh, isSeen) =>
    times(40, (i) => i).filter((i) => i >= 20 === isHigh && (i % 2 === 0 || i === 19) === isSeen)
      .map((i) => `high(x${i})`);
  const background = `${times(40, (i) => `value(x${i},${value(i)}).`).join(" ")} ${more}`;
  return {
    parts: { background, positives: atoms(true, true), negatives: atoms(false, true) },
    unseen: { positives: atoms(true, false), negatives: atoms(false, false) },
  };
}

for (
  const [name, problem] of Object.entries({
    "negative floats": readings("", (i) => (i * 0.37 - 20).toFixed(2)),
    "one huge integer": readings("", (i) => i === 38 ? 10n ** 20n : 7 * i),
    "predicates that never end": readings(
      "spin(X,Y) :- spin(Y,s(X)). nat(0). nat(s(X)) :- nat(X).",
    ),
    "predicates that raise errors": readings("boom(X) :- throw(X). inverse(X,Y) :- Y is 1/(X-14)."),
  })
) {
  Deno.test(`a threshold is learned beside ${name}`, async () => {
    await assertGeneralises(problem, {}, 200);
  });
}

Deno.test("counting down from a large output overflows no stack", async () => {
  const factorial = (n) => n === 0 ? 1n : BigInt(n) * factorial(n - 1);
  const atoms = (numbers, error) => numbers.map((n) => `fact(${n},${factorial(n) + error})`);
  const background = "nought(0). unit(1). less(X,Y) :- X > 0, Y is X-1. mul(X,Y,Z) :- Z is X*Y.";
  await assertGeneralises(
    {
      parts: {
        background,
        positives: atoms([0, 1, 2, 3, 5, 7, 9, 20, 22, 25], 0n),
        negatives: [...atoms([0, 1, 2, 3, 4, 5], 1n), "fact(2,1)", "fact(4,1)", "fact(4,12)"],
      },
      unseen: { positives: atoms([4, 6, 11, 30], 0n), negatives: ["fact(5,1)", "fact(6,30)"] },
    },
    {},
    600,
  );
});

Deno.test("a clause may have several outputs", async () => {
  const rules = await searchFor(
    {
      background: "pair(a,1,x). pair(b,2,y). pair(c,3,z). next(a,b). next(b,c). next(c,a).",
      positives: ["after(a,2,y)", "after(b,3,z)", "after(c,1,x)"],
      constraints: { modes: ["after(+,-,-)"] },
    },
    {},
    200,
  );
  assertEquals(rulesOf(rules), ["after(A,B,C):-next(A,D),pair(D,B,C)."]);
});

Deno.test("functional refuses a rule with two answers, also one of the default metarules", async () => {
  const parts = {
    background: "road(a,b). road(a,c). road(d,e). road(f,g). road(f,h). road(i,j).",
    positives: ["to(a,b)", "to(a,c)", "to(d,e)", "to(f,g)", "to(i,j)"],
  };
  const copies = async (constraints) =>
    rulesOf(await searchFor({ ...parts, constraints }, {}, 100)).includes("to(A,B):-road(A,B).");
  assertEquals([await copies({}), await copies({ functional: true })], [true, false]);
});

Deno.test("a string and an atom of the same letters stay apart", async () => {
  const name = (i) => [`"it's"`, `'it''s'`, '"other"'][i % 3];
  const atoms = (label) =>
    times(24, (i) => i).filter((i) => i % 3 === 0 === label).map((i) => `p(x${i})`);
  const { rules } = await searchFor(
    {
      background: times(24, (i) => `name(x${i},${name(i)}).`).join(" "),
      positives: atoms(true),
      negatives: atoms(false),
    },
    {},
    200,
  );
  assertEquals(rules.map(({ text }) => text), [`p(A) :- name(A,"it's").`]);
});

Deno.test("a target with no arguments stays a fact, and is doubted", async () => {
  const { facts, doubts } = await searchFor({ background: "rain.", positives: ["wet"] });
  assertEquals(facts, ["wet"]);
  assert(doubts.length > 0);
});

/** Nested negations, negated helpers and counts are learned, and label unseen examples rightly. */
import { assert, assertEquals } from "@std/assert";
import { plainGoals } from "../../lib/engine/join/negation.ts";
import { programText, resultProgram } from "../../lib/learn/mod.ts";
import { clauseTerm } from "../../lib/logic/clause.ts";
import { variablesOf } from "../../lib/logic/copy.ts";
import { concept, times } from "../support/concepts.ts";
import { assertGeneralises, searchFor } from "../support/search.ts";
import { consultInSwi } from "../support/swipl.ts";

/** Draws ships with up to `most` crates. A crate may be sealed, and has one or two items. */
const ships = (most, sails) => (random, i) => {
  const crates = times(1 + random.below(most), () => ({
    sealed: random.below(2) > 0,
    dry: times(1 + random.below(2), () => random.below(2) > 0),
  }));
  const facts = crates.flatMap(({ sealed, dry }, c) => [
    `carries(s${i},c${i}_${c}).`,
    sealed ? `sealed(c${i}_${c}).` : "",
    ...dry.map((isDry, n) =>
      `holds(c${i}_${c},i${i}_${c}_${n}).${isDry ? ` dry(i${i}_${c}_${n}).` : ""}`
    ),
  ]);
  return [`sails(s${i})`, sails(crates), facts.join(" ")];
};

const isSafe = (crates) => crates.every(({ sealed, dry }) => sealed || dry.includes(true));
const sealed = (crates) => crates.filter((crate) => crate.sealed).length;

Deno.test("the search learns that every part passes one of two tests", async () => {
  await assertGeneralises(concept({}, ships(4, isSafe)));
});

Deno.test("a rule that is too long for the limits gets negated helpers", async () => {
  const constraints = { negation: true, invention: true, max_body: 2, max_vars: 2 };
  const result = await assertGeneralises(concept({ constraints }, ships(4, isSafe)));
  for (const clause of resultProgram(result)) {
    assert(plainGoals(clause.body).length <= 2, programText(result));
    assert(variablesOf(clauseTerm(clause)).length <= 2, programText(result));
  }
});

Deno.test("the search learns that some part is related to all parts of another kind", async () => {
  const draw = (random, i) => {
    const opens = times(3, () => times(3, () => random.below(5) < 3));
    const facts = opens.flatMap((locks, k) => [
      `key(h${i},k${i}_${k}). lock(h${i},l${i}_${k}).`,
      ...locks.map((fits, l) => fits ? `opens(k${i}_${k},l${i}_${l}).` : ""),
    ]);
    return [`master(h${i})`, opens.some((locks) => !locks.includes(false)), facts.join(" ")];
  };
  await assertGeneralises(concept({}, draw));
});

const COUNTS = {
  "at most two": (crates) => sealed(crates) <= 2,
  "at least four": (crates) => sealed(crates) >= 4,
  "exactly three": (crates) => sealed(crates) === 3,
  // A crate with two dry items has two proofs, and still counts once.
  "at least four with a part": (crates) =>
    crates.filter(({ dry }) => dry.includes(true)).length >= 4,
};

for (const [name, sails] of Object.entries(COUNTS)) {
  Deno.test(`the search counts ${name}, and SWI-Prolog agrees`, async () => {
    const task = concept({}, ships(8, sails)), program = programText(await assertGeneralises(task));
    const swi = await consultInSwi(
      `:- style_check(-discontiguous).\n${task.parts.background}\n${program}`,
    );
    const { positives, negatives } = task.unseen;
    assertEquals([...positives, ...negatives].filter((atom) => swi.holds(atom)), positives);
  });
}

Deno.test("thresholds: false rules counts out", async () => {
  const { parts } = concept(
    { constraints: { thresholds: false } },
    ships(8, COUNTS["at most two"]),
  );
  assert(!programText(await searchFor(parts, {}, 300)).includes("aggregate_all"));
});

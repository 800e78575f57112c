import { assertEquals } from "@std/assert";
import { learn } from "../../lib/learn/mod.ts";
import { Random } from "../../lib/logic/mod.ts";
import { atomText, derives } from "../support/brute_force.ts";
import { problemOf } from "../support/learn.ts";

const CONSTANTS = ["a", "b", "c", "d", "k"];

/** Argument lists over `old` and new variables, in which no new variable occurs twice. */
function argumentLists(arity, old) {
  if (arity === 0) return [[]];
  return argumentLists(arity - 1, old).flatMap((args) => {
    const fresh = `V${old.length + args.filter((name) => !old.includes(name)).length}`;
    return [...old, fresh].map((name) => [...args, name]);
  });
}

/** The positives that some consistent clause of up to three body literals derives. */
function explainable({ arity, predicates, facts, positives, negatives }) {
  const head = ["t", ...["V0", "V1"].slice(0, arity)];
  const explained = new Set();
  const visit = (body, open) => {
    const rule = [head, ...body];
    const derived = open.filter((atom) => !explained.has(atom) && derives(rule, facts, atom));
    if (derived.length === 0) return;
    const isWhole = head.slice(1).every((name) => body.flat().includes(name));
    if (isWhole && !negatives.some((atom) => derives(rule, facts, atom))) {
      return derived.forEach((atom) => explained.add(atom));
    }
    const old = [...new Set(rule.flatMap((atom) => atom.slice(1)))];
    for (const [name, count] of body.length < 3 ? predicates : []) {
      for (const args of argumentLists(count, old)) {
        if (args.some((arg) => old.includes(arg))) visit([...body, [name, ...args]], derived);
      }
    }
  };
  visit([], positives);
  return [...explained].map(atomText).sort();
}

/** Random facts and labels. In every third problem the solver runs `e`, as a rule. */
function randomCase(seed) {
  const random = new Random(seed);
  const atoms = (name, arity) =>
    arity === 0 ? [[name]] : atoms(name, arity - 1).flatMap((a) => CONSTANTS.map((c) => [...a, c]));
  const arity = seed % 4 === 0 ? 1 : 2;
  const predicates = [["e", 2], ["g", 1], seed % 2 === 0 ? ["h", 3] : ["f", 2]];
  const facts = predicates.flatMap(([name, count]) => {
    return random.shuffled(atoms(name, count)).slice(0, 1 + count + random.below(2 * count));
  });
  const examples = random.shuffled(atoms("t", arity));
  const positives = examples.splice(0, 1 + arity + random.below(2));
  const negatives = examples.slice(0, 2 + random.below(12));
  const written = (atom) => `${atomText(atom)}${seed % 3 === 0 && atom[0] === "e" ? ":-a=a" : ""}.`;
  const yaml = JSON.stringify({
    background: facts.map(written).join("\n"),
    positives: positives.map(atomText),
    negatives: negatives.map(atomText),
    metarules: ["auto"],
  });
  return { arity, predicates, facts, positives, negatives, yaml };
}

Deno.test("auto keeps no fact where short clauses can explain every positive", async () => {
  const cases = Array.from({ length: 24 }, (_, seed) => randomCase(seed)).values()
    .filter((given) => explainable(given).length === given.positives.length).take(6).toArray();
  assertEquals(cases.length, 6);
  for (const { yaml } of cases) {
    const { facts, score } = await learn(await problemOf(yaml));
    assertEquals([facts, score.accuracy], [[], 1], yaml);
  }
});

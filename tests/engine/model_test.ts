import { assert, assertEquals } from "@std/assert";
import { Database } from "../../lib/engine/database.ts";
import { Encapsulation } from "../../lib/engine/join/encapsulation.ts";
import { ListingCost } from "../../lib/engine/join/listing_cost.ts";
import { Model } from "../../lib/engine/join/model.ts";
import { readClauses, readTerm } from "../../lib/logic/mod.ts";
import { Random } from "../../lib/logic/random.ts";
import { atomText, leastModel, ruleText } from "../support/brute_force.ts";

const CONSTANTS = ["a", "b", "c", "d"];
const PAIRS = CONSTANTS.flatMap((one) => CONSTANTS.map((other) => [one, other]));
const BODIES = [["XY"], ["YX"], ["XZ", "ZY"], ["XZ", "YZ"], ["ZX", "ZY"], ["ZY", "XZ"]];
/** Rules that the joins answer without the solver, one calling the other. */
const CALLED = [
  [["two", "X", "Y"], ["e", "X", "Z"], ["f", "Z", "Y"]],
  [["three", "X", "Y"], ["two", "X", "Z"], ["e", "Y", "Z"]],
];

/** A random background, rules for `t` and `u` over it, and an empty model of those. */
function randomModel(random, order, size = 3) {
  const pick = (items) => items[random.below(items.length)];
  const facts = ["e", "f"].flatMap((name) =>
    random.shuffled(PAIRS).slice(0, size).map((args) => [[name, ...args]])
  );
  const names = ["e", "f", "t", "u", ...random.below(2) ? ["two", "three"] : []];
  const rules = Array.from({ length: 8 }, () => [
    [pick(["t", "u"]), "X", "Y"],
    ...pick(BODIES).map((args) => [pick(names), ...args]),
  ]);
  const database = new Database(), background = [...facts, ...CALLED];
  database.consult(background.map(ruleText).join("\n"));
  const model = new Model({
    encapsulation: new Encapsulation(database, database.procedures(), 100_000),
    clauses: readClauses(rules.map(ruleText).join("\n")),
    own: ["t", "u"].map((name) => ({ name, arity: 2 })),
    order,
  });
  return { background, rules, model };
}

Deno.test("a model answers as the least model does, through additions and undoing", () => {
  const atoms = ["t", "u"].flatMap((name) => PAIRS.map((args) => [name, ...args]));
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed), order = ["written", "tablesFirst", undefined][seed % 3];
    const { background, rules, model } = randomModel(random, order);
    const row = (id) => model.codec.encodeAtom(readTerm(atomText(atoms[id])));
    const program = [...background], asked = [], marks = [];
    for (let step = 0; step < 30; step++) {
      const action = random.below(8), id = random.below(atoms.length), rule = id % rules.length;
      if (action === 0) marks.push([model.mark(), program.length, asked.length]);
      else if (action === 1 && marks.length > 0) {
        marks.length = 1 + random.below(marks.length);
        model.undo(marks.at(-1)[0]);
        [, program.length, asked.length] = marks.at(-1);
      } else if (action === 2) {
        model.addFact(row(id));
        program.push([atoms[id]]);
      } else if (action <= 4) {
        model.addRule(rule);
        program.push(rules[rule]);
      } else if (!asked.includes(id)) {
        model.ask(row(id), id);
        asked.push(id);
      }
      assertEquals(model.settle(Infinity), "complete");
      const least = leastModel(program, CONSTANTS);
      const holding = asked.filter((id) => least.has(atomText(atoms[id])));
      assertEquals(model.answered.toSorted(), holding.toSorted(), `seed ${seed}, step ${step}`);
    }
  }
});

Deno.test("a rule that is foreseen to list a relation does so, and takes the steps foreseen", () => {
  let foreseen = 0;
  for (let seed = 0; seed < 300; seed++) {
    const { rules, model } = randomModel(new Random(seed), "written", 6);
    const cost = new ListingCost(model, () => false);
    model.ask(model.codec.encodeAtom(readTerm("t(a,stranger)")), 0);
    model.settle(Infinity);
    for (const index of rules.keys()) {
      const exceeded = [1000, 100, 30, 10, 3, 0].find((steps) => cost.exceeds(index, steps));
      const before = model.steps;
      model.attempt(Infinity, () => model.addRule(index));
      if (exceeded === undefined) continue;
      foreseen++;
      assert(model.rules.relations.some(({ isListed }) => isListed), `seed ${seed}`);
      assert(model.steps - before > exceeded, `seed ${seed}`);
    }
  }
  assert(foreseen > 10, `only ${foreseen} foreseen`);
});

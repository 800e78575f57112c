import { assertEquals } from "@std/assert";
import { Database } from "../../lib/engine/database.ts";
import { Encapsulation } from "../../lib/engine/join/encapsulation.ts";
import { Model } from "../../lib/engine/join/model.ts";
import { readClauses, readTerm } from "../../lib/logic/mod.ts";
import { Random } from "../../lib/logic/random.ts";
import { atomText, leastModel, ruleText } from "../support/brute_force.ts";

const CONSTANTS = ["a", "b", "c", "d"];
const PAIRS = CONSTANTS.flatMap((one) => CONSTANTS.map((other) => [one, other]));
const BODIES = [["xy"], ["yx"], ["xz", "zy"], ["xz", "yz"], ["zx", "zy"], ["zy", "xz"]];
/** Rules that the joins answer without the solver, one calling the other. */
const CALLED = [
  [["two", "x", "y"], ["e", "x", "z"], ["f", "z", "y"]],
  [["three", "x", "y"], ["two", "x", "z"], ["e", "y", "z"]],
];

/** A random background, rules for `t` and `u` over it, and an empty model of those. */
function randomModel(random) {
  const pick = (items) => items[random.below(items.length)];
  const facts = ["e", "f"].flatMap((name) =>
    random.shuffled(PAIRS).slice(0, 3).map((args) => [[name, ...args]])
  );
  const names = ["e", "f", "t", "u", ...random.below(2) ? ["two", "three"] : []];
  const rules = Array.from({ length: 8 }, () => [
    [pick(["t", "u"]), "x", "y"],
    ...pick(BODIES).map((args) => [pick(names), ...args]),
  ]);
  const database = new Database(), background = [...facts, ...CALLED];
  database.consult(background.map(ruleText).join("\n"));
  const model = new Model({
    encapsulation: new Encapsulation(database, database.procedures(), 100_000),
    clauses: readClauses(rules.map(ruleText).join("\n")),
    own: ["t", "u"].map((name) => ({ name, arity: 2 })),
    asWritten: random.below(2) === 0,
  });
  return { background, rules, model };
}

Deno.test("a model answers as the least model does, through additions and undoing", () => {
  const atoms = ["t", "u"].flatMap((name) => PAIRS.map((args) => [name, ...args]));
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed), { background, rules, model } = randomModel(random);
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

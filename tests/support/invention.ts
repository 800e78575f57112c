import { examplePath } from "../../lib/api/example_files.ts";
import { learn, programText } from "../../lib/learn/mod.ts";
import { Random } from "../../lib/logic/random.ts";
import { atomText } from "./brute_force.ts";
import { problemOf } from "./learn.ts";
import { consultInSwi } from "./swipl.ts";

/** The text of a bundled example. */
export const exampleYaml = (name) => Deno.readTextFileSync(examplePath(name));

/** Learns, and loads the printed program in SWI-Prolog beside the background. */
export async function learnInSwi(parts, options) {
  const result = await learn(await problemOf(JSON.stringify(parts)), options);
  return { result, swi: await consultInSwi(`${parts.background}\n${programText(result)}`) };
}

/** A tiny problem over two random graphs, whose labels a short program may or may not explain. */
export function tinyProblem(seed) {
  const random = new Random(seed), constants = ["a", "b", "c", "d"];
  const pairs = (name) =>
    random.shuffled(constants.flatMap((x) => constants.map((y) => [name, x, y])));
  const facts = ["e", "f"].flatMap((name) => pairs(name).slice(0, 2 + random.below(3)));
  const atoms = pairs("t");
  const positives = atoms.splice(0, 1 + random.below(3));
  const negatives = atoms.slice(0, random.below(4));
  const parts = {
    background: facts.map((fact) => `${atomText(fact)}.`).join("\n"),
    positives: positives.map(atomText),
    negatives: negatives.map(atomText),
  };
  return { parts, constants, facts, positives, negatives };
}

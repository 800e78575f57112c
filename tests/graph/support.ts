import { join } from "@std/path";
import { Graph } from "../../lib/graph/graph.ts";
import { combined, miner, shapeCount } from "../../lib/graph/mine/mine.ts";
import { mineDefaults } from "../../lib/graph/mine/options.ts";
import { A, atom, chain, X, Y } from "../../lib/graph/rule.ts";
import { Random } from "../../lib/logic/random.ts";
import { inFolder, topmil } from "../support/cli.ts";

/** Facts as relation, subject and object. Some are repeated, and some link an entity to itself. */
export function randomFacts(seed: number, entities = 7, relations = 2, count = 24): number[][] {
  const random = new Random(seed);
  return Array.from(
    { length: count },
    () => [relations, entities, entities].map((n) => random.below(n)),
  );
}

export function graphOf(facts: number[][], entities = 7, relations = 2): Graph {
  return Graph.build(new Int32Array(facts.flat()), entities, relations);
}

/** The heads that a clause predicts, by trying every entity for every variable. */
export function predicted(atoms: readonly number[], facts: number[][], entities = 7): number[][] {
  const known = new Set(facts.map(String)), heads = new Map<string, number[]>();
  const args = [...new Set(atoms.filter((_, at) => at % 3 > 0))];
  const variables = args.filter((arg) => arg < 0), constants = args.filter((arg) => arg >= 0);
  const assign = (values: number[]) => {
    if (values.length < variables.length) {
      for (let entity = 0; entity < entities; entity++) {
        if (!values.includes(entity) && !constants.includes(entity)) assign([...values, entity]);
      }
      return;
    }
    const ground = atoms.map((cell) => cell < 0 ? values[variables.indexOf(cell)] : cell);
    for (let at = 3; at < ground.length; at += 3) {
      if (!known.has(String(ground.slice(at, at + 3)))) return;
    }
    heads.set(String(ground.slice(0, 3)), ground.slice(0, 3));
  };
  assign([]);
  return [...heads.values()];
}

/** A clause's counts, with AMIE's PCA on the side of the relation that has more distinct values. */
export function bruteCounts(atoms: readonly number[], facts: number[][]) {
  const heads = predicted(atoms, facts), own = facts.filter(([relation]) => relation === atoms[0]);
  const [subjects, objects] = [1, 2].map((column) => new Set(own.map((fact) => fact[column])));
  const isJudged = ([, subject, object]: number[]) =>
    subjects.size >= objects.size ? subjects.has(subject) : objects.has(object);
  return {
    predictions: heads.length,
    support: heads.filter((head) => own.some((fact) => String(fact) === String(head))).length,
    pcaPredictions: heads.filter(isJudged).length,
  };
}

/** People in households, where some `lives_in` facts are kept back. Lines of a file of triples. */
export function households(count: number) {
  const train: string[] = [], test: string[] = [], random = new Random(1);
  for (let i = 0; i < count; i++) {
    const town = `town${random.below(6)}`;
    train.push(`a${i}\tmarried\tb${i}`, `b${i}\tlives_in\t${town}`);
    train.push(`a${i}\tvisits\ttown${random.below(6)}`);
    (i % 5 === 0 ? test : train).push(`a${i}\tlives_in\t${town}`);
  }
  return { "train.tsv": `${train.join("\n")}\n`, "test.tsv": `${test.join("\n")}\n` };
}

const STEPS = [0, 1, 2, 3];
export const ENTITIES = [0, 1, 2, 3, 4, 5, 6];

export function walks(length: number): number[][] {
  return length === 0 ? [[]] : walks(length - 1).flatMap((walk) => STEPS.map((s) => [...walk, s]));
}

/** Every clause of the usual shapes. */
export function language(relation: number) {
  const clauses = [1, 2, 3].flatMap(walks).map((steps) => chain(relation, steps));
  for (const step of STEPS) {
    clauses.push([relation, X, X, ...atom(X, step, A)]);
    for (const constant of ENTITIES) {
      for (const end of [A, ...ENTITIES]) {
        clauses.push([relation, X, constant, ...atom(X, step, end)]);
        clauses.push([relation, constant, Y, ...atom(Y, step, end)]);
      }
    }
  }
  return clauses.filter((atoms) => String(atoms.slice(0, 3)) !== String(atoms.slice(3)));
}

export const lines = (rules) =>
  rules.map((rule) => `${rule.atoms}: ${rule.support} ${rule.predictions} ${rule.pcaPredictions}`)
    .sort();

/** A clause of each kind that is applied in a way of its own. */
export const RULES = [
  ...[[1], [2], [0, 2], [0, 1], [3, 0, 2], [0, 0, 3, 2]].map((steps) => chain(0, steps)),
  ...[0, 1, 2, 3].flatMap((step) =>
    [A, 2, 3].flatMap((end) => [[0, X, 2, ...atom(X, step, end)], [0, 2, Y, ...atom(Y, step, end)]])
  ),
  [0, X, X, 1, X, A],
  [0, X, 1, 1, X, X],
  [0, X, 4, 0, X, A, 1, A, 5],
  [0, X, Y, 1, X, Y, 0, X, A],
].filter((atoms) => String(atoms.slice(0, 3)) !== String(atoms.slice(3)))
  .map((atoms) => ({ atoms, predictions: 10, support: 5 }));

/** Runs command lines in a folder of files. A word that starts with `@` is a path in it. */
export function withFiles(files, action) {
  return inFolder(files, (folder) =>
    action((line, stdin) => {
      const words = typeof line === "string" ? line.split(" ") : line;
      return topmil(words.map((word) => word[0] === "@" ? join(folder, word.slice(1)) : word), {
        stdin,
      });
    }));
}

/** The rules of all shapes for one relation. */
export function mine(graph: Graph, relation: number, settings = {}) {
  const options = { ...mineDefaults(1, 2), ...settings }, length = shapeCount(options);
  const run = miner(graph, options, () => {});
  return combined(Array.from({ length }, (_, shape) => run(relation * length + shape)), options);
}

import { Graph } from "../../lib/graph/graph.ts";
import { Random } from "../../lib/logic/random.ts";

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

import { TupleSet } from "../../engine/store/tuple_set.ts";
import { InputError } from "../../logic/input_error.ts";
import { Random } from "../../logic/random.ts";
import type { Dataset } from "./dataset.ts";
import { PathGraph, type ShortPath } from "./graph.ts";
import { drawNegatives, drawPositives } from "./graph_examples.ts";

/** The shape of a random knowledge graph. */
export interface KnowledgeGraphOptions {
  /** How many distinct facts, a hub's aside; 2,000,000 by default. */
  readonly facts?: number;
  /** How many relations, at least 7; 50 by default. */
  readonly relations?: number;
  /** How many positives; 2,000 by default. */
  readonly positives?: number;
  /** How many negatives; 4,000 by default. */
  readonly negatives?: number;
  /** How many more facts meet at one entity, in the middle of the planted Chain; none by default. */
  readonly hub?: number;
  /** The seed of every random choice. */
  readonly seed?: number;
}

const FACTS_PER_ENTITY = 10;
const FEWEST_ENTITIES = 200;
const MOST_FACTS = 100_000_000;

/** Chain, Inverse, Stack and Queue, over the seven largest relations. */
const PLANTED: readonly ShortPath[] = [[0, 2], [5], [6, 9], [11, 12]];
const PLANTED_RELATIONS = 7;

/**
 * A random graph with skewed degrees and relation sizes, for tests of scale. Four planted rules
 * define `linked/2`, and every label is true to them.
 */
export function knowledgeGraph(options: KnowledgeGraphOptions = {}): Dataset {
  const { facts = 2_000_000, relations = 50, hub = 0, seed = 0 } = options;
  const { positives = 2000, negatives = 4000 } = options;
  checkRange("relations", relations, PLANTED_RELATIONS, 1000);
  checkRange("facts", facts, 10 * relations, MOST_FACTS);
  checkRange("hub", hub, 0, MOST_FACTS);
  checkRange("positives", positives, PLANTED.length, MOST_FACTS);
  checkRange("negatives", negatives, 0, MOST_FACTS);
  const random = new Random(seed);
  const entities = Math.max(FEWEST_ENTITIES, Math.ceil(facts / FACTS_PER_ENTITY));
  const edges = relationSizes(facts, relations)
    .map((size, relation) => withRandomEdges(spokes(hub, relation), size, entities, random));
  const graph = new PathGraph(Math.max(entities, hub + 1));
  for (const relation of edges) graph.add(relation);
  const linked = drawPositives(graph, PLANTED, positives, random);
  graph.add(linked);
  const unlinked = drawNegatives(graph, PLANTED, linked, negatives, random);
  return {
    description: [
      `Knowledge graph: ${facts + hub} random facts of ${relations} relations, from seed ${seed}.`,
      ...hub > 0 ? [`${hub} of them make a hub of e0.`] : [],
      "The planted rules:",
      ...PLANTED.map((path) => `  ${ruleText(path)}`),
    ],
    *background(): Iterable<string> {
      for (const [relation, pairs] of edges.entries()) yield* atoms(`r${relation}`, pairs);
    },
    positives: [...atoms("linked", linked)],
    negatives: [...atoms("linked", unlinked)],
    predicates: edges.map((_, relation) => `r${relation}/2`),
    metarules: ["h22"],
  };
}

function checkRange(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new InputError(
    `${name} cannot be ${value}`,
    `give a whole number from ${least} to ${most}`,
  );
}

/** Sizes that sum to `facts` and fall off as one over the square root of their rank. */
function relationSizes(facts: number, relations: number): number[] {
  const boundary = (rank: number) => Math.round(facts * Math.sqrt(rank / relations));
  return Array.from({ length: relations }, (_, rank) => boundary(rank + 1) - boundary(rank));
}

/** A relation's share of a hub's edges: half enter entity 0 by `r0` and half leave it by `r1`. */
function spokes(hub: number, relation: number): TupleSet {
  const edges = new TupleSet(2);
  for (let entity = 1; entity <= hub; entity++) {
    if (entity % 2 === relation) edges.add(relation === 0 ? [entity, 0] : [0, entity]);
  }
  return edges;
}

/** Adds `count` edges. An entity's degree falls off as one over the square root of its number. */
function withRandomEdges(edges: TupleSet, count: number, entities: number, random: Random) {
  const skewed = (share: number) => Math.floor(entities * share * share);
  for (const size = edges.size + count; edges.size < size;) {
    const edge = [skewed(random.next()), skewed(random.next())];
    if (edge[0] !== edge[1]) edges.add(edge);
  }
  return edges;
}

function* atoms(name: string, pairs: TupleSet): Generator<string> {
  const cells = pairs.cells.view();
  for (let at = 0; at < cells.length; at += 2) yield `${name}(e${cells[at]},e${cells[at + 1]}).`;
}

function ruleText(path: ShortPath): string {
  const stops = path.length === 1 ? "XY" : "XZY";
  const literals = path.map((step, i) =>
    `r${step >> 1}(${stops[i + (step & 1)]},${stops[i + 1 - (step & 1)]})`
  );
  return `linked(X,Y) :- ${literals.join(", ")}.`;
}

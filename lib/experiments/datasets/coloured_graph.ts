import { Random } from "../../logic/random.ts";
import type { Labelled } from "../sampling.ts";
import type { Dataset } from "./dataset.ts";
import { mislabel, type Noise } from "./mislabel.ts";

/** A variant of the coloured graph problem. */
export interface ColouredGraphOptions {
  /** How to mislabel examples; not at all by default. */
  readonly noise?: Noise;
  /** The share of examples to mislabel; 0.2 by default. */
  readonly rate?: number;
  /** Whether bodies may call nine predicates, the default, or `ancestor/2` alone. */
  readonly background?: "large" | "small";
  /** The seed that picks the mislabelled examples. */
  readonly seed?: number;
}

/** The graph is that of Patsantzis and Muggleton. A node is a letter and an edge is two. */
const COLOURS = {
  blue: { nodes: [..."abcdefgh"], edges: ["ac", "an", "bi", "bd", "cj", "de", "fg", "fh"] },
  red: { nodes: [..."ijklmn"], edges: ["kc", "kn", "li", "ld", "ij", "me", "ng", "nh"] },
};

const RULES = {
  ancestor: ["parent(X,Y)", "parent(X,Z), ancestor(Z,Y)"],
  parent: ["blue_parent(X,Y)", "red_parent(X,Y)"],
  child: ["parent(Y,X)"],
  blue_child: ["blue(X), child(X,Y)"],
  red_child: ["red(X), child(X,Y)"],
};

/** The paper's Experiment 2: connectedness on a two-colour graph, with or without noise. */
export function colouredGraph(
  { noise = "none", rate = 0.2, background = "large", seed = 0 }: ColouredGraphOptions = {},
): Dataset {
  const colours = Object.entries(COLOURS);
  return {
    description: [
      "Coloured graph: two nodes are connected when one is an ancestor of the other, or they share",
      "an ancestor or a descendant. The graph is that of Patsantzis and Muggleton.",
      `Noise: ${noise === "none" ? noise : `${noise}, at rate ${rate} with seed ${seed}`}.`,
    ],
    background: () => [
      ...Object.entries(RULES).flatMap(([name, bodies]) =>
        bodies.map((body) => `${name}(X,Y) :- ${body}.`)
      ),
      ...colours.flatMap(([name, { edges }]) =>
        edges.map(([x, y]) => `${name}_parent(${x},${y}).`)
      ),
      ...colours.flatMap(([name, { nodes }]) => nodes.map((node) => `${name}(${node}).`)),
    ],
    ...mislabel(trueLabels(), noise, rate, new Random(seed)),
    predicates: background === "small" ? ["ancestor/2"] : [
      ...Object.keys(RULES).map((name) => `${name}/2`),
      ...colours.map(([name]) => `${name}_parent/2`),
      ...colours.map(([name]) => `${name}/1`),
    ],
    metarules: ["identity", "inverse", "stack", "queue"],
  };
}

/** Every ordered pair of distinct nodes, labelled by the target theory. */
function trueLabels(): Labelled<string> {
  const nodes = Object.values(COLOURS).flatMap(({ nodes }) => nodes);
  const edges = Object.values(COLOURS).flatMap(({ edges }) => edges);
  // Every node reaches itself, so two tests cover all four clauses of the theory.
  const reaches = (x: string, y: string): boolean =>
    x === y || edges.some(([from, to]) => from === x && reaches(to, y));
  const connected = ([x, y]: string[]) =>
    nodes.some((z) => (reaches(z, x) && reaches(z, y)) || (reaches(x, z) && reaches(y, z)));
  const pairs = nodes.flatMap((x) => nodes.filter((y) => y !== x).map((y) => [x, y]));
  const atom = ([x, y]: string[]) => `connected(${x},${y}).`;
  return {
    positives: pairs.filter(connected).map(atom),
    negatives: pairs.filter((pair) => !connected(pair)).map(atom),
  };
}

import { type Graph, reverse, type Step } from "../graph.ts";
import { type Atoms, chain } from "../rule.ts";
import type { RuleShape } from "./generalise.ts";
import type { DerivationTally } from "./tally.ts";

/** Guesses how many walks follow some steps, from how many follow each step and each pair. */
export class WalkCounts {
  readonly #graph: Graph;
  readonly #facts: Int32Array;
  readonly #pairs: Float64Array[] = [];

  constructor(graph: Graph) {
    this.#graph = graph;
    const { facts, relations } = graph.parts;
    this.#facts = new Int32Array(relations);
    for (let at = 0; at < facts.length; at += 3) this.#facts[facts[at]]++;
  }

  /** Exact for up to two steps. Beyond, it assumes that a step depends only on the one before. */
  estimate(steps: readonly Step[]): number {
    let walks = this.#facts[steps[0] >> 1];
    for (let i = 1; i < steps.length; i++) {
      const back = reverse(steps[i - 1]), pairs = this.#pairs[back] ??= this.#pairsWith(back);
      walks *= pairs[steps[i]] / this.#facts[back >> 1];
    }
    return walks;
  }

  /** For each step, the ways to leave one entity by it and by `one`, along different edges. */
  #pairsWith(one: Step): Float64Array {
    const graph = this.#graph, { starts } = graph.parts, counts = new Float64Array(starts.length);
    for (const entity of starts[one]) {
      const degree = graph.degree(entity, one), end = graph.firstOfAll(entity + 1);
      for (let at = graph.firstOfAll(entity); at < end; at++) counts[graph.steps[at]] += degree;
      counts[one] -= degree;
    }
    return counts;
  }
}

/**
 * The chains of one length for one relation. To derive a fact it marks the neighbours of one end,
 * and walks from the other until it is one step short.
 */
export class Chains implements RuleShape {
  readonly width: number;
  readonly radix: number;
  steps = 0;
  readonly #graph: Graph;
  readonly #relation: number;
  readonly #counts: WalkCounts;
  /** For each neighbour of the goal, an edge to it from the goal, counting from 1. */
  readonly #edgeTo: Int32Array;
  /** For each of the goal's edges, another to the same neighbour, or 0. */
  readonly #nextEdge: number[] = [];
  readonly #visited: number[] = [];
  readonly #rule: Step[] = [];
  #goal = 0;
  /** The first of the goal's edges. */
  #goalEdges = 0;
  #isBackwards = false;
  #limit = 0;
  #tally!: DerivationTally;

  constructor(graph: Graph, relation: number, length: number, counts: WalkCounts) {
    this.width = length;
    this.radix = 2 * graph.parts.relations;
    this.#graph = graph;
    this.#relation = relation;
    this.#counts = counts;
    this.#edgeTo = new Int32Array(graph.parts.entities);
    for (let i = 0; i < length; i++) this.#rule.push(0);
  }

  derive(from: number, to: number, budget: number, tally: DerivationTally): boolean {
    if (from === to) return false;
    const graph = this.#graph, edgeTo = this.#edgeTo;
    this.#isBackwards = this.width > 2 && this.#reach(to) < this.#reach(from);
    this.#visited[0] = this.#isBackwards ? to : from;
    this.#goal = this.#isBackwards ? from : to;
    this.#tally = tally;
    const first = graph.firstOfAll(this.#goal), end = graph.firstOfAll(this.#goal + 1);
    for (let at = first; at < end; at++) {
      this.#nextEdge[at - first] = edgeTo[graph.ends[at]];
      edgeTo[graph.ends[at]] = at - first + 1;
    }
    this.#goalEdges = first;
    this.steps += (end - first) >> 2;
    this.#limit = this.steps + budget;
    if (this.width === 1) this.#arrive(from);
    const isCut = this.width > 1 && this.#extend(0);
    for (let at = first; at < end; at++) edgeTo[graph.ends[at]] = 0;
    return isCut;
  }

  size(rule: readonly Step[]): number {
    return this.#counts.estimate(rule);
  }

  atoms(rule: readonly Step[]): Atoms {
    return chain(this.#relation, rule);
  }

  /** How many walks of two steps leave an entity. */
  #reach(entity: number): number {
    const graph = this.#graph, end = graph.firstOfAll(entity + 1);
    let walks = 0;
    for (let at = graph.firstOfAll(entity); at < end; at++) {
      walks += graph.firstOfAll(graph.ends[at] + 1) - graph.firstOfAll(graph.ends[at]);
    }
    this.steps += (end - graph.firstOfAll(entity)) >> 1;
    return walks;
  }

  #extend(depth: number): boolean {
    if (this.steps > this.#limit) return true;
    const graph = this.#graph, visited = this.#visited, edgeTo = this.#edgeTo, goal = this.#goal;
    const first = graph.firstOfAll(visited[depth]), end = graph.firstOfAll(visited[depth] + 1);
    const isLast = depth === this.width - 2, { ends, steps } = graph;
    this.steps += 1 + ((end - first) >> 2);
    for (let at = first; at < end; at++) {
      const next = ends[at];
      if ((isLast && edgeTo[next] === 0) || next === goal) continue;
      let i = depth;
      while (i >= 0 && visited[i] !== next) i--;
      if (i >= 0) continue;
      visited[depth + 1] = next;
      this.#take(depth, steps[at]);
      if (isLast) this.#arrive(next);
      else if (this.#extend(depth + 1)) return true;
    }
    return false;
  }

  /** Counts a chain for each edge from `entity` to the goal. A fact does not derive itself. */
  #arrive(entity: number): void {
    for (let edge = this.#edgeTo[entity]; edge > 0; edge = this.#nextEdge[edge - 1]) {
      const step = reverse(this.#graph.steps[this.#goalEdges + edge - 1]);
      this.#take(this.width - 1, step);
      this.steps++;
      if (this.width > 1 || step !== 2 * this.#relation) this.#tally.add(this.#rule);
    }
  }

  #take(depth: number, step: Step): void {
    if (this.#isBackwards) this.#rule[this.width - 1 - depth] = reverse(step);
    else this.#rule[depth] = step;
  }
}

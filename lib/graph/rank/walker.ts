import { type Graph, reverse, type Step } from "../graph.ts";
import { type Hidden, hides, NONE } from "../matcher.ts";

/** Up to this length, one remembered entity is enough to keep a walk from visiting any twice. */
export const LONGEST_WALK = 3;

/** A frontier is what the first steps of some chains reach. This one holds only the given entity. */
const START = 0;

/**
 * Follows many chains from one entity, a set of entities at a time. Chains that start alike share
 * that work. It also weighs the walks to each answer, where a walk through a hub weighs little.
 */
export class Walker {
  /** The distinct answers of the last chain. */
  readonly answers: Int32Array;
  /** By entity, the weight of the last chain's walks to it. */
  readonly weights: Float64Array;
  /** The edges looked at since the start. */
  steps = 0;
  readonly #graph: Graph;
  readonly #sources: Int32Array;
  /**
   * The members of all frontiers. Each has the weight of the walks to it, and the entity from which
   * they all come, or `NONE` if there are several. Each start writes over the lists.
   */
  readonly #reached = { entities: [NONE], weights: [1], sources: [NONE] };
  /** Where each frontier begins in those lists, and then where the last one ends. */
  #bounds: number[] = [];
  /** The numbers of the frontiers so far, by the frontier and the step that lead to them. */
  #next = new Map<number, number>();
  #count = 0;
  #head: Step = 0;
  #hidden: Hidden;

  constructor(graph: Graph) {
    this.#graph = graph;
    this.answers = new Int32Array(graph.parts.entities);
    this.weights = new Float64Array(graph.parts.entities);
    this.#sources = new Int32Array(graph.parts.entities);
  }

  /** Starts at `given`, for questions about `head`, with some of its facts `hidden`. */
  start(given: number, head: Step, hidden: Hidden): void {
    this.#reached.entities[0] = given;
    this.#bounds = [0, 1];
    this.#next = new Map();
    this.#head = head;
    this.#hidden = hidden;
    this.steps = 0;
  }

  /** Puts a chain's ends in `answers`, and counts them. It stops early when `steps` pass `limit`. */
  follow(chain: readonly Step[], limit: number): number {
    let frontier = START;
    for (let i = 0; i < chain.length - 1; i++) {
      const key = frontier * this.#graph.parts.starts.length + chain[i];
      frontier = this.#next.get(key) ?? this.#advance(frontier, chain[i], limit, key);
    }
    return this.#spread(frontier, chain[chain.length - 1], limit);
  }

  #advance(from: number, step: Step, limit: number, key: number): number {
    const count = this.#spread(from, step, limit), frontier = this.#bounds.length - 1;
    const { entities, weights, sources } = this.#reached, first = this.#bounds[frontier];
    for (let i = 0; i < count; i++) {
      const entity = entities[first + i] = this.answers[i];
      const ways = this.#graph.degree(entity, reverse(step));
      weights[first + i] = this.weights[entity] / Math.sqrt(ways);
      sources[first + i] = this.#sources[entity];
    }
    this.#bounds.push(first + count);
    this.#next.set(key, frontier);
    return frontier;
  }

  #spread(from: number, step: Step, limit: number): number {
    const { answers, weights } = this, graph = this.#graph, { ends } = graph, bounds = this.#bounds;
    const sources = this.#sources, reached = this.#reached, given = reached.entities[0];
    const hidden = from === START ? this.#hidden : undefined, head = this.#head;
    let count = 0, { steps } = this;
    for (let i = 0; i < this.#count; i++) weights[answers[i]] = 0;
    for (let i = bounds[from]; i < bounds[from + 1] && steps <= limit; i++) {
      const entity = reached.entities[i], source = reached.sources[i];
      const first = graph.first(entity, step), last = graph.first(entity, step + 1);
      steps += 1 + last - first;
      if (first === last) continue;
      const weight = reached.weights[i] / Math.sqrt(last - first);
      for (let at = first; at < last; at++) {
        const end = ends[at];
        if (end === given || end === entity || end === source) continue;
        if (hides(hidden, head, step, end)) continue;
        // No processor can predict which ends are new, so this does without a branch.
        const isNew = +(weights[end] === 0);
        sources[end] = isNew * (entity - NONE) + NONE;
        answers[count] = end;
        count += isNew;
        weights[end] += weight;
      }
    }
    this.steps = steps;
    return this.#count = count;
  }
}

import { type Graph, reverse, type Step } from "../graph.ts";
import { type Hidden, hides, NONE } from "../matcher.ts";

/** Up to this length, one remembered entity is enough to keep a walk from visiting any twice. */
export const LONGEST_WALK = 3;

/** The entities that the first steps of some chains reach, as a range of a walker's lists. */
interface Frontier {
  readonly first: number;
  readonly last: number;
  /** The frontiers one step on, as far as they have been needed. */
  readonly next: Map<Step, Frontier>;
}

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
  readonly #reached = { entities: [NONE], weights: [1], sources: [NONE], length: 1 };
  #count = 0;
  #root!: Frontier;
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
    this.#reached.length = 1;
    this.#root = { first: 0, last: 1, next: new Map() };
    this.#head = head;
    this.#hidden = hidden;
    this.steps = 0;
  }

  /** Puts a chain's ends in `answers`, and counts them. It stops early when `steps` pass `limit`. */
  follow(chain: readonly Step[], limit: number): number {
    let frontier = this.#root;
    for (let i = 0; i < chain.length - 1; i++) {
      frontier = frontier.next.get(chain[i]) ?? this.#advance(frontier, chain[i], limit);
    }
    return this.#spread(frontier, chain[chain.length - 1], limit);
  }

  #advance(from: Frontier, step: Step, limit: number): Frontier {
    const count = this.#spread(from, step, limit), reached = this.#reached;
    const { entities, weights, sources, length: first } = reached;
    for (let i = 0; i < count; i++) {
      const entity = entities[first + i] = this.answers[i];
      const ways = this.#graph.degree(entity, reverse(step));
      weights[first + i] = this.weights[entity] / Math.sqrt(ways);
      sources[first + i] = this.#sources[entity];
    }
    const frontier = { first, last: reached.length += count, next: new Map() };
    from.next.set(step, frontier);
    return frontier;
  }

  #spread(from: Frontier, step: Step, limit: number): number {
    const { answers, weights } = this, graph = this.#graph, { ends } = graph;
    const sources = this.#sources, reached = this.#reached, given = reached.entities[0];
    const hidden = from === this.#root ? this.#hidden : undefined, head = this.#head;
    let count = 0, { steps } = this;
    for (let i = 0; i < this.#count; i++) weights[answers[i]] = 0;
    for (let i = from.first; i < from.last && steps <= limit; i++) {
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

import { FactTable } from "../../engine/store/fact_table.ts";
import type { TupleSet } from "../../engine/store/tuple_set.ts";
import type { Random } from "../../logic/random.ts";

/** Twice a relation's number to follow one of its edges forwards, and one more to go backwards. */
export type PathStep = number;

/** One or two steps, which is the body of a clause in H22. */
export type ShortPath = readonly PathStep[];

/** A subject and an object. */
export type Pair = readonly [number, number];

/** Numbered relations over numbered entities, and the short paths through them. */
export class PathGraph {
  readonly #relations: { edges: TupleSet; table: FactTable }[] = [];
  readonly #marks: Int32Array;
  #mark = 0;

  /** Starts with no relation. */
  constructor(entities: number) {
    this.#marks = new Int32Array(entities);
  }

  /** How many steps there are. */
  get steps(): number {
    return 2 * this.#relations.length;
  }

  /** Adds the next relation, whose edges must not change afterwards. */
  add(edges: TupleSet): void {
    this.#relations.push({ edges, table: new FactTable(2, edges.cells.view()) });
  }

  /** The ends of a random walk along a path; `undefined` when the walk got stuck. */
  walk([first, second]: ShortPath, random: Random): Pair | undefined {
    const { rows, size } = this.#relations[first >> 1].table;
    const at = 2 * random.below(size) + (first & 1);
    if (second === undefined) return [rows[at], rows[at ^ 1]];
    const edges = this.#leaving(rows[at ^ 1], second);
    if (edges.length === 0) return undefined;
    return [rows[at], edges[2 * random.below(edges.length / 2) + 1 - (second & 1)]];
  }

  /** Every path from one entity to another, once for each entity in between. */
  paths([from, to]: Pair): ShortPath[] {
    const found: ShortPath[] = this.#stepsBetween(from, to).map((step) => [step]);
    const mark = ++this.#mark;
    this.#eachNeighbour(to, (middle) => this.#marks[middle] = mark);
    this.#eachNeighbour(from, (middle) => {
      if (this.#marks[middle] !== mark) return;
      this.#marks[middle] = 0;
      const seconds = this.#stepsBetween(middle, to);
      for (const first of this.#stepsBetween(from, middle)) {
        for (const second of seconds) found.push([first, second]);
      }
    });
    return found;
  }

  /** The edges, as rows, by which a step leaves an entity. */
  #leaving(entity: number, step: PathStep): Int32Array {
    const index = this.#relations[step >> 1].table.index(1 << (step & 1));
    const group = index.find([entity, entity]);
    return index.rows.subarray(
      ...group < 0 ? [0, 0] : [index.starts[group], index.starts[group + 1]],
    );
  }

  #eachNeighbour(entity: number, visit: (neighbour: number) => void): void {
    for (let step = 0; step < this.steps; step++) {
      const edges = this.#leaving(entity, step);
      for (let at = 1 - (step & 1); at < edges.length; at += 2) visit(edges[at]);
    }
  }

  #stepsBetween(from: number, to: number): PathStep[] {
    const steps: PathStep[] = [];
    const forwards = [from, to], backwards = [to, from];
    this.#relations.forEach(({ edges }, relation) => {
      if (edges.find(forwards) >= 0) steps.push(2 * relation);
      if (edges.find(backwards) >= 0) steps.push(2 * relation + 1);
    });
    return steps;
  }
}

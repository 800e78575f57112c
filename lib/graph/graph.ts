import { lowerBound } from "../engine/join/relation.ts";
import { allocate } from "../engine/store/int_list.ts";
import { groupStarts, scatter } from "../engine/store/row_index.ts";
import { TupleSet } from "../engine/store/tuple_set.ts";
import { Random } from "../logic/random.ts";

/** The most cells in the table that finds an entity's edges. They take 32 MB. */
const MOST_OFFSETS = 2 ** 23;

/** Called between passes, with the bytes about to be taken. It may throw to give up. */
type Poll = (bytes?: number) => void;

/** A relation followed one way: twice its number from subject to object, and one more backwards. */
export type Step = number;

/** The same relation, followed the other way. */
export function reverse(step: Step): Step {
  return step ^ 1;
}

/** The arrays of a {@linkcode Graph}, which threads can share. */
export interface GraphParts {
  readonly entities: number;
  readonly relations: number;
  /** The distinct facts, as rows of relation, subject and object, sorted by relation. */
  readonly facts: Int32Array;
  /** Each fact is two edges, one from each end. They are sorted by start, then step, then end. */
  readonly edgeSteps: Int32Array;
  readonly edgeEnds: Int32Array;
  /**
   * A row for each block of `2 ** shift` steps says where those edges of each entity begin, and a
   * last row where they end. Following one step from many entities so stays within the cache.
   */
  readonly offsets: Int32Array;
  readonly shift: number;
  /** For each step, the entities from which it leads somewhere, in a seeded random order. */
  readonly starts: readonly Int32Array[];
}

/** Facts of two arguments, indexed for following a relation from an entity in either direction. */
export class Graph {
  readonly parts: GraphParts;
  readonly steps: Int32Array;
  readonly ends: Int32Array;
  readonly #offsets: Int32Array;
  readonly #shift: number;
  readonly #width: number;

  constructor(parts: GraphParts) {
    this.parts = parts;
    this.steps = parts.edgeSteps;
    this.ends = parts.edgeEnds;
    this.#offsets = parts.offsets;
    this.#shift = parts.shift;
    this.#width = parts.entities + 1;
  }

  /** Indexes rows of relation, subject and object. A repeated row counts once. */
  static build(
    rows: Int32Array,
    entities: number,
    relations: number,
    seed = 0,
    mostOffsets = MOST_OFFSETS,
    poll: Poll = () => {},
  ): Graph {
    const facts = sortedOn(distinctRows(rows, poll), 0, relations, poll);
    poll(2 * facts.byteLength);
    let edges = allocate(2 * facts.length);
    for (let at = 0, to = 0; at < facts.length; at += 3) {
      for (let side = 0; side < 2; side++) {
        edges[to++] = facts[at + 1 + side];
        edges[to++] = 2 * facts[at] + side;
        edges[to++] = facts[at + 2 - side];
      }
    }
    for (const column of [2, 1, 0]) {
      edges = sortedOn(edges, column, column === 1 ? 2 * relations : entities, poll);
    }
    poll(edges.byteLength);
    let shift = 0;
    while (entities * ((2 * relations - 1) >> shift) > mostOffsets) shift++;
    const [from, edgeSteps, edgeEnds] = [0, 1, 2].map((column) => columnOf(edges, column));
    poll(from.byteLength);
    const width = entities + 1, offsets = allocate(width * (((2 * relations - 1) >> shift) + 2));
    offsets.set(groupStarts(from, entities, 1));
    from.forEach((entity, at) => offsets[width * ((edgeSteps[at] >> shift) + 1) + entity]++);
    for (let at = width; at < offsets.length; at++) offsets[at] += offsets[at - width];
    poll(2 * from.byteLength);
    const lists = Array.from({ length: 2 * relations }, (): number[] => []);
    edgeSteps.forEach((step, at) => lists[step].at(-1) === from[at] || lists[step].push(from[at]));
    const starts = lists.map((list, step) => {
      poll();
      return new Int32Array(new Random(seed, step).shuffled(list));
    });
    return new Graph({ entities, relations, facts, edgeSteps, edgeEnds, offsets, shift, starts });
  }

  /** The first edge from `entity` whose step is not below `step`. Those of `step + 1` follow. */
  first(entity: number, step: Step): number {
    const at = this.#width * (step >> this.#shift) + entity;
    if ((step & ((1 << this.#shift) - 1)) === 0) return this.#offsets[at];
    return lowerBound(this.steps, this.#offsets[at], this.#offsets[at + this.#width], 1, step);
  }

  /** The first of all the edges from `entity`. Those from `entity + 1` follow. */
  firstOfAll(entity: number): number {
    return this.#offsets[entity];
  }

  /** How many entities `step` leads to from `entity`. */
  degree(entity: number, step: Step): number {
    return this.first(entity, step + 1) - this.first(entity, step);
  }

  /** The entities that `step` leads to from `entity`, in ascending order. */
  neighbours(entity: number, step: Step): Int32Array {
    return this.ends.subarray(this.first(entity, step), this.first(entity, step + 1));
  }

  /** Whether `step` leads from `from` to `to`. */
  has(from: number, step: Step, to: number): boolean {
    const end = this.first(from, step + 1);
    const at = lowerBound(this.ends, this.first(from, step), end, 1, to);
    return at < end && this.ends[at] === to;
  }

  /** The facts of a step as pairs of start and end, in random order. */
  pairs(step: Step, random: Random): [from: number, to: number][] {
    const pairs: [number, number][] = [];
    for (const from of this.parts.starts[step]) {
      for (const to of this.neighbours(from, step)) pairs.push([from, to]);
    }
    return random.shuffled(pairs);
  }

  /** For each entity, 1 if `step` leads somewhere from it. */
  domain(step: Step): Uint8Array {
    const marks = new Uint8Array(this.parts.entities);
    for (const entity of this.parts.starts[step]) marks[entity] = 1;
    return marks;
  }

  /** The direction in which a relation has fewer answers for each entity. */
  functionalStep(relation: number): Step {
    const { starts } = this.parts;
    return 2 * relation + (starts[2 * relation].length >= starts[2 * relation + 1].length ? 0 : 1);
  }
}

function distinctRows(rows: Int32Array, poll: Poll): Int32Array {
  const set = new TupleSet(3);
  for (let at = 0; at < rows.length; at += 3) {
    if (at % 1024 === 0) poll();
    set.add([rows[at], rows[at + 1], rows[at + 2]]);
  }
  return set.cells.view();
}

function columnOf(rows: Int32Array, column: number): Int32Array {
  const values = allocate(rows.length / 3);
  for (let row = 0; row < values.length; row++) values[row] = rows[3 * row + column];
  return values;
}

/** Sorts rows on a column whose values are below `bound`. Equal rows keep their order. */
function sortedOn(rows: Int32Array, column: number, bound: number, poll: Poll): Int32Array {
  poll(rows.byteLength * 4 / 3);
  const keys = columnOf(rows, column);
  return scatter(rows, keys, groupStarts(keys, bound, 3));
}

import { IntList } from "../store/int_list.ts";
import { TupleSet } from "../store/tuple_set.ts";

/** The end of a chain. */
export const NONE = -1;

/** Fills a row up to the width of the nodes. It is no term's cell. */
export const PAD = 2 ** 30 - 1;

/** A node's bits of state. */
export const STATE = 0;
/** The chain of atoms that match a node. */
export const ANSWERS = 1;
/** The chain of suspended joins that wait for such atoms. */
export const WAITERS = 2;

/** The sizes of everything in {@linkcode Subgoals} at one moment. */
export interface SubgoalsMark {
  /** The number of nodes. */
  readonly nodes: number;
  /** The number of link cells. */
  readonly links: number;
  /** The length of the trail. */
  readonly trail: number;
  /** The number of items appended to lists. */
  readonly appended: number;
}

/**
 * The memory of a model: a node for each pattern and atom, with chains hung from it. It only grows,
 * and changes to older nodes are trailed, so going back to a mark costs no more than the work since.
 */
export class Subgoals {
  /** The row of each node, padded to one width. */
  readonly nodes: TupleSet;
  /** Links of chains: the previous link, then whatever the owner wrote. */
  readonly links: IntList = new IntList();
  readonly #fields = new IntList();
  readonly #trail = new IntList();
  readonly #appendedTo: unknown[][] = [];
  /** The fields from here on are newer than every mark, and so need no trail. */
  #unmarked = 0;

  /** Makes room for rows of `width` cells. */
  constructor(width: number) {
    this.nodes = new TupleSet(width);
  }

  /** A new row of the nodes' width, all padding. */
  blankRow(): number[] {
    const row: number[] = [];
    while (row.length < this.nodes.width) row.push(PAD);
    return row;
  }

  /** The node of a padded row, made if it is new. */
  node(row: readonly number[]): number {
    const node = this.nodes.add(row);
    if (node * 3 === this.#fields.length) {
      const at = this.#fields.extend(3), { data } = this.#fields;
      data[at + STATE] = 0;
      data[at + ANSWERS] = data[at + WAITERS] = NONE;
    }
    return node;
  }

  /** A field of a node. */
  get(node: number, field: number): number {
    return this.#fields.data[node * 3 + field];
  }

  /** Sets bits of a node's state. False when they were set already. */
  flag(node: number, bits: number): boolean {
    const state = this.get(node, STATE);
    if ((state & bits) === bits) return false;
    this.#set(node * 3 + STATE, state | bits);
    return true;
  }

  /** Puts a link at the head of a chain, and gives the place in `links` for its `size` cells. */
  link(node: number, chain: number, size: number): number {
    const link = this.links.extend(1 + size);
    this.links.data[link] = this.get(node, chain);
    this.#set(node * 3 + chain, link);
    return link + 1;
  }

  /** Appends to a list held elsewhere, in a way that {@linkcode Subgoals.undo} takes back. */
  append<T>(list: T[], item: T): void {
    list.push(item);
    this.#appendedTo.push(list);
  }

  /** The present moment. */
  mark(): SubgoalsMark {
    this.#unmarked = this.#fields.length;
    return {
      nodes: this.nodes.size,
      links: this.links.length,
      trail: this.#trail.length,
      appended: this.#appendedTo.length,
    };
  }

  /** Takes back everything since `mark`. */
  undo(mark: SubgoalsMark): void {
    const trail = this.#trail.data, fields = this.#fields.data;
    for (let at = this.#trail.length - 2; at >= mark.trail; at -= 2) {
      fields[trail[at]] = trail[at + 1];
    }
    while (this.#appendedTo.length > mark.appended) this.#appendedTo.pop()!.pop();
    this.#trail.length = mark.trail;
    this.#unmarked = this.#fields.length = mark.nodes * 3;
    this.links.length = mark.links;
    this.nodes.truncate(mark.nodes);
  }

  #set(at: number, value: number): void {
    const fields = this.#fields.data;
    if (at < this.#unmarked) {
      const to = this.#trail.extend(2), trail = this.#trail.data;
      trail[to] = at;
      trail[to + 1] = fields[at];
    }
    fields[at] = value;
  }
}

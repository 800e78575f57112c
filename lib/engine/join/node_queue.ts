import { IntList } from "../store/int_list.ts";

/** Nodes that wait to be worked on, first in first out, each with the number of its relation. */
export class NodeQueue {
  readonly #cells = new IntList();
  #next = 0;

  /** Whether no node waits. */
  get isEmpty(): boolean {
    return this.#cells.length === 0;
  }

  /** The relation of the first node. */
  get relation(): number {
    return this.#cells.data[this.#next];
  }

  /** Puts a node last. */
  push(relation: number, node: number): void {
    const at = this.#cells.extend(2), { data } = this.#cells;
    data[at] = relation;
    data[at + 1] = node;
  }

  /** Takes the first node. */
  take(): number {
    const node = this.#cells.data[this.#next + 1];
    if ((this.#next += 2) === this.#cells.length) this.clear();
    return node;
  }

  /** Drops every node. */
  clear(): void {
    this.#next = this.#cells.length = 0;
  }
}

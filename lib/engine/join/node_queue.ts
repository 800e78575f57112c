import { IntList } from "../store/int_list.ts";
import type { DerivedRelation } from "./derived_relation.ts";

/** Nodes that wait to be worked on, first in first out, each with its relation. */
export class NodeQueue {
  readonly #nodes = new IntList();
  readonly #relations: DerivedRelation[] = [];
  #next = 0;

  /** Whether no node waits. */
  get isEmpty(): boolean {
    return this.#next === this.#nodes.length;
  }

  /** The relation of the first node. */
  get relation(): DerivedRelation {
    return this.#relations[this.#next];
  }

  /** Puts a node last. */
  push(relation: DerivedRelation, node: number): void {
    this.#relations[this.#nodes.length] = relation;
    this.#nodes.push(node);
  }

  /** Takes the first node. */
  take(): number {
    return this.#nodes.data[this.#next++];
  }

  /** Drops every node. */
  clear(): void {
    this.#next = this.#nodes.length = 0;
  }
}

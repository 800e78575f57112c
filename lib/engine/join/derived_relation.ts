import { IntList } from "../store/int_list.ts";
import { INDEXED_COLUMNS } from "../store/row_index.ts";
import { type Codec, FREE, hasOpenCell, isGroundRow } from "./codec.ts";
import { groundArguments, OPEN, type Relation, type Rows } from "./relation.ts";
import { ANSWERS, NONE, STATE, type Subgoals, WAITERS } from "./subgoals.ts";

/** A node's atom is in the model. */
export const HOLDS = 1;
/** A node's atom was asked about from outside. */
export const ASKED = 2;
/** The rules are to be run on a node's pattern. */
const DEMANDED = 4;
/** A more general pattern is demanded too. */
const SUBSUMED = 8;

/** Fills a row up to the width of the nodes. It is no term's cell. */
const PAD = 2 ** 30 - 1;

/** What a derived relation needs from the model it is part of. */
export interface Deduction {
  /** The codec of the rows. */
  readonly codec: Codec;
  /** The model's memory. */
  readonly subgoals: Subgoals;
  /** Queues a new atom or a new demand. */
  schedule(relation: DerivedRelation, node: number, isAtom: boolean): void;
  /** Saves the join that is looking something up as the contents of the newest link. */
  suspend(): void;
}

/**
 * A predicate that a model derives atoms of. Looking a pattern up demands it, gives the atoms filed
 * so far, and leaves the join waiting for the rest, so each join meets each atom exactly once.
 */
export class DerivedRelation implements Relation {
  /** Always false. */
  readonly stored = false;
  /** The id of the predicate's name. */
  readonly symbol: number;
  /** The arity plus one. */
  readonly width: number;
  /** The numbers of its rules in the model. */
  readonly rules: number[] = [];
  /** The nodes that its rules have been run on. */
  readonly demands: number[] = [];
  /** Every filed ground atom is on the chain of its pattern for each of these masks. */
  readonly #masks: number[] = [];
  readonly #atoms: number[] = [];
  readonly #openAtoms: number[] = [];
  readonly #model: Deduction;
  readonly #row: number[] = [];
  readonly #matches = new IntList();

  /** Makes an empty relation. */
  constructor(model: Deduction, symbol: number, width: number) {
    this.#model = model;
    this.symbol = symbol;
    this.width = width;
    while (this.#row.length < model.subgoals.nodes.width) this.#row.push(PAD);
  }

  /** The node of an atom or a pattern. */
  node(cells: readonly number[]): number {
    if (hasOpenCell(cells, this.width)) cells = this.#model.codec.normalise(cells, this.width);
    for (let c = 0; c < this.width; c++) this.#row[c] = cells[c];
    return this.#model.subgoals.node(this.#row);
  }

  /** Puts an atom in the model. False when it was there. */
  derive(cells: readonly number[]): boolean {
    const node = this.node(cells);
    if (!this.#model.subgoals.flag(node, HOLDS)) return false;
    this.#model.schedule(this, node, true);
    return true;
  }

  /** Asks for the rules to be run on a pattern, and returns its node. */
  demand(pattern: readonly number[]): number {
    const node = this.node(pattern);
    if (this.#model.subgoals.flag(node, DEMANDED)) this.#model.schedule(this, node, false);
    return node;
  }

  /** Adds the atoms filed so far that may match `pattern`. */
  lookUp(pattern: readonly number[], rows: Rows): void {
    const { subgoals } = this.#model;
    const mask = groundArguments(pattern, this.width);
    if (!this.#masks.includes(mask)) this.#index(mask);
    let node = this.demand(pattern);
    // Atoms are filed by their ground arguments alone.
    if (rows.flags & OPEN || this.width > INDEXED_COLUMNS) {
      node = subgoals.node(this.#masked(pattern, 0, mask));
    }
    subgoals.link(node, WAITERS);
    this.#model.suspend();
    const links = subgoals.links.data;
    for (let link = subgoals.get(node, ANSWERS); link !== NONE; link = links[link]) {
      this.#include(links[link + 1], rows);
    }
    if (this.#openAtoms.length === 0) return;
    for (const atom of this.#openAtoms) this.#include(atom, rows);
    rows.flags |= OPEN;
  }

  /** Files a new atom, and returns the chains of the joins that were waiting for it. */
  file(atom: number): Int32Array {
    const { subgoals } = this.#model;
    this.#matches.length = 0;
    if (isGroundRow(subgoals.nodes.tuple(atom))) {
      subgoals.append(this.#atoms, atom);
      for (const mask of this.#masks) this.#match(this.#fileUnder(mask, atom));
    } else {
      subgoals.append(this.#openAtoms, atom);
      for (let node = 0; node < subgoals.nodes.size; node++) {
        if (this.#owns(node)) this.#match(node);
      }
    }
    return this.#matches.view();
  }

  /** Whether a more general pattern is demanded, whose answers include those of `node`. */
  isSubsumed(node: number): boolean {
    const { subgoals } = this.#model;
    if (subgoals.get(node, STATE) & SUBSUMED) return true;
    if (this.#masks.length < 2) return false;
    const pattern = subgoals.nodes.tuple(node);
    const mask = groundArguments(pattern, this.width);
    return this.#masks.some((wider) => {
      if (wider === mask || (wider & mask) !== wider) return false;
      const general = subgoals.nodes.find(this.#masked(pattern, 0, wider));
      return general >= 0 && subgoals.get(general, STATE) & DEMANDED &&
        subgoals.flag(node, SUBSUMED);
    });
  }

  #index(mask: number): void {
    this.#model.subgoals.append(this.#masks, mask);
    for (const atom of this.#atoms) this.#fileUnder(mask, atom);
  }

  #fileUnder(mask: number, atom: number): number {
    const { subgoals } = this.#model, { nodes } = subgoals;
    const node = subgoals.node(this.#masked(nodes.cells.data, atom * nodes.width, mask));
    subgoals.link(node, ANSWERS);
    subgoals.links.push(atom);
    return node;
  }

  #masked(cells: ArrayLike<number>, at: number, mask: number): number[] {
    const row = this.#row;
    row[0] = this.symbol;
    for (let c = 1; c < this.width; c++) row[c] = c < 32 && mask >> c & 1 ? cells[at + c] : FREE;
    return row;
  }

  #match(node: number): void {
    const waiters = this.#model.subgoals.get(node, WAITERS);
    if (waiters !== NONE) this.#matches.push(waiters);
  }

  #owns(node: number): boolean {
    const { width, cells: { data } } = this.#model.subgoals.nodes;
    const at = node * width;
    return data[at] === this.symbol && data[at + this.width - 1] !== PAD &&
      (this.width === width || data[at + this.width] === PAD);
  }

  #include(atom: number, rows: Rows): void {
    const { width, cells } = this.#model.subgoals.nodes;
    rows.include(cells.data, atom * width, atom * width + this.width);
  }
}

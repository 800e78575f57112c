import { IntList } from "../store/int_list.ts";
import { INDEXED_COLUMNS } from "../store/row_index.ts";
import { CALL_COST } from "./calls.ts";
import { type Codec, FREE, isGroundRow } from "./codec.ts";
import { groundArguments, OPEN, type Relation, type Rows } from "./relation.ts";
import { ANSWERS, NONE, PAD, STATE, type Subgoals, WAITERS } from "./subgoals.ts";

/** A node's atom is in the model. */
export const HOLDS = 1;
/** A node's atom was asked about from outside. */
export const ASKED = 2;
/** The rules are to be run on a node's pattern. */
const DEMANDED = 4;
/** A more general pattern is demanded too. */
const SUBSUMED = 8;
/** A node's atom has a proof without recursion, which Prolog finds first. */
export const BASIC = 16;
/** The background has no answer to a node's pattern. */
const NOT_GIVEN = 32;

/** What a derived relation needs from the model it is part of. */
export interface Deduction {
  /** The codec of the rows. */
  readonly codec: Codec;
  /** The model's memory. */
  readonly subgoals: Subgoals;
  /** Queues a new atom or a new demand. */
  schedule(relation: DerivedRelation, node: number, isAtom: boolean): void;
  /** Leaves the join that is looking something up waiting at a node. */
  suspend(node: number): void;
}

/**
 * A predicate that a model derives atoms of. Looking a pattern up demands it, gives the atoms filed
 * so far, and leaves the join waiting for the rest, so each join meets each atom exactly once.
 */
export class DerivedRelation implements Relation {
  /** Always false. */
  readonly stored = false;
  /** Its place among the model's relations. */
  readonly id: number;
  /** The id of the predicate's name. */
  readonly symbol: number;
  /** The arity plus one. */
  readonly width: number;
  /** The nodes that its rules have been run on. */
  readonly demands: number[] = [];
  /** Every filed ground atom is on the chain of its pattern for each of these masks. */
  readonly #masks: number[] = [];
  /** A node that stands for no pattern, and whose chain has every filed ground atom. */
  readonly #all: number;
  readonly #openAtoms: number[] = [];
  readonly #model: Deduction;
  readonly #given: Relation | undefined;
  readonly #row: number[];
  readonly #copy: number[];
  readonly #matches = new IntList();

  /** Makes a relation that has only the rows of `given`, if any. */
  constructor(model: Deduction, id: number, symbol: number, width: number, given?: Relation) {
    this.#model = model;
    this.#given = given;
    this.id = id;
    this.symbol = symbol;
    this.width = width;
    this.#row = model.subgoals.blankRow();
    this.#copy = model.subgoals.blankRow();
    this.#row[0] = ~id;
    this.#all = model.subgoals.node(this.#row);
  }

  /** Whether it has been demanded with no argument bound. */
  get isListed(): boolean {
    return this.#masks.includes(0);
  }

  /** The ground atoms filed so far, oldest first. */
  atoms(): number[][] {
    const { nodes } = this.#model.subgoals;
    return this.#filed().map((atom) => nodes.tuple(atom).slice(0, this.width));
  }

  /** The node of an atom or a pattern. */
  node(cells: readonly number[]): number {
    const row = this.#row;
    let lowest = 0;
    for (let c = 0; c < this.width; c++) {
      const cell = row[c] = cells[c];
      if (cell < lowest) lowest = cell;
    }
    if (lowest < FREE) Object.assign(row, this.#model.codec.normalise(cells, this.width));
    return this.#model.subgoals.node(row);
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
    if (!this.#model.subgoals.flag(node, DEMANDED)) return node;
    const mask = groundArguments(pattern, this.width);
    if (!this.#masks.includes(mask)) this.#index(mask);
    this.#model.schedule(this, node, false);
    return node;
  }

  /** Adds the given rows and the atoms filed so far that may match `pattern`. */
  lookUp(pattern: readonly number[], rows: Rows): void {
    const { subgoals } = this.#model;
    let node = this.demand(pattern);
    if (this.#given !== undefined) this.#includeGiven(this.#given, node, pattern, rows);
    // Atoms are filed by their ground arguments alone.
    if (rows.flags & OPEN || this.width > INDEXED_COLUMNS) {
      node = subgoals.node(this.#masked(pattern, groundArguments(pattern, this.width)));
    }
    this.#model.suspend(node);
    const links = subgoals.links.data;
    for (let link = subgoals.get(node, ANSWERS); link !== NONE; link = links[link]) {
      this.#include(links[link + 1], rows);
    }
    for (let i = 0; i < this.#openAtoms.length; i++) {
      if (!this.#mayUnify(node, this.#openAtoms[i])) continue;
      this.#include(this.#openAtoms[i], rows);
      rows.flags |= OPEN;
    }
  }

  /** Files a new atom, and returns the chains of the joins that were waiting for it. */
  file(atom: number): IntList {
    const { subgoals } = this.#model;
    this.#matches.length = 0;
    if (isGroundRow(subgoals.nodes.tuple(atom, this.#copy))) {
      this.#fileAt(this.#all, atom);
      for (let i = 0; i < this.#masks.length; i++) {
        this.#match(this.#fileUnder(this.#masks[i], atom));
      }
    } else {
      subgoals.append(this.#openAtoms, atom);
      for (let node = 0; node < subgoals.nodes.size; node++) {
        if (this.#mayUnify(node, atom)) this.#match(node);
      }
    }
    return this.#matches;
  }

  /** Whether a more general pattern is demanded, whose answers include those of `node`. */
  isSubsumed(node: number): boolean {
    const { subgoals } = this.#model;
    if (subgoals.get(node, STATE) & SUBSUMED) return true;
    if (this.#masks.length < 2) return false;
    const pattern = subgoals.nodes.tuple(node, this.#copy);
    const mask = groundArguments(pattern, this.width);
    for (let i = 0; i < this.#masks.length; i++) {
      const wider = this.#masks[i];
      if (wider === mask || (wider & mask) !== wider) continue;
      const general = subgoals.nodes.find(this.#masked(pattern, wider));
      if (general >= 0 && subgoals.get(general, STATE) & DEMANDED) {
        return subgoals.flag(node, SUBSUMED);
      }
    }
    return false;
  }

  /** Most calls have no answer. The node remembers that, and is charged as if it were called again. */
  #includeGiven(given: Relation, node: number, pattern: readonly number[], rows: Rows): void {
    const { subgoals } = this.#model;
    if (subgoals.get(node, STATE) & NOT_GIVEN) return void (rows.cost += CALL_COST);
    given.lookUp(pattern, rows);
    const isEmptyCall = rows.start === rows.end && rows.flags === 0 && rows.cost === CALL_COST;
    if (isEmptyCall) subgoals.flag(node, NOT_GIVEN);
  }

  #index(mask: number): void {
    this.#model.subgoals.append(this.#masks, mask);
    for (const atom of this.#filed()) {
      this.#model.subgoals.nodes.tuple(atom, this.#copy);
      this.#fileUnder(mask, atom);
    }
  }

  /** The nodes of the ground atoms filed so far, oldest first. */
  #filed(): number[] {
    const { subgoals } = this.#model, links = subgoals.links.data, atoms: number[] = [];
    for (let link = subgoals.get(this.#all, ANSWERS); link !== NONE; link = links[link]) {
      atoms.push(links[link + 1]);
    }
    return atoms.reverse();
  }

  /** Files the atom whose cells are in `#copy` under its pattern for `mask`, and gives that node. */
  #fileUnder(mask: number, atom: number): number {
    const isWhole = mask === (1 << this.width) - 2 && this.width <= INDEXED_COLUMNS;
    const node = isWhole ? atom : this.#model.subgoals.node(this.#masked(this.#copy, mask));
    this.#fileAt(node, atom);
    return node;
  }

  #fileAt(node: number, atom: number): void {
    const { subgoals } = this.#model, at = subgoals.link(node, ANSWERS, 1);
    subgoals.links.data[at] = atom;
  }

  #masked(cells: readonly number[], mask: number): number[] {
    const row = this.#row;
    row[0] = this.symbol;
    for (let c = 1; c < this.width; c++) row[c] = c < 32 && mask >> c & 1 ? cells[c] : FREE;
    return row;
  }

  #match(node: number): void {
    const waiters = this.#model.subgoals.get(node, WAITERS);
    if (waiters !== NONE) this.#matches.push(waiters);
  }

  /** Whether two nodes are of one predicate and agree wherever both are ground. */
  #mayUnify(node: number, other: number): boolean {
    const { width, cells: { data } } = this.#model.subgoals.nodes;
    for (let c = 0; c < width; c++) {
      const a = data[node * width + c], b = data[other * width + c];
      if (a !== b && (a === PAD || b === PAD || (a >= 0 && b >= 0))) return false;
    }
    return true;
  }

  #include(atom: number, rows: Rows): void {
    const { width, cells } = this.#model.subgoals.nodes;
    rows.include(cells.data, atom * width, atom * width + this.width);
  }
}

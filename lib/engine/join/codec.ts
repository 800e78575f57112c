import { copyTerm } from "../../logic/copy.ts";
import {
  argsOf,
  type Callable,
  callable,
  Compound,
  deref,
  nameOf,
  type Term,
  Var,
} from "../../logic/term.ts";
import type { TermTable } from "../../logic/term_table.ts";
import { undo, unify } from "../../logic/unify.ts";

/** The cell of a variable that occurs nowhere else in its row. */
export const FREE = -1;

/** A term with more nodes than this is taken to be cyclic. */
const MOST_NODES = 4_000_000;

/** Up to this length, searching a list of variables is quicker than counting them in a map. */
const SHORT_ROW = 32;

/** Stands for a variable while an open term is interned. No reader produces this name. */
const HOLE = "\uffffhole";

/** An atom as the paper encapsulates it: its symbol, then its arguments. */
export function encapsulate(atom: Callable): Term[] {
  const args = argsOf(atom), row = new Array<Term>(1 + args.length);
  row[0] = nameOf(atom);
  for (let i = 0; i < args.length; i++) row[i + 1] = args[i];
  return row;
}

/** A goal as an encapsulated literal. */
export function literalOf(goal: Callable): Term[] {
  const isCall = goal instanceof Compound && goal.name === "call" && goal.args[0] instanceof Var;
  return isCall ? [...goal.args] : encapsulate(goal);
}

/** Whether the first `width` cells of a row are all ground. */
export function isGroundRow(row: readonly number[], width = row.length): boolean {
  for (let i = 0; i < width; i++) if (row[i] < 0) return false;
  return true;
}

/** Whether any cell of a pattern is an open term. */
export function hasOpenCell(pattern: readonly number[], width: number): boolean {
  for (let c = 0; c < width; c++) if (pattern[c] < FREE) return true;
  return false;
}

/** Whether each occurrence of a variable in a short row is a whole cell, and that variable's only one. */
function areLone(occurrences: readonly Var[], row: readonly Term[]): boolean {
  if (row.length > SHORT_ROW) return false;
  let lone = 0;
  for (let i = 0; i < row.length; i++) {
    const term = deref(row[i]);
    if (term instanceof Var && occurrences.indexOf(term) === lone) lone++;
  }
  return lone === occurrences.length;
}

/**
 * Turns rows of terms into rows of integer cells, and back. A ground term's cell is its id, a lone
 * variable's is {@linkcode FREE}, and any other term is *open*, with a cell below that. Variables
 * are numbered across a row, so two rows have equal cells exactly when they are variants.
 */
export class Codec {
  /** The table that numbers ground terms. */
  readonly terms: TermTable;
  /** Term nodes visited so far. Callers charge its growth to their budgets. */
  work = 0;
  /** Each open cell's term, over the variables in `#numbered`. */
  readonly #templates = new Map<number, Term>();
  readonly #numbered: Var[] = [];
  readonly #pending: Term[] = [];

  /** Makes a codec over a term table. */
  constructor(terms: TermTable) {
    this.terms = terms;
  }

  /** The cells of a row of terms, or `undefined` when a term is cyclic. */
  encode(row: readonly Term[]): number[] | undefined {
    const occurrences: Var[] = [];
    for (let i = 0; i < row.length; i++) if (!this.#scan(row[i], occurrences)) return undefined;
    const cells: number[] = [];
    if (occurrences.length > 0 && !areLone(occurrences, row)) {
      return this.#encodeOpen(row, occurrences);
    }
    for (let i = 0; i < row.length; i++) {
      cells.push(deref(row[i]) instanceof Var ? FREE : this.terms.intern(row[i]));
    }
    return cells;
  }

  /** The cells of an encapsulated atom that was read from text, and so is finite. */
  encodeAtom(atom: Callable): number[] {
    return this.encode(encapsulate(atom))!;
  }

  /** The terms of `cells[from..from + width)`, with fresh variables. */
  decode(cells: ArrayLike<number>, from = 0, width = cells.length): Term[] {
    let renaming: Map<Var, Term> | undefined;
    const row: Term[] = [];
    for (let i = from; i < from + width; i++) {
      if (cells[i] >= 0) row.push(this.terms.term(cells[i]));
      else if (cells[i] === FREE) row.push(new Var());
      else row.push(copyTerm(this.#templates.get(cells[i])!, renaming ??= new Map()));
    }
    return row;
  }

  /** The atom that a row encapsulates. */
  decodeAtom(cells: ArrayLike<number>, from = 0, width = cells.length): Callable {
    const row = this.decode(cells, from, width);
    return callable(row.shift() as string, row);
  }

  /** Renumbers the variables of cells that were picked from a longer row. */
  normalise(cells: readonly number[], width = cells.length): number[] {
    return this.encode(this.decode(cells, 0, width))!;
  }

  /** The row that some `slots` of `bindings` make. A slot that is picked twice stays one variable. */
  pick(bindings: readonly number[], slots: readonly number[]): number[] {
    const bound = this.decode(bindings);
    return this.encode(slots.map((slot) => bound[slot]))!;
  }

  /** The bindings after unifying the `slots` of `bindings` with a row, if they unify. */
  unify(
    bindings: readonly number[],
    slots: readonly number[],
    cells: ArrayLike<number>,
    from: number,
  ): number[] | undefined {
    const bound = this.decode(bindings);
    const row = this.decode(cells, from, slots.length);
    const trail: Var[] = [];
    const unified = slots.every((slot, i) => unify(bound[slot], row[i], trail));
    return unified ? this.encode(bound) : undefined;
  }

  /** Collects a term's variable occurrences, left to right; false when it is cyclic. */
  #scan(term: Term, occurrences: Var[]): boolean {
    const pending = this.#pending;
    const end = this.work + MOST_NODES;
    for (let next: Term | undefined = term; next !== undefined; next = pending.pop()) {
      next = deref(next);
      if (next instanceof Var) occurrences.push(next);
      else if (next instanceof Compound && next.id < 0) {
        for (let i = next.args.length - 1; i >= 0; i--) pending.push(next.args[i]);
      }
      if (++this.work > end) {
        pending.length = 0;
        return false;
      }
    }
    return true;
  }

  #encodeOpen(row: readonly Term[], occurrences: readonly Var[]): number[] {
    const counts = new Map<Var, number>();
    for (const variable of occurrences) counts.set(variable, (counts.get(variable) ?? 0) + 1);
    const terms = row.map(deref);
    const lone = terms.map((term) => term instanceof Var && counts.get(term) === 1);
    terms.forEach((term, i) => lone[i] && counts.delete(term as Var));
    const ids = terms.map((term) => this.terms.intern(term));
    const shared = [...counts.keys()];
    shared.forEach((variable, n) => variable.ref = new Compound(HOLE, [n]));
    const cells = terms.map((term, i) => {
      return lone[i] ? FREE : ids[i] >= 0 ? ids[i] : FREE - 1 - this.terms.intern(term);
    });
    undo([...shared], 0);
    cells.forEach((cell, i) => cell < FREE && this.#remember(cell, terms[i], shared));
    return cells;
  }

  #remember(cell: number, term: Term, shared: readonly Var[]): void {
    if (this.#templates.has(cell)) return;
    const renaming = shared.map((variable, n) => [variable, this.#numbered[n] ??= new Var()]);
    this.#templates.set(cell, copyTerm(term, new Map(renaming as [Var, Term][])));
  }
}

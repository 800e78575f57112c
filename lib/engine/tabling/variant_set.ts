import { variantKey } from "../../logic/compare.ts";
import { Compound, deref, type Term, Var } from "../../logic/term.ts";
import type { Bindings } from "../machine/bindings.ts";
import { TupleSet } from "../store/tuple_set.ts";

/** Numbers rows of terms, so that two get the same number exactly when they are variants. */
export class VariantSet {
  /** Whether the row last added was ground. */
  ground = true;
  /** A ground term is its id, and a variable is `~i` for the first column `i` that holds it. */
  readonly #tuples: TupleSet;
  readonly #cells: number[] = [];
  /** Rows with a variable inside a compound, which are known by their text. */
  #open: Map<string, number> | undefined;

  /** Makes an empty set of rows of `width` terms. */
  constructor(width: number) {
    this.#tuples = new TupleSet(width);
  }

  /** The number of a row; new rows count up from 0. Its ground terms are replaced by interned ones. */
  add(bindings: Bindings, row: Term[]): number {
    const cells = this.#cells;
    let open = false;
    this.ground = true;
    for (let i = 0; i < row.length; i++) {
      const term = row[i] = deref(row[i]);
      if (term instanceof Compound) bindings.weighFinite(term);
      cells[i] = term instanceof Var ? ~row.indexOf(term) : bindings.terms.intern(term);
      if (cells[i] >= 0) row[i] = bindings.terms.term(cells[i]);
      else {
        this.ground = false;
        open ||= term instanceof Compound;
      }
    }
    if (open) cells.fill(~(row.length + this.#openNumber(bindings, new Compound("row", row))));
    return this.#tuples.add(cells);
  }

  #openNumber(bindings: Bindings, row: Compound): number {
    bindings.weigh(row, true);
    const known = this.#open ??= new Map<string, number>();
    const key = variantKey(row);
    if (!known.has(key)) known.set(key, known.size);
    return known.get(key)!;
  }
}

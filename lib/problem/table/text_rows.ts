/** Keeps the cells of a table in little room, and numbers a column's cells only when they are asked for. */
import { IntList } from "../../engine/store/int_list.ts";
import { AtomIndex } from "../../logic/atom_index.ts";
import { seldom, UNKNOWN } from "../../tabular/table.ts";

/** A page is closed when it has this many characters and cells together. */
const PAGE_SIZE = 2 ** 16;

/** The cells of some rows as one string. Cell `i` is from `bounds[i]` up to `bounds[i + 1]`. */
interface Page {
  readonly text: string;
  readonly bounds: Int32Array;
  /** The number of its first row. */
  readonly first: number;
}

/** Rows of text, all of one width. A string for each cell would take several times the room. */
export class TextRows {
  readonly #width: number;
  readonly #pages: Page[] = [];
  /** The page of each row. */
  readonly #pageOf = new IntList();
  #open: string[] = [];
  #bounds = new IntList();

  constructor(width: number) {
    this.#width = width;
    this.#bounds.push(0);
  }

  /** Appends a row. */
  add(cells: readonly string[]): void {
    const at = this.#bounds.extend(cells.length), { data } = this.#bounds;
    let end = data[at - 1];
    for (let i = 0; i < cells.length; i++) data[at + i] = end += cells[i].length;
    this.#open.push(cells.join(""));
    this.#pageOf.push(this.#pages.length);
    if (end + at >= PAGE_SIZE) this.close();
  }

  /** Makes the rows so far readable. */
  close(): void {
    const first = this.#pageOf.length - this.#open.length;
    this.#pages.push({ text: this.#open.join(""), bounds: this.#bounds.view().slice(), first });
    this.#open = [];
    this.#bounds.length = 1;
  }

  /** The text of a cell. */
  cell(row: number, column: number): string {
    const { text, bounds, first } = this.#pages[this.#pageOf.data[row]];
    const at = (row - first) * this.#width + column;
    return text.slice(bounds[at], bounds[at + 1]);
  }

  /** A column's distinct cells that are not empty, and for each row the place of its own. `poll` may throw. */
  numbered(column: number, poll: () => void): { texts: string[]; codes: Int32Array } {
    const texts: string[] = [], index = new AtomIndex(texts), tick = seldom(poll);
    const codes = new Int32Array(this.#pageOf.length);
    for (let row = 0; row < codes.length; row++) {
      tick();
      const cell = this.cell(row, column);
      codes[row] = cell === "" ? UNKNOWN : index.intern(cell);
    }
    return { texts, codes };
  }
}

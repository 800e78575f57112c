/** Keeps the cells of a table in little room, and numbers a column's cells only when they are asked for. */
import { IntList } from "../../engine/store/int_list.ts";
import { AtomIndex } from "../../logic/atom_index.ts";
import { throttled, UNKNOWN } from "../../tabular/table.ts";

/** A page is closed when it has this many characters. */
const PAGE_SIZE = 2 ** 18;

/** The cells of some rows as one string, with commas between them. Cell `i` starts at `bounds[i]`. */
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
    for (let i = 0; i < cells.length; i++) data[at + i] = end += cells[i].length + 1;
    this.#append(cells.join(","));
  }

  /** Appends a row whose cells are separated by a character that is in none of them. */
  addLine(line: string, delimiter: string): void {
    const at = this.#bounds.extend(this.#width), { data } = this.#bounds, start = data[at - 1];
    for (let i = 0, next = 0; i < this.#width; i++) {
      data[at + i] = start + (next = line.indexOf(delimiter, next) + 1 || line.length + 1);
    }
    this.#append(delimiter === "," ? line : line.replaceAll(delimiter, ","));
  }

  #append(line: string): void {
    this.#open.push(line);
    this.#pageOf.push(this.#pages.length);
    if (this.#bounds.data[this.#bounds.length - 1] >= PAGE_SIZE) this.close();
  }

  /** Makes the rows so far readable. */
  close(): void {
    const first = this.#pageOf.length - this.#open.length;
    this.#pages.push({ text: this.#open.join(","), bounds: this.#bounds.view().slice(), first });
    this.#open = [];
    this.#bounds.length = 1;
  }

  /** The text of a cell, or of `count` cells with commas between them. */
  cell(row: number, column: number, count = 1): string {
    const { text, bounds, first } = this.#pages[this.#pageOf.data[row]];
    const at = (row - first) * this.#width + column;
    return text.slice(bounds[at], bounds[at + count] - 1);
  }

  /** A column's distinct cells that are not empty, and for each row the place of its own. `poll` may throw. */
  numbered(column: number, poll: () => void): { texts: string[]; codes: Int32Array } {
    const texts: string[] = [], index = new AtomIndex(texts), tick = throttled(poll);
    const codes = new Int32Array(this.#pageOf.length);
    for (let row = 0; row < codes.length; row++) {
      tick();
      const cell = this.cell(row, column);
      codes[row] = cell === "" ? UNKNOWN : index.intern(cell);
    }
    return { texts, codes };
  }
}

import { MAX_DIGITS } from "../../logic/number_text.ts";
import { Float, type Term } from "../../logic/term.ts";
import type { Loading } from "../loading.ts";
import { anyNumberIn } from "./numbers.ts";
import type { TableFile } from "./rows.ts";

/** What a number can start with, however it is written. */
const NUMBER_START = /^[-+−\d.,(\p{Sc}]/u;

/** Turns cells into terms. A cell is a name unless it is a number in a plain spelling. */
export class CellReader {
  readonly #table: TableFile;
  readonly #warn: Loading["warn"];
  readonly #decimal: RegExp;
  /** How each float was first spelled. */
  readonly #spellings = new Map<number, string>();
  readonly #warned = new Set<string>();

  /** Reads the cells of one table. */
  constructor(table: TableFile, warn: Loading["warn"]) {
    this.#table = table;
    this.#warn = warn;
    this.#decimal = new RegExp(
      `^-?(?:0|[1-9]\\d*)(?:[${table.source.decimal ?? "."}]\\d+(?:e[-+]?\\d+)?|e[-+]\\d+)$`,
      "i",
    );
  }

  /** The term for a cell that is not empty. */
  term(cell: string, line: number): Term {
    if (!NUMBER_START.test(cell) || this.#table.source.numbers === false) return cell;
    if (/^(?:0|-?[1-9]\d*)$/.test(cell) && cell.length <= MAX_DIGITS) {
      return Number.isSafeInteger(Number(cell)) ? Number(cell) : BigInt(cell);
    }
    if (this.#decimal.test(cell)) return this.#float(cell, line);
    if (!/^-?\w+$/.test(cell) && anyNumberIn(cell) !== undefined) {
      const mend = 'write numbers plainly, or set decimal: "," or numbers: false';
      this.#warnOnce("name", `${cell} and its like are read as names, not numbers; ${mend}`, line);
    }
    return cell;
  }

  #float(cell: string, line: number): Term {
    const value = Number(cell.replace(",", "."));
    if (!Number.isFinite(value)) return cell;
    const earlier = this.#spellings.get(value);
    if (earlier === undefined) this.#spellings.set(value, cell);
    else if (earlier !== cell) {
      const mend = "if they are names, set numbers: false";
      this.#warnOnce("merged", `${earlier} and ${cell} are read as one number; ${mend}`, line);
    }
    return new Float(value);
  }

  #warnOnce(kind: string, message: string, line: number): void {
    if (!this.#warned.has(kind)) this.#warn(message, { file: this.#table.file, line });
    this.#warned.add(kind);
  }
}

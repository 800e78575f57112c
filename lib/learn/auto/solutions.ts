import { IntList } from "../../engine/store/int_list.ts";
import type { Draft } from "./draft.ts";
import type { Case, Matcher } from "./matcher.ts";

/** The most cells in one table. */
const MOST_CELLS = 8_000_000;

/** The solutions of a draft's body on some cases: a row of the variables' values for each. */
export class Solutions {
  /** The number of variables. */
  readonly width: number;
  /** The rows, case by case. */
  readonly table: IntList = new IntList();
  /** The cases that the draft derives, or may derive. */
  readonly cases: Case[] = [];
  /** The rows of case `i` are `table[starts[i]..starts[i + 1])`. */
  readonly starts: number[] = [0];
  /** How many cases have more solutions than are listed. */
  truncated = 0;
  readonly #matcher: Matcher;
  readonly #most: number;

  /** Prepares to list up to `most` solutions for each case, beyond one for each of its goals. */
  constructor(draft: Draft, matcher: Matcher, most: number) {
    this.width = draft.values.length;
    this.#matcher = matcher;
    this.#most = most;
  }

  /** Adds a case, if the draft derives it. */
  add(goals: Case): void {
    const { table } = this, before = table.length;
    const room = Math.max(1, Math.floor((MOST_CELLS - before) / this.width));
    const most = Math.min(this.#most + goals.length, room);
    const isWhole = this.#matcher.solutions(goals, table, most);
    if (!isWhole) this.truncated++;
    if (isWhole && table.length === before && this.width > 0) return;
    this.cases.push(goals);
    this.starts.push(table.length);
  }

  /** Whether two variables have the same value in every row. */
  agree(v: number, w: number): boolean {
    const { data, length } = this.table;
    for (let at = 0; at < length; at += this.width) if (data[at + v] !== data[at + w]) return false;
    return true;
  }
}

/** Whether all the variables from `first` on only repeat earlier ones, in all of `tables`. */
export function addsNoTerm(
  tables: readonly Solutions[],
  first: number,
  earlier: readonly number[],
): boolean {
  for (let v = first; v < tables[0].width; v++) {
    if (!earlier.some((w) => tables.every((table) => table.agree(v, w)))) return false;
  }
  return true;
}

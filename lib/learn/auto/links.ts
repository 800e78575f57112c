import { FREE } from "../../engine/join/codec.ts";
import { type Relation, Rows } from "../../engine/join/relation.ts";
import type { Task } from "../task/task.ts";
import type { Effort } from "./effort.ts";
import type { Word } from "./vocabulary.ts";

/** How much the remembered links may have cost before they are forgotten, to bound memory. */
const MOST_REMEMBERED = 12_000_000;

/** What indexing one cell is charged. */
const CELL = 4;

const NONE: readonly Link[] = [];

/** The facts of one arity that have given terms in some of their columns. */
export class Link {
  /** The number of arguments. */
  readonly arity: number;
  /** The argument that was fixed last, from 0. */
  readonly column: number;
  /** The ids of the words that have such a fact. */
  readonly words: number[] = [];
  /** How many each of them has. */
  readonly counts: number[] = [];
  /** Whether some argument is still open. */
  readonly isOpen: boolean;
  /** Rows of a word's id and its arguments, grouped by word, with `FREE` in the fixed columns. */
  readonly #rows: number[];
  readonly #links: Links;
  #cells: Map<number, number[]> | undefined;
  #narrowed: Map<number, readonly Link[]> | undefined;

  /** Takes over `rows`, and fixes one more of their columns. */
  constructor(links: Links, arity: number, column: number, rows: number[]) {
    for (let at = 0; at < rows.length; at += arity + 1) {
      if (at === 0 || rows[at - arity - 1] !== rows[at]) {
        this.words.push(rows[at]);
        this.counts.push(0);
      }
      this.counts[this.counts.length - 1]++;
      rows[at + 1 + column] = FREE;
    }
    this.arity = arity;
    this.column = column;
    this.isOpen = rows.slice(1, arity + 1).some((cell) => cell !== FREE);
    this.#rows = rows;
    this.#links = links;
    links.charge(80 + rows.length);
  }

  /** The facts that also have `term`: one link for each open column in which some have it. */
  narrow(term: number): readonly Link[] {
    const cells = (this.#cells ??= this.#index()).get(term);
    if (cells === undefined) return NONE;
    let links = (this.#narrowed ??= new Map()).get(term);
    if (links === undefined) this.#narrowed.set(term, links = this.#split(cells));
    return links;
  }

  #index(): Map<number, number[]> {
    const rows = this.#rows, cells = new Map<number, number[]>();
    for (let at = 0; at < rows.length; at++) {
      if (at % (this.arity + 1) === 0 || rows[at] === FREE) continue;
      if (cells.get(rows[at])?.push(at) === undefined) cells.set(rows[at], [at]);
    }
    this.#links.charge(60 + CELL * rows.length);
    return cells;
  }

  #split(cells: readonly number[]): Link[] {
    const width = this.arity + 1, byColumn = new Map<number, number[]>();
    for (const at of cells) {
      const column = at % width, rows = byColumn.get(column) ?? [];
      for (let c = 0; c < width; c++) rows.push(this.#rows[at - column + c]);
      byColumn.set(column, rows);
    }
    return [...byColumn].map(([column, rows]) =>
      new Link(this.#links, this.arity, column - 1, rows)
    );
  }
}

/** The background's tables seen from a term: which facts mention it, and where. */
export class Links {
  readonly #tables: { arity: number; relation: Relation; ids: Map<number, number> }[];
  readonly #effort: Effort;
  readonly #known = new Map<number, readonly Link[]>();
  readonly #found = new Rows();
  #remembered = 0;

  /** Follows the facts of the tables among `words`. */
  constructor(task: Task, words: readonly Word[], effort: Effort) {
    const tables = words.filter(({ kind }) => kind === "table");
    this.#tables = [...Map.groupBy(tables, (word) => word.predicate.arity)].map((
      [arity, some],
    ) => ({
      arity,
      relation: task.encapsulation.relation(arity, some.map(({ predicate }) => predicate)),
      ids: new Map(some.map(({ symbol, id }) => [symbol, id])),
    }));
    this.#effort = effort;
  }

  /** One link for each arity and column in which some fact has `term`. */
  of(term: number): readonly Link[] {
    let links = this.#known.get(term);
    if (links !== undefined) return links;
    if (this.#remembered > MOST_REMEMBERED) {
      this.#known.clear();
      this.#remembered = 0;
    }
    this.#known.set(term, links = this.#gather(term));
    return links;
  }

  /** Counts work that has left something to remember. */
  charge(units: number): void {
    this.#remembered += units;
    this.#effort.charge(units);
  }

  #gather(term: number): Link[] {
    const links: Link[] = [], found = this.#found;
    for (const { arity, relation, ids } of this.#tables) {
      for (let column = 0; column < arity; column++) {
        found.clear();
        relation.lookUp(Array(arity + 1).fill(FREE).with(column + 1, term), found);
        const rows: number[] = [], { data } = found;
        for (let at = found.start; at < found.end; at += arity + 1) {
          if (data[at + 1 + column] !== term) continue;
          rows.push(ids.get(data[at])!);
          for (let c = 1; c <= arity; c++) rows.push(data[at + c]);
        }
        this.charge(10);
        if (rows.length > 0) links.push(new Link(this, arity, column, rows));
      }
    }
    return links;
  }
}

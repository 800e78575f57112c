/** Keeps the rows that each rule of a list covers, so that adding or dropping a rule is quick to score. */
import { type Bitset, intersection, members, overlaps, subtract } from "../score/bitset.ts";
import { type WeightedRows, weightedRows } from "./grow.ts";
import type { LabelTally, PerRow } from "./label_code.ts";
import { type Body, difference, total } from "./rule.ts";
import type { Search } from "./search.ts";

/** A list of rules, with its description length. */
export interface Scored {
  /** The rules in order, without the default rule, which covers all other rows. */
  readonly list: readonly Body[];
  /** The cost of the rules, plus the bits for the labels. */
  readonly bits: number;
}

/** The rows that one rule is the first to fit. */
interface Part {
  readonly set: Bitset;
  readonly rows: Int32Array;
  readonly tally: LabelTally;
  readonly bits: number;
}

/** A list of rules with the rows that each covers. */
export class Partition implements Scored {
  readonly list: readonly Body[];
  readonly bits: number;
  readonly #search: Search;
  /** A part for each rule, and last one for the default rule. */
  readonly #parts: readonly Part[];

  /** Divides the rows among the rules. A part that is the same in a `similar` partition is reused. */
  constructor(search: Search, list: readonly Body[], similar?: Partition) {
    const { matcher, costs, code } = search, rest = matcher.all.slice();
    const known = new Map(similar && similar.#parts.map((part, i) => [similar.list[i], part]));
    this.#parts = Array.from({ length: list.length + 1 }, (_, i) => {
      const fitted = i < list.length ? matcher.rows(list[i]) : matcher.all;
      let part = known.get(list[i]);
      if (part === undefined || !isIntersection(part.set, rest, fitted)) {
        const set = intersection(rest, fitted), tally = code.tally(set);
        part = { set, rows: members(set), tally, bits: code.bits(tally) };
      }
      subtract(rest, part.set);
      return part;
    });
    [this.#search, this.list] = [search, list];
    this.bits = total(list.map((body) => costs.rule(body))) +
      total(this.#parts.map(({ bits }) => bits));
  }

  /** The tally of each rule, and last that of the default rule. */
  get tallies(): LabelTally[] {
    return this.#parts.map(({ tally }) => tally);
  }

  /** The list without one rule. */
  without(at: number): Partition {
    return new Partition(this.#search, this.list.toSpliced(at, 1), this);
  }

  /**
   * Inserts a rule at its best place. As it moves up from the end, it takes the rows that it fits
   * from each rule that it passes.
   */
  with(body: Body): Scored {
    const { matcher, costs, code } = this.#search, fitted = matcher.rows(body);
    const gained = this.#parts[0].tally.map(() => 0);
    let others = this.bits + costs.rule(body), least = Infinity, place = 0;
    for (let at = this.list.length; at >= 0; at--) {
      const part = this.#parts[at];
      if (!hasAny(part, fitted)) continue;
      const lost = code.tally(fitted, part.set);
      for (let i = 0; i < lost.length; i++) gained[i] += lost[i];
      others += code.bits(difference(part.tally, lost)) - part.bits;
      const bits = others + code.bits(gained);
      if (bits < least) [least, place] = [bits, at];
    }
    return { list: this.list.toSpliced(place, 0, body), bits: least };
  }

  /**
   * For replacing `body` at place `at`: the rows that get that far, weighted by the bits saved if
   * its prediction applied to them.
   */
  savings(body: Body, at: number): WeightedRows {
    const { matcher, code } = this.#search;
    const own = code.rowBits(
      code.tally(matcher.rows(body), matcher.rest(this.list.slice(0, at))),
    );
    return this.#weighted(at, (tally) => {
      const now = code.rowBits(tally);
      return (row) => now(row) - own(row);
    });
  }

  /** Weights all rows by how much a new rule for the target would improve on their present rule. */
  residuals(target: number): WeightedRows {
    return this.#weighted(0, (tally) => this.#search.code.residualWeights(target, tally));
  }

  #weighted(from: number, weightIn: (tally: LabelTally) => PerRow): WeightedRows {
    const parts = this.#parts.slice(from);
    const weights = parts.map(({ tally }) => weightIn(tally));
    return weightedRows(this.#search.matcher.frame, parts.map(({ rows }) => rows), weights);
  }
}

/** Whether a part has any of some rows. A small part is quicker to test row by row. */
function hasAny({ set, rows }: Part, others: Bitset): boolean {
  if (rows.length > set.length) return overlaps(set, others);
  for (let i = 0; i < rows.length; i++) if (others[rows[i] >> 5] >> rows[i] & 1) return true;
  return false;
}

function isIntersection(set: Bitset, one: Bitset, other: Bitset): boolean {
  for (let i = 0; i < set.length; i++) if (set[i] !== (one[i] & other[i])) return false;
  return true;
}

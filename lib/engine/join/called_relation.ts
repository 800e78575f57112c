import { IntList } from "../store/int_list.ts";
import { PagedMap } from "../store/paged_map.ts";
import type { Calls } from "./calls.ts";
import { FREE, hasOpenCell } from "./codec.ts";
import { groundArguments, IMPURE, OPEN, type Relation, type Rows, UNKNOWN } from "./relation.ts";

// A neighbourhood is what all the predicates say about one term in one argument. These cells
// stand before its rows in the pool.
/** Where its rows end. */
const END = -1;
/** The flags of the calls that gave them. */
const FLAGS = -2;
/** Which list of {@linkcode Access.moded} has the predicates that each lookup must call itself. */
const OTHERS = -3;

/** The lookups that bind the same arguments. */
interface Access {
  /** The first bound column, which selects the neighbourhood. */
  readonly anchor: number;
  /** The next bound column, on which neighbourhoods are sorted; -1 when there is none. */
  readonly second: number;
  /** The predicates that cannot answer with only the anchor bound: a longer list as each is found. */
  readonly moded: (readonly number[])[];
}

/**
 * Background predicates that the solver runs, as one relation.
 *
 * A call that finishes within pure logic holds the answers of all its instances. So `R(z,y)` is
 * answered for every `R` and `y` by one binary search among the answers of `R(z,_)`.
 */
export class CalledRelation implements Relation {
  /** Always false. */
  readonly stored = false;
  readonly #calls: Calls;
  readonly #symbols: readonly number[];
  /** By mask. */
  readonly #accesses: (Access | undefined)[] = [];
  readonly #pool = new IntList();
  /** By the mask of an access and a term: where the rows of their neighbourhood start in the pool. */
  readonly #neighbourhoods = new PagedMap(2);
  readonly #key = [0, 0];

  /** The predicates with these symbols. */
  constructor(calls: Calls, symbols: readonly number[]) {
    this.#calls = calls;
    this.#symbols = symbols;
  }

  /** Adds the answers of calling `pattern`, with each symbol in turn if it has none. */
  lookUp(pattern: readonly number[], rows: Rows): void {
    const calls = this.#calls;
    if (pattern[0] >= 0) {
      if (this.#symbols.includes(pattern[0])) calls.include(calls.call(pattern, false), rows);
      return;
    }
    const mask = groundArguments(pattern, calls.width);
    if (mask === 0 || hasOpenCell(pattern, calls.width)) {
      return this.#callEach(this.#symbols, pattern, rows);
    }
    const access = this.#accesses[mask] ??= accessFor(mask);
    const { anchor, second } = access,
      term = pattern[anchor],
      neighbourhoods = this.#neighbourhoods;
    this.#key[0] = mask;
    this.#key[1] = term;
    const place = neighbourhoods.place(this.#key);
    let near = neighbourhoods.get(place);
    if (near === 0) neighbourhoods.set(place, near = this.#explore(access, term));
    const { data } = this.#pool, end = data[near + END], others = data[near + OTHERS];
    if (second < 0) rows.include(data, near, end);
    else rows.includeEqual(data, near, end, calls.width, second, pattern[second]);
    rows.flags |= data[near + FLAGS];
    if (others > 0) this.#callEach(access.moded[others], pattern, rows);
  }

  #callEach(symbols: readonly number[], pattern: readonly number[], rows: Rows): void {
    const goal = pattern.slice(0, this.#calls.width);
    for (const symbol of symbols) {
      goal[0] = symbol;
      this.#calls.include(this.#calls.call(goal, false), rows);
    }
  }

  #explore(access: Access, term: number): number {
    const calls = this.#calls, pool = this.#pool;
    const general = access.second >= 0;
    const goal: number[] = [];
    for (let c = 0; c < calls.width; c++) goal.push(c === access.anchor ? term : FREE);
    const near = pool.extend(-OTHERS) - OTHERS, moded = access.moded.at(-1)!, others: number[] = [];
    let flags = 0;
    for (let i = 0; i < this.#symbols.length; i++) {
      const symbol = goal[0] = this.#symbols[i];
      const isModed = moded.length > 0 && moded.includes(symbol);
      const call = isModed ? -1 : calls.call(goal, general);
      if (call >= 0 && !(general && calls.flags(call) & (OPEN | UNKNOWN | IMPURE))) {
        pool.append(calls.answers.data, call, calls.end(call));
        flags |= calls.flags(call);
      } else others.push(symbol);
    }
    if (general) sortRows(pool.data, near, pool.length, calls.width, access.second);
    if (others.length > moded.length) access.moded.push(others);
    pool.data[near + END] = pool.length;
    pool.data[near + FLAGS] = flags;
    pool.data[near + OTHERS] = access.moded.length - 1;
    return near;
  }
}

function accessFor(mask: number): Access {
  const [anchor, second] = [mask, mask & (mask - 1)].map((bits) => 31 - Math.clz32(bits & -bits));
  return { anchor, second, moded: [[]] };
}

/** Sorts `data[start..end)` on one column. Shell's method needs no space and suits short runs. */
function sortRows(data: Int32Array, start: number, end: number, width: number, column: number) {
  let gap = 1;
  while (gap * 3 * width < end - start) gap = gap * 3 + 1;
  for (; gap > 0; gap = (gap - 1) / 3) {
    const stride = gap * width;
    for (let next = start + stride; next < end; next += width) {
      for (let at = next; at - stride >= start; at -= stride) {
        if (data[at - stride + column] <= data[at + column]) break;
        for (let c = at; c < at + width; c++) {
          const cell = data[c];
          data[c] = data[c - stride];
          data[c - stride] = cell;
        }
      }
    }
  }
}

/** One predicate's answers that hold by logic alone, whatever its arguments stand for. */
export class PureRelation implements Relation {
  /** Always false. */
  readonly stored = false;
  readonly #calls: Calls;

  /** Calls whichever predicate a pattern names. */
  constructor(calls: Calls) {
    this.#calls = calls;
  }

  /** Adds the answers of calling `pattern`, unless the call left pure logic. */
  lookUp(pattern: readonly number[], rows: Rows): void {
    const call = this.#calls.call(pattern, true);
    if ((this.#calls.flags(call) & IMPURE) === 0) this.#calls.include(call, rows);
  }
}

/**
 * The ways to write the outputs of one call, found from the answers that it gives.
 *
 * Say that `colour(A,_)` answers `red`, and the clause's variable `B` is `red` too. That answer fits
 * three *writings*: `colour(A,B)`, `colour(A,red)`, and `colour(A,C)` with a new variable.
 */
import { IntList } from "../../../engine/store/int_list.ts";
import { TupleSet } from "../../../engine/store/tuple_set.ts";
import { withRoom } from "../../../logic/int_arrays.ts";
import type { Method } from "../language/method.ts";
import { MOST_WRITINGS } from "../language/tuning.ts";

/** Stands for an output that is a new variable. */
export const FRESH = 1 << 29;

/** The variables that an answer's outputs may equal, as each takes one bit of a small integer. */
export const MOST_MATCHES = 30;

/** For each output, whether it may or must be a constant. */
export type Constants = readonly ("may" | "must" | undefined)[];

/** Numbers the answers of a method, so that two differ only if they differ in a possible constant. */
class Kinds {
  /** For each answer, its number plus one, or 0 if it has none yet. */
  #numbers: Int32Array = new Int32Array(0);
  readonly #columns: readonly number[];
  readonly #seen: TupleSet;

  constructor({ mode, columns }: Method) {
    this.#columns = columns.filter((_, c) => mode.outputs[c].constant !== undefined);
    this.#seen = new TupleSet(this.#columns.length);
  }

  /** The number of the answer that starts at `at`, which is answer `place` of all that there are. */
  of(data: Int32Array, at: number, place: number): number {
    if (place >= this.#numbers.length) this.#numbers = withRoom(this.#numbers, place + 1);
    return (this.#numbers[place] ||= 1 + this.#numbered(data, at)) - 1;
  }

  #numbered(data: Int32Array, at: number): number {
    return this.#seen.add(this.#columns.map((c) => data[at + c]));
  }
}

/**
 * Answers that have the same constants and equal the same variables fit the same writings. So those are
 * listed once for each such *form* of answer, however many answers and solutions have it.
 */
export class Writings {
  /** The writings so far: for each output a variable's slot, a constant `~id`, or `FRESH`. */
  list = new TupleSet(0);
  /** For each form: the last solution that had it, how many writings it fits, and their numbers. */
  readonly forms = new IntList();
  /** Where the forms that {@linkcode Writings.find} found last stand in `forms`. */
  readonly found: number[] = [];
  readonly #lists: TupleSet[] = [];
  readonly #kinds = new Map<Method, Kinds>();
  /** Four cells for each recent form: its turn, kind, equal variables, and place in `forms`. */
  readonly #cache = new Int32Array(4 * 256);
  /** The kind and the equal variables of every form, and its place in `forms`. */
  readonly #keys = new TupleSet(2);
  readonly #places: number[] = [];
  readonly #key = [0, 0];
  readonly #written: number[] = [];
  /** For each term id, the variables that have that value in the present solution, as bits. */
  #holders: Int32Array = new Int32Array(0);
  /** For each output: its column among the answers, and the bits of the variables that it may be. */
  readonly #outputs: number[] = [];
  #turn = 0;
  #method!: Method;
  #own: Kinds | undefined;
  #matches!: readonly (readonly number[])[];
  #constants!: Constants;

  /** Turns to another call. Output `c` may be one of the variables `matches[c]`. */
  start(method: Method, matches: readonly (readonly number[])[], constants: Constants): void {
    this.list = this.#lists[matches.length] ??= new TupleSet(matches.length);
    this.list.truncate(0);
    this.#keys.truncate(0);
    this.forms.length = 0;
    this.#turn++;
    this.#method = method;
    this.#matches = matches;
    this.#constants = constants;
    for (let c = 0, bit = 0; c < matches.length; bit += matches[c++].length) {
      this.#outputs[2 * c] = method.columns[c];
      this.#outputs[2 * c + 1] = (1 << matches[c].length) - 1 << bit;
    }
    this.#own = undefined;
    if (!constants.some((constant) => constant !== undefined)) return;
    this.#own = this.#kinds.get(method);
    if (this.#own === undefined) this.#kinds.set(method, this.#own = new Kinds(method));
  }

  /**
   * Puts the distinct forms of the method's last `count` answers in `found`, and gives their number.
   * `known[m][row]` is the value of variable `m`, counted over all the outputs' `matches`.
   */
  find(count: number, known: readonly Int32Array[], row: number): number {
    const { data, start, stride } = this.#method, own = this.#own, outputs = this.#outputs;
    for (let m = 0; m < known.length; m++) {
      const value = known[m][row];
      if (value >= this.#holders.length) this.#holders = withRoom(this.#holders, value + 1);
      this.#holders[value] |= 1 << m;
    }
    const holders = this.#holders, width = 2 * this.#matches.length;
    const column = outputs[0], mask = outputs[1], first = own ? start / stride | 0 : 0;
    let size = 0, lastKind = -1, lastEqual = 0;
    for (let i = 0, at = start; i < count; i++, at += stride) {
      const value = data[at + column];
      let equal = value < holders.length ? holders[value] & mask : 0;
      for (let c = 2; c < width; c += 2) {
        const value = data[at + outputs[c]];
        if (value < holders.length) equal |= holders[value] & outputs[c + 1];
      }
      const kind = own === undefined ? 0 : own.of(data, at, first + i);
      // Most answers equal no variable, and so have the form of the answer before.
      if (kind === lastKind && equal === lastEqual) continue;
      const form = this.#formOf(at, lastKind = kind, lastEqual = equal), forms = this.forms.data;
      if (forms[form] === row) continue;
      forms[form] = row;
      this.found[size++] = form;
    }
    for (let m = 0; m < known.length; m++) holders[known[m][row]] = 0;
    return size;
  }

  /** Where in `forms` the form of the answer at `at` stands. A small cache spares most of the hashing. */
  #formOf(at: number, kind: number, equal: number): number {
    const cache = this.#cache;
    const slot = 4 * (kind + (Math.imul(equal, 0x9e3779b1) >>> 24)) & cache.length - 1;
    if (cache[slot] === this.#turn && cache[slot + 1] === kind && cache[slot + 2] === equal) {
      return cache[slot + 3];
    }
    cache[slot] = this.#turn;
    cache[slot + 1] = this.#key[0] = kind;
    cache[slot + 2] = this.#key[1] = equal;
    const known = this.#keys.size, number = this.#keys.add(this.#key);
    if (number === known) {
      this.#places[number] = this.forms.length;
      this.forms.push(-1);
      this.forms.push(0);
      this.#extend(this.#places[number], at, equal, 0);
    }
    return cache[slot + 3] = this.#places[number];
  }

  /** Lists the ways to write the outputs from `c` on. The low bits of `equal` are for its variables. */
  #extend(form: number, at: number, equal: number, c: number): void {
    const { forms } = this, written = this.#written;
    if (c === this.#matches.length) {
      forms.push(this.list.add(written));
      return void forms.data[form + 1]++;
    }
    const slots = this.#matches[c], constant = this.#constants[c], { data, columns } = this.#method;
    // Variables come first, so that the most specific writings are counted whatever the bound.
    for (let m = 0; m < slots.length + 2; m++) {
      const isVariable = m < slots.length, isFresh = m === slots.length;
      const isPossible = isVariable ? equal >> m & 1 : constant !== (isFresh ? "must" : undefined);
      if (!isPossible || !isFresh && forms.data[form + 1] >= MOST_WRITINGS) continue;
      written[c] = isVariable ? slots[m] : isFresh ? FRESH : ~data[at + columns[c]];
      this.#extend(form, at, equal >> slots.length, c + 1);
    }
  }
}

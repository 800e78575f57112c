/** The ways to write the outputs of one call, found from the answers that it gives. */
import { IntList } from "../../../engine/store/int_list.ts";
import { TupleSet } from "../../../engine/store/tuple_set.ts";
import { withRoom } from "../../../logic/int_arrays.ts";
import { MOST_WRITINGS } from "../language/tuning.ts";
import type { Method } from "../language/method.ts";

/** Stands for an output that is a new variable. */
export const FRESH = 1 << 29;

/** The variables that an answer's outputs may equal. An answer's *likeness* has a bit for each. */
export const MOST_MATCHES = 60;

/** For each output, whether it may or must be a constant. */
export type Constants = readonly ("may" | "must" | undefined)[];

/** Numbers the answers of a method, so that two differ only if they differ in a possible constant. */
class Kinds {
  /** For each answer, its number plus one, or 0 if it has none yet. */
  numbers = new Int32Array(0);
  readonly #columns: readonly number[];
  readonly #seen: TupleSet;

  constructor({ mode, columns }: Method) {
    this.#columns = columns.filter((_, c) => mode.outputs[c].constant !== undefined);
    this.#seen = new TupleSet(this.#columns.length);
  }

  /** The number of the answer that starts at `at`, which is answer `place` of all that there are. */
  of({ data, stride }: Method, at: number, place: number): number {
    if (place >= this.numbers.length) {
      const numbers = new Int32Array(Math.ceil(data.length / stride));
      numbers.set(this.numbers);
      this.numbers = numbers;
    }
    return (this.numbers[place] ||= 1 + this.#seen.add(this.#columns.map((c) => data[at + c]))) - 1;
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
  readonly #lists: TupleSet[] = [];
  readonly #kinds = new Map<Method, Kinds>();
  /** The forms that equal some variable, and where each stands in `forms`. */
  readonly #matching = new TupleSet(3);
  readonly #places: number[] = [];
  /** For each kind: the call in which its form with no variable was listed, and where that stands. */
  #plain: Int32Array = new Int32Array(64);
  readonly #key = [0, 0, 0];
  readonly #written: number[] = [];
  #turn = 0;
  #method!: Method;
  #own: Kinds | undefined;
  #matches!: readonly (readonly number[])[];
  #constants!: Constants;

  /** Turns to another call. Output `c` may be one of the variables `matches[c]`. */
  start(method: Method, matches: readonly (readonly number[])[], constants: Constants): void {
    this.list = this.#lists[matches.length] ??= new TupleSet(matches.length);
    this.list.truncate(0);
    this.#matching.truncate(0);
    this.forms.length = 0;
    this.#turn++;
    this.#method = method;
    this.#matches = matches;
    this.#constants = constants;
    this.#own = undefined;
    if (!constants.some((constant) => constant !== undefined)) return;
    this.#own = this.#kinds.get(method);
    if (this.#own === undefined) this.#kinds.set(method, this.#own = new Kinds(method));
  }

  /**
   * Where in `forms` the form of the answer at `at` stands. Its likeness is given as two words of 30
   * bits, and `place` is `at` divided by the method's stride.
   */
  formOf(at: number, place: number, low: number, high: number): number {
    const kind = this.#own === undefined ? 0 : this.#own.of(this.#method, at, place);
    if ((low | high) !== 0) return this.#matchingForm(at, kind, low, high);
    const plain = this.#plain = withRoom(this.#plain, 2 * kind + 2);
    if (plain[2 * kind] !== this.#turn) {
      plain[2 * kind] = this.#turn;
      plain[2 * kind + 1] = this.#listed(at, 0, 0);
    }
    return plain[2 * kind + 1];
  }

  #matchingForm(at: number, kind: number, low: number, high: number): number {
    const key = this.#key, known = this.#matching.size;
    key[0] = kind;
    key[1] = low;
    key[2] = high;
    const number = this.#matching.add(key);
    if (number === known) this.#places[number] = this.#listed(at, low, high);
    return this.#places[number];
  }

  #listed(at: number, low: number, high: number): number {
    const form = this.forms.length;
    this.forms.push(-1);
    this.forms.push(0);
    this.#extend(form, at, low, high, 0, 0);
    return form;
  }

  /** Lists the ways to write the outputs from `c` on, whose variables have the bits from `bit` on. */
  #extend(form: number, at: number, low: number, high: number, c: number, bit: number): void {
    const { forms } = this, written = this.#written;
    if (c === this.#matches.length) {
      forms.push(this.list.add(written));
      return void forms.data[form + 1]++;
    }
    const slots = this.#matches[c], constant = this.#constants[c], { data, columns } = this.#method;
    // Variables come first, so that the most specific writings are counted whatever the bound.
    for (let m = 0; m < slots.length + 2; m++) {
      const isPossible = m < slots.length
        ? ((bit + m < 30 ? low >> bit + m : high >> bit + m - 30) & 1) === 1
        : constant !== (m === slots.length ? "must" : undefined);
      if (!isPossible || m !== slots.length && forms.data[form + 1] >= MOST_WRITINGS) continue;
      written[c] = m < slots.length
        ? slots[m]
        : m === slots.length
        ? FRESH
        : ~data[at + columns[c]];
      this.#extend(form, at, low, high, c + 1, bit + slots.length);
    }
  }
}

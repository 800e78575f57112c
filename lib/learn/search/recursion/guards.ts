/** The tests that a clause may make of its variables, smallest first. */
import { TupleSet } from "../../../engine/store/tuple_set.ts";
import { bitCount } from "../../../score/bitset.ts";
import type { Row } from "../target/concept.ts";
import { FAULT, type Method } from "../language/method.ts";
import { overlap } from "../language/terms.ts";
import { fitsDeclaredType } from "../language/types.ts";
import { Evaluator } from "./evaluate.ts";
import { type Expression, type Guard, NONE, valuesAt } from "./expression.ts";
import type { Scope } from "./scope.ts";
import { MOST_CACHED_WORDS } from "../language/tuning.ts";

/** The most guards in one program, and the most calls in one guard. A reader could follow no more. */
export const MOST_GUARDS = 5;

/** The guards of one scope, and their truth for each row of values that has been asked about. */
export class Guards {
  readonly list: Guard[] = [];
  readonly #scope: Scope;
  readonly #needed: number;
  readonly #evaluator = new Evaluator();
  readonly #seen = new Set<number>();
  /** For each listed guard, the sampled rows of which it holds, as the bits of a number. */
  readonly #truths = new Map<Guard, number>();
  readonly #rows: TupleSet;
  /** For each row, two words for every 32 guards: which are known, and which are true. */
  #memory: Int32Array[] = [];
  #listed = 0;
  #growth: Generator<void>;
  readonly #row: number[] = [];

  /** Lists the guards that use one of the variables in the bits of `needed`. */
  constructor(scope: Scope, needed: number) {
    this.#scope = scope;
    this.#needed = needed;
    this.#rows = new TupleSet(scope.levels[0].length);
    this.#growth = this.#enumerate();
  }

  /** Lists `count` guards, or all that there are. */
  *grow(count: number): Generator<void> {
    while (this.list.length < count && !this.#growth.next().done) yield;
  }

  /** Lists the guards of up to so many calls, and their negations. */
  *growTo(calls: number): Generator<void> {
    while (this.#listed < calls && !this.#growth.next().done) yield;
  }

  /** The smallest listed guard that holds of just the sampled rows of which another does not. */
  opposite(guard: Guard): Guard | undefined {
    const truth = ~this.#truths.get(guard)!;
    return this.list.find((other) =>
      this.#truths.get(other) === truth && other.args.length === guard.args.length
    );
  }

  /** The number of a row of values. It holds until the next call of {@linkcode Guards.tidy}. */
  rowId(row: Row): number {
    return this.#rows.add(row);
  }

  /** Forgets the rows if they have become many. */
  tidy(): void {
    // A row takes about 16 words.
    if (16 * this.#rows.size < MOST_CACHED_WORDS) return;
    this.#rows.truncate(0);
    this.#memory = [];
  }

  /** Which of the `wanted` bits among the 32 guards of `word` hold of a row. */
  truth(id: number, word: number, wanted: number): number {
    let memory = this.#memory[id];
    if (memory === undefined || memory.length <= 2 * word) {
      const larger = new Int32Array(Math.max(8, 4 * word + 2));
      if (memory !== undefined) larger.set(memory);
      while (this.#memory.length < id) this.#memory.push(NO_WORDS);
      memory = this.#memory[id] = larger;
    }
    let unknown = wanted & ~memory[2 * word];
    if (unknown === 0) return memory[2 * word + 1] & wanted;
    const row = this.#rows.tuple(id, this.#row), before = this.#evaluator.steps;
    memory[2 * word] |= unknown;
    for (; unknown !== 0; unknown &= unknown - 1) {
      const bit = 31 - Math.clz32(unknown & -unknown);
      if (this.holds(this.list[32 * word + bit], row)) memory[2 * word + 1] |= 1 << bit;
    }
    this.#scope.language.budget.spend(this.#evaluator.steps - before);
    return memory[2 * word + 1] & wanted;
  }

  /** Whether a guard holds of some values. One that goes wrong does not, negated or not. */
  holds(guard: Guard, row: Row): boolean {
    return this.#evaluator.verdict(guard, row) === 1;
  }

  *#enumerate(): Generator<void> {
    const scope = this.#scope, { methods, limits, isDeclared } = scope.language;
    const mayNegate = limits.negation ?? !isDeclared;
    const negations: (() => void)[] = [];
    for (let size = 1; size <= MOST_GUARDS; size++) {
      for (const add of negations.splice(0)) add();
      this.#listed = size - 1;
      yield;
      for (const { method, args } of yield* this.#ofSize(size, methods)) {
        const truth = this.#onSamples(method, args), { negated } = method?.mode ?? {};
        yield;
        if (truth === undefined) continue;
        if (negated !== "only") this.#add({ method, args, size, isNegated: false }, truth);
        if (!mayNegate && negated !== "only" || negated === "never" || args.some(cannotBeNegated)) {
          continue;
        }
        negations.push(() => this.#add({ method, args, size: size + 1, isNegated: true }, ~truth));
      }
    }
  }

  *#ofSize(
    size: number,
    methods: readonly Method[],
  ): Generator<void, Pick<Guard, "method" | "args">[]> {
    const scope = this.#scope, found: Pick<Guard, "method" | "args">[] = [];
    yield* scope.grow(size);
    const add = (method: Method | undefined, args: Expression[]) =>
      args.some(({ uses }) => uses & this.#needed) && found.push({ method, args });
    for (const method of methods) {
      const { inputs, outputs } = method.mode;
      if (outputs.length > 0) continue;
      for (const args of scope.tuples(inputs.map(({ type }) => type), size - 1)) {
        add(method, args);
      }
    }
    // Two variables that are equal cost as much as one call.
    for (const total of size === 1 ? [0, 1] : [size]) {
      for (let first = 0; 2 * first <= total; first++) {
        for (const a of scope.levels[first]) {
          for (const b of scope.levels[total - first]) {
            const fits = (a.sorts & b.sorts) !== 0 && fitsDeclaredType(a.type, b.type);
            if (fits && a.id < b.id && !(a.isInvented && b.isInvented)) add(undefined, [a, b]);
          }
        }
      }
    }
    for (const expression of scope.levels[size]) add(undefined, [expression]);
    scope.language.budget.spend(4 * found.length);
    return found;
  }

  /** Whether a guard holds of each sampled row, as the bits of a number. */
  #onSamples(method: Method | undefined, args: readonly Expression[]): number | undefined {
    const scope = this.#scope, a = args[0], b = args[args.length - 1];
    let truth = 0;
    scope.language.budget.spend(scope.samples.length);
    for (let row = 0; row < scope.samples.length; row++) {
      const count = method !== undefined
        ? scope.apply(method, args, row)
        : a.isSingle && b.isSingle
        ? +(a.first[row] === b.first[row] && a.first[row] !== NONE)
        : +overlap(valuesAt(a, row), valuesAt(b, row));
      if (count === FAULT) return undefined;
      if (count > 0) truth |= 1 << row;
    }
    return truth;
  }

  /** Small guards are all kept, as the sample may have missed the values that tell them apart. */
  #add(guard: Guard, truth: number): void {
    const held = bitCount(truth), isMixed = truth !== 0 && truth !== ~0;
    const isSmall = guard.size <= 1 ||
      guard.size === 2 && (guard.method?.mode.inputs.length === 1 || held <= 3);
    if (!isSmall && (!isMixed || this.#seen.has(truth))) return;
    this.#seen.add(truth);
    this.#truths.set(guard, truth);
    this.list.push(guard);
  }
}

function cannotBeNegated({ method, args }: Expression): boolean {
  return method?.mode.negated === "never" || args.some(cannotBeNegated);
}

const NO_WORDS = new Int32Array(0);

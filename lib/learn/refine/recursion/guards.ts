/** The tests that a clause may make of its variables, smallest first. */
import { TupleSet } from "../../../engine/store/tuple_set.ts";
import type { Row } from "../target/concept.ts";
import type { Method } from "../language/method.ts";
import { fitsDeclaredType } from "../language/types.ts";
import { Evaluator, WRONG } from "./evaluate.ts";
import type { Expression, Scope } from "./scope.ts";
import { LARGEST_GUARD, MOST_REMEMBERED_ROWS } from "../../task/tuning.ts";

/** A call that must succeed. With no method, two values that must be equal or one that must exist. */
export interface Guard {
  readonly method?: Method;
  readonly args: readonly Expression[];
  readonly isNegated: boolean;
  readonly size: number;
}

/** The guards of one scope, and their truth for each row of values that has been asked about. */
export class Guards {
  readonly list: Guard[] = [];
  readonly #scope: Scope;
  readonly #needed: number;
  readonly #evaluator = new Evaluator();
  readonly #seen = new Set<string>();
  readonly #rows: TupleSet;
  /** For each row, two words for every 32 guards: which are known, and which are true. */
  #memory: Int32Array[] = [];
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

  /** The number of a row of values. It holds until the next call of {@linkcode Guards.tidy}. */
  rowId(row: Row): number {
    return this.#rows.add(row);
  }

  /** Forgets the rows if they have become many. */
  tidy(): void {
    if (this.#rows.size < MOST_REMEMBERED_ROWS) return;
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
  holds({ method, args, isNegated }: Guard, row: Row): boolean {
    const evaluator = this.#evaluator;
    let found = 0;
    if (method !== undefined) {
      evaluator.calls(method, args, row, (count) => found |= count < 0 ? 2 : +(count > 0));
    } else {
      const first = evaluator.values(args[0], row);
      const second = args.length > 1 ? evaluator.values(args[1], row) : first;
      evaluator.steps += 2;
      found = first.includes(WRONG) || second.includes(WRONG)
        ? 2
        : +first.some((id) => second.includes(id));
    }
    return found === (isNegated ? 0 : 1);
  }

  *#enumerate(): Generator<void> {
    const scope = this.#scope, { methods, limits, isDeclared } = scope.language;
    const mayNegate = limits.negation ?? !isDeclared;
    const negations: (() => void)[] = [];
    for (let size = 1; size <= LARGEST_GUARD; size++) {
      for (const add of negations.splice(0)) add();
      for (const { method, args } of yield* this.#ofSize(size, methods)) {
        const truth = this.#onSamples(method, args), { negated } = method?.mode ?? {};
        yield;
        if (truth === undefined) continue;
        if (negated !== "only") this.#add({ method, args, size, isNegated: false }, truth);
        if (!mayNegate && negated !== "only" || negated === "never" || args.some(cannotBeNegated)) {
          continue;
        }
        const opposite = truth.map((holds) => 1 - holds);
        negations.push(() =>
          this.#add({ method, args, size: size + 1, isNegated: true }, opposite)
        );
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
      const { inputs, outputs, size: own = 1 } = method.mode;
      if (outputs.length > 0 || own > size) continue;
      for (const args of scope.tuples(inputs.map(({ type }) => type), size - own)) {
        add(method, args);
      }
    }
    // Two variables that are equal cost as much as one call.
    for (const total of size === 1 ? [0, 1] : [size]) {
      for (let first = 0; 2 * first <= total; first++) {
        for (const a of scope.levels[first]) {
          for (const b of scope.levels[total - first]) {
            const fits = (a.shapes & b.shapes) !== 0 && fitsDeclaredType(a.type, b.type);
            if (fits && a.id < b.id && !(a.isInvented && b.isInvented)) add(undefined, [a, b]);
          }
        }
      }
    }
    for (const expression of scope.levels[size]) add(undefined, [expression]);
    scope.language.budget.spend(4 * found.length);
    return found;
  }

  #onSamples(method: Method | undefined, args: readonly Expression[]): number[] | undefined {
    const scope = this.#scope, truth = scope.samples.map(() => 0);
    scope.language.budget.spend(truth.length);
    for (let row = 0; row < truth.length; row++) {
      if (method === undefined) {
        const others = args[args.length - 1].values[row];
        truth[row] = +args[0].values[row].some((id) => others.includes(id));
      } else if (!scope.apply(method, args, row, (count) => truth[row] |= +(count > 0))) {
        return undefined;
      }
    }
    return truth;
  }

  /** Small guards are all kept, as the sample may have missed the values that tell them apart. */
  #add(guard: Guard, truth: readonly number[]): void {
    const key = truth.join(""), isMixed = truth.includes(0) && truth.includes(1);
    const isSmall = guard.size <= 1 ||
      guard.size === 2 &&
        (guard.method?.mode.inputs.length === 1 || truth.filter(Boolean).length <= 3);
    if (!isSmall && (!isMixed || this.#seen.has(key))) return;
    this.#seen.add(key);
    this.list.push(guard);
  }
}

function cannotBeNegated({ method, args }: Expression): boolean {
  return method?.mode.negated === "never" || args.some(cannotBeNegated);
}

const NO_WORDS = new Int32Array(0);

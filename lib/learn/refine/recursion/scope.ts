/**
 * What can be computed from some variables, smallest first. Expressions that give the same values on
 * a sample of the variables' values count as one.
 */
import { mix } from "../../../engine/store/row_index.ts";
import type { Row } from "../target/concept.ts";
import type { Language } from "../language/language.ts";
import { FAULT, type Method } from "../language/method.ts";
import { shapeOf } from "../language/terms.ts";
import { fitsDeclaredType } from "../language/types.ts";
import { INVENTED_SIZE, MOST_EXPRESSIONS, MOST_VALUES } from "../../task/tuning.ts";

/** A variable, or one output of a call whose inputs are expressions. */
export interface Expression {
  readonly id: number;
  /** Absent for a variable. */
  readonly method?: Method;
  /** Which output of the method it is, or which variable. */
  readonly place: number;
  readonly args: readonly Expression[];
  readonly type: string;
  /** The number of calls, with invented predicates counting for more. */
  readonly size: number;
  /** The variables that it uses, as bits. */
  readonly uses: number;
  /** Whether it never had more than one value. */
  readonly isSingle: boolean;
  /** Whether it calls an invented predicate. */
  readonly isInvented: boolean;
  /** The shapes of its values, as bits. */
  readonly shapes: number;
  /** Its values for each sampled row. */
  readonly values: readonly (readonly number[])[];
}

const NO_VALUES: readonly number[] = [];

/** The expressions over some typed variables. */
export class Scope {
  readonly language: Language;
  readonly samples: readonly Row[];
  /** The expressions of each size. */
  readonly levels: Expression[][] = [[]];
  readonly #seen = new Set<number>();
  #count = 0;
  #growth: Generator<void> | undefined;

  constructor(language: Language, types: readonly string[], samples: readonly Row[]) {
    this.language = language;
    this.samples = samples;
    types.forEach((type, place) => {
      const values = samples.map((row) => [row[place]]);
      this.#add(this.levels[0], { place, args: [], type, size: 0, uses: 1 << place, values });
    });
  }

  /** Whether no expression of this size or above will ever be listed. */
  endsBefore(size: number): boolean {
    const last = this.levels.findLastIndex((level) => level.length > 0);
    return size > last &&
      (this.#count >= MOST_EXPRESSIONS || this.levels.length > 2 * last + 3 + INVENTED_SIZE);
  }

  /** Lists the expressions up to a size. Several searches may wait for the same ones. */
  *grow(size: number): Generator<void> {
    while (this.levels.length <= size) {
      this.#growth ??= this.#nextLevel();
      if (this.#growth.next().done) this.#growth = undefined;
      yield;
    }
  }

  /** The lists of expressions of these types whose sizes add up to `size`. */
  *tuples(types: readonly string[], size: number): Generator<Expression[]> {
    if (types.length === 0) return yield* size === 0 ? [[]] : [];
    const [type, ...others] = types;
    for (let first = others.length === 0 ? size : 0; first <= size; first++) {
      const fitting = this.levels[first].filter((each) => fitsDeclaredType(each.type, type));
      for (const rest of fitting.length > 0 ? this.tuples(others, size - first) : []) {
        // With one source of several values at most, a set of values is exact.
        const hasMany = rest.some(({ isSingle }) => !isSingle);
        const hasInvented = rest.some(({ isInvented }) => isInvented);
        for (const each of fitting) {
          if ((each.isSingle || !hasMany) && !(each.isInvented && hasInvented)) {
            yield [each, ...rest];
          }
        }
      }
    }
  }

  /** Calls a method on the arguments' values for one sampled row. False if a call goes wrong. */
  apply(
    method: Method,
    args: readonly Expression[],
    row: number,
    onAnswers: (count: number) => void,
  ): boolean {
    const inputs = args.map(({ values }) => values[row][0]);
    if (inputs.includes(undefined!)) return true;
    const many = args.findIndex(({ isSingle }) => !isSingle);
    for (let i = 0; i < (many < 0 ? 1 : args[many].values[row].length); i++) {
      if (many >= 0) inputs[many] = args[many].values[row][i];
      const count = method.call(inputs);
      this.language.budget.spend(4 + Math.max(0, count));
      if (count === FAULT) return false;
      onAnswers(count);
    }
    return true;
  }

  *#nextLevel(): Generator<void> {
    const size = this.levels.length, level: Expression[] = [];
    for (const method of this.language.methods) {
      const { inputs, outputs, definition, negated } = method.mode;
      const own = method.mode.size ?? 1;
      // An argument that is declared as a constant must not become a variable.
      const needsConstant = outputs.some(({ constant }) => constant === "must");
      if (outputs.length === 0 || own > size || negated === "only" || needsConstant) continue;
      for (const args of this.tuples(inputs.map(({ type }) => type), size - own)) {
        if (this.#count >= MOST_EXPRESSIONS) break;
        if (
          definition &&
          args.some((arg) => arg.isInvented && arg.method!.mode.definition !== definition)
        ) continue;
        for (const place of outputs.keys()) this.#addCall(level, method, place, args, size);
        yield;
      }
    }
    this.levels.push(level);
  }

  #addCall(level: Expression[], method: Method, place: number, args: Expression[], size: number) {
    this.language.budget.spend(60);
    const values: (readonly number[])[] = [], offset = method.columns[place];
    for (let row = 0; row < this.samples.length; row++) {
      let found: number[] = [];
      const succeeded = this.apply(method, args, row, (count) => {
        for (let i = 0; i < count; i++) {
          found.push(method.data[method.start + i * method.stride + offset]);
        }
      });
      if (found.length > 1) found = [...new Set(found)];
      if (!succeeded || found.length > MOST_VALUES) return;
      values.push(found.length === 0 ? NO_VALUES : found);
    }
    const uses = args.reduce((mask, arg) => mask | arg.uses, 0),
      { type } = method.mode.outputs[place];
    this.#add(level, { method, place, args, type, size, uses, values });
  }

  #add(
    level: Expression[],
    made: Omit<Expression, "id" | "isSingle" | "isInvented" | "shapes">,
  ): void {
    let a = made.type.length, b = 0, shapes = 0;
    for (let i = 0; i < made.type.length; i++) a = mix(a, made.type.charCodeAt(i));
    for (const values of made.values) {
      let sum = 0;
      for (const id of values) {
        sum = sum + mix(1, id) | 0;
        shapes |= shapeOf(this.language.terms.term(id));
      }
      [a, b] = [mix(a, sum), mix(sum, b) & 0xfffff];
    }
    // A small expression that has no value on the sample may yet have one on the examples.
    const key = a * 2 ** 20 + b, isKept = made.size === 0 || shapes === 0 && made.size === 1;
    if (!isKept && (shapes === 0 || this.#seen.has(key))) return;
    this.#seen.add(key);
    const { method, place, args, type, size, uses, values } = made;
    const isSingle = values.every(({ length }) => length <= 1) && args.every((arg) => arg.isSingle);
    const isInvented = method?.mode.definition !== undefined || args.some((arg) => arg.isInvented);
    level.push({
      id: this.#count++,
      method,
      place,
      args,
      type,
      size,
      uses,
      isSingle,
      isInvented,
      shapes,
      values,
    });
  }
}

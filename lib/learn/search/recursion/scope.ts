/**
 * What can be computed from some variables, smallest first. Expressions that give the same values on
 * a sample of the variables' values count as one.
 */
import { mix } from "../../../engine/store/row_index.ts";
import type { Row } from "../target/concept.ts";
import type { Language } from "../language/language.ts";
import { FAULT, type Method } from "../language/method.ts";
import { sortOf } from "../language/terms.ts";
import { fitsDeclaredType } from "../language/types.ts";
import { addOutputs } from "./evaluate.ts";
import { type Expression, NONE } from "./expression.ts";
import { MOST_LISTED } from "../language/tuning.ts";

/** The expressions over some typed variables. */
export class Scope {
  readonly language: Language;
  readonly samples: readonly Row[];
  /** The expressions of each size. */
  readonly levels: Expression[][] = [[]];
  readonly #seen = new Set<number>();
  /** The first values of the expression that is being made, and the inputs of a call. */
  readonly #first: number[] = [];
  readonly #inputs: number[] = [];
  #count = 0;
  #growth: Generator<void> | undefined;

  constructor(language: Language, types: readonly string[], samples: readonly Row[]) {
    this.language = language;
    this.samples = samples;
    types.forEach((type, place) => {
      samples.forEach((row, i) => this.#first[i] = row[place]);
      this.#add(this.levels[0], undefined, place, [], type, undefined);
    });
  }

  /** Whether no expression of this size or above will ever be listed. */
  endsBefore(size: number): boolean {
    const last = this.levels.findLastIndex((level) => level.length > 0);
    return size > last &&
      (this.#count >= MOST_LISTED || this.levels.length > 2 * last + 4);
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

  /**
   * Calls a method on the arguments' values for one sampled row, and gives the count of answers or
   * `FAULT`. The new values in one `column` of the answers are added to `found`.
   */
  apply(method: Method, args: readonly Expression[], row: number, found?: number[], column = 0) {
    const inputs = this.#inputs;
    let many = -1, answers = 0;
    for (let i = 0; i < args.length; i++) {
      if ((inputs[i] = args[i].first[row]) === NONE) return 0;
      if (args[i].several?.[row] !== undefined) many = i;
    }
    const values = many < 0 ? undefined : args[many].several![row];
    for (let i = 0; i < (values?.length ?? 1); i++) {
      if (values !== undefined) inputs[many] = values[i];
      const count = method.call(inputs);
      this.language.budget.spend(2 + Math.max(0, count));
      if (count === FAULT) return FAULT;
      if (found !== undefined) addOutputs(found, method, count, column);
      answers += count;
    }
    return answers;
  }

  *#nextLevel(): Generator<void> {
    const size = this.levels.length, level: Expression[] = [];
    for (const method of this.language.methods) {
      const { inputs, outputs, definition, negated } = method.mode;
      // An argument that is declared as a constant must not become a variable.
      const needsConstant = outputs.some(({ constant }) => constant === "must");
      if (outputs.length === 0 || negated === "only" || needsConstant) continue;
      for (const args of this.tuples(inputs.map(({ type }) => type), size - 1)) {
        if (this.#count >= MOST_LISTED) break;
        if (
          definition &&
          args.some((arg) => arg.isInvented && arg.method!.mode.definition !== definition)
        ) continue;
        for (const place of outputs.keys()) this.#addCall(level, method, place, args);
        yield;
      }
    }
    this.levels.push(level);
  }

  #addCall(level: Expression[], method: Method, place: number, args: Expression[]): void {
    this.language.budget.spend(40);
    let several: number[][] | undefined, found: number[] = [], faults = 0;
    for (let row = 0; row < this.samples.length; row++) {
      const count = this.apply(method, args, row, found, method.columns[place]);
      // A call may go wrong on a few values, as a division does, and still be of use behind a guard.
      if (count === FAULT && 4 * ++faults > this.samples.length || found.length > MOST_LISTED) {
        return;
      }
      this.#first[row] = found.length > 0 ? found[0] : NONE;
      if (found.length < 2) found.pop();
      else {
        (several ??= new Array(this.samples.length))[row] = found;
        found = [];
      }
    }
    this.#add(level, method, place, args, method.mode.outputs[place].type, several);
  }

  #add(
    level: Expression[],
    method: Method | undefined,
    place: number,
    args: readonly Expression[],
    type: string,
    several: Expression["several"],
  ): void {
    const { terms } = this.language, first = this.#first;
    let a = type.length, b = 0, sorts = 0;
    for (let i = 0; i < type.length; i++) a = mix(a, type.charCodeAt(i));
    for (let row = 0; row < first.length; row++) {
      const values = several?.[row];
      let sum = 0;
      for (let i = 0; i < (values?.length ?? (first[row] === NONE ? 0 : 1)); i++) {
        const id = values === undefined ? first[row] : values[i];
        sum = sum + mix(1, id) | 0;
        sorts |= sortOf(terms.term(id));
      }
      a = mix(a, sum);
      b = mix(sum, b) & 0xfffff;
    }
    const size = this.levels[0] === level ? 0 : this.levels.length;
    // A small expression that has no value on the sample may yet have one on the examples.
    const key = a * 2 ** 20 + b, isKept = size === 0 || sorts === 0 && size === 1;
    if (!isKept && (sorts === 0 || this.#seen.has(key))) return;
    this.#seen.add(key);
    level.push({
      id: this.#count++,
      method,
      place,
      args,
      type,
      size,
      uses: args.reduce((mask, arg) => mask | arg.uses, method ? 0 : 1 << place),
      isSingle: several === undefined && args.every((arg) => arg.isSingle),
      isInvented: method?.mode.definition !== undefined || args.some((arg) => arg.isInvented),
      sorts,
      first: first.slice(),
      several,
    });
  }
}

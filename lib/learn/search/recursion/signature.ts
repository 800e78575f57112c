/** A predicate seen as a computation from some inputs, with all that its clauses may be made of. */
import type { Predicate } from "../../../logic/predicate.ts";
import type { Random } from "../../../logic/random.ts";
import type { Row } from "../target/concept.ts";
import { plainMode } from "../language/background.ts";
import type { Language } from "../language/language.ts";
import { type Argument, Method } from "../language/method.ts";
import { fitsSort, numberOf, sortOf, subterms } from "../language/terms.ts";
import { fitsDeclaredType } from "../language/types.ts";
import { Guards } from "./guards.ts";
import { Scope } from "./scope.ts";
import type { Expression } from "./expression.ts";
import { SAMPLE_ROWS, TRIED_EXAMPLES } from "../language/tuning.ts";

/** How far a descent is followed to see whether it ends. */
export const LONGEST_WALK = 128;

/** The inputs of one call, and its output. A predicate with no output has the output 0. */
export interface Call {
  readonly inputs: Row;
  readonly output: number;
}

/** The expressions and guards for clauses of one predicate, by the number of their recursive calls. */
export class Signature {
  readonly language: Language;
  readonly predicate: Predicate;
  /** The places of the inputs, and of the output if there is one. */
  readonly inputs: readonly number[];
  readonly output: number | undefined;
  /** Stands for a recursive call when clauses are written. */
  readonly self: Method;
  readonly #args: readonly Argument[];
  readonly #calls: readonly Call[];
  readonly #random: Random;
  /** The sorts of each input and then of the output, as bits. */
  readonly #sorts: number[];
  readonly #walks = new Map<number, number[]>();
  readonly #scopes: Scope[] = [];
  readonly #guards: Guards[] = [];

  /** `rows` are arguments that the predicate may be called with, the smallest first. */
  constructor(
    language: Language,
    { predicate, args, random }: {
      predicate: Predicate;
      args: readonly Argument[];
      random: Random;
    },
    output: number | undefined,
    rows: readonly Row[],
  ) {
    this.language = language;
    this.predicate = predicate;
    this.inputs = [...args.keys()].filter((place) => place !== output);
    this.output = output;
    this.self = new Method(plainMode(predicate, args, this.inputs), () => false);
    this.#args = args;
    this.#calls = rows.slice(0, SAMPLE_ROWS).map((row) => this.callOf(row));
    this.#random = random;
    this.#sorts = args.map((_, place) => {
      return rows.reduce((sorts, row) => sorts | sortOf(language.terms.term(row[place])), 0);
    });
  }

  /** An atom's arguments as a call. */
  callOf(row: Row): Call {
    const output = this.output === undefined ? 0 : row[this.output];
    return { inputs: this.inputs.map((place) => row[place]), output };
  }

  /** The expressions over the inputs and the outputs of so many recursive calls. */
  scope(results: number): Scope {
    const places = [...this.inputs, ...Array(results).fill(this.output)];
    const types = places.map((place) => this.#args[place].type);
    return this.#scopes[results] ??= new Scope(this.language, types, this.#samples(results));
  }

  /** The guards on the inputs, or with `results` above 0, those that use such an output. */
  guards(results: number): Guards {
    const needed = results === 0 ? -1 : -1 << this.inputs.length;
    return this.#guards[results] ??= new Guards(this.scope(results), needed);
  }

  /** Whether an expression may be the argument at a place. */
  fits({ type, sorts }: Expression, place: number): boolean {
    return fitsDeclaredType(type, this.#args[place].type) && fitsSort(sorts, this.#sorts[place]);
  }

  /** Some given calls, and calls like those that recursion leads to. */
  #samples(results: number): Row[] {
    const calls = this.#calls, random = this.#random, { output } = this;
    const pick = <T>(items: readonly T[]): T => items[random.below(items.length)];
    const smaller = (id: number, place: number) => {
      const walk = this.#walk(id, place), way = random.below(4);
      return way < 2 ? pick(walk) : walk[Math.max(0, walk.length - (way - 1))];
    };
    return Array.from({ length: SAMPLE_ROWS }, (_, n) => {
      const call = calls[n % calls.length], isGiven = n < TRIED_EXAMPLES;
      const inputs = call.inputs.map((id, i) => isGiven ? id : smaller(id, this.inputs[i]));
      const result = () =>
        random.below(2) ? pick(calls).output : smaller(pick(calls).output, output!);
      return [...inputs, ...Array.from({ length: results }, result)];
    });
  }

  /** A term, and ever smaller ones of its kind that the background leads to. */
  #walk(start: number, place: number): number[] {
    const { terms, methods, budget } = this.language, { type } = this.#args[place];
    const size = (id: number) => {
      const term = terms.term(id), number = numberOf(term);
      return Number.isNaN(number) ? subterms([term]).length : number < 0 ? Infinity : number;
    };
    const steps = methods.filter(({ mode: { inputs, definition } }) =>
      definition === undefined && inputs.length === 1 && fitsDeclaredType(inputs[0].type, type)
    );
    const known = this.#walks.get(start), walk = known ?? [start];
    while (known === undefined && walk.length < LONGEST_WALK) {
      const last = walk[walk.length - 1], most = size(last);
      const next = steps.flatMap((method) =>
        method.mode.outputs.flatMap((output, c) =>
          fitsDeclaredType(output.type, type) ? method.values([last], c).slice(0, 4) : []
        )
      ).filter((id) => {
        return fitsSort(sortOf(terms.term(id)), this.#sorts[place]) && !walk.includes(id) &&
          size(id) <= most;
      });
      budget.spend(10 * steps.length + most % 1024);
      const shrinking = next.filter((id) => size(id) < most),
        choices = shrinking.length > 0 ? shrinking : next;
      if (choices.length === 0) break;
      walk.push(choices[this.#random.below(choices.length)]);
    }
    this.#walks.set(start, walk);
    return walk;
  }
}

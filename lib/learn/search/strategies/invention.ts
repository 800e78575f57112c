/** Recursive predicates that a program may need and the background lacks. Each is offered as one more method. */
import type { Clause } from "../../../logic/clause.ts";
import type { Predicate } from "../../../logic/predicate.ts";
import type { Concept } from "../target/concept.ts";
import { INVENTED, renamed } from "../language/naming.ts";
import { plainMode } from "../language/background.ts";
import type { Language } from "../language/language.ts";
import { type Compute, Method } from "../language/method.ts";
import { SORT } from "../language/terms.ts";
import { type Descent, Descents } from "../recursion/descents.ts";
import { Evaluator } from "../recursion/evaluate.ts";
import { type Expression, NONE, sampledValues, WRONG } from "../recursion/expression.ts";
import type { Guard } from "../recursion/guards.ts";
import { Signature } from "../recursion/signature.ts";
import { Scope } from "../recursion/scope.ts";
import { clausesOf, type Placed } from "../recursion/skeleton.ts";
import {
  FIRST_GUARDS,
  INVENTED_SIZE,
  MOST_FOLDS,
  MOST_UNITED,
  MOST_VALUES,
  SCOPE_SAMPLES,
} from "../../task/tuning.ts";

/** Recursive predicates of one input, over each structure that a target's arguments hold. */
export class Recursions {
  /** Those that give each value on the way down a structure, as `member` and `ancestor` do. */
  readonly closures: Method[] = [];
  /** Whether the examples hold one kind of structure inside another, as a list of lists does. */
  isNested = false;
  readonly #folds: { size: number; method: Method }[] = [];
  readonly #language: Language;
  readonly #concept: Concept;
  readonly #seen = new Set<string>();
  #count = 0;

  constructor(language: Language, concept: Concept) {
    this.#language = language;
    this.#concept = concept;
  }

  /** Those that combine the values into one, as `length`, `sum` and `last` do; the shortest first. */
  get folds(): Method[] {
    return this.#folds.toSorted((a, b) => a.size - b.size).slice(0, MOST_FOLDS).map(({ method }) =>
      method
    );
  }

  /** Lists them. */
  *grow(): Generator<void> {
    const language = this.#language, { args, positives, outputs } = this.#concept;
    const inputs = [...args.keys()].filter((place) => !outputs.includes(place));
    const rows = positives.slice(0, SCOPE_SAMPLES).map((row) => inputs.map((place) => row[place]));
    const scope = new Scope(language, inputs.map((place) => args[place].type), rows);
    yield* scope.grow(1);
    const parts = scope.levels.flat().filter(({ sorts, uses }) =>
      sorts & ~SORT.number && uses !== 0
    );
    // Inner structures come first: the target's own recursion already walks the outer one.
    for (
      const [part] of Map.groupBy(parts.reverse(), ({ type }) => type).values()
    ) {
      const { type, size, sorts } = part;
      this.isNested ||= size > 0 && sorts !== SORT.atom &&
        !scope.levels[0].some((own) => own.type === type);
      const structures = [...new Set(sampledValues(part))].slice(0, SCOPE_SAMPLES);
      const inner = new Scope(language, [type], structures.map((id) => [id]));
      yield* inner.grow(1);
      const results = Map.groupBy(
        inner.levels.flat().filter(({ sorts }) => sorts),
        (each) => `${each.type} ${each.sorts}`,
      );
      for (const [result] of results.values()) yield* this.#over(type, structures, result);
    }
  }

  /** The predicates from structures of one type to values like those of `result`. */
  *#over(type: string, structures: readonly number[], result: Expression): Generator<void> {
    const some = sampledValues(result), { random } = this.#concept;
    const rows = structures.map((id, i) => [id, some[i % some.length]]);
    const args = [{ type }, {
      type: result.type,
      constant: result.sorts === SORT.number ? "may" as const : undefined,
    }];
    const signature = new Signature(
      this.#language,
      { predicate: { name: INVENTED, arity: 2 }, args, random },
      1,
      rows,
    );
    const descents = new Descents(signature, rows.map((row) => signature.callOf(row)));
    yield* descents.grow(1);
    const values = (results: number, size: number) =>
      signature.scope(results).levels.slice(0, size + 1).flat()
        .filter((each) =>
          signature.fits(each, 1) && each.sorts !== 0 && each.uses >> 1 === results
        );
    for (const descent of descents.levels.flat().slice(0, MOST_UNITED)) {
      const [step] = descent.args, passed = signature.scope(1).levels[0][1];
      const add = (
        base: Expression,
        next: Expression,
        guard: Guard | undefined,
        compute: Compute,
      ) => {
        const predicate = { name: `${INVENTED} ${this.#count++}`, arity: 2 };
        const definition = definitionOf(signature, predicate, descent, [base, next], guard);
        const mode = {
          ...plainMode(predicate, args, [0]),
          definition,
          size: guard ? INVENTED_SIZE : 1,
        };
        const method = new Method(mode, compute);
        return this.#isNew(method, structures, guard !== undefined) ? [method] : [];
      };
      for (const base of values(0, 1).filter(({ uses }) => uses !== 0)) {
        this.closures.push(...add(base, passed, undefined, this.#closure(step, base)));
      }
      if (!step.isSingle || step.sorts === SORT.atom) continue;
      yield* signature.guards(0).grow(FIRST_GUARDS);
      yield* signature.scope(1).grow(result.sorts & SORT.list ? 3 : 2);
      // Building a list takes one more call than adding up does.
      const longest = result.sorts & SORT.list && values(1, 3).length < MOST_FOLDS ? 3 : 2;
      for (const guard of endGuards(signature, step, structures)) {
        for (const base of values(0, 1).filter(({ isSingle }) => isSingle)) {
          for (const next of values(1, longest).filter(({ isSingle }) => isSingle)) {
            const made = add(base, next, guard, this.#fold(signature, step, guard, base, next));
            this.#folds.push(
              ...made.map((method) => ({ method, size: guard.size + base.size + next.size })),
            );
            yield;
          }
        }
      }
    }
  }

  /** Whether a predicate differs from the earlier ones and says more than a constant or its input. */
  #isNew(method: Method, structures: readonly number[], isFunction: boolean): boolean {
    const outputs = structures.map((id) => method.values([id]).sort().join()),
      key = outputs.join(" ");
    this.#language.budget.spend(2000);
    const isPlain = new Set(outputs).size === 1 ||
      outputs.every((output, i) => output === `${structures[i]}`);
    if (isPlain || this.#seen.has(key)) return false;
    this.#seen.add(key);
    return !isFunction || outputs.filter((output) => output === "").length * 4 < outputs.length;
  }

  #closure(step: Expression, value: Expression): Compute {
    return ([first], answers) => {
      const evaluator = new Evaluator(), reached = new Set([first]);
      for (const id of reached) {
        if (id === WRONG || reached.size > MOST_VALUES) {
          answers.add([WRONG]);
          break;
        }
        for (const found of evaluator.values(value, [id])) answers.add([found]);
        for (const next of evaluator.values(step, [id])) reached.add(next);
      }
      this.#language.budget.spend(10 * reached.size + evaluator.steps);
      return answers.find([WRONG]) < 0;
    };
  }

  #fold(
    signature: Signature,
    step: Expression,
    guard: Guard,
    base: Expression,
    next: Expression,
  ): Compute {
    const evaluator = new Evaluator();
    return ([first], answers) => {
      const above: number[] = [];
      let id = first;
      for (
        ;
        id >= 0 && above.length < MOST_VALUES && !signature.guards(0).holds(guard, [id]);
        id = evaluator.value(step, [id])
      ) {
        above.push(id);
      }
      let value = id < 0 ? id : above.length < MOST_VALUES ? evaluator.value(base, [id]) : WRONG;
      this.#language.budget.spend(20 + 10 * above.length);
      while (value >= 0 && above.length > 0) value = evaluator.value(next, [above.pop()!, value]);
      if (value >= 0) answers.add([value]);
      return value >= NONE;
    };
  }
}

/** The smallest guard that holds just where a descent ends, and the one that holds just before. */
function endGuards(signature: Signature, step: Expression, structures: readonly number[]): Guard[] {
  const evaluator = new Evaluator(), guards = signature.guards(0);
  const chains = structures.map((first) => {
    const chain = [first];
    for (let id; (id = evaluator.value(step, [chain[0]])) >= 0 && chain.length < MOST_VALUES;) {
      chain.unshift(id);
    }
    return chain.slice(0, SCOPE_SAMPLES);
  });
  return [0, 1].flatMap((place) =>
    guards.list.find((guard) =>
      chains.every((chain) => chain.every((id, i) => guards.holds(guard, [id]) === (i === place)))
    ) ?? []
  );
}

function definitionOf(
  signature: Signature,
  predicate: Predicate,
  descent: Descent,
  [base, next]: Expression[],
  guard: Guard | undefined,
): Clause[] {
  const skeleton = {
    descents: [descent],
    cases: [{ calls: [], value: base }, { calls: [0], value: next }],
  };
  const guards: Placed[] = guard ? [{ case: 0, guard, isLate: false }] : [];
  return renamed(clausesOf(signature, skeleton, guards), new Map([[INVENTED, predicate.name]]));
}

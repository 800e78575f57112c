/** What may fill each kind of hole in a shape, and at what price. */
import { negatedGoals, plainGoals } from "../../../engine/join/negation.ts";
import { Solver } from "../../../engine/solver.ts";
import { copyTerm } from "../../../logic/copy.ts";
import { predicateKey, predicateOf } from "../../../logic/predicate.ts";
import { type Callable, NIL } from "../../../logic/term.ts";
import { callsIn, type DataflowStep, type Functor } from "../../../metarules/dataflow.ts";
import { isFixed } from "../../../metarules/lift.ts";
import { remember } from "../../../metarules/terms.ts";
import { choiceBits } from "../../../score/bits.ts";
import { GUESSED_CALL_STEPS } from "../language/tuning.ts";
import { type Method, solvedMethod } from "../language/method.ts";
import { mayName } from "../language/language.ts";
import { constantMethod } from "../language/patterns.ts";
import { threshold } from "../language/comparisons.ts";
import { numberOf, SORT, sortOf } from "../language/terms.ts";
import { ANY } from "../language/types.ts";
import { callOn, type Expression, type Guard } from "../recursion/expression.ts";
import { type Menu, ValueGroup } from "./choices.ts";
import type { KnownFunctor, SortedValues } from "./values.ts";

/**
 * The bits for each way in which a program differs from its shape's source: a step or a call more or
 * fewer, another name, other variables. Related programs differ so in about one step of eight.
 */
export const CHANGE_BITS = 3;
/** The most calls in one step. A step is then at most two calls longer than its source. */
const MOST_CALLS = 3;

/** What a step computes or tests, from the values in some slots. */
export interface Filling<T extends Expression | Guard> {
  readonly slots: readonly number[];
  readonly what: T;
}

/** A functor of the examples that stands for one of the shape. */
export interface Renaming {
  readonly from: Functor;
  readonly to: KnownFunctor;
  /** For each argument of `from`, its place in `to`. */
  readonly places: readonly number[];
}

/** The menus of one target's holes. Each is made once. */
export class Menus {
  readonly values: SortedValues;
  readonly #solver: Solver;
  readonly #callable: ReadonlySet<string>;
  readonly #made = new Map<DataflowStep, Map<number, unknown>>();
  readonly #renamings = new Map<Functor, Map<KnownFunctor, Renaming[]>>();
  readonly #opposites = new Map<Filling<Guard>, Filling<Guard> | undefined>();
  readonly #bySort = new Map<number, KnownFunctor[]>();
  readonly #constants = new Map<number, Filling<Expression>>();

  constructor(values: SortedValues) {
    const { task } = values.language;
    this.values = values;
    this.#solver = new Solver(task.problem.background);
    this.#callable = new Set(task.predicates.map(predicateKey));
  }

  /** The values for a step that computes one. `cells` from `base` on holds its clause's slots. */
  computations(step: DataflowStep, cells: Int32Array, base: number): Menu<Filling<Expression>> {
    return this.#remembered(step, cells, base, (row) => {
      const method = this.#sourceMethod(step), { inputs, functor } = step;
      const groups = this.#groups(step, row, (ids, calls) => {
        const { scope } = this.values.over(ids);
        for (const _ of scope.grow(calls)) if (scope.language.budget.spent) return [];
        return scope.levels[calls].filter(({ uses }) => uses === (1 << ids.length) - 1);
      });
      if (inputs.length === 0) groups.push(...this.#constantGroups(functor));
      return { free: method && { slots: inputs, what: callOn(method) }, groups };
    });
  }

  /** The values for a test. `true` stands for none, and `false` for leaving the clause out. */
  tests(step: DataflowStep, cells: Int32Array, base: number): Menu<Filling<Guard> | boolean> {
    return this.#remembered(step, cells, base, (row) => {
      const method = this.#sourceMethod(step), { inputs, source } = step;
      const listed = (isNegated: boolean) => (ids: number[], calls: number) => {
        const { guards, scope } = this.values.over(ids);
        for (const _ of guards.growTo(calls)) if (scope.language.budget.spent) return [];
        return guards.list.filter((guard) =>
          guard.isNegated === isNegated && guard.size === calls + +isNegated &&
          guard.args.reduce((all, { uses }) => all | uses, 0) === (1 << ids.length) - 1
        );
      };
      const groups = [false, true].flatMap((isNegated) =>
        this.#groups(step, row, listed(isNegated), +(isNegated && !step.isNegated))
      );
      groups.push(...this.#thresholdGroups(step, row));
      // Leaving a test out is the cheapest change, or one that only happens to hold would stay.
      const without = source
        ? new ValueGroup(1, () => [true])
        : new ValueGroup(CHANGE_BITS, () => [false]);
      const what = method && { method, args: callOn(method).args, isNegated: false, size: 1 };
      return {
        free: source === undefined ? true : what && { slots: inputs, what },
        groups: [without, ...groups],
      };
    });
  }

  /** The test that holds just where another does not, given the values in a clause's slots. */
  opposite(test: Filling<Guard>, cells: Int32Array, base: number): Filling<Guard> | undefined {
    return remember(this.#opposites, test, () => {
      const { slots } = test,
        { guards } = this.values.over(slots.map((slot) => cells[base + slot]));
      const { comparisons, orders } = this.values.language;
      const own = comparisons.find(({ method }) =>
        method === test.what.method && slots.length === 1
      );
      const other = own && [...comparisons, ...orders]
        .find(({ sign, isStrict }) => sign !== own.sign && isStrict !== own.isStrict);
      const what = own
        ? { ...test.what, method: (other ?? own).method, isNegated: !other }
        : guards.opposite(test.what);
      return what && { slots, what };
    });
  }

  /** The ways in which a functor of the examples may stand for one of a shape, the same order first. */
  renamings(from: Functor, to: KnownFunctor): Renaming[] {
    const known = remember(this.#renamings, from, () => new Map<KnownFunctor, Renaming[]>());
    return remember(known, to, () => orders(from.arity).map((places) => ({ from, to, places })));
  }

  /** Groups of the renamings between some pairs of functors. */
  renamingGroups(pairs: readonly [Functor, KnownFunctor][], bits: number): ValueGroup<Renaming>[] {
    const all = () => pairs.map(([from, to]) => this.renamings(from, to));
    return [
      new ValueGroup(bits, () => all().map(([same]) => same)),
      new ValueGroup(bits + 1, () => all().flatMap((some) => some.slice(1))),
    ];
  }

  /** The bits to name a constant of the examples among those of its sort. */
  constantBits({ name }: KnownFunctor): number {
    return choiceBits(this.#constantsOf(sortOf(name)).length);
  }

  /** A constant as the value of a step. */
  constant(id: number): Filling<Expression> {
    return remember(this.#constants, id, () => {
      return { slots: [], what: callOn(constantMethod(this.values.language, id, ANY)) };
    });
  }

  /** The group of just one constant, for a step that is known to have to give it. */
  only(id: number): ValueGroup<Filling<Expression>> {
    const constant = this.values.functorOf(this.values.language.terms.term(id));
    const isListed = this.#constantsOf(sortOf(constant.name)).includes(constant);
    return new ValueGroup(
      1 + this.constantBits(constant),
      () => isListed ? [this.constant(id)] : [],
    );
  }

  #constantsOf(sort: number): KnownFunctor[] {
    const { functors, language } = this.values;
    return remember(
      this.#bySort,
      sort,
      () =>
        functors.filter(({ name, arity }) =>
          arity === 0 && sortOf(name) === sort && mayName(language, name)
        ),
    );
  }

  /** The source's own constant and those that recursion starts from, then any in the examples. */
  #constantGroups(own: Functor | undefined): ValueGroup<Filling<Expression>>[] {
    const { language } = this.values;
    const usual = new Set([own?.name ?? 0, 0, 1, NIL].filter((name) => mayName(language, name)));
    return [
      new ValueGroup(1, () => [...usual].map((name) => this.constant(language.terms.intern(name)))),
      ...[SORT.atom, SORT.number].map((sort) =>
        new ValueGroup(
          CHANGE_BITS,
          () => this.#constantsOf(sort).map((c) => this.constant(c.symbol)),
        )
      ),
    ];
  }

  /** The comparisons of one number that a test can see with a threshold between two of the examples'. */
  #thresholdGroups(step: DataflowStep, row: Int32Array): ValueGroup<Filling<Guard>>[] {
    const { language, functors } = this.values, { terms, comparisons } = language;
    const list = (slots: readonly number[]) => {
      const all = functors.map(({ name }) => numberOf(name)).filter(Number.isFinite).sort((a, b) =>
        a - b
      );
      const stride = Math.ceil(all.length / 2 ** language.alphabet.thresholdBits);
      return [1, -1].flatMap((sign) => comparisons.find((each) => each.sign === sign) ?? [])
        .flatMap((comparison) =>
          [...all.keys()].filter((i) => i > 0 && i % stride === 0).map((i) => {
            const { method, sign } = comparison,
              [kept, excluded] = sign > 0 ? [i, i - 1] : [i - 1, i];
            const { what } = this.constant(
              terms.intern(threshold(comparison, all[kept], all[excluded])),
            );
            return {
              slots,
              what: { method, args: [callOn(method).args[0], what], isNegated: false, size: 1 },
            };
          })
        );
    };
    return variableSets(step)
      .filter(({ slots }) =>
        slots.length === 1 && this.values.sortOf(row[slots[0]]) === SORT.number
      )
      .map(({ slots, bits }) => new ValueGroup(bits + CHANGE_BITS, () => list(slots)));
  }

  /** A menu depends on the sorts of the values that its step can see, and on nothing else of them. */
  #remembered<T>(
    step: DataflowStep,
    cells: Int32Array,
    base: number,
    make: (row: Int32Array) => T,
  ): T {
    let key = 0;
    for (const slot of step.visible) {
      key = (key * 9 + this.values.sortOf(cells[base + slot])) % 2 ** 48;
    }
    const known = this.#made.get(step) ?? remember(this.#made, step, () => new Map());
    if (!known.has(key)) {
      this.values.language.budget.spend(100 * step.visible.length);
      known.set(key, make(cells.slice(base, base + Math.max(...step.visible, ...step.inputs) + 1)));
    }
    return known.get(key) as T;
  }

  /** A group for each set of variables near the source's, and for each number of calls. */
  #groups<T extends Expression | Guard>(
    step: DataflowStep,
    row: Int32Array,
    list: (ids: number[], calls: number) => readonly T[],
    extra = 0,
  ): ValueGroup<Filling<T>>[] {
    const own = step.source === undefined ? 1 : Math.min(callsIn(step.source), MOST_CALLS - 1);
    const perCall = choiceBits(this.values.language.methods.length);
    return variableSets(step).flatMap(({ slots, bits }) => {
      const group = (calls: number, more: number, fits: (what: T) => boolean = () => true) =>
        new ValueGroup(
          extra + bits + more + CHANGE_BITS * Math.abs(calls - own),
          () =>
            list(slots.map((slot) => row[slot]), calls).filter(fits).map((what) => ({
              slots,
              what,
            })),
          calls < 2 ? 0 : (calls - 1) * perCall + slots.length,
        );
      const isInOrder = ({ args }: T) => args.every(({ place }, i) => place === i);
      const mayCopy = slots.length === 1 && step.kind !== "test" &&
        (step.kind !== "copy" || bits > 0);
      return [
        group(1, 0, isInOrder),
        group(1, 1, (what) => !isInOrder(what)),
        ...mayCopy ? [group(0, 0)] : [],
        ...Array.from({ length: MOST_CALLS - 1 }, (_, more) => group(2 + more, 0)),
      ];
    });
  }

  /** The goal that the source has at a step, if this problem's rules may call it too. */
  #sourceMethod({ source, inputs, outputs }: DataflowStep): Method | undefined {
    if (source === undefined) return undefined;
    const { budget, limits } = this.values.language, { goal, variables } = source;
    const isAllowed = plainGoals([goal]).every((each) =>
      isFixed(each) || this.#callable.has(predicateKey(predicateOf(each)))
    );
    if (!isAllowed || limits.negation === false && negatedGoals(goal)) return undefined;
    return solvedMethod({
      inputs: inputs.map(() => ({ type: ANY })),
      outputs: outputs.map(() => ({ type: ANY })),
      write(given, bound) {
        const args = [...given, ...bound];
        return copyTerm(goal, new Map(variables.map((each, i) => [each, args[i]]))) as Callable;
      },
    }, { solver: this.#solver, budget, steps: GUESSED_CALL_STEPS });
  }
}

/** The sets of slots that a step may read: its source's, or one fewer, one more or one other. */
function variableSets({ kind, inputs, source, visible }: DataflowStep) {
  const others = visible.filter((slot) => !inputs.includes(slot));
  const priced = (sets: (readonly number[])[], bits: number) =>
    sets.map((slots) => ({ slots, bits: bits + choiceBits(sets.length) }));
  if (kind === "test" && source === undefined) {
    const pairs = others.flatMap((a, i) => others.slice(i + 1).map((b) => [a, b]));
    return priced([...others.map((slot) => [slot]), ...pairs], CHANGE_BITS);
  }
  return [
    [inputs],
    inputs.map((_, i) => inputs.toSpliced(i, 1)),
    others.map((slot) => [...inputs, slot]),
    inputs.flatMap((_, i) => others.map((slot) => inputs.with(i, slot))),
  ].flatMap((sets, changed) => priced(sets, changed > 0 ? CHANGE_BITS : 0));
}

/** The orders of so many things, the given one first. Past five things, only that one. */
export function orders(count: number): number[][] {
  const given = [...Array(count).keys()];
  if (count < 2 || count > 5) return [given];
  return orders(count - 1).flatMap((order) =>
    given.map((back) => order.toSpliced(count - 1 - back, 0, count - 1))
  );
}

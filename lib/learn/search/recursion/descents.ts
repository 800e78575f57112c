/** The ways in which a recursive call may get its inputs, and the calls that they lead to. */
import { TupleSet } from "../../../engine/store/tuple_set.ts";
import type { Term } from "../../../logic/term.ts";
import type { Row } from "../target/concept.ts";
import { numberOf, SORT, subterms } from "../language/terms.ts";
import { Evaluator } from "./evaluate.ts";
import { type Expression, NONE, WRONG } from "./expression.ts";
import type { Call, Signature } from "./signature.ts";
import { LONGEST_WALK } from "./signature.ts";
import { MOST_LISTED, PROOF_STEPS, SOLVER_STEP } from "../language/tuning.ts";

/** An expression for each input of a recursive call. */
export interface Descent {
  readonly id: number;
  readonly args: readonly Expression[];
  readonly size: number;
  /** Whether it comes to an end with no guard to stop it. */
  readonly ends: boolean;
}

/** The calls that one call leads to. Each comes after those that it makes, but for cycles. */
export interface CallGraph {
  readonly inputs: Row[];
  /** For each call and descent, the calls that it makes. Absent where the graph was cut off. */
  readonly below: (number[][] | undefined)[];
  isCyclic: boolean;
}

/** The visit of one call. It yields the visits of the calls below, and is sent their numbers. */
type CallVisit = Generator<CallVisit, number, number>;

/** Follows some descents from a call, which comes last in the graph. */
export function callGraph(
  signature: Signature,
  descents: readonly Descent[],
  call: Call,
): CallGraph {
  const { terms, budget } = signature.language, evaluator = new Evaluator();
  const graph: CallGraph = { inputs: [], below: [], isCyclic: false };
  const given = call.inputs.map((id) => terms.term(id)), parts = subterms(given);
  const numbers = (given.some(isInteger) ? given : parts).filter(isInteger);
  // Counting up or down has no end, but a sensible program stops within the numbers that it is given.
  const mostCounted = numbers.reduce((most, n) => Math.max(most, Math.abs(n)), 1) + 3;
  const isWalk = descents.every(({ args }) => args.every(({ method }) => !method || method.stored));
  const mostCalls = Math.min(
    MOST_LISTED,
    isWalk ? Infinity : 2 * LONGEST_WALK + parts.length + mostCounted,
  );
  const isBelowZero = (inputs: Row) =>
    inputs.some((id, i) => numberOf(terms.term(id)) < 0 && numberOf(given[i]) >= 0);
  const last = budget.steps + SOLVER_STEP * PROOF_STEPS;
  const seen = new TupleSet(call.inputs.length), placeOf: number[] = [];
  function* visit(inputs: Row, counted: number): CallVisit {
    const known = seen.size, id = seen.add(inputs);
    const isCycle = id < known && placeOf[id] < 0;
    graph.isCyclic ||= isCycle && isWalk;
    // A computation that comes back to a call learns nothing from it, as a walk in a graph may.
    if (id < known) return isCycle && !isWalk ? NONE : id;
    placeOf.push(-1);
    const isFar = seen.size > mostCalls || counted > 0 && isBelowZero(inputs) ||
      counted > mostCounted ||
      budget.steps + evaluator.steps > last;
    const next = isFar ? [] : descents.map(({ args }) => inputsBelow(evaluator, args, inputs));
    const isCut = isFar || next.some((rows) => rows.some((row) => row.includes(WRONG)));
    const below = isCut ? undefined : next.map((): number[] => []);
    for (let d = 0; below !== undefined && d < next.length; d++) {
      for (const row of next[d]) {
        const called = yield visit(row, counted + +!descents[d].ends);
        if (called !== NONE) below[d].push(called);
      }
    }
    placeOf[id] = graph.inputs.push(inputs) - 1;
    graph.below.push(below);
    return id;
  }
  // Calls nest deeper than the stack allows, so the visits under way are kept in a list.
  const open = [visit(call.inputs, 0)];
  for (let result = NONE; open.length > 0;) {
    const step = open[open.length - 1].next(result);
    if (step.done) {
      result = step.value;
      open.pop();
    } else open.push(step.value);
  }
  for (const below of graph.below) {
    for (const calls of below ?? []) {
      for (let i = 0; i < calls.length; i++) calls[i] = placeOf[calls[i]];
    }
  }
  budget.spend(evaluator.steps + parts.length + 20 * seen.size * descents.length);
  return graph;
}

/** Whether an expression is one call, or a chain of calls with one input each. */
function isPlain({ size, args }: Expression): boolean {
  return size <= 1 || args.length === 1 && isPlain(args[0]);
}

function isInteger(term: Term): term is number {
  return typeof term === "number";
}

function inputsBelow(evaluator: Evaluator, args: readonly Expression[], inputs: Row): number[][] {
  const row = args.map((arg) => arg.isSingle ? evaluator.value(arg, inputs) : 0);
  const many = args.findIndex(({ isSingle }) => !isSingle);
  if (row.includes(NONE)) return [];
  return many < 0
    ? [row]
    : evaluator.values(args[many], inputs).map((value) => row.with(many, value));
}

/** The descents of a signature, by size. */
export class Descents {
  readonly levels: Descent[][] = [];
  readonly #signature: Signature;
  readonly #calls: readonly Call[];
  /** By size, the descents that have been found for levels to come. */
  readonly #waiting: Pick<Descent, "args" | "ends">[][] = [];
  #count = 0;
  #growth: Generator<void> | undefined;

  /** A descent is kept if it leads somewhere from one of `calls`. */
  constructor(signature: Signature, calls: readonly Call[]) {
    this.#signature = signature;
    this.#calls = calls;
  }

  /** Lists the descents up to a size. */
  *grow(size: number): Generator<void> {
    while (this.levels.length <= size) {
      this.#growth ??= this.#nextLevel();
      if (this.#growth.next().done) this.#growth = undefined;
      yield;
    }
  }

  *#nextLevel(): Generator<void> {
    const signature = this.#signature, scope = signature.scope(0), size = this.levels.length;
    const types = scope.levels[0].map(({ type }) => type);
    yield* scope.grow(size);
    for (const args of scope.tuples(types, size)) {
      const fits = args.every((arg, i) => signature.fits(arg, signature.inputs[i]));
      const course = fits && args.some(({ size, uses }) => size > 0 && uses !== 0) &&
        this.#course(args);
      // Most recursions derive each argument from its old value, and need no guard to end. A descent
      // counts as one larger for each argument that does not, and for that guard.
      const extra = args.filter(({ uses }, i) => (uses >> i & 1) === 0).length +
        +(course === "counts");
      if (course) (this.#waiting[size + extra] ??= []).push({ args, ends: course === "ends" });
      yield;
    }
    this.levels.push(
      (this.#waiting[size] ?? []).map((each) => ({ ...each, size, id: this.#count++ })),
    );
  }

  /**
   * Follows a descent from the examples. It `ends` if it runs out after a few calls, as `tail` does. It
   * `counts` if it goes on changing numbers, as `decrement` does until a guard stops it. One that builds
   * ever larger terms, goes wrong or goes round in a circle is of no use.
   */
  #course(args: readonly Expression[]): "ends" | "counts" | false {
    const { terms, budget } = this.#signature.language, evaluator = new Evaluator();
    const size = (row: Row) => subterms(row.map((id) => terms.term(id))).length;
    const isWalk = args.every(({ method }) => !method || method.stored);
    let longest = 0;
    for (const [i, { inputs: first }] of this.#calls.entries()) {
      const start = size(first), seen = new Set<string>();
      const isCounted = args.every((arg) =>
        arg.isSingle && (arg.size === 0 || !(arg.sorts & SORT.list) && isPlain(arg))
      );
      let row: Row | undefined = first;
      for (
        ;
        row !== undefined && !seen.has(row.join());
        row = inputsBelow(evaluator, args, row).at(-1)
      ) {
        seen.add(row.join());
        budget.spend(20);
        const isLong = seen.size > start + (isCounted ? LONGEST_WALK : 2) && !isWalk;
        if (row.includes(WRONG) || seen.size % 4 === 0 && seen.size < 20 && size(row) > start + 2) {
          return false;
        }
        if (isLong) return isCounted && "counts";
        if (isWalk && seen.size > LONGEST_WALK) break;
      }
      // Coming back to an earlier call is the way of a graph. A computation that does so is idle.
      if (row !== undefined && !isWalk) return false;
      longest = Math.max(longest, seen.size);
      if (longest > 2 && i > 1) break;
    }
    return longest > (this.#calls.length < 3 && !isWalk ? 1 : 2) && "ends";
  }
}

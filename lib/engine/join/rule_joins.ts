import type { Clause } from "../../logic/clause.ts";
import { type Callable, Compound, isCallable, type Term, Var } from "../../logic/term.ts";
import type { Database } from "../database.ts";
import { TupleSet } from "../store/tuple_set.ts";
import { type Codec, encapsulate, literalOf } from "./codec.ts";
import { Join, type Sink, STEPS_BETWEEN_POLLS } from "./join.ts";
import { type JoinPlan, plan } from "./plan.ts";
import type { Relation } from "./relation.ts";

/** How deep such joins nest, which bounds their JavaScript recursion. */
const MOST_NESTED = 8;
/** Beyond this many clauses or facts, the solver's own indexes are the quicker way. */
const MOST_CLAUSES = 64;

/** What the joins of one call found. It holds until the next call. */
export interface Joined {
  /** The distinct answers. */
  readonly answers: TupleSet;
  /** The steps taken. */
  readonly steps: number;
}

/** Joins the calls of one width at one depth of nesting. */
class Level implements Joined, Sink {
  readonly answers: TupleSet;
  readonly #join: Join;
  readonly #row: number[] = [];
  #head: readonly number[] = [];
  #firstStep = 0;
  #lastStep = 0;
  #nextPoll = 0;
  #isOpen = false;

  constructor(codec: Codec, width: number, readonly interrupt?: () => boolean) {
    this.answers = new TupleSet(width);
    this.#join = new Join(codec, this);
    while (this.#row.length < width) this.#row.push(0);
  }

  get steps(): number {
    return this.#join.steps - this.#firstStep;
  }

  /** Whether the plans give all the answers of a call within `budget`, each ground and pure. */
  run(plans: readonly JoinPlan[], pattern: readonly number[], budget: number): boolean {
    this.answers.truncate(0);
    this.#join.flags = 0;
    this.#isOpen = false;
    this.#firstStep = this.#join.steps;
    this.#lastStep = this.#firstStep + budget;
    this.#nextPoll = this.#firstStep + STEPS_BETWEEN_POLLS;
    for (let i = 0; i < plans.length; i++) {
      this.#head = plans[i].head;
      this.#join.solve(plans[i], pattern);
      if (this.spent()) return false;
    }
    return !this.#isOpen;
  }

  accept(bindings: readonly number[]): boolean {
    const head = this.#head, row = this.#row;
    let signs = 0;
    for (let c = 0; c < head.length; c++) signs |= row[c] = bindings[head[c]];
    if (signs < 0) this.#isOpen = true;
    this.answers.add(row);
    return this.spent();
  }

  spent(): boolean {
    const { flags, steps } = this.#join;
    if (steps >= this.#nextPoll) {
      this.#nextPoll = steps + STEPS_BETWEEN_POLLS;
      if (this.interrupt?.()) this.#lastStep = 0;
    }
    return flags !== 0 || steps > this.#lastStep;
  }
}

/**
 * Answers calls of background predicates whose rules only combine other predicates, by joining the
 * remembered answers of those. The solver would work each of them out again for every caller.
 * A predicate is left to the solver for good once a join meets anything but ground, pure answers.
 */
export class RuleJoins {
  readonly #database: Database;
  readonly #codec: Codec;
  readonly #calls: (width: number) => Relation;
  /** By width and symbol: the predicate's plans, or none when it is left to the solver. */
  readonly #plans: Map<number, readonly JoinPlan[]>[] = [];
  /** By width and depth. */
  readonly #levels: Level[][] = [];
  #depth = 0;

  /** `calls` gives the answers of any predicate of one width. */
  constructor(database: Database, codec: Codec, calls: (width: number) => Relation) {
    this.#database = database;
    this.#codec = codec;
    this.#calls = calls;
  }

  /** The answers of a call of `width` cells, or nothing if the solver must run it. */
  answer(pattern: readonly number[], width: number, budget: number): Joined | undefined {
    const known = this.#plans[width] ??= new Map();
    let plans = known.get(pattern[0]);
    if (plans === undefined) known.set(pattern[0], plans = this.#plan(pattern[0], width - 1));
    if (plans.length === 0 || this.#depth === MOST_NESTED) return undefined;
    const level = (this.#levels[width] ??= [])[this.#depth++] ??= new Level(
      this.#codec,
      width,
      this.#database.interrupt,
    );
    const isJoined = level.run(plans, pattern, budget);
    this.#depth--;
    if (isJoined) return level;
    known.set(pattern[0], []);
  }

  #plan(symbol: number, arity: number): JoinPlan[] {
    const name = this.#codec.terms.term(symbol);
    const procedure = typeof name === "string" ? this.#database.procedure(name, arity) : undefined;
    if (procedure === undefined || procedure.facts !== undefined) return [];
    const clauses = procedure.clauses();
    if (clauses.length > MOST_CLAUSES || !clauses.every((clause) => this.#combines(clause))) {
      return [];
    }
    return clauses.map(({ head, body }) => {
      const literals = (body as Callable[]).map(literalOf);
      const sources = literals.map(({ length }) => this.#calls(length));
      return plan(this.#codec, encapsulate(head), literals, sources);
    });
  }

  #combines({ head, body }: Clause): boolean {
    const isFlat = (row: Term[]) => row.every((term) => !(term instanceof Compound));
    return body.length > 0 && isFlat(encapsulate(head)) && body.every((goal) => {
      if (!isCallable(goal)) return false;
      const row = literalOf(goal), [name] = row;
      if (name instanceof Var) return isFlat(row);
      const called = this.#database.procedure(name as string, row.length - 1);
      return isFlat(row) && called !== undefined && (called.facts?.size ?? 0) <= MOST_CLAUSES;
    });
  }
}

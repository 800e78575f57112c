import type { Clause } from "../../logic/clause.ts";
import { type Callable, Compound, isCallable, type Term, Var } from "../../logic/term.ts";
import type { Database } from "../database.ts";
import type { TupleSet } from "../store/tuple_set.ts";
import { type Codec, encapsulate, isGroundRow, literalOf } from "./codec.ts";
import { Join, type Sink } from "./join.ts";
import { type Plan, plan } from "./plan.ts";
import type { Relation } from "./relation.ts";

/** How deep such joins nest, which bounds their JavaScript recursion. */
const MOST_NESTED = 8;
/** Beyond this many clauses or facts, the solver's own indexes are the quicker way. */
const MOST_CLAUSES = 64;

/** The join of one call, at one depth of nesting. */
class Level implements Sink {
  readonly join: Join;
  readonly cells: number[] = [];
  /** How many of `cells` are answers. */
  length = 0;
  head: readonly number[] = [];
  lastStep = 0;

  constructor(codec: Codec) {
    this.join = new Join(codec, this);
  }

  accept(bindings: readonly number[]): boolean {
    for (let c = 0; c < this.head.length; c++) this.cells[this.length++] = bindings[this.head[c]];
    return this.spent();
  }

  spent(): boolean {
    return this.join.flags !== 0 || this.join.steps > this.lastStep;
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
  readonly #plans: Map<number, readonly Plan[]>[] = [];
  readonly #levels: Level[] = [];
  readonly #row: number[] = [];
  #depth = 0;

  /** `calls` gives the answers of any predicate of one width. */
  constructor(database: Database, codec: Codec, calls: (width: number) => Relation) {
    this.#database = database;
    this.#codec = codec;
    this.#calls = calls;
  }

  /** Makes `answers` those of a call and returns the steps taken, or -1 if the solver must run. */
  answer(pattern: readonly number[], budget: number, answers: TupleSet): number {
    const { width } = answers, known = this.#plans[width] ??= new Map();
    let plans = known.get(pattern[0]);
    if (plans === undefined) known.set(pattern[0], plans = this.#plan(pattern[0], width - 1));
    if (plans.length === 0 || this.#depth === MOST_NESTED) return -1;
    const level = this.#levels[this.#depth++] ??= new Level(this.#codec), { join } = level;
    const before = join.steps;
    level.length = join.flags = 0;
    level.lastStep = before + budget;
    for (let i = 0; i < plans.length && !level.spent(); i++) {
      level.head = plans[i].head;
      join.solve(plans[i], plans[i].bindings.slice(), level.head, pattern, 0);
    }
    this.#depth--;
    if (level.spent() || !isGroundRow(level.cells, level.length)) {
      known.set(pattern[0], []);
      return -1;
    }
    answers.truncate(0);
    for (let at = 0; at < level.length;) {
      for (let c = 0; c < width; c++) this.#row[c] = level.cells[at++];
      answers.add(this.#row);
    }
    return join.steps - before;
  }

  #plan(symbol: number, arity: number): Plan[] {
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

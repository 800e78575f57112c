/**
 * The state of one learning run, which every other folder works on.
 *
 * A `Task` holds the problem in *encapsulated* form: `parent(ann,bob)` is a row of three term ids,
 * with the predicate's name first. Examples are known by their *places*, the indexes in `positives`
 * and `negatives`. The rest of this folder has the options, the budgets and limits, and the types
 * that pass between the stages of learning.
 */
import { dependents } from "../../engine/dependencies.ts";
import type { Codec } from "../../engine/join/codec.ts";
import { Encapsulation } from "../../engine/join/encapsulation.ts";
import { predicatesIn } from "../../engine/join/negation.ts";
import { type Relation, union } from "../../engine/join/relation.ts";
import { TupleSet } from "../../engine/store/tuple_set.ts";
import type { Clause } from "../../logic/clause.ts";
import { type Predicate, predicateKey, predicatesOf } from "../../logic/predicate.ts";
import type { Callable } from "../../logic/term.ts";
import { Budget } from "./budget.ts";
import type { LearnOptions } from "./options.ts";
import type { Problem } from "./problem.ts";
import type { Threads } from "./threads.ts";
import { STEPS_PER_ITEM } from "./tuning.ts";
import type { Watch } from "./watch.ts";

/** An example, as given and as an encapsulated row. */
export interface Example {
  readonly atom: Callable;
  readonly row: readonly number[];
}

/** The positives or the negatives. */
export type Label = "positives" | "negatives";

/** An encapsulated problem and the state of the run that is learning it. */
export class Task {
  readonly problem: Problem;
  /** The outermost budget, which only a limit ends. */
  readonly budget: Budget;
  /** The predicates of the positives. */
  readonly targets: readonly Predicate[];
  /** The background predicates that bodies may call. No target is among them. */
  readonly predicates: readonly Predicate[];
  /** The background and the positives, as relations to join. */
  readonly encapsulation: Encapsulation;
  /** The examples, each once. */
  readonly positives: readonly Example[];
  readonly negatives: readonly Example[];
  /** The positives, then the negatives. */
  readonly examples: readonly Example[];
  /** The places of the positives that are negatives too. */
  readonly contradictions: ReadonlySet<number>;
  /** The places of the other positives, which a correct program must entail. */
  readonly required: readonly number[];
  /** What the user should be told. */
  readonly warnings: Set<string> = new Set();
  /** Whether other threads have done some of the work. */
  wasShared = false;
  /** The keys of the background predicates that call a target. */
  readonly #callers: ReadonlySet<string>;

  /** Encapsulates a problem: line 1 of Algorithm 2. Construction may use the `threads`. */
  constructor(
    problem: Problem,
    readonly options: LearnOptions,
    readonly watch: Watch,
    readonly threads?: Threads,
  ) {
    const constraints = problem.constraints?.until?.((waited) => watch.stopsWaiting(waited));
    // Once a limit is reached, a long call is given up whatever grace the phase has left.
    const background = problem.background.withInterrupt(
      () => watch.stopsNow(),
      (bytes) => watch.monitor.hasRoom?.(bytes) !== false || !watch.stopsNow(),
    );
    this.problem = { ...problem, background, constraints: constraints ?? problem.constraints };
    this.budget = new Budget(watch);
    this.targets = predicatesOf(problem.positives);
    this.predicates = problem.predicates.filter((predicate) => !this.isTarget(predicate));
    const targets = new Set(this.targets.map(predicateKey));
    this.#callers = dependents(background, this.targets).difference(targets);
    // Where a background rule calls a target, the positives answer, as they do in a clause's body.
    const seen = this.#callers.size === 0
      ? background
      : background.withProgram(problem.positives.map((head) => ({ head, body: [] })), this.targets);
    this.encapsulation = new Encapsulation(seen, this.predicates, options.budget);
    this.encapsulation.caller.interrupt = (steps) => watch.stops(steps);
    const positives = distinctExamples(this.encapsulation.codec, problem.positives);
    const negatives = distinctExamples(this.encapsulation.codec, problem.negatives);
    this.positives = positives.examples;
    this.negatives = negatives.examples;
    this.examples = [...this.positives, ...this.negatives];
    const places = [...this.positives.keys()];
    this.contradictions = new Set(places.filter((place) => negatives.has(this.positives[place])));
    this.required = places.filter((place) => !this.contradictions.has(place));
    this.encapsulation.assume(this.positives.map(({ row }) => row));
  }

  /** One *check*: the steps that adding one clause or fact to a model may take. */
  get checkSteps(): number {
    return this.options.budget + STEPS_PER_ITEM * this.examples.length;
  }

  /** Whether clauses that entail a negative together are to be left out. */
  get repairs(): boolean {
    return this.options.check === "repair";
  }

  /** Whether threads may share construction. Once a call has run out, the order of calls matters. */
  get mayShare(): boolean {
    return (this.threads?.count ?? 1) > 1 && !this.encapsulation.caller.hasRunOut;
  }

  isTarget({ name, arity }: Predicate): boolean {
    return this.targets.some((target) => target.name === name && target.arity === arity);
  }

  /** Whether a background predicate calls a target, directly or not, and so sees the learned clauses. */
  callsTarget(predicate: Predicate): boolean {
    return this.#callers.size > 0 && this.#callers.has(predicateKey(predicate));
  }

  /** Whether a predicate is a target or an invented one. */
  isLearned(predicate: Predicate): boolean {
    return this.isTarget(predicate) ||
      !this.problem.background.defines(predicate.name, predicate.arity);
  }

  /** What a body literal resolves with in one step: the positives, or the background. */
  source(predicate: Predicate): Relation {
    if (this.isTarget(predicate)) return this.encapsulation.relation(predicate.arity, [predicate]);
    return this.isLearned(predicate) ? union([]) : this.encapsulation.background(predicate);
  }

  /** The targets, and the invented predicates that `clauses` define or call. */
  learnedBy(clauses: readonly Clause[]): Predicate[] {
    const invented = predicatesIn(clauses).filter((predicate) => this.isLearned(predicate));
    return [...new Map([...this.targets, ...invented].map((p) => [predicateKey(p), p])).values()];
  }
}

/** Some atoms as examples, in order, with one of each set of variants. */
function distinctExamples(codec: Codec, atoms: readonly Callable[]) {
  const examples: Example[] = [], byWidth: { rows: TupleSet; places: number[] }[] = [];
  for (const atom of atoms) {
    const row = codec.encodeAtom(atom);
    const { rows, places } = byWidth[row.length] ??= { rows: new TupleSet(row.length), places: [] };
    examples[places[rows.add(row)] ??= examples.length] = { atom, row };
  }
  return { examples, has: ({ row }: Example) => (byWidth[row.length]?.rows.find(row) ?? -1) >= 0 };
}

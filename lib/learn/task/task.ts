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
import { CHECK_STEPS_PER_EXAMPLE } from "./tuning.ts";
import type { Watch } from "./watch.ts";

/** An example, as given and as an encapsulated row. */
export interface Example {
  /** The atom. */
  readonly atom: Callable;
  /** Its symbol and arguments, encoded. */
  readonly row: readonly number[];
}

/** An encapsulated problem and the state of the run that is learning it. */
export class Task {
  /** The problem as given. */
  readonly problem: Problem;
  /** The run's settings. */
  readonly options: LearnOptions;
  /** The run's progress and limits. */
  readonly watch: Watch;
  /** The outermost budget, which only a limit ends. */
  readonly budget: Budget;
  /** The threads that construction may use, if any. */
  readonly threads: Threads | undefined;
  /** The predicates of the positives. */
  readonly targets: readonly Predicate[];
  /** The background predicates that bodies may call. No target is among them. */
  readonly predicates: readonly Predicate[];
  /** The background and the positives. */
  readonly encapsulation: Encapsulation;
  /** The distinct positives. Coverage is given as places in this list. */
  readonly positives: readonly Example[];
  /** The distinct negatives. */
  readonly negatives: readonly Example[];
  /** The places of the positives that are negatives too. */
  readonly contradictions: ReadonlySet<number>;
  /** What the user should be told. */
  readonly warnings: Set<string> = new Set();
  /** Whether other threads have done some of the work. */
  wasShared = false;
  readonly #callers: ReadonlySet<string>;

  /** Encapsulates a problem: line 1 of Algorithm 2. */
  constructor(problem: Problem, options: LearnOptions, watch: Watch, threads?: Threads) {
    const constraints = problem.constraints?.until?.((waited) => watch.stopsWaiting(waited));
    // Once a limit is reached, a long call is given up whatever grace the phase has left.
    const background = problem.background.withInterrupt(
      () => watch.stopsNow(),
      (bytes) => watch.hasRoom(bytes),
    );
    this.problem = { ...problem, background, constraints: constraints ?? problem.constraints };
    this.options = options;
    this.watch = watch;
    this.budget = new Budget(watch);
    this.threads = threads;
    this.targets = predicatesOf(problem.positives);
    this.predicates = problem.predicates.filter((predicate) => !this.isTarget(predicate));
    this.#callers = dependents(background, this.targets).difference(
      new Set(this.targets.map(predicateKey)),
    );
    // In one step, a background rule that calls a target sees its positives, as a body does.
    const seen = this.#callers.size === 0
      ? background
      : background.withProgram(problem.positives.map((head) => ({ head, body: [] })), this.targets);
    this.encapsulation = new Encapsulation(seen, this.predicates, options.budget);
    this.encapsulation.caller.interrupt = (steps) => watch.stops(steps);
    const positives = new EncodedExamples(this.encapsulation.codec, problem.positives);
    const negatives = new EncodedExamples(this.encapsulation.codec, problem.negatives);
    this.positives = positives.examples;
    this.negatives = negatives.examples;
    this.contradictions = new Set(
      [...this.positives.keys()].filter((place) => negatives.has(this.positives[place])),
    );
    this.encapsulation.assume(this.positives.map(({ row }) => row));
  }

  /** The steps that adding one clause or fact to a model may take. */
  get checkSteps(): number {
    return this.options.budget +
      CHECK_STEPS_PER_EXAMPLE * (this.positives.length + this.negatives.length);
  }

  /** Whether clauses that err together are to be left out. */
  get repairs(): boolean {
    return this.options.check === "repair";
  }

  /** Whether construction may be shared. Once a call has run out, the order of calls matters. */
  get mayShare(): boolean {
    return (this.threads?.count ?? 1) > 1 && !this.encapsulation.caller.hasRunOut;
  }

  /** Whether a predicate is one of the targets. */
  isTarget({ name, arity }: Predicate): boolean {
    for (let i = 0; i < this.targets.length; i++) {
      if (this.targets[i].name === name && this.targets[i].arity === arity) return true;
    }
    return false;
  }

  /** Whether a background predicate calls a target, at any remove, and so sees the learned clauses. */
  callsTarget(predicate: Predicate): boolean {
    return this.#callers.size > 0 && this.#callers.has(predicateKey(predicate));
  }

  /** Whether hypotheses define a predicate: it is a target, or an invented one. */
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

/** Examples in order, with one of each set of variants. */
class EncodedExamples {
  readonly examples: Example[] = [];
  /** For each width, the rows and the place of each in `examples`. */
  readonly #byWidth: { rows: TupleSet; places: number[] }[] = [];

  constructor(codec: Codec, atoms: readonly Callable[]) {
    for (const atom of atoms) {
      const row = codec.encodeAtom(atom);
      const { rows, places } = this.#byWidth[row.length] ??= {
        rows: new TupleSet(row.length),
        places: [],
      };
      this.examples[places[rows.add(row)] ??= this.examples.length] = { atom, row };
    }
  }

  has({ row }: Example): boolean {
    return (this.#byWidth[row.length]?.rows.find(row) ?? -1) >= 0;
  }
}

/** The positives or the negatives. */
export type Label = "positives" | "negatives";

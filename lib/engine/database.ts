import { type Clause, toClause } from "../logic/clause.ts";
import { translateDcg } from "../logic/dcg.ts";
import type { HelperThreads } from "../logic/helpers.ts";
import { InputError, type Place } from "../logic/input_error.ts";
import { Operators } from "../logic/operators.ts";
import { mostGeneral, type Predicate, predicateOf } from "../logic/predicate.ts";
import { directiveGoals, loadTerms, type PrologText, type ReadOptions } from "../logic/reader.ts";
import { Compound, hasFunctor, isCallable, type Term } from "../logic/term.ts";
import { TermTable } from "../logic/term_table.ts";
import { writePredicate, writeTerm } from "../logic/writer.ts";
import { findBuiltin } from "./builtins/mod.ts";
import { isControl, unqualified } from "./control_constructs.ts";
import { Declarations } from "./declarations.ts";
import { obeyDirective } from "./directives.ts";
import { Library } from "./library/mod.ts";
import { PredicateMap } from "./predicate_map.ts";
import { Definition, type Procedure } from "./procedure.ts";
import type { FactTable } from "./store/fact_table.ts";

/** Anything smaller is built without asking for room. */
const LARGE_BYTES = 2 ** 21;

/**
 * The clauses of a Prolog program.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Database } from "./database.ts";
 *
 * const database = new Database();
 * database.consult("edge(a,b). edge(b,c).");
 * assertEquals(database.procedure("edge", 2)?.facts?.size, 2);
 * ```
 */
export class Database {
  /** Numbers the ground terms of the facts. */
  readonly terms: TermTable;
  /** The operators, with those that the program declared. */
  readonly operators: Operators;
  /** A line for each directive that was not honoured. */
  readonly warnings: string[] = [];
  /** The libraries that the program loads but that are not available, such as `library(clpfd)`. */
  readonly missingLibraries: Set<string>;
  /**
   * What the directives said for the sake of other Prologs.
   * @internal
   */
  readonly declarations: Declarations;
  /**
   * The threads that may share the reading of a large text and the building of a large index.
   * @internal
   */
  helpers: HelperThreads | undefined;
  readonly #base: Database | undefined;
  readonly #library: Library;
  readonly #byPredicate = new PredicateMap<Definition>();
  readonly #inOrder: Definition[] = [];
  #changes = 0;
  #interrupt: (() => boolean) | undefined;
  #hasRoom: ((bytes: number) => boolean) | undefined;

  /** Makes an empty database. Only its own methods pass `base`. */
  constructor(terms: TermTable = new TermTable(), base?: Database) {
    this.terms = terms;
    this.#base = base;
    this.helpers = base?.helpers;
    this.declarations = base?.declarations ?? new Declarations();
    this.missingLibraries = base?.missingLibraries ?? new Set();
    this.operators = base?.operators ?? new Operators();
    this.#library = base === undefined ? new Library(terms) : base.#library;
    if (base !== undefined) [this.#interrupt, this.#hasRoom] = [base.#interrupt, base.#hasRoom];
  }

  /** What a long proof asks whether it must stop. See {@linkcode Database.withInterrupt}. */
  get interrupt(): (() => boolean) | undefined {
    return this.#interrupt;
  }

  /** Whether a large structure may be built. See {@linkcode Database.withInterrupt}. */
  hasRoom(bytes: number): boolean {
    return bytes < LARGE_BYTES || (this.#hasRoom?.(bytes) ?? true);
  }

  /** Grows with every change, so that a solver can tell when its tables are out of date. */
  get version(): number {
    return this.#changes + (this.#base?.version ?? 0);
  }

  /** Adds the clauses and obeys the directives of Prolog text. */
  consult(text: string, options: ReadOptions = {}): void {
    this.load(text, options);
  }

  /**
   * As {@linkcode Database.consult}, for a text that may be a stream.
   * @internal
   */
  load(text: PrologText, options: ReadOptions): void {
    const { file, operators = this.operators } = options;
    try {
      this.terms.poll = options.poll;
      loadTerms(
        text,
        { ...options, operators, helpers: this.helpers },
        (term, line) => this.#addKnownFact(term, file) ?? this.take(term, { file, line }),
      );
    } catch (error) {
      if (!(error instanceof InputError) || this.missingLibraries.size === 0) throw error;
      const missing = [...this.missingLibraries].join(" or ");
      const mend =
        `${error.mend}; if this is syntax of ${missing}, which topmil lacks, do without it`;
      throw new InputError(error.fault, mend, error.place);
    } finally {
      this.terms.poll = undefined;
    }
  }

  /** Adds a clause or a grammar rule, or obeys a directive. One that is not honoured warns. */
  add(term: Term, place: Place = {}): void {
    this.take(term, place);
  }

  /**
   * As {@linkcode Database.add}. For a plain fact it gives the definition, which may take more.
   * @internal
   */
  take(written: Term, place: Place): Definition | undefined {
    this.#changes++;
    const term = unqualified(written), goals = directiveGoals(term);
    if (goals !== undefined) return void obeyDirective(this, goals, place);
    if (hasFunctor(term, "=>", 2)) {
      throw new InputError("rules written with => are not supported", "use :- and a cut", place);
    }
    const clause = toClause(hasFunctor(term, "-->", 2) ? translateDcg(term, place) : term);
    const head = clause && unqualified(clause.head);
    if (clause === undefined || head === undefined || !isCallable(head)) {
      const fault = `${writeTerm(term)} is not a clause`;
      throw new InputError(fault, "start it with a name, as in parent(ann,bob)", place);
    }
    const definition = this.declare(predicateOf(head), place);
    if (!definition.files.includes(place.file)) definition.files.push(place.file);
    definition.add({ head, body: clause.body });
    return head === written ? definition : undefined;
  }

  /** Adds a whole table of facts, without copying it. Its ids must come from `terms`. */
  addFacts(name: string, table: FactTable): void {
    this.declare({ name, arity: table.arity }).addTable(table);
  }

  /**
   * Makes sure that a predicate exists, so that calling it fails rather than raising an error.
   * @internal
   */
  declare(predicate: Predicate, place: Place = {}): Definition {
    this.#changes++;
    const { name, arity } = predicate;
    const known = this.#byPredicate.get(name, arity);
    if (known !== undefined) return known;
    if (isControl(name, arity)) {
      const mend = name === "," ? "end each fact with a full stop, not a comma" : "rename it";
      const fault = `${writePredicate(predicate)} is a control construct and cannot be defined`;
      throw new InputError(fault, mend, place);
    }
    const origin = this.#base === undefined ? "background" : "program";
    this.#inOrder.push(new Definition(predicate, origin, this.terms));
    return this.#byPredicate.set(name, arity, this.#inOrder[this.#inOrder.length - 1]);
  }

  /** The user's definition of a predicate, if there is one. */
  procedure(name: string, arity: number): Procedure | undefined {
    return this.definition(name, arity);
  }

  /**
   * As {@linkcode Database.procedure}, with what the solver needs.
   * @internal
   */
  definition(name: string, arity: number): Definition | undefined {
    return this.#byPredicate.get(name, arity) ?? this.#base?.definition(name, arity);
  }

  /**
   * The library's definition of a predicate, if there is one.
   * @internal
   */
  libraryDefinition(name: string, arity: number): Definition | undefined {
    return this.#library.definition(name, arity);
  }

  /** The user's procedures, in order of definition. */
  procedures(): Procedure[] {
    const inherited = this.#base?.procedures() ?? [];
    const kept = inherited.filter(({ name, arity }) => !this.#byPredicate.get(name, arity));
    return [...kept, ...this.#inOrder];
  }

  /** Whether the user, the library or a built-in defines a predicate. */
  defines(name: string, arity: number): boolean {
    return isControl(name, arity) ||
      (this.definition(name, arity) ?? findBuiltin(name, arity) ??
          this.libraryDefinition(name, arity)) !== undefined;
  }

  /**
   * A database that shares this one's clauses and adds a program. The program's predicates replace
   * those of the same name and arity, for every caller, and are tabled when they are recursive.
   * It alone defines the predicates in `own`: one that it has no clause for fails.
   */
  withProgram(program: readonly Clause[], own: readonly Predicate[] = []): Database {
    const overlay = new Database(this.terms, this);
    for (const clause of program) overlay.declare(predicateOf(clause.head)).add(clause);
    for (const predicate of own) {
      if (overlay.#byPredicate.get(predicate.name, predicate.arity) !== undefined) continue;
      overlay.declare(predicate).add({ head: mostGeneral(predicate), body: ["fail"] });
    }
    return overlay;
  }

  /**
   * A view of this database in which every proof asks `interrupt` after each 32,768 steps, and ends
   * as `exhausted` if it answers true. This is how a limit on time or memory reaches into one call.
   * `hasRoom` is asked before a large index is built. If it refuses, the call that needs the index
   * ends in the same way.
   */
  withInterrupt(interrupt: () => boolean, hasRoom?: (bytes: number) => boolean): Database {
    const view = new Database(this.terms, this);
    view.#interrupt = interrupt;
    view.#hasRoom = hasRoom ?? this.#hasRoom;
    return view;
  }

  /** A short cut for a ground fact of a predicate seen before, which gives its definition. */
  #addKnownFact(term: Term, file: string | undefined): Definition | undefined {
    if (!(term instanceof Compound) || term.name === ":-") return undefined;
    this.#changes++;
    const known = this.#byPredicate.get(term.name, term.args.length);
    return known?.files.includes(file) && known.addGroundFact(term.args) ? known : undefined;
  }
}

import type { Clause } from "../logic/clause.ts";
import type { FactSink } from "../logic/facts/fact_reader.ts";
import type { Predicate } from "../logic/predicate.ts";
import { argsOf, Compound, type Term } from "../logic/term.ts";
import type { TermTable } from "../logic/term_table.ts";
import { FactTable } from "./store/fact_table.ts";
import { allocate } from "./store/int_list.ts";

/** The clauses of one predicate. */
export interface Procedure extends Predicate {
  /** All its clauses, when it has arguments and each clause is a ground fact. */
  readonly facts: FactTable | undefined;
  /** Whether a `table` directive names it. */
  readonly declaredTabled: boolean;
  /** Its clauses in order. Their variables are shared with the database: bind only copies. */
  clauses(): Clause[];
}

/** Where a definition comes from. */
export type DefinitionOrigin = "background" | "program" | "library";

/** A procedure as the database keeps it. */
export class Definition implements Procedure, FactSink {
  /** The symbol. */
  readonly name: string;
  /** The number of arguments. */
  readonly arity: number;
  /** Where it comes from. */
  readonly origin: DefinitionOrigin;
  /** The table that numbers the terms of its facts. */
  readonly terms: TermTable;
  /** The clauses in order, with each run of ground facts as one table. */
  readonly parts: (FactTable | Clause)[] = [];
  /** Whether a `table` directive names it. */
  declaredTabled = false;
  /** The files that its clauses were read from, in order. */
  readonly files: (string | undefined)[] = [];
  /** Counts changes, so that code compiled from it can tell when it is out of date. */
  version = 0;
  readonly #row: number[] = [];

  /** Makes a definition with no clauses. */
  constructor({ name, arity }: Predicate, origin: DefinitionOrigin, terms: TermTable) {
    this.name = name;
    this.arity = arity;
    this.origin = origin;
    this.terms = terms;
  }

  /** All its clauses, when it has arguments and each clause is a ground fact. */
  get facts(): FactTable | undefined {
    if (this.parts.length === 0 && this.arity > 0) return new FactTable(this.arity);
    const [first] = this.parts;
    return this.parts.length === 1 && first instanceof FactTable ? first : undefined;
  }

  /** Appends a clause. */
  add(clause: Clause): void {
    if (clause.body.length > 0 || !this.addGroundFact(argsOf(clause.head))) {
      this.parts.push(clause);
      this.version++;
    }
  }

  /** Appends the fact with these arguments, unless there are none or one is not ground. */
  addGroundFact(args: readonly Term[]): boolean {
    if (args.length === 0) return false;
    const row = this.#row;
    for (let i = 0; i < args.length; i++) {
      if ((row[i] = this.terms.intern(args[i])) < 0) return false;
    }
    this.#tableToExtend().add(row);
    return true;
  }

  /** Appends the facts whose arguments have the ids `cells[0..length)`. */
  addRows(cells: Int32Array, length: number): void {
    this.#tableToExtend().addRows(cells, length);
  }

  /** Appends a table of facts. Its rows are copied only to join facts that come just before. */
  addTable(table: FactTable): void {
    const last = this.parts.at(-1);
    if (last instanceof FactTable) {
      const rows = allocate(last.rows.length + table.rows.length);
      rows.set(last.rows);
      rows.set(table.rows, last.rows.length);
      this.parts[this.parts.length - 1] = new FactTable(this.arity, rows);
    } else this.parts.push(table);
    this.version++;
  }

  /** Its clauses in order. */
  clauses(): Clause[] {
    return this.parts.flatMap((part) => part instanceof FactTable ? this.factsOf(part) : part);
  }

  /** Its clauses that have a body. */
  rules(): Clause[] {
    return this.parts.filter((part): part is Clause => "body" in part && part.body.length > 0);
  }

  /** The rows of one of its tables, as clauses. */
  factsOf({ rows }: FactTable): Clause[] {
    const facts: Clause[] = [];
    for (let at = 0; at < rows.length;) {
      const args: Term[] = [];
      while (args.length < this.arity) args.push(this.terms.term(rows[at++]));
      facts.push({ head: new Compound(this.name, args), body: [] });
    }
    return facts;
  }

  #tableToExtend(): FactTable {
    let last = this.parts.at(-1);
    if (!(last instanceof FactTable)) this.parts.push(last = new FactTable(this.arity));
    this.version++;
    return last;
  }
}

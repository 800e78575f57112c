import { Compound, deref, type Term, Var } from "../../logic/term.ts";
import { ClauseIndex } from "../compile/clause_index.ts";
import { CompiledClause } from "../compile/rule.ts";
import type { Definition } from "../procedure.ts";
import type { FactTable } from "../store/fact_table.ts";
import { indexBytes, INDEXED_COLUMNS, type RowIndex } from "../store/row_index.ts";
import { tryRules } from "./clauses.ts";
import type { Machine } from "./machine.ts";
import { tryRows } from "./rows.ts";

/** Larger tables are never compiled to clauses, which take some hundred bytes a fact. */
const MOST_COMPILED = 200_000;

/** Answers calls from a table of ground facts. */
export class FactCode {
  readonly #definition: Definition;
  readonly #table: FactTable;
  readonly #key: number[];
  /** For calls whose only bound parts lie inside arguments. */
  #deepIndex: ClauseIndex | undefined;

  /** Wraps one table of a definition. */
  constructor(definition: Definition, table: FactTable) {
    this.#definition = definition;
    this.#table = table;
    this.#key = new Array<number>(table.arity).fill(0);
  }

  /** Unifies `args` with the first row that fits, leaving a choice when more rows may. */
  call(machine: Machine, args: readonly Term[]): boolean {
    const mask = this.#internArguments(machine, args);
    if (mask !== 0) {
      const index = this.#table.builtIndex(mask) ?? this.#buildIndex(machine, mask);
      const group = index.find(this.#key);
      return group >= 0 &&
        tryRows(machine, args, index.rows, index.starts[group], index.starts[group + 1]);
    }
    if (this.#table.size <= MOST_COMPILED && args.some((arg) => deref(arg) instanceof Compound)) {
      const rules = (this.#deepIndex ??= this.#compile()).select(args);
      return tryRules(machine, undefined, rules, 0, args, undefined);
    }
    const { rows } = this.#table;
    return tryRows(machine, args, rows, 0, rows.length);
  }

  #buildIndex(machine: Machine, mask: number): RowIndex {
    const table = this.#table;
    if (!machine.linker.database.hasRoom(indexBytes(table.rows, table.arity))) machine.halt();
    return table.index(mask);
  }

  /** Puts the ids of the ground arguments in the key, and returns their mask. */
  #internArguments(machine: Machine, args: readonly Term[]): number {
    let mask = 0;
    for (let i = 0; i < args.length && i < INDEXED_COLUMNS; i++) {
      const arg = machine.follow(args[i]);
      if (arg instanceof Var) continue;
      if (arg instanceof Compound && arg.id < 0) machine.weigh(arg);
      if ((this.#key[i] = machine.terms.intern(arg)) >= 0) mask |= 1 << i;
    }
    return mask;
  }

  #compile(): ClauseIndex {
    const definition = this.#definition;
    return new ClauseIndex(
      definition.factsOf(this.#table).map((f) => new CompiledClause(f, definition)),
    );
  }
}

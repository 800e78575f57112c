import { type Predicate, predicateKey } from "../../logic/predicate.ts";
import type { Builtin } from "../builtins/builtin.ts";
import { findBuiltin, isPureBuiltin } from "../builtins/mod.ts";
import type { Database } from "../database.ts";
import { PredicateMap } from "../predicate_map.ts";
import type { Definition } from "../procedure.ts";
import type { Component } from "../tabling/recursion.ts";
import type { TableSpace } from "../tabling/table.ts";
import type { Code } from "./code.ts";

/** What a call of one predicate runs, and what a solver has learned about it. */
export class Routine implements Predicate {
  /** The symbol. */
  readonly name: string;
  /** The number of arguments. */
  readonly arity: number;
  /** The clauses, unless it is built in or unknown. */
  readonly definition: Definition | undefined;
  /** The function, if it is built in. */
  readonly builtin: Builtin | undefined;
  /** Whether the user defined it. */
  readonly user: boolean;
  /** Whether it is a built-in whose answers do not depend on how far its arguments are bound. */
  readonly pure: boolean;
  /** The compiled clauses, once it has been called. */
  code: Code | undefined = undefined;
  /** The predicates that it is recursive with, once it has been called. */
  component: Component | undefined = undefined;
  /** Its answer tables, once it has any. */
  tables: TableSpace | undefined = undefined;

  /** Makes a routine from a definition or a built-in; with neither, it is unknown. */
  constructor(name: string, arity: number, definition?: Definition, builtin?: Builtin) {
    this.name = name;
    this.arity = arity;
    this.definition = definition;
    this.builtin = builtin;
    this.user = definition !== undefined && definition.origin !== "library";
    this.pure = builtin !== undefined && isPureBuiltin(name, arity);
  }
}

/** Resolves names to routines for one solver and one version of a database. */
export class Linker {
  /** The database. */
  readonly database: Database;
  /** The version of the database that the routines were made from. */
  readonly version: number;
  /** Roughly how many cells the routines' tables hold. */
  tableCells = 0;
  /** When given, the keys of the only predicates to table, besides those that a directive names. */
  readonly tabled: ReadonlySet<string> | undefined;
  readonly #visible = new PredicateMap<Routine>();
  readonly #system = new PredicateMap<Routine>();

  /** Starts with nothing resolved. */
  constructor(database: Database, tabled?: readonly Predicate[]) {
    this.tabled = tabled && new Set(tabled.map(predicateKey));
    this.database = database;
    this.version = database.version;
  }

  /** The routine that the user's code reaches: their own definition if they gave one. */
  resolve(name: string, arity: number): Routine {
    const known = this.#visible.get(name, arity);
    if (known !== undefined) return known;
    const definition = this.database.definition(name, arity);
    const routine = definition ? new Routine(name, arity, definition) : this.#provide(name, arity);
    return this.#visible.set(name, arity, routine);
  }

  /** The routine that the library's code reaches, which no definition by the user replaces. */
  resolveInLibrary(name: string, arity: number): Routine {
    const routine = this.#provide(name, arity);
    return routine.builtin ?? routine.definition ? routine : this.resolve(name, arity);
  }

  #provide(name: string, arity: number): Routine {
    const known = this.#system.get(name, arity);
    if (known !== undefined) return known;
    const builtin = findBuiltin(name, arity);
    const definition = builtin ? undefined : this.database.libraryDefinition(name, arity);
    return this.#system.set(name, arity, new Routine(name, arity, definition, builtin));
  }
}

import { type Predicate, predicateKey } from "../../logic/predicate.ts";
import type { Database } from "../database.ts";
import { IntList } from "../store/int_list.ts";
import { CalledRelation, PureRelation } from "./called_relation.ts";
import { Caller } from "./caller.ts";
import { Codec, isGroundRow } from "./codec.ts";
import { findParameters, HigherOrderRelation } from "./higher_order.ts";
import { OpenRelation, type Relation, union } from "./relation.ts";
import { StoredFacts } from "./stored_facts.ts";
import { StoredRelation } from "./stored_relation.ts";

/**
 * Background predicates and given atoms as one relation for each arity, with the predicate symbol
 * as the first column. A join can then leave the symbol unbound, as it can any argument.
 */
export class Encapsulation {
  /** The background. */
  readonly database: Database;
  /** The codec of every row. */
  readonly codec: Codec;
  /** Runs the predicates that are more than tables. */
  readonly caller: Caller;
  /** The stored facts by width, built on first use. */
  readonly facts: Map<number, StoredFacts> = new Map();
  readonly #predicates: readonly Predicate[];
  #given: readonly (readonly number[])[] = [];
  #parameters: ReturnType<typeof findParameters> | undefined;
  readonly #relations = new Map<string, Relation>();

  /** Encapsulates `predicates` of `database`; a call to one of them may take `budget` steps. */
  constructor(database: Database, predicates: readonly Predicate[], budget: number) {
    this.database = database;
    this.codec = new Codec(database.terms);
    this.caller = new Caller(database, this.codec, budget);
    this.#predicates = predicates;
  }

  /** Adds encoded atoms of other predicates. Call it before any relation is taken. */
  assume(atoms: readonly (readonly number[])[]): void {
    this.#given = atoms;
  }

  /** The id of a predicate's name. */
  symbol({ name }: Predicate): number {
    return this.codec.terms.intern(name);
  }

  /** For a higher-order predicate, the arity that it calls the argument at each place with. */
  parameters(predicate: Predicate): ReadonlyMap<number, number> | undefined {
    return (this.#parameters ??= findParameters(this.database)).get(predicateKey(predicate));
  }

  /** The atoms of `arity`: all of them, or only those of the predicates in `only`. */
  relation(arity: number, only?: readonly Predicate[]): Relation {
    const symbols = only && new Set(only.map((predicate) => this.symbol(predicate)));
    const key = `${arity} ${symbols && [...symbols]}`;
    let relation = this.#relations.get(key);
    if (relation === undefined) this.#relations.set(key, relation = this.#build(arity, symbols));
    return relation;
  }

  /** What the background says of any one predicate; lookups must bind the symbol. */
  background(predicate: Predicate): Relation {
    return this.#isStored(predicate)
      ? new StoredRelation(this.#facts(predicate.arity), this.database)
      : this.#higherOrder(predicate) ??
        new CalledRelation(this.caller.calls(predicate.arity + 1), [this.symbol(predicate)]);
  }

  /** The part of {@linkcode Encapsulation.background} that follows by logic alone. */
  pureBackground(predicate: Predicate): Relation {
    return this.#isStored(predicate)
      ? this.background(predicate)
      : new PureRelation(this.caller.calls(predicate.arity + 1));
  }

  #build(arity: number, symbols: ReadonlySet<number> | undefined): Relation {
    const wanted = (symbol: number) => symbols?.has(symbol) !== false;
    const facts = this.#facts(arity);
    const computed = this.#predicates.filter((predicate) =>
      predicate.arity === arity && !this.#table(predicate) && wanted(this.symbol(predicate))
    );
    const called = computed.filter((predicate) => this.parameters(predicate) === undefined)
      .map((predicate) => this.symbol(predicate));
    const open = this.#given.filter((row) => {
      return row.length === arity + 1 && !isStorable(row) && wanted(row[0]);
    });
    const parts: Relation[] = [];
    if (facts.length > 0) parts.push(new StoredRelation(facts, this.database, symbols));
    if (open.length > 0) parts.push(new OpenRelation(open));
    if (called.length > 0) parts.push(new CalledRelation(this.caller.calls(arity + 1), called));
    return union([
      ...parts,
      ...computed.flatMap((predicate) => this.#higherOrder(predicate) ?? []),
    ]);
  }

  #higherOrder(predicate: Predicate): Relation | undefined {
    const parameters = this.parameters(predicate),
      choices = new Map([[0, [this.symbol(predicate)]]]);
    for (const [place, arity] of parameters ?? []) {
      const fitting = this.#predicates.filter((each) =>
        each.arity === arity && !this.parameters(each)
      );
      // With nothing to hand over, the clauses that do not call the parameter may still hold.
      if (fitting.length > 0) choices.set(place + 1, fitting.map((each) => this.symbol(each)));
    }
    return parameters && new HigherOrderRelation(this.caller.calls(predicate.arity + 1), choices);
  }

  #table({ name, arity }: Predicate): Int32Array | undefined {
    return this.database.procedure(name, arity)?.facts?.rows;
  }

  #isStored(predicate: Predicate): boolean {
    return this.#table(predicate) !== undefined &&
      this.#predicates.some(({ name, arity }) => {
        return name === predicate.name && arity === predicate.arity;
      });
  }

  #facts(arity: number): StoredFacts {
    let facts = this.facts.get(arity + 1);
    if (facts !== undefined) return facts;
    const tables = this.#givenTables(arity);
    for (const predicate of this.#predicates) {
      const table = predicate.arity === arity ? this.#table(predicate) : undefined;
      if (table !== undefined) tables.set(this.symbol(predicate), table);
    }
    this.facts.set(arity + 1, facts = StoredFacts.of(arity + 1, tables));
    return facts;
  }

  #givenTables(arity: number): Map<number, Int32Array> {
    const lists = new Map<number, IntList>();
    for (const row of this.#given) {
      if (row.length !== arity + 1 || !isStorable(row)) continue;
      let list = lists.get(row[0]);
      if (list === undefined) lists.set(row[0], list = new IntList());
      for (let c = 1; c <= arity; c++) list.push(row[c]);
    }
    return new Map([...lists].map(([symbol, list]) => [symbol, list.view()]));
  }
}

function isStorable(row: readonly number[]): boolean {
  return row.length > 1 && isGroundRow(row);
}

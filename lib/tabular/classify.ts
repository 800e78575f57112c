/** Runs a program on each row of a table, in the Prolog solver. */
import { Database } from "../engine/database.ts";
import { describeError, Solver } from "../engine/solver.ts";
import { FactTable } from "../engine/store/fact_table.ts";
import { type Clause, clauseTerm } from "../logic/clause.ts";
import { InputError, type Place } from "../logic/input_error.ts";
import { Compound, deref, hasFunctor, Var } from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";
import { valueTerm } from "./clause_text.ts";
import { type Column, type Matches, matchesOf, throttled, UNKNOWN } from "./table.ts";

/** The columns and the joins that a program calls. */
export type ColumnOrJoin =
  | Column & {
    /** Each row's number, or NaN. If this is there, `values` and `codes` are slow to get. */
    readonly numbers?: Float64Array;
  }
  | Matches & { readonly predicate: string };

/** What a program says of a row. */
export interface RowPrediction {
  /** The class, without Prolog's quotes. */
  readonly predicted: string;
  /** The number of the clause that gave it, from 1. */
  readonly rule: number;
}

/** The facts of some columns and joins. A row is its number in its table, from 1. `poll` may throw. */
export function factsOf(relations: readonly ColumnOrJoin[], poll: () => void): Database {
  const database = new Database(), { terms } = database, tick = throttled(poll);
  const numbered = (place: number) => terms.intern(place + 1);
  const define = (name: string) => {
    const facts = new FactTable(2);
    database.addFacts(name, facts);
    return (place: number, id: number) => (tick(), facts.add([numbered(place), id]));
  };
  for (const relation of relations) {
    const { predicate } = relation;
    if ("codes" in relation) {
      const add = define(predicate);
      const ids = relation.values.map((value) => (tick(), terms.intern(valueTerm(value))));
      relation.codes.forEach((code, row) => code !== UNKNOWN && add(row, ids[code]));
    } else if (!isManyToMany(relation)) {
      const add = define(predicate);
      for (const row of relation.groups.keys()) {
        for (const other of matchesOf(relation, row)) add(row, numbered(other));
      }
    } else {
      // To list every pair could take the product of the tables' sizes, so a rule joins them.
      const { groups, starts, rows } = relation,
        [from, key, to] = [new Var(), new Var(), new Var()];
      const body = [
        new Compound(`${predicate} key`, [from, key]),
        new Compound(`${predicate} row`, [key, to]),
      ];
      database.add(clauseTerm({ head: new Compound(predicate, [from, to]), body }));
      const [addKey, addRow] = body.map(({ name }) => define(name));
      groups.forEach((group, row) => group !== UNKNOWN && addKey(row, numbered(group)));
      for (let group = 0; group + 1 < starts.length; group++) {
        for (let at = starts[group]; at < starts[group + 1]; at++) {
          addRow(group, numbered(rows[at]));
        }
      }
    }
  }
  return database;
}

/** Whether a join has more pairs of rows than its two tables have rows. */
function isManyToMany({ groups, starts, rows }: Matches): boolean {
  const size = (group: number) => group === UNKNOWN ? 0 : starts[group + 1] - starts[group];
  return groups.reduce((pairs, group) => pairs + size(group), 0) > groups.length + rows.length;
}

/**
 * Makes a function that gives the first answer of `label(Row,Class)` for a row, counted from 0.
 * An error in the program is reported at the `place` of the row.
 */
export function classifier(
  facts: Database,
  program: readonly Clause[],
  label: string,
  budget: number,
): (row: number, place: Place) => RowPrediction | undefined {
  const name = `${label} with its rule`;
  const numbered = program
    .flatMap(({ head, body }) => hasFunctor(head, label, 2) ? [{ args: head.args, body }] : [])
    .map(({ args, body }, i) => ({ head: new Compound(name, [...args, i + 1]), body }));
  const solver = new Solver(facts.withProgram([...program, ...numbered]));
  return (row, place) => {
    const given = new Var(), rule = new Var();
    let found: RowPrediction | undefined;
    const { status, error } = solver.solve(
      new Compound(name, [row + 1, given, rule]),
      budget,
      () => {
        found = { predicted: writeTerm(given, { quoted: false }), rule: deref(rule) as number };
        return true;
      },
    );
    if (status === "error") {
      throw new InputError(
        `the program raised an error on this row: ${describeError(error!)}`,
        "mend the rule",
        place,
      );
    }
    if (status !== "exhausted") return found;
    throw new InputError(
      `the program had not ended on this row after ${budget} steps`,
      "raise --budget",
      place,
    );
  };
}

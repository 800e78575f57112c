/** Runs a program on each row of a table, in the Prolog solver. */
import { Database } from "../engine/database.ts";
import { describeError, Solver } from "../engine/solver.ts";
import { FactTable } from "../engine/store/fact_table.ts";
import type { Clause } from "../logic/clause.ts";
import { InputError, type Place } from "../logic/input_error.ts";
import { Compound, deref, hasFunctor, Var } from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";
import { valueTerm } from "./clause_text.ts";
import { type Column, type Join, UNKNOWN } from "./table.ts";

/** The columns and the joins that a program calls. */
export type Relation = Column | Pick<Join, "predicate" | "starts" | "rows">;

/** What a program says of a row. */
export interface Prediction {
  /** The class, without Prolog's quotes. */
  readonly predicted: string;
  /** The number of the clause that gave it, from 1. */
  readonly rule: number;
}

/** The facts of some columns and joins. A row is its number in its table, from 1. */
export function factsOf(relations: readonly Relation[]): Database {
  const database = new Database();
  const { terms } = database;
  for (const relation of relations) {
    const facts = new FactTable(2);
    if ("codes" in relation) {
      const ids = relation.values.map((value) => terms.intern(valueTerm(value)));
      relation.codes.forEach((code, row) =>
        code !== UNKNOWN && facts.add([terms.intern(row + 1), ids[code]])
      );
    } else {
      const { starts, rows } = relation;
      for (let row = 0; row + 1 < starts.length; row++) {
        for (const other of rows.subarray(starts[row], starts[row + 1])) {
          facts.add([terms.intern(row + 1), terms.intern(other + 1)]);
        }
      }
    }
    database.addFacts(relation.predicate, facts);
  }
  return database;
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
): (row: number, place: Place) => Prediction | undefined {
  const name = `${label} with its rule`;
  const numbered = program
    .flatMap(({ head, body }) => hasFunctor(head, label, 2) ? [{ args: head.args, body }] : [])
    .map(({ args, body }, i) => ({ head: new Compound(name, [...args, i + 1]), body }));
  const solver = new Solver(facts.withProgram([...program, ...numbered]));
  return (row, place) => {
    const given = new Var(), rule = new Var();
    let found: Prediction | undefined;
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

/** Runs a list of rules straight on the columns, which is many times faster than the Prolog solver. */
import type { Clause } from "../logic/clause.ts";
import { hasFunctor } from "../logic/term.ts";
import type { ColumnOrJoin, RowPrediction } from "./classify.ts";
import {
  type Comparator,
  conditionsOf,
  type PredicateMeanings,
  type RuleCondition,
  ruleParts,
  type Tested,
} from "./conditions.ts";
import { type Matches, matchesOf, type Value } from "./table.ts";

const COMPARISONS: Readonly<Record<Comparator, (a: Value, b: Value) => boolean>> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  "=": (a, b) => a === b,
  ">=": (a, b) => a >= b,
  ">": (a, b) => a > b,
};

/** Turns conditions into tests of the current rows. Columns and joins go by their predicates. */
class Compiler implements PredicateMeanings {
  /** The current rows, by their numbers in the conditions. The first is the row that gets a prediction. */
  readonly rows = [0];

  constructor(
    readonly relations: ReadonlyMap<string, ColumnOrJoin>,
    readonly label: string,
    readonly tick: () => void,
  ) {}

  cell(column: string, row: number) {
    const relation = this.relations.get(column);
    return relation && "codes" in relation ? { column, row, kind: relation.kind } : undefined;
  }

  join(table: string) {
    const relation = this.relations.get(table);
    return relation && "groups" in relation ? { table, keys: [] } : undefined;
  }

  defines(predicate: string): boolean {
    return predicate === this.label;
  }

  /** Tests that all of some conditions hold. */
  all([first, ...rest]: readonly RuleCondition[]): () => boolean {
    if (first === undefined) return () => true;
    const test = this.#one(first), next = this.all(rest);
    return rest.length === 0 ? test : () => test() && next();
  }

  #one(condition: RuleCondition): () => boolean {
    const { rows, tick } = this;
    if (condition.operator === "prolog") throw new Error("Prolog goals go to the solver");
    if ("conditions" in condition) {
      const inner = this.all(condition.conditions);
      if (condition.operator === "not") return () => !inner();
      const { table, from, row } = condition, join = this.relations.get(table) as Matches;
      return () =>
        matchesOf(join, rows[from]).some((match) => (tick(), rows[row] = match, inner()));
    }
    const read = this.#value(condition);
    if (condition.operator === "known") return () => read() !== undefined;
    if (condition.operator === "in") {
      const values = new Set<Value | undefined>(condition.values);
      return () => values.has(read());
    }
    const compare = COMPARISONS[condition.operator];
    const readOther = "other" in condition ? this.#value(condition.other) : () => condition.value;
    return () => {
      const value = read(), other = readOther();
      return value !== undefined && other !== undefined && compare(value, other);
    };
  }

  /** Reads a cell or a count of matches. An unknown value is `undefined`. */
  #value(tested: Tested): () => Value | undefined {
    const { rows } = this;
    if ("count" in tested) {
      const { table, from } = tested.count, join = this.relations.get(table) as Matches;
      return () => matchesOf(join, rows[from]).length;
    }
    const column = this.relations.get(tested.column) as Exclude<ColumnOrJoin, Matches>;
    const { row } = tested, { numbers } = column;
    if (numbers !== undefined) {
      return () => Number.isNaN(numbers[rows[row]]) ? undefined : numbers[rows[row]];
    }
    const { values, codes } = column;
    return () => codes[rows[row]] >= 0 ? values[codes[rows[row]]] : undefined;
  }
}

/**
 * Makes a function that gives what the solver would for a row, counted from 0. It gives `undefined`
 * unless the program has only rules for `label`, of the sorts that `learn` writes. `tick` is called
 * in long loops, and may throw.
 */
export function directClassifier(
  relations: readonly ColumnOrJoin[],
  program: readonly Clause[],
  label: string,
  tick: () => void,
): ((row: number) => RowPrediction | undefined) | undefined {
  const byPredicate = new Map(relations.map((each) => [each.predicate, each]));
  if (byPredicate.has(label) || byPredicate.size < relations.length) return undefined;
  const compiler = new Compiler(byPredicate, label, tick);
  const rules: { fits: () => boolean; prediction: RowPrediction }[] = [];
  for (const clause of program) {
    const conditions = hasFunctor(clause.head, label, 2) && conditionsOf(clause, compiler);
    if (!conditions) return undefined;
    const prediction = { predicted: ruleParts(clause).predicted, rule: rules.length + 1 };
    rules.push({ fits: compiler.all(conditions), prediction });
  }
  return (row) => {
    compiler.rows[0] = row;
    for (const { fits, prediction } of rules) if (fits()) return prediction;
  };
}

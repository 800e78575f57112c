/** Writes a table's rules as one SELECT. */
import { InputError } from "../logic/input_error.ts";
import type { ColumnEntry } from "../tabular/legend.ts";
import type { Value } from "../tabular/table.ts";
import {
  isValueCondition,
  kindOfTested,
  nestedConditions,
  type RelatedRows,
  rowsIn,
  type RuleCondition,
  type Tested,
  testedBy,
  type TestedCell,
  type ValueCondition,
} from "../tabular/conditions.ts";
import type { StoredRules } from "./rule_list.ts";
import { among, type SqlValues } from "./sql_values.ts";
import { numbered, PLAIN, ruleSentence } from "./words.ts";

/** A column that the SELECT adds, with its value under each rule. */
export type AddedColumn = readonly [name: string, values: readonly Value[]];

/** The alias of a row: `t` for the labelled one, and `t1`, `t2` and so on for related ones. */
function alias(row: number): string {
  return `t${row || ""}`;
}

function formatOf({ legend }: StoredRules, cell: TestedCell): Partial<ColumnEntry> {
  return legend.columns.find(({ table, name }) => table === cell.table && name === cell.column) ??
    {};
}

/** Writes conditions. One that meets an unknown value is NULL, which WHEN and WHERE take as false. */
class ConditionSql {
  constructor(readonly list: StoredRules, readonly sql: SqlValues) {}

  /** Each further condition starts a line with `indent`. */
  all(conditions: readonly RuleCondition[], indent: string): string {
    return conditions.map((each) => this.#one(each, `${indent}  `)).join(`\n${indent}AND `) ||
      "1 = 1";
  }

  #one(condition: RuleCondition, indent: string): string {
    if (isValueCondition(condition)) return this.#test(condition);
    if (condition.operator === "prolog") throw new Error("Prolog goals are refused beforehand");
    const { conditions } = condition, inner = this.all(conditions, indent);
    if (condition.operator === "not") return `NOT COALESCE(${inner}, FALSE)`;
    const to = alias(condition.row), keys = this.#keys(condition, to);
    const tests = [...conditions.length > 0 ? [inner] : [], ...this.#knownKeys(condition, to)];
    const from = (tests: string[]) =>
      `FROM ${this.sql.name(condition.table)} AS ${to}` +
      tests.map((test, i) => `\n${indent}${i === 0 ? "WHERE" : "AND"} ${test}`).join("");
    // SQLite runs EXISTS again for each row, but IN only once if it refers to no outer row.
    return keys.length > 1 || conditions.flatMap(rowsIn).some((row) => row < condition.row)
      ? `EXISTS (SELECT 1 ${from([...keys.map((key) => key.join(" = ")), ...tests])})`
      : `${keys[0][0]} IN (SELECT ${keys[0][1]} ${from(tests)})`;
  }

  /** The pairs of cells that must be equal, where `to` is the alias of the related row. */
  #keys({ keys, from }: RelatedRows, to: string): string[][] {
    return keys.map((pair) =>
      [alias(from), to].map((row, i) => `${row}.${this.sql.name(pair[i])}`)
    );
  }

  /** NULL matches no key by itself, but a text such as `NA` would. */
  #knownKeys(related: RelatedRows, to: string): string[] {
    return this.sql.typed ? [] : this.#keys(related, to).map(([, key]) => this.sql.isKnown(key));
  }

  #count(related: RelatedRows): string {
    const keys = this.#keys(related, "c").map((key) => key.join(" = "));
    const where = [...keys, ...this.#knownKeys(related, "c")].join(" AND ");
    return `(SELECT COUNT(*) FROM ${this.sql.name(related.table)} AS c WHERE ${where})`;
  }

  #cell({ row, column }: TestedCell): string {
    return `${alias(row)}.${this.sql.name(column)}`;
  }

  #value(tested: Tested): string {
    if ("count" in tested) return this.#count(tested.count);
    return this.sql.value(this.#cell(tested), tested, formatOf(this.list, tested));
  }

  #test(test: ValueCondition): string {
    const { sql } = this, kind = kindOfTested(test), value = this.#value(test);
    if (test.operator === "known") return `${value} IS NOT NULL`;
    if (test.operator !== "in") {
      const object = "other" in test ? this.#value(test.other) : sql.bound(test.value, kind);
      return `${value} ${test.operator} ${object}`;
    }
    return "column" in test && (test.kind ?? "category") === "category"
      ? sql.isAmong(this.#cell(test), test.values, formatOf(this.list, test))
      : among(value, test.values.map((each) => sql.bound(each, kind)));
  }
}

/** What the SQL takes for granted. `predict` also reads other spellings. */
export function sqlAssumptions(typed: boolean): string[] {
  const cells = typed
    ? "Columns must have SQL types, with NULL for an unknown value, and times in UTC."
    : "Columns may have SQL types, or hold plain text such as 1234.5 and 2024-12-31 14:30, in UTC.";
  return [
    cells,
    "Keys must be spelled alike in both tables, and no column be named predicted or rule.",
  ];
}

/**
 * A SELECT that gives each row of `table` with the columns `predicted`, `rule` and any that are
 * `added`. It refuses a rule that SQL cannot express.
 */
export function rulesSql(
  list: StoredRules,
  table: string,
  sql: SqlValues,
  added: readonly AddedColumn[],
  file: string,
): string {
  const { rules, legend } = list, writer = new ConditionSql(list, sql);
  const tests = rules.map(({ conditions, clause }, i) => {
    if (conditions[0]?.operator !== "prolog") return writer.all(conditions, "      ");
    throw new InputError(
      `rule ${i + 1} has no exact form in SQL: ${clause}`,
      "keep to columns, joins, counts, comparisons, memberchk and \\+, or use `topmil predict`",
      { file },
    );
  });
  const cases = (name: string, results: readonly Value[]) => {
    const lines = results.map((result, i) =>
      i > 0 && i === rules.length - 1 && rules[i].conditions.length === 0
        ? `ELSE ${sql.constant(result)}`
        : `WHEN ${tests[i]}\n      THEN ${sql.constant(result)}`
    );
    return `  CASE\n    ${lines.join("\n    ")}\n  END AS ${sql.name(name)}`;
  };
  const isAmount = legend.label?.kind === "number";
  const columns = [
    cases("predicted", rules.map(({ predicted }) => isAmount ? Number(predicted) : predicted)),
    cases("rule", rules.map((_, i) => i + 1)),
  ];
  let select = `SELECT t.*,\n${columns.join(",\n")}\nFROM ${sql.name(table)} AS t`;
  if (added.length > 0) {
    const byRule = added.map(([name, values]) => {
      const whens = values.map((value, i) => `WHEN ${i + 1} THEN ${sql.constant(value)}`);
      return `  CASE p.${sql.name("rule")} ${whens.join(" ")} END AS ${sql.name(name)}`;
    });
    select = `SELECT p.*,\n${byRule.join(",\n")}\nFROM (\n${select}\n) AS p`;
  }
  const comments = [
    `Rules for ${PLAIN.name(list.label)}. The first that fits a row applies.`,
    ...numbered(rules.map((rule) => ruleSentence(list, rule))),
    ...sqlAssumptions(sql.typed),
  ];
  return `${comments.map((line) => `-- ${line}\n`).join("")}${select};\n`;
}

/** How to load the cells of each kind. */
const PLAIN_CELLS: Readonly<Record<string, string>> = {
  category: "the program spells them, with plain spaces and composed accents",
  number: "numbers, such as 1234.5, and 0.12 for 12%",
  date: "dates, such as 2024-12-31 14:30, in UTC",
  time: "times, such as 14:30",
};

/** The ways in which the SQL could read the program's own table otherwise than `predict` does. */
export function sqlWarnings(list: StoredRules): string[] {
  const cells = nestedConditions(list.rules.flatMap(({ conditions }) => conditions))
    .filter(isValueCondition).flatMap(testedBy).filter((tested) => "column" in tested);
  const warnings = cells.flatMap((cell) => {
    const { kind, mark, order, written } = formatOf(list, cell), { column } = cell;
    if (kind === undefined) {
      return `the program does not describe ${column}, so the SQL needs a column of just that name`;
    }
    if (kind !== "category" && kind !== "time" && (mark ?? order) === undefined) {
      return `the program does not say how ${column} was written; SQL reads only plain ${kind}s`;
    }
    if (written === undefined && (order ?? "any") === "any") return [];
    const sample = written ?? (order === "dmy" ? "31/12/2024" : "12/31/2024");
    return `column ${column} had cells such as ${sample}, which SQL does not read as ` +
      `\`topmil predict\` does; load them as ${PLAIN_CELLS[kind]}`;
  });
  return [...new Set(warnings)];
}

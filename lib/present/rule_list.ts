/** Reads a table's stored program as a list of rules. It needs no data. */
import { type Clause, conjunction } from "../logic/clause.ts";
import { readClauses } from "../logic/reader.ts";
import { hasFunctor, nameOf, Var } from "../logic/term.ts";
import { writeClause, writeTerm } from "../logic/writer.ts";
import {
  conditionsOf,
  type PredicateMeanings,
  type RuleCondition,
  ruleParts,
  type TestedCell,
} from "../tabular/conditions.ts";
import type { Legend } from "../tabular/legend.ts";
import { chancesOf, matchingOutcomes, rowsOf, type RuleOutcome } from "../tabular/outcome.ts";
import { total } from "../tabular/rule.ts";

/** One rule of a stored program. */
export interface StoredRule {
  /** The rule in Prolog. */
  readonly clause: string;
  /** What must all hold. */
  readonly conditions: readonly RuleCondition[];
  /** The class or the estimate that it gives, as `predict` writes it. */
  readonly predicted: string;
  /** What it said of its training rows, if the program has that. */
  readonly outcome?: RuleOutcome;
  /** The chance of each class, if the list was learned to tell chances. */
  readonly chances?: ReadonlyMap<string, number>;
  /** How many training rows it took, and how many of them had the class that its sentence names. */
  readonly training?: { readonly rows: number; readonly named?: number };
}

/** A stored program, in which the first rule that fits a row applies. */
export interface StoredRules {
  /** The header of the column that it predicts. */
  readonly label: string;
  /** Its legend. */
  readonly legend: Legend;
  /** The rules, in order. */
  readonly rules: readonly StoredRule[];
  /** If it tells the chances of two classes, the one that the sentences speak of. */
  readonly rarerClass?: string;
}

/** The comment that `learn` writes after a rule. Programs with no outcomes have only this. */
const COUNTS = /\. {2}% rule \d+: ([\d,]+) rows?, ([\d,]+) wrong$/gm;

/** How that comment goes on if the rules tell chances. */
const CHANCES = /\. {2}% rule \d+: [^;\n]*; chances: /;

/** Reads the rules for a label, whose predicate is `target`. */
export function storedRules(
  { text, file }: { text: string; file?: string },
  legend: Legend,
  label = legend.label!.name,
  target = legend.label!.predicate,
): StoredRules {
  const program = readClauses(text, { file });
  const meanings = meaningsOf(legend, program);
  const rules = program.filter(({ head }) => hasFunctor(head, target, 2))
    .map((clause) => ruleOf(clause, meanings));
  const outcomes = matchingOutcomes(program, target, legend);
  if (outcomes === undefined) {
    const comments = legend.outcomes.length > 0 ? [] : [...text.matchAll(COUNTS)];
    const counted = comments.length !== rules.length ? rules : rules.map((rule, i) => {
      const [rows, wrong] = comments[i].slice(1).map((digits) => +digits.replaceAll(",", ""));
      return { ...rule, training: { rows, named: rows - wrong } };
    });
    return { label, legend, rules: counted };
  }
  const classes = outcomes.filter((each) => "class" in each);
  const chances = CHANCES.test(text) ? chancesOf(classes) : [];
  const size = (name: string) => total(classes.map(({ counts }) => counts.get(name) ?? 0));
  const names = [...chances[0]?.keys() ?? []];
  const rarerClass = names.length === 2 ? names[+(size(names[1]) <= size(names[0]))] : undefined;
  const counted = outcomes.map((outcome, i) => {
    const named = "class" in outcome
      ? outcome.counts.get(rarerClass ?? outcome.class) ?? 0
      : undefined;
    return {
      ...rules[i],
      outcome,
      chances: chances[i],
      training: { rows: rowsOf(outcome), named },
    };
  });
  return { label, legend, rules: counted, rarerClass };
}

function meaningsOf(legend: Legend, program: readonly Clause[]): PredicateMeanings {
  const defined = new Set(program.map(({ head }) => nameOf(head)));
  return {
    cell: (predicate, row) => cellOf(predicate, row, legend),
    join(predicate) {
      const keys = legend.joins.find((join) => join.predicate === predicate)?.keys ?? [];
      const table = keys[0]?.[1].table;
      return table === undefined
        ? undefined
        : { table, keys: keys.map(([a, b]) => [a.name, b.name]) };
    },
    defines: (predicate) => defined.has(predicate),
  };
}

/** A predicate that the legend does not list stands for a part of a date, or a column of its name. */
function cellOf(
  predicate: string,
  row: number,
  { columns, joins }: Legend,
): TestedCell | undefined {
  const named = (name: string) => columns.find((column) => column.predicate === name);
  const [, date, part] = /^(.*)_(weekday|month|hour)$/.exec(predicate) ?? [];
  const isPart = named(predicate) === undefined && named(date)?.kind === "date";
  const { name = predicate, table, kind, unit } = named(isPart ? date : predicate) ?? {};
  const isColumn = /^[\p{L}\p{N}]/u.test(predicate) &&
    !joins.some((join) => join.predicate === predicate);
  if (!isColumn || (table === undefined) !== (row === 0)) return undefined;
  return {
    ...{ column: name, ...table && { table }, row, ...kind && { kind }, ...unit && { unit } },
    ...isPart && { part: part as TestedCell["part"] },
  };
}

/** A rule that cannot be read as conditions gets one condition, which quotes its goals. */
function ruleOf(clause: Clause, meanings: PredicateMeanings): StoredRule {
  const { row, goals, predicted } = ruleParts(clause);
  const rowTest = row instanceof Var ? [] : [`Row = ${writeTerm(row)}`];
  const goal = [...rowTest, writeTerm(conjunction(goals))].join(", ");
  const conditions = conditionsOf(clause, meanings) ?? [{ operator: "prolog", goal }];
  return { clause: writeClause(clause), conditions, predicted };
}

/**
 * Reads a rule of a stored program back from Prolog, as conditions on named columns. Prediction,
 * SQL and sentences all start from these. The search has its own, smaller `Condition`, in
 * `rule.ts`.
 */
import { type Clause, conjunction, operands } from "../logic/clause.ts";
import { variablesOf } from "../logic/copy.ts";
import { argsOf, Compound, Float, hasFunctor, listItems, type Term, Var } from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";
import { nameIn } from "./spelling.ts";
import type { Kind, Value } from "./table.ts";

/** The rows of a related table that match a row. */
export interface RelatedRows {
  /** The related table. */
  readonly table: string;
  /** The headers of the columns that must be equal: the row's own, then the related table's. */
  readonly keys: readonly (readonly [string, string])[];
  /** The row that they match: 0 is the labelled row, and `some` numbers the others. */
  readonly from: number;
}

/** One cell of a row, or a part of the date in it. */
export interface TestedCell {
  /** The header of its column. */
  readonly column: string;
  /** The related table that has the column. The labelled table is not named. */
  readonly table?: string;
  /** Its row: 0 is the labelled row, and `some` numbers the others. */
  readonly row: number;
  /** What the column holds, if the program says. */
  readonly kind?: Kind;
  /** The unit of its numbers, if they were written with one. */
  readonly unit?: string;
  /** The part of a date that is tested. */
  readonly part?: "weekday" | "month" | "hour";
}

/** What a condition tests: a cell, or the number of matches in a related table. */
export type Tested = TestedCell | { readonly count: RelatedRows };

/** How two values are compared. */
export type Comparator = "<" | "<=" | "=" | ">=" | ">";

/** A test of a value. An unknown value fails every one. */
export type ValueCondition =
  & Tested
  & (
    | { readonly operator: "known" }
    | { readonly operator: "in"; readonly values: readonly Value[] }
    | { readonly operator: Comparator; readonly value: Value }
    | { readonly operator: Comparator; readonly other: Tested }
  );

/** Holds if one and the same related row, numbered `row`, meets all of some conditions. */
export interface SomeCondition extends RelatedRows {
  /** Tells it from other conditions. */
  readonly operator: "some";
  /** The number by which the conditions refer to that row. */
  readonly row: number;
  /** The conditions. */
  readonly conditions: readonly RuleCondition[];
}

/** A condition as data. `not` holds if one of its conditions fails, and `prolog` is any other goal. */
export type RuleCondition =
  | ValueCondition
  | SomeCondition
  | { readonly operator: "not"; readonly conditions: readonly RuleCondition[] }
  | { readonly operator: "prolog"; readonly goal: string };

/** What the predicates in a program's rules stand for. */
export interface PredicateMeanings {
  /** The cell of a numbered row that a predicate gives, if it stands for a column. */
  cell(predicate: string, row: number): TestedCell | undefined;
  /** The table and the keys of a predicate that stands for a join. */
  join(predicate: string): Omit<RelatedRows, "from"> | undefined;
  /** Whether the program has clauses for a predicate, which then stands for neither. */
  defines(predicate: string): boolean;
}

/** Prolog's comparisons of numbers, and those of dates and times, which are atoms. */
const COMPARATORS = new Map(Object.entries<Comparator>({
  ...{ "<": "<", "=<": "<=", "=:=": "=", ">=": ">=", ">": ">" },
  ...{ "@<": "<", "@=<": "<=", "@>=": ">=", "@>": ">" },
}));

/** What each variable stands for: the number of a row, or a value. */
type VariableMeanings = Map<Term, number | Tested>;

/** Thrown at a goal that cannot be read as a condition. */
class OtherGoal {}

function refuse(): never {
  throw new OtherGoal();
}

/** The kind of the values that are tested. */
export function kindOfTested(tested: Tested): Kind | undefined {
  if ("count" in tested) return "number";
  return tested.part === undefined
    ? tested.kind
    : tested.part === "weekday"
    ? "category"
    : "number";
}

/** The values that a test reads. */
export function testedBy(condition: ValueCondition): Tested[] {
  return "other" in condition ? [condition, condition.other] : [condition];
}

/** Some conditions and all that lie within them. */
export function nestedConditions(conditions: readonly RuleCondition[]): RuleCondition[] {
  return conditions.flatMap((each) => [
    each,
    ...nestedConditions("conditions" in each ? each.conditions : []),
  ]);
}

/**
 * Takes apart `label(Row,Class) :- Goals, !, Class = yes`, or `label(Row,yes) :- Goals`.
 * `predicted` is the result as `predict` writes it, and `isConstant` says that it does not depend
 * on the goals.
 */
export function ruleParts({ head, body }: Clause) {
  const [row, answer] = argsOf(head), last = body.at(-1) ?? "";
  const isBoundLast = answer instanceof Var && hasFunctor(last, "=", 2) && last.args[0] === answer;
  const result = isBoundLast ? last.args[1] : answer;
  const goals = isBoundLast ? body.slice(0, -1) : [...body];
  if (goals.at(-1) === "!") goals.pop();
  const isConstant = (typeof result !== "object" || result instanceof Float) &&
    !variablesOf(conjunction([row, ...goals])).some((each) => each === answer);
  return { row, goals, isConstant, predicted: writeTerm(result, { quoted: false }) };
}

/** The conditions that a rule puts on its row; `undefined` if only Prolog can run the rule. */
export function conditionsOf(
  rule: Clause,
  meanings: PredicateMeanings,
): RuleCondition[] | undefined {
  const { row, goals, isConstant } = ruleParts(rule);
  if (!isConstant || !(row instanceof Var)) return undefined;
  let rows = 0;

  const read = (goals: readonly Term[], bound: VariableMeanings): RuleCondition[] =>
    scoped(withoutImplied(goals.map((goal) => readGoal(goal, bound))));

  const readGoal = (goal: Term, bound: VariableMeanings): RuleCondition => {
    if (hasFunctor(goal, "\\+", 1)) {
      return { operator: "not", conditions: read(operands(goal.args[0], ","), new Map(bound)) };
    }
    if (!(goal instanceof Compound) || meanings.defines(goal.name)) return refuse();
    const { name, args: [first, second, third] } = goal, known = bound.get(first);
    const isFree = (term: Term) => term instanceof Var && !bound.has(term);
    const related = (predicate: string, from: Term): RelatedRows | undefined => {
      const join = meanings.join(predicate), number = bound.get(from);
      return join && typeof number === "number" ? { ...join, from: number } : undefined;
    };
    const unified = (tested: Tested, term: Term): ValueCondition => {
      if (!isFree(term)) return equality(tested, term, bound);
      bound.set(term, tested);
      return { ...tested, operator: "known" };
    };
    if (hasFunctor(goal, "aggregate_all", 3) && first === "count" && second instanceof Compound) {
      const count = second.args.length === 2 && isFree(second.args[1]) &&
        related(second.name, second.args[0]);
      return unified({ count: count || refuse() }, third);
    }
    if (goal.args.length !== 2 || known === undefined) return refuse();
    if (typeof known === "object") return comparison(known, name, second, bound);
    const matches = related(name, first);
    if (matches === undefined) return unified(meanings.cell(name, known) ?? refuse(), second);
    bound.set(isFree(second) ? second : refuse(), ++rows);
    return { operator: "some", ...matches, row: rows, conditions: [] };
  };

  try {
    const body = goals.length === 0 ? [] : operands(conjunction(goals), ",");
    return read(body, new Map([[row, 0]]));
  } catch (error) {
    if (error instanceof OtherGoal) return undefined;
    throw error;
  }
}

function comparison(
  tested: Tested,
  name: string,
  term: Term,
  bound: VariableMeanings,
): ValueCondition {
  if (name === "==" || name === "=") return equality(tested, term, bound);
  if (name === "memberchk" || name === "member") return among(tested, listItems(term) ?? refuse());
  const isTime = kindOfTested(tested) === "time" || /^\d\d:/.test(String(term));
  const kind = !name.startsWith("@") ? "number" : isTime ? "time" : "date";
  const operator = COMPARATORS.get(name) ?? refuse(), other = bound.get(term);
  const asKind = (each: Tested): Tested =>
    kindOfTested(each) === kind ? each : kindOfTested(each) ? refuse() : { ...each, kind };
  if (typeof other === "object") return { ...asKind(tested), operator, other: asKind(other) };
  const value = valueOf(term);
  if ((typeof value === "number") !== (kind === "number")) refuse();
  return { ...asKind(tested), operator, value };
}

function equality(tested: Tested, term: Term, bound: VariableMeanings): ValueCondition {
  const other = bound.get(term);
  if (typeof other !== "object") return among(tested, [term]);
  return kindOfTested(other) === kindOfTested(tested)
    ? { ...tested, operator: "=", other }
    : refuse();
}

/** Tests for one of some constants. It refuses `2.0` and `'2'`, which do not unify with a cell of 2. */
function among(tested: Tested, terms: readonly Term[]): ValueCondition {
  const kind = kindOfTested(tested), values = terms.map(valueOf);
  const isPossible = (value: Value, i: number) =>
    kind === "number"
      ? typeof value === "number" && Number.isSafeInteger(value) !== terms[i] instanceof Float
      : nameIn(String(value)) === terms[i];
  if (values.length === 0 || !values.every(isPossible)) refuse();
  return { ...tested, operator: "in", values };
}

function valueOf(term: Term): Value {
  if (term instanceof Float && Number.isFinite(term.value)) return term.value;
  return typeof term === "string" || typeof term === "number" ? term : refuse();
}

/** Drops `known` where another test of the value implies it. */
function withoutImplied(conditions: readonly RuleCondition[]): RuleCondition[] {
  const keyOf = (tested: Tested) =>
    JSON.stringify("count" in tested ? tested.count : [tested.column, tested.row, tested.part]);
  const tested = conditions.filter(isValueCondition).filter(({ operator }) => operator !== "known")
    .flatMap(testedBy).map(keyOf);
  return conditions.filter((each) => each.operator !== "known" || !tested.includes(keyOf(each)));
}

/** Whether a condition tests a value, and has no others within it. */
export function isValueCondition(condition: RuleCondition): condition is ValueCondition {
  return "column" in condition || "count" in condition;
}

/** Moves into each `some` the later conditions that depend on its row. */
function scoped([first, ...rest]: readonly RuleCondition[]): RuleCondition[] {
  if (first?.operator !== "some") return first === undefined ? [] : [first, ...scoped(rest)];
  const rows = new Set([first.row]), inside = new Set<RuleCondition>();
  for (const row of rows) {
    for (const each of rest.filter((each) => rowsIn(each).includes(row))) {
      inside.add(each);
      // A condition on two related rows needs both in scope.
      for (const other of rest) {
        if (other.operator === "some" && rowsIn(each).includes(other.row)) rows.add(other.row);
      }
    }
  }
  const conditions = scoped(rest.filter((each) => inside.has(each)));
  return [{ ...first, conditions }, ...scoped(rest.filter((each) => !inside.has(each)))];
}

/** The rows that a condition refers to. An outer row has a lower number than those within it. */
export function rowsIn(condition: RuleCondition): number[] {
  return nestedConditions([condition]).flatMap((each) => {
    if (each.operator === "some") return [each.from, each.row];
    return (isValueCondition(each) ? testedBy(each) : [])
      .map((tested) => "count" in tested ? tested.count.from : tested.row);
  });
}

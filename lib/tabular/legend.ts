/**
 * Writes and reads a program's legend: the `%:` comments that say which column or join each
 * predicate stands for. `%: column(kg,'Weight',number(decimal_comma)).` says that `kg/2` is the
 * column Weight.
 */
import { InputError } from "../logic/input_error.ts";
import { readTerm } from "../logic/reader.ts";
import {
  argsOf,
  callable,
  Compound,
  Float,
  hasFunctor,
  isCallable,
  list,
  listItems,
  nameOf,
  type Term,
} from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";
import type { RuleList } from "./learn_table.ts";
import { valueTerm } from "./clause_text.ts";
import type { RuleOutcome } from "./outcome.ts";
import { featuresOf } from "./rule.ts";
import { looseSpelling, nameIn } from "./spelling.ts";
import {
  type Column,
  isAmount,
  type Kind,
  type Notation,
  type Table,
  type TableJoin,
  type Value,
} from "./table.ts";
import { MOST_LISTED_VALUES } from "./tuning.ts";

/** A column by its header. Without a table, it is of the labelled one. */
export interface ColumnName {
  /** The name of the related table. */
  readonly table?: string;
  /** The header. */
  readonly name: string;
}

/** How to read a column. What is left open is worked out from its cells. */
export interface Format extends Notation {
  /** What it holds. */
  readonly kind?: Kind;
  /** The categories that a program knows. Another spelling of one of them is read as that one. */
  readonly values?: readonly Value[];
  /** Whether training had more categories than `values` lists. */
  readonly partial?: boolean;
}

/** A column that a program tests or predicts, and how it was read. */
export interface ColumnEntry extends ColumnName, Format {
  /** Its predicate. */
  readonly predicate: string;
}

/** A join that a program follows. */
export interface JoinEntry {
  /** Its predicate. */
  readonly predicate: string;
  /** The key columns, in the table that it leads from and in the one that it leads to. */
  readonly keys: readonly (readonly [ColumnName, ColumnName])[];
}

/** What a program needs of the tables that it is applied to. */
export interface Legend {
  /** The name of the labelled table. Older programs have none. */
  readonly table?: string;
  /** The column that it predicts. */
  readonly label?: ColumnEntry;
  /** The columns that it tests. */
  readonly columns: readonly ColumnEntry[];
  /** The joins that it follows. */
  readonly joins: readonly JoinEntry[];
  /** How many columns each table with no header had, by its name. The labelled table's key is `undefined`. */
  readonly numbered: ReadonlyMap<string | undefined, number>;
  /** What each rule said of its training rows, in order. Older and hand-written programs have none. */
  readonly outcomes: readonly RuleOutcome[];
}

const MARK = "%: ";

/** The kinds of column that a rule can test. */
const KINDS: readonly Kind[] = ["category", "number", "date", "time"];

/** The words that may follow a kind, as in `number(decimal_comma)`, and what each says. */
const DETAILS: Readonly<Record<string, Format>> = {
  decimal_point: { mark: "." },
  decimal_comma: { mark: "," },
  dmy: { order: "dmy" },
  mdy: { order: "mdy" },
  any: { order: "any" },
  partial: { partial: true },
  verbatim: { verbatim: true },
};

/** The details that have a text, as in `number(unit(kg))`. */
const TEXT_DETAILS = ["unit", "written"] as const;

/** The legend of a list of rules, as lines of comment. */
export function legendLines({ data, frame, rules }: RuleList): string[] {
  const features = rules.flatMap(({ body }) =>
    body.flatMap(featuresOf).map((place) => frame.features[place])
  );
  const joins = new Set<TableJoin>(), columns = new Map<Column, Table>();
  for (const { scope, path, source } of features) {
    for (const join of [...frame.scopes[scope].path, ...path]) joins.add(join);
    if ("codes" in source) columns.set(source.partOf ?? source, path.at(-1)?.to ?? data.table);
    else joins.add(source);
  }
  const header = (table: Table, name: string) =>
    table === data.table ? name : new Compound(":", [table.name, name]);
  const named = (column: Column) =>
    rules.flatMap(({ body }) => body).flatMap(({ feature, test }) =>
      frame.features[feature].source === column && test.is === "among" ? test.codes : []
    );
  const names = isAmount(data.label) ? [] : data.label.values.map((each) => nameIn(String(each)));
  const label = { ...data.label, values: names };
  const given = new Set(rules.map(({ outcome }) => "class" in outcome && nameIn(outcome.class)));
  const classes = kindTerm(
    label,
    [...label.values.keys()].filter((i) => given.has(label.values[i])),
  );
  const entries = [
    new Compound("learned_from", [data.table.name]),
    new Compound("label", [label.predicate, label.name, classes]),
    ...[...new Set([data.table, ...[...joins].map(({ to }) => to)])].flatMap((table) =>
      table.numbered === undefined
        ? []
        : new Compound("no_header", [...table === data.table ? [] : [table.name], table.numbered])
    ),
    ...[...joins].map(({ predicate, from, to, keys }) => {
      const pairs = keys.map(([one, other]) =>
        new Compound("=", [header(from, one), header(to, other)])
      );
      return new Compound("join", [predicate, list(pairs)]);
    }),
    ...[...columns].map(([column, table]) =>
      new Compound("column", [
        column.predicate,
        header(table, column.name),
        kindTerm(column, named(column)),
      ])
    ),
    ...rules.map(({ outcome }, i) => outcomeTerm(outcome, i + 1)),
  ];
  return entries.map((entry) => `${MARK}${writeTerm(entry)}.`);
}

/** Either `rule(1,class(yes),counts([no-1,yes-28]))` or `rule(1,estimate(23.4),range(19,28),rows(45))`. */
function outcomeTerm(outcome: RuleOutcome, rule: number): Term {
  const part = (name: string, ...values: Value[]) => new Compound(name, values.map(valueTerm));
  if ("estimate" in outcome) {
    const { estimate, low, high, rows } = outcome;
    const parts = [part("estimate", estimate), part("range", low, high), part("rows", rows)];
    return new Compound("rule", [rule, ...parts]);
  }
  const shown = (name: string) => String(nameIn(name)) === name ? nameIn(name) : name;
  const counts = list([...outcome.counts].map(([name, count]) => part("-", shown(name), count)));
  const parts = [part("class", shown(outcome.class)), new Compound("counts", [counts])];
  return new Compound("rule", [rule, ...parts]);
}

/** Reads the arguments of a `rule` entry that follow its number. */
function readOutcome([first, second, third]: readonly Term[], refuse: () => never): RuleOutcome {
  const args = (term: Term | undefined, name: string, arity = 1) =>
    term !== undefined && hasFunctor(term, name, arity) ? term.args : refuse();
  const number = (term: Term) =>
    term instanceof Float ? term.value : typeof term === "number" ? term : refuse();
  const size = (term: Term) => number(term) > 0 ? number(term) : refuse();
  const name = (term: Term) => typeof term === "string" ? term : String(number(term));
  if (third !== undefined) {
    const [estimate, low, high] = [...args(first, "estimate"), ...args(second, "range", 2)]
      .map(number);
    return { estimate, low, high, rows: size(args(third, "rows")[0]) };
  }
  const pairs = (listItems(args(second, "counts")[0]) ?? refuse()).map((each) =>
    args(each, "-", 2)
  );
  const counts = new Map(pairs.map(([each, count]) => [name(each), size(count)]));
  return { class: name(args(first, "class")[0]), counts };
}

/**
 * A column's kind and notation as a term. Of many categories it lists only the `named` ones, and
 * any that match them loosely.
 */
function kindTerm(column: Column, named: readonly number[]): Term {
  const { kind, values } = column;
  const partial = kind === "category" && values.length > MOST_LISTED_VALUES;
  const spellings = new Set(named.map((code) => looseSpelling(values[code])));
  const listed = partial ? values.filter((each) => spellings.has(looseSpelling(each))) : values;
  const format: Format = { ...column, partial };
  const details = Object.keys(DETAILS).filter((word) =>
    Object.entries(DETAILS[word]).every(([key, value]) => format[key as keyof Format] === value)
  );
  const texts = TEXT_DETAILS.flatMap((key) =>
    column[key] ? [new Compound(key, [column[key]])] : []
  );
  return callable(kind, [...kind === "category" ? [list(listed)] : [], ...details, ...texts]);
}

/** Reads the legend in a program's text. A program that was not learned from a table has an empty one. */
export function readLegend(text: string, file: string): Legend {
  let table: string | undefined, label: ColumnEntry | undefined;
  const columns: ColumnEntry[] = [], joins: JoinEntry[] = [], outcomes: RuleOutcome[] = [];
  const numbered = new Map<string | undefined, number>();
  text.split("\n").forEach((line, i) => {
    if (!/^%: (?:learned_from|label|column|join|no_header|rule)\(/.test(line)) return;
    const place = { file, line: i + 1 };
    const refuse = (): never => {
      const mend = "restore the line as `topmil learn` wrote it, or delete it";
      throw new InputError("this line does not describe a column, a join or a rule", mend, place);
    };
    const atom = (term: Term) => typeof term === "string" ? term : refuse();
    const header = (term: Term): ColumnName =>
      hasFunctor(term, ":", 2)
        ? { table: atom(term.args[0]), name: atom(term.args[1]) }
        : { name: atom(term) };
    const entry = readTerm(line.slice(MARK.length), place);
    const column = ([predicate, name, kind = "category"]: readonly Term[]) => ({
      predicate: atom(predicate),
      ...header(name),
      ...readKind(kind) ?? refuse(),
    });
    if (hasFunctor(entry, "label", 2) || hasFunctor(entry, "label", 3)) label = column(entry.args);
    else if (hasFunctor(entry, "learned_from", 1)) table = atom(entry.args[0]);
    else if (hasFunctor(entry, "column", 3)) columns.push(column(entry.args));
    else if (hasFunctor(entry, "join", 2)) {
      const keys = (listItems(entry.args[1]) ?? refuse()).map((pair) =>
        hasFunctor(pair, "=", 2) ? [header(pair.args[0]), header(pair.args[1])] as const : refuse()
      );
      joins.push({ predicate: atom(entry.args[0]), keys: keys.length > 0 ? keys : refuse() });
    } else if (hasFunctor(entry, "no_header", 1) || hasFunctor(entry, "no_header", 2)) {
      const [width, table] = entry.args.toReversed();
      const isWidth = typeof width === "number";
      numbered.set(table === undefined ? table : atom(table), isWidth ? width : refuse());
    } else if (hasFunctor(entry, "rule", 3) || hasFunctor(entry, "rule", 4)) {
      outcomes.push(readOutcome(entry.args.slice(1), refuse));
    } else refuse();
  });
  return { table, label, columns, joins, numbered, outcomes };
}

function readKind(term: Term): Format | undefined {
  if (!isCallable(term)) return;
  const kind = KINDS.find((each) => each === nameOf(term));
  if (kind === undefined) return;
  let format: Format = { kind };
  for (const detail of argsOf(term)) {
    const values = listItems(detail)?.filter((item) =>
      typeof item === "string" || typeof item === "number"
    );
    const key = TEXT_DETAILS.find((each) => hasFunctor(detail, each, 1));
    if (values !== undefined) format = { ...format, values };
    else if (key && hasFunctor(detail, key, 1) && typeof detail.args[0] === "string") {
      format = { ...format, [key]: detail.args[0] };
    } else if (typeof detail === "string" && Object.hasOwn(DETAILS, detail)) {
      format = { ...format, ...DETAILS[detail] };
    } else return undefined;
  }
  return format;
}

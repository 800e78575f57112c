/** The comments at the foot of a program that say which column or join each predicate stands for. */
import { InputError } from "../logic/input_error.ts";
import { readTerm } from "../logic/reader.ts";
import {
  argsOf,
  callable,
  Compound,
  hasFunctor,
  isCallable,
  list,
  listItems,
  nameOf,
  type Term,
} from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";
import type { RuleList } from "./learn_table.ts";
import type { Column, DateOrder, Join, Kind, Table, Value } from "./table.ts";
import { MOST_LISTED_VALUES } from "./tuning.ts";

/** A column by its header. Without a table, it is of the labelled one. */
export interface ColumnName {
  /** The name of the related table. */
  readonly table?: string;
  /** The header. */
  readonly name: string;
}

/** A column that a program tests. */
export interface ColumnEntry extends ColumnName {
  /** Its predicate. */
  readonly predicate: string;
  /** What it held. */
  readonly kind?: Kind;
  /** How its dates were read. */
  readonly order?: DateOrder;
  /** The categories that it had, if they were few. */
  readonly values?: readonly Value[];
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
  /** The column that it predicts. */
  readonly label?: ColumnEntry;
  /** The columns that it tests. */
  readonly columns: readonly ColumnEntry[];
  /** The joins that it follows. */
  readonly joins: readonly JoinEntry[];
}

const MARK = "%: ";

/** The legend of a list of rules, as lines of comment. */
export function legendLines({ data, frame, rules }: RuleList): string[] {
  const features = rules.flatMap(({ body }) => body.map(({ feature }) => frame.features[feature]));
  const joins = new Set<Join>(), columns = new Map<Column, Table>();
  for (const { scope, path, source } of features) {
    for (const join of [...frame.scopes[scope].path, ...path]) joins.add(join);
    if ("codes" in source) columns.set(source.partOf ?? source, path.at(-1)?.to ?? data.table);
    else joins.add(source);
  }
  const header = (table: Table, name: string) =>
    table === data.table ? name : new Compound(":", [table.name, name]);
  const entries = [
    new Compound("label", [data.label.predicate, data.label.name]),
    ...[...joins].map(({ predicate, from, to, keys }) => {
      const pairs = keys.map(([one, other]) =>
        new Compound("=", [header(from, one), header(to, other)])
      );
      return new Compound("join", [predicate, list(pairs)]);
    }),
    ...[...columns].map(([column, table]) =>
      new Compound("column", [column.predicate, header(table, column.name), kindTerm(column)])
    ),
  ];
  return entries.map((entry) => `${MARK}${writeTerm(entry)}.`);
}

function kindTerm({ kind, order, values }: Column): Term {
  if (kind === "category" && values.length <= MOST_LISTED_VALUES) {
    return callable(kind, [list(values)]);
  }
  return callable(kind, order === undefined ? [] : [order]);
}

/** Reads the legend in a program's text. A program that was not learned from a table has an empty one. */
export function readLegend(text: string, file: string): Legend {
  let label: ColumnEntry | undefined;
  const columns: ColumnEntry[] = [], joins: JoinEntry[] = [];
  text.split("\n").forEach((line, i) => {
    if (!/^%: (?:label|column|join)\(/.test(line)) return;
    const place = { file, line: i + 1 };
    const refuse = (): never => {
      const mend = "restore the line as `topmil learn` wrote it, or delete it";
      throw new InputError("this line does not describe a column or a join", mend, place);
    };
    const atom = (term: Term) => typeof term === "string" ? term : refuse();
    const header = (term: Term): ColumnName =>
      hasFunctor(term, ":", 2)
        ? { table: atom(term.args[0]), name: atom(term.args[1]) }
        : { name: atom(term) };
    const entry = readTerm(line.slice(MARK.length), place);
    if (hasFunctor(entry, "label", 2)) {
      label = { predicate: atom(entry.args[0]), ...header(entry.args[1]) };
    } else if (hasFunctor(entry, "column", 3)) {
      const [predicate, name, kind] = entry.args;
      columns.push({ predicate: atom(predicate), ...header(name), ...readKind(kind) ?? refuse() });
    } else if (hasFunctor(entry, "join", 2)) {
      const keys = (listItems(entry.args[1]) ?? refuse()).map((pair) =>
        hasFunctor(pair, "=", 2) ? [header(pair.args[0]), header(pair.args[1])] as const : refuse()
      );
      joins.push({ predicate: atom(entry.args[0]), keys: keys.length > 0 ? keys : refuse() });
    } else refuse();
  });
  return { label, columns, joins };
}

function readKind(term: Term): Pick<ColumnEntry, "kind" | "order" | "values"> | undefined {
  if (!isCallable(term)) return undefined;
  const kind = nameOf(term), [detail] = argsOf(term);
  if (kind !== "category" && kind !== "number" && kind !== "date") return undefined;
  if (detail === undefined) return { kind };
  if (detail === "dmy" || detail === "mdy") return { kind, order: detail };
  const values = listItems(detail)?.filter((item) =>
    typeof item === "string" || typeof item === "number"
  );
  return values && { kind, values };
}

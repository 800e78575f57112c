import { type Predicate, predicateKey } from "../../../logic/predicate.ts";
import { Float } from "../../../logic/term.ts";
import type { Task } from "../../task/task.ts";
import type { Argument } from "./method.ts";
import { numberOf } from "./terms.ts";
import { FEW_EXAMPLES } from "../../evaluate/program_length.ts";

/** The type that fits every other. */
export const ANY = "any";

/** The type of a hidden variable that holds an example's rank. See `targetMethods`. */
export const RANK = "\ufffe";

/** Starts the name of a type that was inferred. No declared type starts so. */
const INFERRED = "\uffff";

/** Whether a variable of one type may stand for an argument of the other. */
export function fitsType(a: string, b: string): boolean {
  return a === b || a === ANY || b === ANY;
}

/** As {@linkcode fitsType}, but for computed values, which the facts say nothing about. */
export function fitsDeclaredType(a: string, b: string): boolean {
  return fitsType(a, b) || a.startsWith(INFERRED) || b.startsWith(INFERRED);
}

/** One argument of a table of facts, or of a target's examples. */
interface ArgumentColumn {
  readonly place: number;
  readonly rows: number;
  readonly values: readonly number[];
  readonly isTarget: boolean;
  readonly numbers: "integers" | "floats" | undefined;
  readonly declared: string | undefined;
  /** Another column with the same domain. Following these leads to the one that stands for all. */
  joined?: ArgumentColumn;
  type: string;
}

/** The type of each argument: as declared, or else shared by the columns that share values. */
export class Types {
  readonly #task: Task;
  readonly #columns = new Map<string, ArgumentColumn[]>();
  readonly #byType: Map<string, ArgumentColumn[]>;
  readonly #domains = new Map<string, number[]>();

  constructor(task: Task) {
    this.#task = task;
    const seen = new Int32Array(task.problem.background.terms.size).fill(-1);
    const all: ArgumentColumn[] = [];
    for (const predicate of [...task.targets, ...task.predicates]) {
      const cells = this.#cells(predicate);
      if (cells === undefined) continue;
      const columns = Array.from({ length: predicate.arity }, (_, place) => {
        const values: number[] = [], stamp = all.length + place;
        for (let at = place; at < cells.length; at += predicate.arity) {
          if (cells[at] >= 0 && seen[cells[at]] !== stamp) values.push(cells[at]);
          seen[Math.max(0, cells[at])] = stamp;
        }
        return this.#column(predicate, place, values, cells.length / predicate.arity);
      });
      this.#columns.set(predicateKey(predicate), columns);
      all.push(...columns);
    }
    joinNames(all.filter(({ numbers }) => !numbers), seen.fill(-1), all);
    joinNumbers(all.filter(({ numbers }) => numbers));
    const hasDeclared = task.predicates.some((predicate) => this.#declared(predicate));
    for (const [first, columns] of Map.groupBy(all, representative)) {
      const declared = new Set(columns.flatMap((column) => column.declared ?? []));
      const isOpen = declared.size > 1 || hasDeclared && declared.size === 0;
      const type = isOpen ? ANY : [...declared][0] ?? INFERRED + all.indexOf(first);
      for (const column of columns) column.type = column.declared ?? type;
    }
    this.#byType = Map.groupBy(all, ({ type }) => type);
  }

  /** What is known of each of a predicate's arguments. */
  argumentsOf(predicate: Predicate): Argument[] {
    return this.#columns.get(predicateKey(predicate))?.map((column) => ({
      type: column.type,
      // A value that hardly recurs names an individual, and a rule about it explains nothing.
      constant: column.values.length <=
          (column.rows <= 2 * FEW_EXAMPLES ? column.rows - 1 : column.rows / 2)
        ? "may"
        : undefined,
      isKey: this.#isKey(column),
    })) ?? Array.from({ length: predicate.arity }, (_, place) => {
      return { type: this.#declared(predicate)?.[place] ?? ANY, constant: "may" };
    });
  }

  /** The distinct values that a predicate's facts or examples have as one argument. */
  valuesOf(predicate: Predicate, place: number): readonly number[] | undefined {
    return this.#columns.get(predicateKey(predicate))?.[place].values;
  }

  /** The values of a type that the facts and the examples mention. */
  domain(type: string): readonly number[] {
    let domain = this.#domains.get(type);
    if (domain === undefined) {
      const columns = this.#byType.get(type) ?? [];
      this.#domains.set(type, domain = [...new Set(columns.flatMap(({ values }) => values))]);
    }
    return domain;
  }

  /** Whether facts are about the values of a type, which makes them individuals and no mere attributes. */
  isOfIndividuals(type: string): boolean {
    return this.#byType.get(type)?.some(({ place }) => place === 0) ?? false;
  }

  /** Whether a column's integers are what facts are about, as the numbers of scenes or atoms are. */
  #isKey(column: ArgumentColumn): boolean {
    return column.numbers === "integers" && this.#byType.get(column.type)!.some((other) => {
      if (other.isTarget || other.values.length <= 2) return false;
      return column.isTarget ||
        other.place === 0 && other.values.length <= 2 * column.values.length;
    });
  }

  #cells(predicate: Predicate): ArrayLike<number> | undefined {
    const task = this.#task, { name, arity } = predicate;
    if (!task.isTarget(predicate)) {
      return task.problem.background.procedure(name, arity)?.facts?.rows;
    }
    const symbol = task.encapsulation.symbol(predicate);
    return [...task.positives, ...task.negatives]
      .flatMap(({ row }) => row[0] === symbol && row.length === arity + 1 ? row.slice(1) : []);
  }

  #column(predicate: Predicate, place: number, values: number[], rows: number): ArgumentColumn {
    const { terms } = this.#task.problem.background;
    const isNumeric = values.every((id) => !Number.isNaN(numberOf(terms.term(id))));
    const hasFloats = isNumeric && values.some((id) => terms.term(id) instanceof Float);
    return {
      ...{ place, rows, values, type: ANY, isTarget: this.#task.isTarget(predicate) },
      numbers: hasFloats ? "floats" : isNumeric ? "integers" : undefined,
      declared: this.#declared(predicate)?.[place],
    };
  }

  #declared(predicate: Predicate): readonly string[] | undefined {
    const { constraints } = this.#task.problem;
    const declaration = constraints?.declarations
      ?.find((each) => predicateKey(each.predicate) === predicateKey(predicate));
    return constraints?.typesOf(predicate) ??
      declaration?.args.map((arg) => "type" in arg ? arg.type : ANY);
  }
}

function representative(column: ArgumentColumn): ArgumentColumn {
  while (column.joined !== undefined) column = column.joined;
  return column;
}

function join(a: ArgumentColumn, b: ArgumentColumn): void {
  if (representative(a) !== representative(b)) representative(b).joined = representative(a);
}

/** A name means the same wherever it stands, so one shared value joins two columns. */
function joinNames(
  named: readonly ArgumentColumn[],
  holders: Int32Array,
  all: readonly ArgumentColumn[],
): void {
  for (const column of [...named, ...all.filter(({ numbers }) => numbers)]) {
    const met = new Set<number>(), own = column.numbers ? -1 : all.indexOf(column);
    for (const id of column.values) {
      if (holders[id] < 0) holders[id] = own;
      else met.add(holders[id]);
    }
    for (const other of met) join(all[other], column);
  }
}

/**
 * Numbers coincide by chance. So a column joins a first argument, or a target's, if it shares half of
 * the values of the smaller; and any other column of integers if it shares half of the larger.
 */
function joinNumbers(columns: readonly ArgumentColumn[]): void {
  columns.forEach((a, i) => {
    const values = new Set(a.values);
    for (const b of columns.slice(i + 1)) {
      const isKeyed = [a, b].some(({ place, isTarget }) => place === 0 || isTarget);
      if (representative(a) === representative(b)) continue;
      if (!isKeyed && (a.numbers === "floats" || b.numbers === "floats")) continue;
      const shared = b.values.reduce((count, id) => count + +values.has(id), 0);
      if (2 * shared >= (isKeyed ? Math.min : Math.max)(values.size, b.values.length)) join(a, b);
    }
  });
}

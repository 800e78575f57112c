/** Datalog rules over small tables, joined with no planning, as a search tries thousands a second. */
import { TupleSet } from "../../engine/store/tuple_set.ts";
import type { Predicate } from "../../logic/predicate.ts";
import type { Budget } from "../task/budget.ts";
import { SOLVER_STEP } from "../search/language/tuning.ts";

/** The arguments of a fact, or the values of a rule's variables, as term ids. */
export type Tuple = readonly number[];

/** The value of a variable that has none yet. */
export const FREE = -1;

/** A set of rows, indexed by each column. */
export class TupleTable {
  readonly rows: Tuple[] = [];
  readonly columns: Map<number, Tuple[]>[];
  readonly #set: TupleSet;

  constructor(arity: number, rows: readonly Tuple[] = []) {
    this.#set = new TupleSet(arity);
    this.columns = Array.from({ length: arity }, () => new Map());
    for (const row of rows) this.add(row);
  }

  has(row: Tuple): boolean {
    return this.#set.find(row) >= 0;
  }

  /** Adds a row, and tells whether it is new. */
  add(row: Tuple): boolean {
    if (this.#set.add(row) < this.rows.length) return false;
    this.rows.push(row);
    this.columns.forEach((index, i) => index.get(row[i])?.push(row) ?? index.set(row[i], [row]));
    return true;
  }
}

/** A predicate, and the rows that the problem gives it. */
export interface DatalogRelation extends Predicate {
  readonly kind: "given" | "target" | "helper";
  readonly types: readonly string[];
  readonly table: TupleTable;
  /** For a table that was computed beforehand, the rules that a program must add to call it. */
  readonly definition?: readonly DatalogRule[];
}

/** A relation applied to variables, which are numbered from 0 within a rule. */
export interface Atom {
  readonly relation: DatalogRelation;
  readonly args: readonly number[];
}

export interface DatalogRule {
  readonly head: Atom;
  readonly body: readonly Atom[];
}

/** The tables that stand in for some relations' own. */
export type DerivedTables = ReadonlyMap<DatalogRelation, TupleTable>;

/** A free value for each variable of a rule. */
export function freeValues({ head, body }: DatalogRule): number[] {
  const last = body.reduce((most, { args }) => Math.max(most, ...args), Math.max(-1, ...head.args));
  return new Array(last + 1).fill(FREE);
}

/** Binds an atom's free variables to a row, and tells whether its bound ones agree. */
export function match({ args }: Atom, row: Tuple, values: number[]): boolean {
  for (let i = 0; i < args.length; i++) {
    if (values[args[i]] === FREE) values[args[i]] = row[i];
    else if (values[args[i]] !== row[i]) return false;
  }
  return true;
}

/** Runs joins within a budget. */
export class Joins {
  /** The share of the last join that was done when it was stopped. */
  done = 1;
  #rowsLeft = 0;

  /** One attempt may match `mostRows` rows. */
  constructor(readonly budget: Budget, readonly mostRows: number) {}

  /** The result of some joins, or nothing if they take too long. */
  attempt<T>(work: () => T): T | undefined {
    const allowed = this.#rowsLeft = Math.min(this.mostRows, this.budget.left / SOLVER_STEP);
    const result = work();
    this.budget.spend(SOLVER_STEP * Math.ceil(allowed - this.#rowsLeft));
    return this.#rowsLeft > 0 ? result : undefined;
  }

  /**
   * Visits each way to satisfy a body, until a visit returns true, and tells whether one did. Once
   * the variables `needed` are bound, the visit gets the atoms that are left.
   */
  solve(
    body: readonly Atom[],
    model: DerivedTables,
    values: number[],
    visit: (left: readonly Atom[]) => boolean,
    needed?: readonly number[],
  ): boolean {
    if (body.length === 0 || needed?.every((each) => values[each] !== FREE)) return visit(body);
    // The atom with the fewest rows to try goes first.
    let next = 0, rows: readonly Tuple[] | undefined;
    for (let at = 0; at < body.length; at++) {
      const { relation, args } = body[at], table = model.get(relation) ?? relation.table;
      for (let i = -1; i < args.length; i++) {
        if (i >= 0 && values[args[i]] === FREE) continue;
        const some = i < 0 ? table.rows : table.columns[i].get(values[args[i]]);
        if (some === undefined) return false;
        if (rows === undefined || some.length < rows.length) next = at, rows = some;
      }
    }
    const atom = body[next], rest = body.filter((_, at) => at !== next);
    const free = atom.args.filter((each) => values[each] === FREE);
    this.#rowsLeft -= body.length;
    for (let at = 0; at < rows!.length; at++) {
      const stops = --this.#rowsLeft <= 0 ||
        match(atom, rows![at], values) && this.solve(rest, model, values, visit, needed);
      for (const each of free) values[each] = FREE;
      if (!stops) continue;
      this.done = (at + this.done) / rows!.length;
      return true;
    }
    return false;
  }

  /** Visits the head rows that a rule derives and `seen` lacks, until a visit returns true. */
  derive(
    { head, body }: DatalogRule,
    model: DerivedTables,
    values: number[],
    seen: { has(row: Tuple): boolean },
    visit: (row: Tuple) => boolean,
  ): boolean {
    const needed = head.args.filter((each) => body.some(({ args }) => args.includes(each)));
    return this.solve(body, model, values, (left) => {
      const row = head.args.map((each) => values[each]);
      const stops = !seen.has(row) && this.solve(left, model, values, () => true) && visit(row);
      this.done = 1;
      return stops;
    }, needed);
  }

  /**
   * Adds to `model` all that follows from some rules, semi-naively. Gives nothing if that takes too
   * long, or if it includes a target's row that is not a positive.
   */
  close(rules: readonly DatalogRule[], model: DerivedTables): DerivedTables | undefined {
    const news: [DatalogRelation, Tuple][] = [];
    const refutes = (rule: DatalogRule, values: number[]) => {
      const { relation } = rule.head, table = model.get(relation)!;
      return this.derive(rule, model, values, table, (row) => {
        if (table.add(row)) news.push([relation, row]);
        return relation.kind === "target" && !relation.table.has(row);
      });
    };
    const uses = usesIn(rules);
    return this.attempt(() => {
      if (rules.some((rule) => refutes(rule, freeValues(rule)))) return undefined;
      for (const [relation, row] of news) {
        for (const { atom, rest, blank } of uses) {
          if (atom.relation !== relation) continue;
          const values = blank.slice();
          if (match(atom, row, values) && refutes(rest, values)) return undefined;
        }
      }
      return model;
    });
  }
}

/** Each body atom of some rules, with the rest of its rule and that rule's free values. */
export function usesIn(
  rules: readonly DatalogRule[],
): { atom: Atom; rest: DatalogRule; blank: Tuple }[] {
  return rules.flatMap((rule) =>
    rule.body.map((atom, at) => {
      return { atom, rest: { ...rule, body: rule.body.toSpliced(at, 1) }, blank: freeValues(rule) };
    })
  );
}

/** A problem's predicates as tables, and its rules as clauses. */
import type { Clause } from "../../logic/clause.ts";
import type { Predicate } from "../../logic/predicate.ts";
import { Random } from "../../logic/random.ts";
import { argsOf, type Callable, callable, Var } from "../../logic/term.ts";
import { NOT_GROUND } from "../../logic/term_table.ts";
import { remember } from "../../metarules/terms.ts";
import { subsetBits } from "../../score/bits.ts";
import { atomsOf } from "../evaluate/complete.ts";
import { programBits } from "../evaluate/program_length.ts";
import { admits, defines, type Language } from "../search/language/language.ts";
import { INVENTED } from "../search/language/naming.ts";
import { fitsType } from "../search/language/types.ts";
import { EFFORT } from "../search/language/tuning.ts";
import {
  type Atom,
  type DatalogRelation,
  type DatalogRule,
  Joins,
  type Tuple,
  TupleTable,
} from "./joins.ts";

/** How many rows one join or derivation may match, for each row of the problem. */
const ROWS_PER_ROW = 500;

/** What Datalog rules may be made of, and what they cost. */
export class DatalogVocabulary {
  readonly targets: readonly DatalogRelation[];
  /** The background predicates whose atoms can be listed. */
  readonly given: readonly DatalogRelation[];
  readonly joins: Joins;
  readonly random: Random;
  readonly #bits = new Map<string, number>();

  constructor(readonly language: Language) {
    const { task, types, terms, budget } = language, { background, positives } = task.problem;
    const relation = (
      kind: DatalogRelation["kind"],
      { name, arity }: Predicate,
      rows: readonly Tuple[],
    ) => {
      const own = types.argumentsOf({ name, arity }).map(({ type }) => type);
      return { kind, name, arity, types: own, table: new TupleTable(arity, rows) };
    };
    const rowOf = (atom: Callable) => argsOf(atom).map((arg) => terms.intern(arg));
    this.targets = task.targets.map((target) => {
      const own = positives.filter((head) => defines({ head, body: [] }, target));
      return relation("target", target, own.map(rowOf));
    });
    this.given = task.predicates.filter((each) => !task.callsTarget(each)).flatMap((each) => {
      const { arity } = each, facts = background.procedure(each.name, arity)?.facts;
      const listed = facts ? undefined : atomsOf(background, each, task.options.budget);
      const rows = listed?.atoms.map(rowOf) ??
        Array.from(
          { length: facts!.size },
          (_, i) => [...facts!.rows.subarray(i * arity, (i + 1) * arity)],
        );
      const isTable = listed?.isWhole !== false && rows.every((row) => !row.includes(NOT_GROUND));
      return isTable ? relation("given", each, rows) : [];
    });
    const size = [...this.targets, ...this.given].reduce(
      (n, { table }) => n + table.rows.length,
      0,
    );
    // The other searches may follow, so this one takes half the usual effort.
    this.joins = new Joins(budget.within(EFFORT / 2), ROWS_PER_ROW * size);
    this.random = new Random(task.options.seed);
  }

  /** How many atoms have arguments of these types. */
  atomCount(types: readonly string[]): number {
    return types.reduce((n, type) => n * Math.max(2, this.language.types.domain(type).length), 1);
  }

  /** The bits for each of `count` rows, to pick them from all that a relation's types allow. */
  rowBits({ types }: DatalogRelation, count: number): number {
    return subsetBits(this.atomCount(types) + count, count) / count;
  }

  /** The bits to write some rules. */
  sizeOf(rules: readonly DatalogRule[]): number {
    const price = (rule: DatalogRule) => programBits(this.language.alphabet, [clauseOf(rule)]);
    return rules.reduce(
      (sum, rule) => sum + remember(this.#bits, keyOf(rule), () => price(rule)),
      0,
    );
  }

  /** Whether the body binds the head, and the problem's constraints allow the rule. */
  admits(rule: DatalogRule): boolean {
    return rule.head.args.every((each) => rule.body.some(({ args }) => args.includes(each))) &&
      admits(this.language.task, clauseOf(rule));
  }

  /** The transitive closure of each given relation within one type, and of all those of a type together. */
  closures(): DatalogRelation[] {
    const links = this.given.filter(({ types }) =>
      types.length === 2 && fitsType(types[0], types[1])
    );
    const unions = [...Map.groupBy(links, ({ types }) => types[0]).values()].filter((all) =>
      all[1]
    );
    return [...links.map((each) => [each]), ...unions].flatMap((steps) => {
      const { helper, base: { head } } = helperFor(steps[0], `${steps.length} closed`);
      const atom = (relation: DatalogRelation, ...args: number[]) => ({ relation, args });
      const definition = [
        ...steps.map((step) => [atom(step, 0, 1)]),
        [atom(steps.length > 1 ? helper : steps[0], 0, 2), atom(helper, 2, 1)],
      ].map((body) => ({ head, body }));
      const isNew = definition.every((rule) => this.admits(rule)) &&
        this.joins.close(definition, new Map([[helper, helper.table]])) &&
        helper.table.rows.length > steps[0].table.rows.length;
      return isNew ? { ...helper, kind: "given" as const, definition } : [];
    });
  }
}

/** An invented relation like another, and the rule by which it has all the other's rows. */
export function helperFor(
  like: DatalogRelation,
  role: string,
): { helper: DatalogRelation; base: DatalogRule } {
  const { name, arity, types } = like, args = [...types.keys()], table = new TupleTable(arity);
  const helper: DatalogRelation = {
    kind: "helper",
    name: `${INVENTED} ${role} ${name}`,
    arity,
    types,
    table,
  };
  return { helper, base: { head: { relation: helper, args }, body: [{ relation: like, args }] } };
}

/** A rule as a clause. Where it can, each goal shares a variable with those before, and recursion comes late. */
export function clauseOf({ head, body }: DatalogRule): Clause {
  const variables: Var[] = [], ordered: Atom[] = [];
  const left = body.toSorted((a, b) =>
    +(a.relation.kind !== "given") - +(b.relation.kind !== "given")
  );
  while (left.length > 0) {
    const bound = ordered.length === 0
      ? head.args.slice(0, 1)
      : ordered.flatMap(({ args }) => args);
    const next = left.findIndex(({ args, relation }) =>
      args.some((each) => bound.includes(each)) && (ordered.length > 0 || relation.kind === "given")
    );
    ordered.push(...left.splice(Math.max(0, next), 1));
  }
  const goal = ({ relation, args }: Atom) =>
    callable(relation.name, args.map((each) => variables[each] ??= new Var()));
  return { head: goal(head), body: ordered.map(goal) };
}

/** An atom as text. */
export function textOf({ relation, args }: Atom): string {
  return `${relation.name}(${args})`;
}

/** A text that two rules share only if they are variants. Most variants do share it. */
export function keyOf({ head, body }: DatalogRule): string {
  const order = [...head.args],
    outline = ({ relation, args }: Atom) =>
      relation.name + args.map((each) => head.args.indexOf(each));
  const numberOf = (each: number) =>
    order.includes(each) ? order.indexOf(each) : order.push(each) - 1;
  const sorted = body.map((atom) => ({ atom, text: outline(atom) }))
    .sort((a, b) => a.text < b.text ? -1 : +(a.text > b.text)).map(({ atom }) => atom);
  return [head, ...sorted].map(({ relation, args }) =>
    textOf({ relation, args: args.map(numberOf) })
  ).join();
}

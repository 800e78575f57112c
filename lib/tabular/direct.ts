/** Runs a list of rules straight on the columns, which is many times faster than the Prolog solver. */
import { type Clause, operands } from "../logic/clause.ts";
import { Compound, Float, hasFunctor, listItems, type Term, Var } from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";
import type { ColumnOrJoin, RowPrediction } from "./classify.ts";
import { type Kind, matchesOf, type Value } from "./table.ts";

/** Whether a goal, and all that follow it, can be proved with the values in the slots. */
type GoalTest = () => boolean;

/** The place of a bound variable's value, and what that is. */
type Slots = Map<Term, { readonly at: number; readonly kind: Kind | "row" }>;

/** Thrown at a goal that needs the solver. */
class NeedsSolver {}

function refuse(): never {
  throw new NeedsSolver();
}

const COMPARISONS = new Map<string, (a: Value, b: Value) => boolean>([
  ["<", (a, b) => a < b],
  ["=<", (a, b) => a <= b],
  ["=:=", (a, b) => a === b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
]);

/** The value of the cells that unify with a constant. A whole number is never a float there. */
function cellValue(term: Term): Value {
  if (term instanceof Float && !Number.isInteger(term.value)) return term.value;
  return typeof term === "string" || typeof term === "number" ? term : refuse();
}

/** Turns bodies into functions that backtrack as Prolog does. */
class Compiler {
  /** The values of the variables. The first is the row, from 0. */
  readonly values: Value[] = [0];

  constructor(readonly relations: ReadonlyMap<string, ColumnOrJoin>, readonly tick: () => void) {}

  /** It adds the variables that the goals bind to `slots`. */
  proof([goal, ...rest]: readonly Term[], slots: Slots): GoalTest {
    if (goal === undefined) return () => true;
    if (!(goal instanceof Compound)) return refuse();
    const { values, tick } = this, { name, args: [first, second, third] } = goal;
    const then = () => this.proof(rest, slots);
    if (hasFunctor(goal, "\\+", 1)) {
      const inner = this.proof(operands(first, ","), new Map(slots)), next = then();
      return () => !inner() && next();
    }
    if (hasFunctor(goal, "aggregate_all", 3) && first === "count") {
      if (!(second instanceof Compound) || second.args.length !== 2) return refuse();
      const join = this.relations.get(second.name), from = this.#row(second.args[0], slots);
      if (join === undefined || "codes" in join || second.args[1] === third) return refuse();
      this.#bind(second.args[1], "row", new Map(slots));
      const count = () => matchesOf(join, values[from] as number).length;
      return this.#unified(count, "number", third, slots, then);
    }
    if (goal.args.length !== 2) return refuse();
    const relation = this.relations.get(name);
    if (relation === undefined) {
      const test = this.#test(name, first, second, slots), next = then();
      return () => test() && next();
    }
    const from = this.#row(first, slots);
    if (!("codes" in relation)) {
      const to = this.#bind(second, "row", slots), next = then();
      return () =>
        matchesOf(relation, values[from] as number).some((
          row,
        ) => (tick(), values[to] = row, next()));
    }
    const { numbers, kind } = relation;
    if (numbers === undefined) {
      const { values: known, codes } = relation;
      const cell = () =>
        (codes[values[from] as number] ?? -1) < 0
          ? undefined
          : known[codes[values[from] as number]];
      return this.#unified(cell, kind, second, slots, then);
    }
    const cell = () => {
      const number = numbers[values[from] as number];
      return Number.isNaN(number) ? undefined : number;
    };
    return this.#unified(cell, kind, second, slots, then);
  }

  #row(term: Term, slots: Slots): number {
    const slot = slots.get(term);
    return slot?.kind === "row" ? slot.at : refuse();
  }

  #bind(term: Term, kind: Kind | "row", slots: Slots): number {
    if (!(term instanceof Var) || slots.has(term)) return refuse();
    slots.set(term, { at: this.values.length, kind });
    return this.values.push(0) - 1;
  }

  /** The slot of a bound value, or a new one with a constant. */
  #operand(term: Term, slots: Slots, valueOf: (term: Term) => Value): number {
    const slot = slots.get(term);
    if (slot === undefined) return this.values.push(valueOf(term)) - 1;
    return slot.kind === "row" ? refuse() : slot.at;
  }

  #unified(
    cell: () => Value | undefined,
    kind: Kind,
    term: Term,
    slots: Slots,
    then: () => GoalTest,
  ): GoalTest {
    const { values } = this;
    if (!(term instanceof Var) || slots.has(term)) {
      const at = this.#operand(term, slots, cellValue), next = then();
      return () => cell() === values[at] && next();
    }
    const at = this.#bind(term, kind, slots), next = then();
    return () => {
      const value = cell();
      return value !== undefined && (values[at] = value, next());
    };
  }

  #test(name: string, left: Term, right: Term, slots: Slots): GoalTest {
    const { values } = this, a = this.#operand(left, slots, refuse);
    if (name === "memberchk") {
      const items = new Set((listItems(right) ?? refuse()).map(cellValue));
      return () => items.has(values[a]);
    }
    if (name === "==" || name === "\\==") {
      const b = this.#operand(right, slots, cellValue), isSame = name === "==";
      return () => (values[a] === values[b]) === isSame;
    }
    const compare = COMPARISONS.get(name.replace(/^@(?!=:)/, "")) ?? refuse();
    const isText = name.startsWith("@"), kinds = isText ? ["date", "time"] : ["number"];
    if ([left, right].some((term) => slots.has(term) && !kinds.includes(slots.get(term)!.kind))) {
      refuse();
    }
    const b = this.#operand(right, slots, (term) => {
      const value = term instanceof Float ? term.value : cellValue(term);
      return (typeof value === "string") === isText ? value : refuse();
    });
    return () => compare(values[a], values[b]);
  }
}

/**
 * Makes a function that gives what the solver would for a row, counted from 0, if the program is only
 * rules for `label` of the sorts that `learn` writes. `tick` is called in long loops, and may throw.
 */
export function directClassifier(
  relations: readonly ColumnOrJoin[],
  program: readonly Clause[],
  label: string,
  tick: () => void,
): ((row: number) => RowPrediction | undefined) | undefined {
  const compiler = new Compiler(new Map(relations.map((each) => [each.predicate, each])), tick);
  if (compiler.relations.has(label) || compiler.relations.size < relations.length) return undefined;
  const ruleOf = ({ head, body }: Clause, i: number) => {
    if (!hasFunctor(head, label, 2) || !(head.args[0] instanceof Var)) return refuse();
    const goals = [...body], slots: Slots = new Map([[head.args[0], { at: 0, kind: "row" }]]);
    const last = goals.at(-1), [, result] = head.args;
    const isBoundLast = last !== undefined && hasFunctor(last, "=", 2) && result instanceof Var &&
      last.args[0] === result;
    const given = isBoundLast ? (goals.pop(), last.args[1]) : result;
    if (goals.at(-1) === "!") goals.pop();
    const proof = compiler.proof(goals, slots);
    if (slots.has(result) || given instanceof Var || given instanceof Compound) refuse();
    return { proof, prediction: { predicted: writeTerm(given, { quoted: false }), rule: i + 1 } };
  };
  try {
    const rules = program.map(ruleOf);
    return (row) => {
      compiler.values[0] = row;
      for (const { proof, prediction } of rules) if (proof()) return prediction;
    };
  } catch (error) {
    if (error instanceof NeedsSolver) return undefined;
    throw error;
  }
}

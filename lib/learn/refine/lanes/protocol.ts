/** What the two lanes of a long search tell each other. Only plain data passes, as between threads. */
import { type Clause, clauseTerm, toClause } from "../../../logic/clause.ts";
import type { ConstraintSpec } from "../../../metarules/constraints.ts";
import type { PackedFault } from "../../top/faults.ts";
import { packTerms, type Snapshot, unpackTerms } from "../../top/snapshot.ts";
import type { Language } from "../language/language.ts";
import type { Method } from "../language/method.ts";
import type { Goal } from "../language/rule.ts";
import type { Entailed, Hypothesis } from "../target/judge.ts";

/** What the second lane starts from. */
export interface Start {
  readonly snapshot: Snapshot;
  readonly constraints: ConstraintSpec | undefined;
  /** The concept's weight of labels. */
  readonly weight: number;
  /** The round of the covering algorithm from which the second lane runs the deep beams. */
  readonly round: number;
  /** The strategies that it takes over, by their places among the first ones. */
  readonly places: readonly number[];
}

/** Asks the second lane for one more stretch of work. */
export interface Order {
  readonly kind: "search";
  /** Sent with the first order only. */
  readonly start?: Start;
  readonly steps: number;
  /** The score to beat. */
  readonly leader: Hypothesis;
  /** Bodies that the first lane has found. */
  readonly bodies: readonly PackedGoal[][];
}

/** What came of one order. */
export interface Report {
  readonly steps: number;
  /** Whether its strategies have all ended. */
  readonly isDone: boolean;
  /** The programs that are new in its ranking. */
  readonly programs: readonly (Entailed & { readonly text: string })[];
  readonly bodies: readonly PackedGoal[][];
  readonly faults: readonly PackedFault[];
}

/** A goal with each method as its place in the language, and each constant as text. */
export type PackedGoal =
  | { readonly method: number; readonly args: readonly (number | string)[] }
  | { readonly negated: readonly PackedGoal[] };

/** Some clauses as text. */
export function packClauses(clauses: readonly Clause[]): string {
  return packTerms(clauses.map(clauseTerm));
}

/** The clauses that {@linkcode packClauses} wrote. */
export function unpackClauses(text: string): Clause[] {
  return unpackTerms(text).map((term) => toClause(term)!);
}

/** A body as plain data. */
export function packGoals(language: Language, goals: readonly Goal[]): PackedGoal[] {
  const arg = (slot: number) => slot < 0 ? packTerms([language.terms.term(~slot)]) : slot;
  return goals.map((goal) =>
    "negated" in goal ? { negated: packGoals(language, goal.negated) } : {
      method: allMethods(language).indexOf(goal.method),
      args: [...goal.inputs, ...goal.outputs].map(arg),
    }
  );
}

/** A packed body, in the other lane's copy of its language. */
export function unpackGoals(language: Language, goals: readonly PackedGoal[]): Goal[] {
  return goals.map((goal): Goal => {
    if ("negated" in goal) return { negated: unpackGoals(language, goal.negated) };
    const method = allMethods(language)[goal.method], { length } = method.mode.inputs;
    const args = goal.args.map((arg) =>
      typeof arg === "string" ? ~language.terms.intern(unpackTerms(arg)[0]) : arg
    );
    return { method, inputs: args.slice(0, length), outputs: args.slice(length) };
  });
}

function allMethods({ methods, equality, comparisons, orders }: Language): Method[] {
  return [equality, ...methods, ...[...comparisons, ...orders].map(({ method }) => method)];
}

import { unqualified } from "../engine/control_constructs.ts";
import { type Clause, operands } from "../logic/clause.ts";
import { isGround } from "../logic/copy.ts";
import { translateDcg } from "../logic/dcg.ts";
import { InputError } from "../logic/input_error.ts";
import { directiveGoals, readTerms } from "../logic/reader.ts";
import { Compound, deref, hasFunctor, isCallable, type Term } from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";
import { metaruleKey } from "./canonical.ts";
import { liftClause, type LiftOptions, unliftable } from "./lift.ts";
import type { Metarule } from "./metarule.ts";
import { milOperators } from "./mil_operators.ts";
import { remember } from "./terms.ts";
import type { Stoppable } from "./work.ts";

/** How to extract metarules from a program. */
export interface ExtractOptions extends LiftOptions, Stoppable {
  /** Whether to lift ground facts too. True by default. */
  readonly facts?: boolean;
  /** The program's file, for errors. */
  readonly file?: string;
}

/** A clause of the program. */
export interface SourceClause {
  /** The clause on one line. */
  readonly clause: string;
  /** The line it starts on. */
  readonly line: number;
}

/** A metarule, with the first clause that gave it. */
export interface Extracted extends SourceClause {
  /** The metarule. */
  readonly metarule: Metarule;
  /** How many clauses gave it. Each branch of a disjunction is a clause. */
  readonly count: number;
}

/** A clause that gave no metarule, or none for some of its branches. */
export interface Unliftable extends SourceClause {
  /** Why. */
  readonly reason: string;
}

/** What a program was lifted to. */
export interface Extraction {
  /** The distinct metarules, the commonest first. */
  readonly metarules: readonly Extracted[];
  /** What could not be lifted, in the program's order. */
  readonly unliftable: readonly Unliftable[];
}

/** The most clauses that the disjunctions of one clause may make. */
const MAX_BRANCHES = 1024;

/**
 * Lifts each clause and grammar rule of a Prolog program, and merges the metarules that are equal
 * up to renaming and literal order. Each branch of a disjunction is lifted as a clause.
 *
 * @example
 * ```ts
 * extractMetarules("s --> np, vp. np --> det, n.").metarules[0].count; // 2
 * ```
 */
export function extractMetarules(text: string, options: ExtractOptions = {}): Extraction {
  const found = new Map<string, Extracted & { count: number }>();
  const failures: Unliftable[] = [];
  const operators = milOperators();
  const stop = new Error("stopped");
  const visit = (term: Term, line: number): void => {
    if (options.stops?.(line, 0)) throw stop;
    if (directiveGoals(term) !== undefined) return;
    const source = () => ({ clause: `${writeTerm(term, { operators })}.`, line });
    const reasons = new Set<string>();
    const attempt = (action: () => void) => {
      try {
        action();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        reasons.add(error.fault);
      }
    };
    const lift = (clause: Clause) => {
      if (options.facts === false && clause.body.length === 0 && isGround(clause.head)) return;
      const metarule = liftClause(clause, options);
      remember(found, metaruleKey(metarule), () => ({ metarule, count: 0, ...source() })).count++;
    };
    attempt(() => definiteClauses(term).forEach((clause) => attempt(() => lift(clause))));
    if (reasons.size > 0) failures.push({ ...source(), reason: [...reasons].join(", and ") });
  };
  try {
    readTerms(text, { file: options.file, operators }, visit);
  } catch (error) {
    if (error !== stop) throw error;
  }
  return { metarules: [...found.values()].sort((a, b) => b.count - a.count), unliftable: failures };
}

/** The clauses, free of disjunctions and modules, that a term of a program stands for. */
function definiteClauses(term: Term): Clause[] {
  term = unqualified(term);
  if (hasFunctor(term, "==>", 2)) term = new Compound("-->", term.args);
  if (hasFunctor(term, "-->", 2)) term = translateDcg(term);
  const isRule = hasFunctor(term, ":-", 2) || hasFunctor(term, "=>", 2);
  const [left, body] = isRule ? (term as Compound).args : [term, "true"];
  // The head of a `=>` rule may be followed by a guard.
  const [first, ...guard] = hasFunctor(term, "=>", 2) ? operands(left, ",") : [left];
  const head = unqualified(first);
  if (!isCallable(head)) throw unliftable("no predicate for its head");
  return branches([...guard, body]).map((body) => ({ head, body }));
}

/** The conjunctions that goals stand for, in Prolog's order. If-then-else is left whole. */
function branches(goals: readonly Term[]): Term[][] {
  const done: Term[][] = [];
  const open = [{ body: [] as Term[], pending: goals.toReversed() }];
  while (open.length > 0) {
    const { body, pending } = open.pop()!;
    while (pending.length > 0) {
      const goal = unqualified(pending.pop()!);
      if (hasFunctor(goal, ",", 2)) pending.push(goal.args[1], goal.args[0]);
      else if (hasFunctor(goal, ";", 2) || hasFunctor(goal, "|", 2)) {
        const first = deref(goal.args[0]);
        pending.push(first);
        // The else branch is no clause of its own: it holds only when the condition fails.
        if (hasFunctor(first, "->", 2) || hasFunctor(first, "*->", 2)) continue;
        open.push({ body: [...body], pending: pending.with(-1, goal.args[1]) });
        if (done.length + open.length >= MAX_BRANCHES) {
          throw unliftable(`more than ${MAX_BRANCHES} branches`);
        }
      } else if (goal !== "true") body.push(goal);
    }
    done.push(body);
  }
  return done;
}

import { isGround } from "../logic/copy.ts";
import { InputError } from "../logic/input_error.ts";
import type { Operators } from "../logic/operators.ts";
import { directiveGoals, readTerms } from "../logic/reader.ts";
import type { Term } from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";
import { type Branch, branchesOf } from "./branches.ts";
import { metaruleKey } from "./canonical.ts";
import { liftClause, type LiftOptions, unliftable } from "./lift.ts";
import type { Metarule } from "./metarule.ts";
import { milOperators } from "./mil_operators.ts";
import { remember } from "./terms.ts";
import type { Stoppable } from "./work.ts";

/** How to read a program. */
export interface ReadProgramOptions extends Stoppable {
  /** The program's file, for errors. */
  readonly file?: string;
}

/** How to extract metarules from a program. */
export interface ExtractOptions extends LiftOptions, ReadProgramOptions {
  /** Whether to lift ground facts too. True by default. */
  readonly facts?: boolean;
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

/**
 * Lifts each clause and grammar rule of a Prolog program, and merges the metarules that are equal
 * up to renaming and literal order. Each branch of a disjunction or an if-then-else is lifted as a
 * clause, and a cut that only commits is dropped.
 *
 * @example
 * ```ts
 * extractMetarules("s --> np, vp. np --> det, n.").metarules[0].count; // 2
 * ```
 */
export function extractMetarules(text: string, options: ExtractOptions = {}): Extraction {
  const found = new Map<string, Extracted & { count: number }>();
  const failures: Unliftable[] = [];
  readProgram(text, options, (term, line, operators) => {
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
    const lift = (clause: Branch) => {
      if (
        clause.committedAfter !== undefined &&
        ["fail", "false"].some((goal) => clause.body.includes(goal))
      ) {
        throw unliftable("a cut that makes it fail");
      }
      if (options.facts === false && clause.body.length === 0 && isGround(clause.head)) return;
      const metarule = liftClause(clause, options);
      remember(found, metaruleKey(metarule), () => ({ metarule, count: 0, ...source() })).count++;
    };
    attempt(() => branchesOf(term).forEach((clause) => attempt(() => lift(clause))));
    if (reasons.size > 0) failures.push({ ...source(), reason: [...reasons].join(", and ") });
  });
  return { metarules: [...found.values()].sort((a, b) => b.count - a.count), unliftable: failures };
}

/** Visits each clause and grammar rule of a program, until the options say to stop. */
export function readProgram(
  text: string,
  { file, stops }: ReadProgramOptions,
  visit: (term: Term, line: number, operators: Operators) => void,
): void {
  const operators = milOperators(), stop = new Error("stopped");
  try {
    readTerms(text, { file, operators }, (term, line) => {
      if (stops?.(line, 0)) throw stop;
      if (directiveGoals(term) === undefined) visit(term, line, operators);
    });
  } catch (error) {
    if (error !== stop) throw error;
  }
}

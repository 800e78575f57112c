import type { Database } from "../engine/database.ts";
import { describeError, type Outcome, Solver } from "../engine/solver.ts";
import { DEFAULT_OPTIONS } from "../learn/task/options.ts";
import type { Clause } from "../logic/clause.ts";
import { variablesOf } from "../logic/copy.ts";
import type { Predicate } from "../logic/predicate.ts";
import type { Term } from "../logic/term.ts";
import { letterNames, writePredicate, writeTerm } from "../logic/writer.ts";

/** The most characters in all answers. Answers that grow for ever reach it long before the budget. */
const MOST_TEXT = 20_000_000;

/** One answer to a goal, as Prolog text. */
export interface Answer {
  /** The goal with its variables bound. */
  readonly goal: string;
  /** The value of each named variable. */
  readonly bindings: Readonly<Record<string, string>>;
}

/** What a query found, as plain data: `query --json`. */
export interface QueryReport {
  /** The distinct answers, in the order they were found. */
  readonly answers: readonly Answer[];
  /** Whether these are all the answers, `limit` was reached, a budget ran out, or an error was raised. */
  readonly status: Outcome["status"];
  /** The error in words, if one was raised. */
  readonly error: string | null;
  /** The predicate that looped, raised the error or is missing. */
  readonly culprit: string | null;
}

/** How far a query may go. */
export interface QueryOptions {
  /** The most inference steps. */
  readonly budget?: number;
  /** The most answers. */
  readonly limit?: number;
}

/** A background with a program laid over it. The program alone defines the `targets`. */
export function programDatabase(
  background: Database,
  program: readonly Clause[],
  targets: readonly Predicate[] = [],
): Database {
  return background.withProgram(program, targets);
}

/** Finds the answers to a goal. */
export function query(
  database: Database,
  goal: Term,
  { budget = DEFAULT_OPTIONS.budget, limit = Infinity }: QueryOptions = {},
): QueryReport {
  const { operators } = database;
  const named = variablesOf(goal).filter(({ name = "_" }) => !name.startsWith("_"));
  const answers = new Map<string, Answer>();
  let size = 0;
  const { status, error, culprit } = new Solver(database).solve(goal, budget, () => {
    const variableNames = letterNames(goal);
    const write = (term: Term) => writeTerm(term, { operators, variableNames });
    const text = write(goal);
    const bindings = Object.fromEntries(named.map((variable) => [variable.name, write(variable)]));
    answers.set(text, { goal: text, bindings });
    size += text.length;
    return answers.size >= limit || size > MOST_TEXT;
  });
  return {
    answers: [...answers.values()],
    status: size > MOST_TEXT ? "exhausted" : status,
    error: error === undefined ? null : describeError(error),
    culprit: culprit === undefined ? null : writePredicate(culprit),
  };
}

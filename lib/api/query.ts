/** Asks a goal of a program and a problem's background. */
import type { Database } from "../engine/database.ts";
import { explain, type Explanation } from "../engine/explain.ts";
import type { Limit } from "../learn/task/monitor.ts";
import { DEFAULT_OPTIONS } from "../learn/task/options.ts";
import { InputError } from "../logic/input_error.ts";
import { didYouMean } from "../logic/nearest.ts";
import { predicatesOf } from "../logic/predicate.ts";
import { readTerm } from "../logic/reader.ts";
import { hasFunctor } from "../logic/term.ts";
import { writePredicate } from "../logic/writer.ts";
import type { Settings } from "../problem/learn_flags.ts";
import { query, type QueryReport } from "./answers.ts";
import type { RunContext } from "./context.ts";
import { readProblemFile } from "./problem.ts";
import { readProgram } from "./program.ts";
import type { NamedText } from "./text.ts";

/** Recording proofs takes more steps than finding them, so it gets this many times the budget. */
const TRACING = 4;

/** Whether to give proofs, and the most answers to give. A `limit` of 0 is none. */
export interface GoalOptions extends Settings {
  readonly explain?: boolean;
  readonly limit?: number;
}

/** A goal's answers and proofs. An `error` does not take back the answers that came before it. */
export interface AnsweredGoal {
  readonly report: QueryReport;
  readonly explanation?: Explanation;
  readonly limit?: Limit;
  readonly error?: InputError;
}

/** Runs the text of a goal. A limit ends it with the answers so far. */
export async function answerGoal(
  path: string,
  program: NamedText,
  text: string,
  options: GoalOptions,
  context: RunContext,
): Promise<AnsweredGoal> {
  const file = await readProblemFile(path, options, context), { monitor } = context;
  const clauses = readProgram(program, file, context);
  monitor.progress("query", 0, 0);
  let limit: Limit | undefined;
  const stops = () => (limit = monitor.limit()) !== undefined;
  const database = file.background
    .withInterrupt(stops, (bytes) => monitor.hasRoom(bytes) || !stops())
    .withProgram(clauses, predicatesOf(file.positives));
  const asked = readTerm(text, { file: "GOAL", operators: database.operators });
  const goal = hasFunctor(asked, "?-", 1) ? asked.args[0] : asked;
  const { budget = DEFAULT_OPTIONS.budget } = file.settings;
  const report = query(database, goal, { budget, limit: options.limit || Infinity });
  const explanation = options.explain && limit === undefined
    ? explain(database, goal, TRACING * budget, Math.max(1, report.answers.length))
    : undefined;
  const error = report.status === "error" ? raised(report, database) : undefined;
  return { report, explanation, limit, error };
}

function raised({ error, culprit }: QueryReport, database: Database): InputError {
  if (!error!.startsWith("unknown predicate")) {
    const where = culprit === null ? "" : ` in ${culprit}`;
    return new InputError(`${error}${where}`, "change the goal, or the clause that raises this");
  }
  const known = database.procedures().map((procedure) => writePredicate(procedure));
  const mend = didYouMean(culprit!, known, "define it in the program or the background");
  return new InputError(error!, mend);
}

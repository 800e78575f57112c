import { programDatabase, query, type QueryReport } from "../../api/answers.ts";
import { readProblemFile } from "../../api/problem.ts";
import { readProgram } from "../../api/program.ts";
import { programFile } from "../../api/text.ts";
import type { Database } from "../../engine/database.ts";
import { explain, type Explanation, explanationText } from "../../engine/explain.ts";
import type { Limit } from "../../learn/task/monitor.ts";
import { DEFAULT_OPTIONS } from "../../learn/task/options.ts";
import { InputError } from "../../logic/input_error.ts";
import { didYouMean } from "../../logic/nearest.ts";
import { predicatesOf } from "../../logic/predicate.ts";
import { readTerm } from "../../logic/reader.ts";
import { hasFunctor } from "../../logic/term.ts";
import { writePredicate } from "../../logic/writer.ts";
import { LEARN_FLAGS, type Settings } from "../../problem/learn_flags.ts";
import { describeLimit } from "../../run/limits.ts";
import { type Command, EXIT } from "../command.ts";
import { flagsWithoutLearning } from "../shared_flags.ts";

/** How many times the budget a search may take when it records proofs. */
const TRACING = 4;

interface Values extends Settings {
  readonly explain?: boolean;
  readonly limit?: number;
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

/** Why the result may not be whole. */
function unfinished({ status, culprit }: QueryReport, limit: Limit | undefined): string {
  const where = culprit === null ? "" : ` in ${culprit}`;
  if (limit === undefined) {
    return `the budget ran out${where}, so there may be more answers; see --limit and --budget`;
  }
  const missing = status === "exhausted" ? "there may be more answers" : "proofs may be missing";
  return `${describeLimit(limit)}${where}, so ${missing}`;
}

function answersText({ answers, status }: QueryReport): string {
  if (answers.length === 0) return status === "complete" ? "false.\n" : "";
  return answers.map(({ goal }) => `${goal}.\n`).join("");
}

function withProofs(report: QueryReport, explanation: Explanation | undefined): object {
  if (explanation === undefined) return report;
  return { ...report, explained: explanation.answers, failure: explanation.failure ?? null };
}

/** `topmil query`. */
export const command: Command<Values> = {
  summary: "Print a goal's answers, or its proofs",
  usage: "PROBLEM PROGRAM GOAL",
  details:
    `PROGRAM is a Prolog file, or - for standard input. It runs beside the problem's background.
Each answer is the goal with its variables bound; a goal with none prints "false."`,
  examples: [
    "topmil learn example:ancestor | topmil query example:ancestor - 'ancestor(X,dev)'",
    "topmil query problem.yaml program.pl 'commutes_to(ada,york)' --explain",
  ],
  flags: {
    explain: { type: "switch", help: "Add proofs, or show how far a failed goal got" },
    limit: {
      type: "count",
      value: "N",
      help: "Stop after this many answers (default: 0, no limit)",
    },
    budget: { type: "count", value: "STEPS", help: "Most Prolog steps for the goal" },
    timeout: { ...LEARN_FLAGS.timeout, help: "Stop after this long, with the answers so far" },
    ...flagsWithoutLearning("target", "output", "json"),
  },
  async run({ operands, flags, output, monitor, context }) {
    const file = await readProblemFile(operands[0], flags, context);
    const { background, positives, settings } = file;
    const clauses = readProgram(await programFile(operands[1], output), file, context);
    monitor.progress("query", 0, 0);
    let stopped: Limit | undefined;
    const stops = () => (stopped = monitor.limit()) !== undefined;
    const watched = background.withInterrupt(
      stops,
      (bytes) => monitor.hasRoom(bytes) || !stops(),
    );
    const database = programDatabase(watched, clauses, predicatesOf(positives));
    const asked = readTerm(operands[2], { file: "GOAL", operators: database.operators });
    const goal = hasFunctor(asked, "?-", 1) ? asked.args[0] : asked;
    const { budget = DEFAULT_OPTIONS.budget } = settings, limit = flags.limit || Infinity;
    const report = query(database, goal, { budget, limit });
    const most = Math.max(1, report.answers.length);
    const explanation = flags.explain && stopped === undefined
      ? explain(database, goal, TRACING * budget, most)
      : undefined;
    if (flags.json) {
      output.emitJson({ ...withProofs(report, explanation), limit: stopped ?? null });
    } else if (explanation !== undefined) output.emit(explanationText(explanation));
    else if (report.status !== "error" || report.answers.length > 0) {
      output.emit(answersText(report));
    }
    if (report.status === "error") throw raised(report, database);
    if (report.status !== "exhausted" && stopped === undefined) return EXIT.done;
    output.note(unfinished(report, stopped), "stopped");
    return EXIT.limit;
  },
};

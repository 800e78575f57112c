import type { Database } from "../engine/database.ts";
import { InputError } from "../logic/input_error.ts";
import { didYouMean } from "../logic/nearest.ts";
import { predicatesOf } from "../logic/predicate.ts";
import { readTerm } from "../logic/reader.ts";
import { writePredicate } from "../logic/writer.ts";
import type { Settings } from "../problem/learn_flags.ts";
import { programDatabase, query, type QueryReport } from "./answers.ts";
import { type Command, EXIT } from "./command.ts";
import { readProgramOperand } from "./program_operand.ts";
import { sharedFlags } from "./shared_flags.ts";
import { readProblemOperand } from "./with_problem.ts";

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

function answersText({ answers, status }: QueryReport): string {
  if (answers.length === 0) return status === "complete" ? "false.\n" : "";
  return answers.map(({ goal }) => `${goal}.\n`).join("");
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
    budget: { type: "count", value: "STEPS", help: "Most inference steps for the goal" },
    ...sharedFlags("target", "output", "json"),
  },
  async run({ operands, flags, output }): Promise<number> {
    const { background, positives, settings } = await readProblemOperand(
      operands[0],
      flags,
      output,
    );
    const program = await readProgramOperand(operands[1], background.operators, output);
    const database = programDatabase(background, program, predicatesOf(positives));
    const goal = readTerm(operands[2], { file: "GOAL", operators: database.operators });
    const report = query(database, goal, {
      budget: settings.budget,
      limit: flags.limit || Infinity,
    });
    if (report.status === "error") throw raised(report, database);
    if (flags.json) output.emitJson(report);
    else output.emit(answersText(report));
    if (report.status !== "exhausted") return EXIT.done;
    const where = report.culprit === null ? "" : ` in ${report.culprit}`;
    output.note(
      `the budget ran out${where}, so there may be more answers; see --limit and --budget`,
      "stopped",
    );
    return EXIT.limit;
  },
};

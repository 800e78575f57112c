import type { QueryReport } from "../../api/answers.ts";
import { answerGoal, type GoalOptions } from "../../api/query.ts";
import { programFile } from "../../api/text.ts";
import { explanationText } from "../../engine/explain.ts";
import { LEARN_FLAGS } from "../../problem/learn_flags.ts";
import { type Command, EXIT } from "../command.ts";
import { flagsWithoutLearning } from "../shared_flags.ts";

function answersText({ answers, status }: QueryReport): string {
  if (answers.length === 0) return status === "complete" ? "false.\n" : "";
  return answers.map(({ goal }) => `${goal}.\n`).join("");
}

/** `topmil query`. */
export const command: Command<GoalOptions> = {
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
  async run({ operands: [path, programPath, goal], flags, output, context }) {
    const program = await programFile(programPath, output);
    const found = await answerGoal(path, program, goal, flags, context);
    const { report, explanation, limit, error } = found;
    if (flags.json) {
      const { answers: explained, failure = null } = explanation ?? {};
      output.emitJson({ ...report, ...explained && { explained, failure }, limit: limit ?? null });
    } else if (explanation !== undefined) output.emit(explanationText(explanation));
    else if (error === undefined || report.answers.length > 0) output.emit(answersText(report));
    if (error !== undefined) throw error;
    const where = report.culprit === null ? "" : ` in ${report.culprit}`;
    const isCut = report.status === "exhausted";
    const missing = `${where}, so ${isCut ? "there may be more answers" : "proofs may be missing"}`;
    if (limit !== undefined) return output.stopped(limit, missing);
    if (isCut) output.note(`the budget ran out${missing}; see --limit and --budget`, "stopped");
    return isCut ? EXIT.limit : EXIT.done;
  },
};

import { inputOf } from "../../api/input.ts";
import { learnProblem } from "../../api/learn_problem.ts";
import { withProblem } from "../../api/problem.ts";
import { programText } from "../../learn/report/program_text.ts";
import { LEARN_FLAGS } from "../../problem/learn_flags.ts";
import type { Command } from "../command.ts";
import { WITH_FLAG } from "../shared_flags.ts";
import { showSummary } from "./learn_summary.ts";

/** `topmil learn`. */
export const command: Command = {
  summary: "Learn and print a program",
  usage: "PROBLEM [TABLE...]",
  details:
    `PROBLEM is a YAML file, a table, another system's problem, example:NAME, or - for piped YAML.
With --label it is a table, and each further TABLE is joined to it on a shared key column.
With no metarules (templates for rules) named, topmil searches for the rules itself.
The program goes to standard output and a summary to standard error.
Exit status: 0 done, 1 no rule was learned, 2 bad input, 3 a limit ended the run.`,
  examples: [
    "topmil learn example:grandparent",
    "topmil learn example:ancestor --reduction none --check none",
    "topmil learn example:ancestor --metarules identity,tailrec --output ancestor.pl",
  ],
  flags: { ...LEARN_FLAGS, ...WITH_FLAG },
  run: async ({ operands, flags, output, context }) => {
    const input = inputOf(operands, flags, output);
    if (input.kind === "table") {
      return (await import("./learn_table.ts")).learnTable(input.tables, context, output);
    }
    return withProblem(input.path, flags, context, async (loaded) => {
      const { problem, settings, warnings } = loaded;
      if (settings.output !== undefined) output.redirect(settings.output);
      const bounded = flags.maxInvented !== undefined || flags.maxClauses !== undefined;
      if (bounded && (settings.learner ?? "top") === "top" && !problem.findMetarules) {
        output.warn("--max-invented and --max-clauses need --learner dynamic or search");
      }
      const result = await learnProblem(loaded, context);
      const { operators } = problem.background;
      if (settings.json) {
        const report = (await import("../../api/learn_report.ts")).learnReport(result, operators);
        const all = [...new Set([...warnings, ...report.warnings])];
        output.emitJson({ ...report, warnings: all });
      } else output.emitProgram(programText(result, operators));
      const isHeaderShown = output.isOnScreen && !settings.json;
      return showSummary(result, problem, context.monitor.seconds, output, isHeaderShown);
    });
  },
};

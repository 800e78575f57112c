import { withProblem } from "../../api/problem.ts";
import { findMetarules } from "../../learn/search/find_metarules.ts";
import { counted } from "../../logic/counted.ts";
import { writeClause } from "../../logic/writer.ts";
import { describeLimit } from "../../run/limits.ts";
import { type Command, EXIT } from "../command.ts";
import { withCatalogue } from "../metarules_input.ts";
import { listed, yamlList } from "../metarules_output.ts";
import { sharedFlags } from "../shared_flags.ts";

const SUBGOALS =
  "their clauses call atoms that are not examples: learn with --learner dynamic or --metarules auto";

/** `topmil metarules learn`. */
export const command: Command = {
  summary: "Find metarules from a problem's examples",
  usage: "PROBLEM",
  details: `Each metarule is shown with the clauses that it was found in.
The problem's own metarules play no part. With --timeout the search may go on for longer.
Exit status: 0 done, 1 none was found, 2 bad input, 3 a limit ended the run.`,
  examples: [
    "topmil metarules learn example:grandparent",
    "topmil metarules learn example:auto --timeout 60",
  ],
  flags: sharedFlags(
    "target",
    "max-error",
    "budget",
    "timeout",
    "seed",
    "plugin",
    "output",
    "json",
  ),
  run: ({ operands: [operand], flags, output, context }) =>
    withProblem(operand, { ...flags, metarules: ["auto"] }, context, async (loaded) => {
      const { problem, settings } = loaded, { monitor } = context;
      const found = findMetarules(problem, settings, { monitor });
      const { explainsAll, needsSubgoals, warnings, limit = null } = found;
      const metarules = await withCatalogue(
        flags.plugin,
        (_, recognise) =>
          found.metarules.map(({ metarule, clauses }) => ({
            ...listed(metarule, recognise(metarule)),
            clauses: clauses.map((clause) => writeClause(clause, problem.background.operators)),
          })),
      );
      if (flags.json) output.emitJson({ metarules, explainsAll, needsSubgoals, warnings, limit });
      else {
        const footer = [needsSubgoals ? SUBGOALS : [], limit ? describeLimit(limit) : []].flat();
        output.emit(yamlList(metarules, ({ clauses }) => clauses, footer));
      }
      output.warn(...warnings);
      output.note(
        `Found ${counted(metarules.length, "metarule")}; ` +
          `${explainsAll ? "every positive is explained" : "some positives would stay as facts"}.`,
      );
      if (limit !== null) return output.stopped(limit, "; these are the best so far");
      return metarules.length === 0 ? EXIT.nothing : EXIT.done;
    }),
};

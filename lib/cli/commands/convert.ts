import { readProblemFile } from "../../api/problem.ts";
import { problemYaml } from "../../problem/problem_yaml.ts";
import { type Command, EXIT } from "../command.ts";
import { sharedFlags } from "../shared_flags.ts";

/** `topmil convert`. */
export const command: Command = {
  summary: "Write an Aleph, Louise, Metagol or Popper problem as YAML",
  usage: "PROBLEM",
  details: `The YAML gives the same result and stands on its own: it holds the background, and lists
the examples that were generated. A table or a YAML problem can be converted too.`,
  examples: ["topmil convert example:grandparent"],
  flags: sharedFlags("target", "metarules", "budget", "seed", "output"),
  async run({ operands, flags, output, context }) {
    const problem = await readProblemFile(operands[0], flags, context);
    if (problem.plugins.length > 0 || problem.metarules.some(({ kind }) => kind === "plugin")) {
      output.warn("plugins, and the files that their arguments name, are not copied into the YAML");
    }
    output.emit(problemYaml(problem));
    return EXIT.done;
  },
};

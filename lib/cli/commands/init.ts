import { type Command, EXIT } from "../command.ts";
import { writeNewFiles } from "../new_files.ts";

const TEMPLATE =
  `# A topmil problem. \`topmil learn FILE\` learns from it; \`topmil inspect FILE\` checks it.

# What is already known: Prolog text, {file: PATH}, or a list of these.
# Paths are relative to this file. A file may also be a CSV or TSV table.
background: |
  works_at(ada, mill).
  works_at(ben, mill).
  works_at(cho, dock).
  located_in(mill, leeds).
  located_in(dock, hull).
  lives_in(ada, york).
  lives_in(ben, leeds).
  lives_in(cho, leeds).

# What the program must entail. The predicates named here are the ones to learn.
positives:
  - commutes_to(ada, leeds)
  - commutes_to(ben, leeds)
  - commutes_to(cho, hull)

# What it must not entail. Optional, but without negatives nothing is too general.
negatives:
  - commutes_to(ada, york)
  - commutes_to(cho, leeds)

# What rule bodies may call, besides the targets. Default: all that the background defines.
predicates: [works_at/2, located_in/2, lives_in/2]

# The shapes of the rules: names (see \`topmil metarules list\`), inline metarules, or \`auto\`.
# Inline, upper case is a predicate to find and lower case a variable.
# Optional: without them, topmil searches for the rules itself.
metarules:
  - identity
  - "P(x,y) :- Q(x,z), R(z,y)"

# Any long flag of \`topmil learn\`. A flag on the command line wins.
options:
  reduction: plotkin
`;

/** `topmil init`. */
export const command: Command = {
  summary: "Write a commented problem to start from",
  usage: "[FILE]",
  details: "FILE is problem.yaml unless given, and is never replaced; - is standard output.",
  examples: ["topmil init", "topmil init commute.yaml"],
  flags: {},
  run({ operands: [file = "problem.yaml"], output }): number {
    if (file === "-") output.emit(TEMPLATE);
    else {
      writeNewFiles(new Map([[file, new TextEncoder().encode(TEMPLATE)]]));
      output.note(`Wrote ${file}. Next: topmil learn ${file}`);
    }
    return EXIT.done;
  },
};

import type { EvaluateOptions } from "../../api/evaluate.ts";
import { reportPage } from "../../api/report.ts";
import { programFile } from "../../api/text.ts";
import { type Command, EXIT } from "../command.ts";
import { EXAMPLE_FLAGS, flagsWithoutLearning, SCORING_FLAGS, WITH_FLAG } from "../shared_flags.ts";

/** `topmil report`. */
export const command: Command<EvaluateOptions> = {
  summary: "Write one HTML page that shows a program and how well it does",
  usage: "DATA PROGRAM",
  details:
    `DATA is a table or a problem, as for \`eval\`. PROGRAM is a Prolog file, or - for standard input.
The page needs no other file and no network. It holds some of DATA's rows or examples.`,
  examples: [
    "topmil learn example:orders | topmil report example:orders - --output late.html",
    "topmil report problem.yaml program.pl --positives test-pos.pl --output report.html",
  ],
  flags: {
    ...EXAMPLE_FLAGS,
    ...WITH_FLAG,
    ...flagsWithoutLearning(...SCORING_FLAGS),
  },
  async run({ operands: [data, path], flags, output, context }) {
    output.emit((await reportPage(data, await programFile(path, output), flags, context)).html);
    return EXIT.done;
  },
};

import { extname } from "@std/path";
import { inputFor } from "../../api/input.ts";
import type { PredictOptions } from "../../api/predict_graph.ts";
import { programFile } from "../../api/text.ts";
import { InputError } from "../../logic/input_error.ts";
import type { Command } from "../command.ts";
import { flagsWithoutLearning, WITH_FLAG } from "../shared_flags.ts";

const FORMATS = ["csv", "tsv", "prolog", "facts"] as const;

/** How predictions are written. */
export type PredictFormat = typeof FORMATS[number] | "json";

interface Values extends PredictOptions {
  readonly format?: PredictFormat;
}

/** The format that the flags or the name of the output ask for, among those that suit the data. */
function chosenFormat(
  { format, json, output = "" }: Values,
  suitable: readonly PredictFormat[],
  data: string,
): PredictFormat {
  if (json) return "json";
  const chosen = format ?? suitable.find((each) => `.${each}` === extname(output).toLowerCase()) ??
    suitable[0];
  if (suitable.includes(chosen)) return chosen;
  throw new InputError(
    `--format ${chosen} is not for ${data}`,
    `choose one of ${suitable.join(", ")}`,
  );
}

/** `topmil predict`. */
export const command: Command<Values> = {
  summary: "Apply a program to new data",
  usage: "DATA PROGRAM",
  details:
    `With a program from \`learn --label\`, DATA is a table. Its rows come out in order, as CSV,
with the columns predicted and rule added.
With rules from \`mine\`, DATA is a graph, and the result is the likeliest new facts, with proofs.
Otherwise DATA is a problem, which needs no examples, and the result is the atoms that the program adds.
Unless --format or the extension of --output says otherwise, a graph's facts come out as TSV, and atoms as Prolog.
PROGRAM is a Prolog file, or - for standard input.`,
  examples: [
    "topmil learn example:orders | topmil predict example:orders -",
    "topmil predict new.csv rules.pl --with customers.csv --output predicted.csv",
    "topmil predict staff.yaml program.pl --format csv",
    "topmil predict train.tsv rules.txt --top 20",
  ],
  flags: {
    format: {
      type: "choice",
      choices: FORMATS,
      help: "How to write the result",
    },
    probabilities: { type: "switch", help: "For a table: add the chance of each class" },
    range: { type: "switch", help: "For a table: add the range of each estimated amount" },
    top: { type: "count", value: "N", help: "With mined rules: facts to list (default: 100)" },
    "min-confidence": {
      type: "text",
      value: "C",
      help: "With mined rules: list all facts this likely",
    },
    ...WITH_FLAG,
    ...flagsWithoutLearning(
      "label",
      "kind",
      "sheet",
      "no-header",
      "target",
      "budget",
      "timeout",
      "output",
      "json",
    ),
  },
  async run({ operands: [data, path], flags, output, context }): Promise<number> {
    const program = await programFile(path, output),
      input = await inputFor(data, program, flags, output);
    if (input.kind !== "table" && (flags.probabilities || flags.range)) {
      throw new InputError("--probabilities and --range are for a table's rules", "leave them out");
    }
    if (input.kind === "graph") {
      const format = chosenFormat(flags, ["tsv", "csv"], "mined rules");
      const { predictTriples } = await import("../../api/predict_graph.ts");
      const found = await predictTriples(input.triples, program, flags, context);
      return (await import("./predict_graph.ts")).writeTriples(found, format, output);
    }
    if (flags.top !== undefined || flags.minConfidence !== undefined) {
      const fault = "--top and --min-confidence are for rules from `topmil mine`";
      throw new InputError(fault, "leave them out");
    }
    if (input.kind === "table") {
      const format = chosenFormat(flags, ["csv", "tsv", "facts"], "a table");
      const loaded = await (await import("../../api/table_program.ts")).tableProgram(
        input.tables,
        program,
        context,
      );
      return (await import("./predict_table.ts")).writeRows(loaded, format, flags, context, output);
    }
    const format = chosenFormat(flags, ["prolog", "csv", "tsv"], "a problem");
    const { predictAtoms } = await import("../../api/predict_atoms.ts");
    const found = await predictAtoms(input.path, program, flags, context);
    return (await import("./predict_atoms.ts")).writeAtoms(found, format, output);
  },
};

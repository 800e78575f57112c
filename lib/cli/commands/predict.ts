import { extname } from "@std/path";
import { isRuleText } from "../../graph/format/rules.ts";
import { InputError } from "../../logic/input_error.ts";
import { readLegend } from "../../tabular/legend.ts";
import type { Command } from "../command.ts";
import { programOperandText } from "../program_operand.ts";
import { sharedFlags } from "../shared_flags.ts";
import { namedTables, tableOperands, type TableValues, WITH_FLAG } from "../table_operands.ts";

const FORMATS = ["csv", "tsv", "prolog", "facts"] as const;

/** How predictions are written. */
export type Format = typeof FORMATS[number] | "json";

interface Values extends TableValues {
  readonly top?: number;
  readonly minConfidence?: string;
  readonly format?: Format;
}

/** The format that the flags or the name of the output ask for, among those that suit the data. */
function chosenFormat(
  { format, json, output = "" }: Values,
  suitable: readonly Format[],
  data: string,
): Format {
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
      help: "How to write the result (for a problem, prolog by default)",
    },
    top: { type: "count", value: "N", help: "With mined rules: facts to list (default: 100)" },
    "min-confidence": {
      type: "text",
      value: "C",
      help: "With mined rules: list all facts this likely",
    },
    ...WITH_FLAG,
    ...sharedFlags("label", "kind", "target", "budget", "timeout", "output", "json"),
  },
  async run({ operands: [data, program], flags, output, monitor }): Promise<number> {
    monitor.setTimeLimit(flags.timeout);
    const text = await programOperandText(program, output);
    if (isRuleText(text.text)) {
      const format = chosenFormat(flags, ["tsv", "csv"], "mined rules");
      return (await import("./predict_graph.ts")).predictGraph(
        data,
        text,
        flags,
        format,
        output,
        monitor,
      );
    }
    if (flags.top !== undefined || flags.minConfidence !== undefined) {
      const fault = "--top and --min-confidence are for rules from `topmil mine`";
      throw new InputError(fault, "leave them out");
    }
    const isForTable = readLegend(text.text, text.file).label !== undefined;
    const tables = (isForTable ? namedTables : tableOperands)([data], flags, output);
    if (tables !== undefined) {
      const format = chosenFormat(flags, ["csv", "tsv", "facts"], "a table");
      return (await import("./predict_table.ts")).predictTable(tables, text, format, output);
    }
    const format = chosenFormat(flags, ["prolog", "csv", "tsv"], "a problem");
    return (await import("./predict_atoms.ts")).predictAtoms(data, text, flags, format, output);
  },
};

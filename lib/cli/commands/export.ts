import { type ExportOptions, exportProgram } from "../../api/export.ts";
import { programFile } from "../../api/text.ts";
import { sqlAssumptions } from "../../present/sql.ts";
import { type Command, EXIT } from "../command.ts";
import { sharedFlags } from "../shared_flags.ts";

/** `topmil export`. */
export const command: Command<ExportOptions> = {
  summary: "Write a table's rules as SQL or as sentences",
  usage: "PROGRAM",
  details: `PROGRAM is what \`learn --label\` wrote, or - for standard input. No table is read.
The SQL is one SELECT that gives each row with the columns predicted and rule.
Its tables are named as the files were, without the extension.`,
  examples: [
    "topmil learn example:orders | topmil export - --to text",
    "topmil export rules.pl --to sql --typed --table new_orders --output rules.sql",
  ],
  flags: {
    to: { type: "choice", choices: ["sql", "text"], help: "What to write" },
    dialect: {
      type: "choice",
      choices: ["standard", "spark"],
      help: "The flavour of SQL; standard suits SQLite and PostgreSQL",
    },
    table: { type: "text", value: "NAME", help: "The table to select from" },
    typed: { type: "switch", help: "Write shorter SQL, for columns with SQL types and NULLs" },
    probabilities: { type: "switch", help: "Add a column probability_CLASS for each class" },
    range: { type: "switch", help: "Add the range of each estimated amount" },
    ...sharedFlags("output"),
  },
  async run({ operands: [path], flags, output, context }) {
    const { text } = exportProgram(await programFile(path, output), flags, context);
    if (flags.to === "text") output.emitProse(text);
    else {
      output.emit(text);
      output.note(sqlAssumptions(flags.typed ?? false).join("\n"));
    }
    return EXIT.done;
  },
};

import { counted } from "../../logic/counted.ts";
import { type GenerateLimits, generateMetarules } from "../../metarules/generate.ts";
import type { Command } from "../command.ts";
import { withWorkbench } from "../metarules_input.ts";
import { LIST_FLAGS, listed, type ListFlags } from "../metarules_output.ts";

/** `topmil metarules generate`. */
export const command: Command<ListFlags & GenerateLimits> = {
  summary: "List every metarule within some limits",
  usage: "",
  details: `A metarule is left out if its literals fall into two groups that share no variable.
Limits that allow tens of thousands of metarules, or more, are refused.`,
  examples: [
    "topmil metarules generate --min-occurrences 2",
    "topmil metarules generate --min-arity 2 --max-body 3 --max-variables 4",
  ],
  flags: {
    "min-arity": { type: "count", value: "N", help: "Fewest arguments of a literal (default: 1)" },
    "max-arity": { type: "count", value: "N", help: "Most arguments of a literal (default: 2)" },
    "max-body": { type: "count", value: "N", help: "Most body literals (default: 2)" },
    "max-variables": { type: "count", value: "N", help: "Most lower-case variables" },
    "min-occurrences": {
      type: "count",
      value: "N",
      help: "Fewest uses of a variable (default: 1)",
    },
    ...LIST_FLAGS,
  },
  run: withWorkbench(({ flags }, bench) => {
    const metarules = generateMetarules({ ...flags, ...bench.watch("generating") });
    bench.emit(metarules.map((found) => listed(bench.recognise(found) ?? found)));
    return bench.finish(counted(metarules.length, "metarule"), metarules.length > 0);
  }),
};

import { counted } from "../../logic/counted.ts";
import { type GenerateLimits, generateMetarules } from "../../metarules/generate.ts";
import { type Command, EXIT } from "../command.ts";
import { withWorkbench } from "../metarules_input.ts";
import { LIST_FLAGS, listed, type ListFlags, yamlList } from "../metarules_output.ts";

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
  run: ({ flags, output }) =>
    withWorkbench(flags, output, (bench) => {
      const metarules = generateMetarules({ ...flags, ...bench.watch("generating") })
        .map((found) => listed(bench.recognise(found) ?? found));
      if (flags.json) output.emitJson({ metarules, limit: bench.limit });
      else output.emit(yamlList(metarules, undefined, bench.footer()));
      output.note(counted(metarules.length, "metarule"));
      return bench.finish(metarules.length > 0 ? EXIT.done : EXIT.nothing);
    }),
};

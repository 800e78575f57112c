import { counted } from "../../logic/counted.ts";
import { type UnfoldLimits, unfoldMetarules } from "../../metarules/unfold.ts";
import { type Command, EXIT } from "../command.ts";
import { readMetaruleList, withCatalogue } from "../metarules_input.ts";
import { listed, type ListFlags, yamlList } from "../metarules_output.ts";
import { sharedFlags } from "../shared_flags.ts";

/** `topmil metarules unfold`. */
export const command: Command<ListFlags & UnfoldLimits> = {
  summary: "Add the metarules that resolution derives from a list",
  usage: "[FILE]",
  details: "FILE is a YAML list of names and inline metarules; the default is standard input.",
  examples: ["topmil metarules list chain inverse | topmil metarules unfold --max-body 2"],
  flags: {
    "max-body": { type: "count", value: "N", help: "Most body literals (default: 3)" },
    "depth": { type: "count", value: "N", help: "Most resolution steps for one metarule" },
    ...sharedFlags("plugin", "output", "json"),
  },
  run: ({ operands: [file = "-"], flags, output }) =>
    withCatalogue(flags.plugin, async (catalogue, recognise) => {
      const given = await readMetaruleList(file, catalogue, output);
      const metarules = unfoldMetarules(given, flags).map((found) =>
        listed(found, recognise(found))
      );
      await (flags.json ? output.emitJson({ metarules }) : output.emit(yamlList(metarules)));
      output.note(`${counted(metarules.length, "metarule")} from ${given.length}`);
      return EXIT.done;
    }),
};

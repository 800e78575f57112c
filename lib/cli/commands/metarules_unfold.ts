import { counted } from "../../logic/counted.ts";
import { type UnfoldLimits, unfoldMetarules } from "../../metarules/unfold.ts";
import type { Command } from "../command.ts";
import { withWorkbench } from "../metarules_input.ts";
import { LIST_FLAGS, listed, type ListFlags } from "../metarules_output.ts";

/** `topmil metarules unfold`. */
export const command: Command<ListFlags & UnfoldLimits> = {
  summary: "Add the metarules that come of combining those in a list",
  usage: "[FILE]",
  details: `FILE is a YAML list of names and inline metarules; the default is standard input.
Each step replaces a body literal by the body of a metarule. A result too large to list is refused.`,
  examples: ["topmil metarules list chain inverse | topmil metarules unfold --max-body 2"],
  flags: {
    "max-body": { type: "count", value: "N", help: "Most body literals (default: 3)" },
    "depth": { type: "count", value: "N", help: "Most replacements for one metarule" },
    ...LIST_FLAGS,
  },
  run: withWorkbench(async ({ operands: [file = "-"], flags }, bench) => {
    const given = await bench.readList(file);
    const metarules = unfoldMetarules(given, { ...flags, ...bench.watch("unfolding") });
    bench.emit(metarules.map((found) => listed(found, bench.recognise(found))));
    return bench.finish(`${counted(metarules.length, "metarule")} from ${given.length}`, true);
  }),
};

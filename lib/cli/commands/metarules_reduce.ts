import { counted } from "../../logic/counted.ts";
import type { Metarule } from "../../metarules/metarule.ts";
import { reduceMetarules, type ReduceOptions } from "../../metarules/reduce.ts";
import { type Command, EXIT } from "../command.ts";
import { readMetaruleList, withCatalogue } from "../metarules_input.ts";
import { type Listed, listed, type ListFlags, yamlList } from "../metarules_output.ts";
import { sharedFlags } from "../shared_flags.ts";

const INCOMPLETE = "there were too many derivations to try, so some kept metarules may be needless";

function removal({ name, metarule, subsumer }: Listed & { subsumer?: Listed }): string {
  const why = subsumer ? `subsumed by ${subsumer.name ?? subsumer.metarule}` : "derived";
  return `removed ${name ?? metarule}: ${why}`;
}

/** `topmil metarules reduce`. */
export const command: Command<ListFlags & ReduceOptions> = {
  summary: "Remove from a list the metarules that the rest subsume or derive",
  usage: "[FILE]",
  details: "FILE is a YAML list of names and inline metarules; the default is standard input.\n" +
    "Unfolding the result gives back every clause that the list could give, unless --theta is set.",
  examples: [
    "topmil metarules list h22 | topmil metarules reduce",
    "topmil metarules generate --min-occurrences 2 | topmil metarules reduce --theta",
  ],
  flags: {
    theta: { type: "switch", help: "Also remove those that only add literals or merge variables" },
    ...sharedFlags("plugin", "output", "json"),
  },
  run: ({ operands: [file = "-"], flags, output }) =>
    withCatalogue(flags.plugin, async (catalogue, recognise) => {
      const given = (await readMetaruleList(file, catalogue, output))
        .map((metarule) => ({ name: recognise(metarule)?.name, ...metarule }));
      const show = (metarule: Metarule) => listed(metarule, recognise(metarule));
      const { kept, removed: needless, complete } = reduceMetarules(given, flags);
      const metarules = kept.map(show);
      const removed = needless.map(({ metarule, subsumer }) => ({
        ...show(metarule),
        subsumer: subsumer && show(subsumer),
      }));
      const footer = [...removed.map(removal), ...complete ? [] : [INCOMPLETE]];
      if (flags.json) await output.emitJson({ metarules, removed, complete });
      else await output.emit(yamlList(metarules, undefined, footer));
      output.note(`${counted(kept.length, "metarule")} kept of ${given.length}`);
      if (!complete) output.note(INCOMPLETE, "stopped");
      return complete ? EXIT.done : EXIT.limit;
    }),
};

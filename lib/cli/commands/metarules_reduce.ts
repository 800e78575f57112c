import { counted } from "../../logic/counted.ts";
import type { Metarule } from "../../metarules/metarule.ts";
import { reduceMetarules, type ReduceOptions } from "../../metarules/reduce.ts";
import { describeLimit } from "../../run/limits.ts";
import { type Command, EXIT } from "../command.ts";
import { withWorkbench } from "../metarules_input.ts";
import { LIST_FLAGS, type Listed, listed, type ListFlags, yamlList } from "../metarules_output.ts";

function removal({ name, metarule, subsumer }: Listed & { subsumer?: Listed }): string {
  const why = subsumer ? `subsumed by ${subsumer.name ?? subsumer.metarule}` : "derived";
  return `removed ${name ?? metarule}: ${why}`;
}

/** `topmil metarules reduce`. */
export const command: Command<ListFlags & ReduceOptions> = {
  summary: "Remove from a list the metarules that the rest can stand in for",
  usage: "[FILE]",
  details: `FILE is a YAML list of names and inline metarules; the default is standard input.
A metarule goes if the rest unfold to it within its own length, or if another gives all its clauses,
as chain does for tailrec.
Unfolding the result gives back every clause that the list could give, unless --theta is set.
The default budget grows by 5,000 steps for each metarule. One that is not decided within its share
is kept and marked "may be needless", and the exit status is 3.`,
  examples: [
    "topmil metarules list h22 | topmil metarules reduce",
    "topmil metarules generate --min-occurrences 2 | topmil metarules reduce --theta",
  ],
  flags: {
    theta: { type: "switch", help: "Also remove those that only add literals or merge variables" },
    budget: { type: "count", value: "STEPS", help: "Most steps (default: 8 million or more)" },
    ...LIST_FLAGS,
  },
  run: withWorkbench(async ({ operands: [file = "-"], flags, output }, bench) => {
    const { recognise } = bench;
    const given = (await bench.readList(file))
      .map((metarule) => ({ name: recognise(metarule)?.name, ...metarule }));
    const show = (metarule: Metarule) => listed(metarule, recognise(metarule));
    const reduction = reduceMetarules(given, { ...flags, ...bench.watch("reducing") });
    const { kept, complete } = reduction;
    const doubtful = new Set(reduction.undecided);
    const metarules = kept.map((metarule) => ({
      ...show(metarule),
      undecided: doubtful.has(metarule) || undefined,
    }));
    const removed = reduction.removed.map(({ metarule, subsumer }) => ({
      ...show(metarule),
      subsumer: subsumer && show(subsumer),
    }));
    const cause = bench.limit === undefined
      ? "there were too many derivations to try within --budget"
      : describeLimit(bench.limit);
    const doubt = `${cause}, so ${doubtful.size} of the kept metarules may be needless`;
    if (flags.json) output.emitJson({ metarules, removed, complete, limit: bench.limit });
    else {
      const footer = [...removed.map(removal), ...complete ? [] : [doubt]];
      output.emit(yamlList(metarules, (m) => m.undecided ? ["may be needless"] : [], footer));
    }
    output.note(`${counted(kept.length, "metarule")} kept of ${given.length}`);
    if (!complete) output.note(doubt, "stopped");
    return complete ? EXIT.done : EXIT.limit;
  }),
};

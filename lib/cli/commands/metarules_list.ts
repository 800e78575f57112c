import type { Catalogue } from "../../plugin/catalogue.ts";
import { MetaruleRequests } from "../../problem/metarule_requests.ts";
import { type Command, EXIT } from "../command.ts";
import { withWorkbench } from "../metarules_input.ts";
import { LIST_FLAGS, listed, type ListFlags, yamlList } from "../metarules_output.ts";

/** Each metarule that some names stand for, with its other names and the sets it is in. */
async function describe(
  names: readonly string[],
  catalogue: Catalogue,
  warn: (warning: string) => void,
) {
  const plugins = await catalogue.plugins();
  const aliases = plugins.flatMap((plugin) => Object.entries(plugin.aliases ?? {}));
  const sets = plugins.flatMap(({ name, metarules = {}, sets }) =>
    Object.entries({ ...name in metarules ? {} : { [name]: Object.keys(metarules) }, ...sets })
  );
  const every = plugins.flatMap(({ metarules }) => Object.keys(metarules ?? {}));
  const found = [];
  const { requests } = new MetaruleRequests(warn).addFlag(names.length > 0 ? names : every, {});
  for (const request of requests) found.push(await catalogue.answer(request, { warn }));
  return found.flat().map((metarule) => ({
    ...listed(metarule),
    aliases: aliases.filter(([, name]) => name === metarule.name).map(([alias]) => alias),
    sets: sets.filter(([, set]) => set.includes(metarule.name ?? "")).map(([name]) => name),
  }));
}

/** `topmil metarules list`. */
export const command: Command<ListFlags> = {
  summary: "List the named metarules, or those that some names and sets stand for",
  usage: "[NAME...]",
  examples: ["topmil metarules list", "topmil metarules list h22 tri_chain_1"],
  flags: LIST_FLAGS,
  run: withWorkbench(async ({ operands, flags, output }, { catalogue }) => {
    const metarules = await describe(operands, catalogue, (warning) => output.warn(warning));
    if (flags.json) output.emitJson({ metarules });
    else {
      output.emit(yamlList(metarules, ({ aliases, sets }) => [
        ...aliases.map((alias) => `also ${alias}`),
        ...sets.map((set) => `in ${set}`),
      ]));
    }
    return EXIT.done;
  }),
};

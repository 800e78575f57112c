import { counted } from "../../logic/counted.ts";
import { pluginFolder } from "../../plugin/discover.ts";
import type { LoadedPlugin } from "../../plugin/loaded_plugin.ts";
import { type Command, EXIT } from "../command.ts";
import { withCatalogue } from "../metarules_input.ts";
import { sharedFlags } from "../shared_flags.ts";
import { table } from "../text.ts";

function summary({ name, file, description, ...plugin }: LoadedPlugin) {
  return {
    ...{ name, file, description },
    metarules: Object.keys(plugin.metarules ?? {}),
    sets: Object.keys(plugin.sets ?? {}),
    shapes: plugin.shapes?.length ?? 0,
    computes: plugin.compute !== undefined,
    constrains: plugin.admitsEach !== undefined,
  };
}

function row(plugin: ReturnType<typeof summary>): string[] {
  const gives = [
    plugin.metarules.length > 0 && counted(plugin.metarules.length, "metarule"),
    plugin.shapes > 0 && counted(plugin.shapes, "shape"),
    plugin.computes && "computes",
    plugin.constrains && "constrains",
  ].filter(Boolean);
  const description = plugin.description?.replace(/\p{Cc}/gu, " ") ?? "";
  return [plugin.name, plugin.file ?? "built in", gives.join(", "), description];
}

/** `topmil plugins list`. */
export const command: Command = {
  summary: "Load and list the built-in plugins, yours, and any that --plugin names",
  usage: "",
  examples: ["topmil plugins list", "topmil plugins list --plugin my_metarules.ts"],
  flags: sharedFlags("plugin", "json"),
  async run({ flags, output, monitor }): Promise<number> {
    const plugins = (await withCatalogue(flags.plugin, (all) => all.plugins(), monitor.poll)).map(
      summary,
    );
    const folder = pluginFolder();
    if (flags.json) output.emitJson({ plugins, folder });
    else {
      output.emitProse(`${table(plugins.map(row))}\n`);
      if (folder !== undefined) output.note(`Plugins in ${folder} are loaded by every run.`);
    }
    return EXIT.done;
  },
};

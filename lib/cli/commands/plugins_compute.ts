import { readProblemFile } from "../../api/problem.ts";
import { InputError } from "../../logic/input_error.ts";
import { Catalogue } from "../../plugin/catalogue.ts";
import { installedPlugins } from "../../plugin/discover.ts";
import { importCheck } from "../../plugin/import_check.ts";
import { problemView } from "../../plugin/views.ts";
import type { MetaruleRequest, ProblemFile } from "../../problem/problem_file.ts";
import { type Command, EXIT } from "../command.ts";
import { listed, yamlList } from "../metarules_output.ts";
import { flagsWithoutLearning } from "../shared_flags.ts";

type ComputeRequest = Extract<MetaruleRequest, { kind: "plugin" }>;

/** A call for each entry that names a plugin with `compute`, and for each loaded one that none names. */
async function callsOf(file: ProblemFile, catalogue: Catalogue): Promise<ComputeRequest[]> {
  const computing = (await catalogue.plugins()).filter(({ compute }) => compute !== undefined);
  const named: ComputeRequest[] = [];
  for (const request of file.metarules) {
    if (request.kind === "shape") continue;
    const call: ComputeRequest = request.kind === "plugin"
      ? request
      : { kind: "plugin", plugin: request.text, args: {}, place: request.place };
    if (computing.some(({ name }) => name === call.plugin)) named.push(call);
    // This refuses a misspelt name, whose arguments would otherwise be lost in silence.
    else if (!await catalogue.isTaken(call.plugin)) await catalogue.answer(request);
  }
  const others = computing.filter(({ name, file: path }) =>
    file.plugins.includes(path!) && !named.some(({ plugin }) => plugin === name)
  ).map(({ name }): ComputeRequest => ({ kind: "plugin", plugin: name, args: {}, place: {} }));
  if (named.length + others.length > 0) return [...named, ...others];
  throw new InputError(
    "the problem uses no plugin that has a compute function",
    "load one with --plugin FILE, or name one with --metarules",
    { file: file.path },
  );
}

/** `topmil plugins compute`. */
export const command: Command = {
  summary: "List the metarules that plugins compute for a problem",
  usage: "PROBLEM",
  details:
    `It calls compute for each plugin that the problem or the flags load or name, and learns nothing.
The arguments are those of the plugin's entry in the problem's metarules or in --metarules.`,
  examples: [
    "topmil plugins compute example:plugin",
    "topmil plugins compute family.yaml --plugin my_metarules.ts",
  ],
  flags: flagsWithoutLearning("plugin", "metarules", "target", "timeout", "output", "json"),
  async run({ operands: [operand], flags, output, monitor, context }): Promise<number> {
    const file = await readProblemFile(operand, flags, context);
    const warn = (warning: string) => output.warn(warning);
    const plugins = [...file.plugins, ...installedPlugins()];
    const catalogue = await Catalogue.open(plugins, monitor.poll, importCheck(file, warn));
    const problem = (args: ComputeRequest["args"]) => Promise.resolve(problemView(file, args));
    const metarules = [];
    try {
      for (const { plugin, args, place } of await callsOf(file, catalogue)) {
        const found = await catalogue.computed(plugin, args, { problem, place, warn });
        if (found.length === 0) warn(`plugin ${plugin} computes no metarules for this problem`);
        for (const metarule of found) metarules.push({ ...listed(metarule), plugin });
      }
    } finally {
      catalogue.close();
    }
    if (flags.json) output.emitJson({ metarules });
    else output.emit(yamlList(metarules, ({ plugin }) => [`from ${plugin}`]));
    return EXIT.done;
  },
};

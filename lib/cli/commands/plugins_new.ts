import { basename } from "@std/path";
import { InputError } from "../../logic/input_error.ts";
import { isName } from "../../plugin/catalogue.ts";
import { type Command, EXIT } from "../command.ts";
import { withCatalogue } from "../metarules_input.ts";
import { writeNewFiles } from "../new_files.ts";
import { sharedFlags } from "../shared_flags.ts";

/** The library's own declarations of the interface, so that a new plugin never has a stale copy. */
function pluginTypes(): string {
  return Deno.readTextFileSync(new URL("../../plugin/plugin.ts", import.meta.url))
    .replace(/^ \*\n \* @example\n[^]*?(?=^ \*\/)/gm, "");
}

function template(name: string): string {
  return `// A topmil plugin. Every key but version and name is optional, and the types are at the end.
// It may import files by relative path, and console.log prints to standard error.
// It cannot use files, the network or other programs.
//
// See what it computes: topmil plugins compute PROBLEM --plugin ${name}.ts
// Learn with it:        topmil learn PROBLEM --plugin ${name}.ts --metarules ${name}

export default {
  version: 1,
  name: "${name}",
  description: "Chains of two and three literals",

  // Upper case is a predicate or constant to find, and lower case a variable.
  metarules: {
    "${name}_chain3": "P(x,y) :- Q(x,z), R(z,w), S(w,y)",
  },

  // More metarules, by name or inline, for the entry {plugin: ${name}, symmetric: true}.
  compute(args, problem) {
    const unary = problem.targets.some((target) => target.arity === 1);
    return [
      "identity",
      "chain",
      ...(args.symmetric ? ["inverse"] : []),
      ...(unary ? ["P(x) :- Q(x,y), R(y)"] : []),
    ];
  },

  // Whether a clause may be learned. This leaves out those such as p(A,B) :- p(A,B).
  admits({ head, body }) {
    return !body.some(({ name, args }) => name === head.name && args.join() === head.args.join());
  },
} satisfies Plugin;

${pluginTypes()}`;
}

/** `topmil plugins new`. */
export const command: Command = {
  summary: "Write a working plugin to start from",
  usage: "NAME",
  details: "The file is NAME.ts, and is never replaced. NAME may start with a folder.",
  examples: ["topmil plugins new my_metarules"],
  flags: sharedFlags("json"),
  async run({ operands: [given], flags, output }): Promise<number> {
    const stem = given.replace(/\.ts$/, "");
    const [file, name] = [`${stem}.ts`, basename(stem)];
    if (!isName(name) || /\.m?js$/.test(name) || !stem.endsWith(name)) {
      throw new InputError(`${given} is no name for a plugin`, "use letters, digits, _ and -");
    }
    if (await withCatalogue([], (catalogue) => catalogue.isTaken(name))) {
      throw new InputError(`the name ${name} is taken`, "choose another");
    }
    writeNewFiles(new Map([[file, new TextEncoder().encode(template(name))]]));
    if (flags.json) await output.emitJson({ name, file });
    output.note(`Wrote ${file}. Next: topmil learn PROBLEM --plugin ${file} --metarules ${name}`);
    return EXIT.done;
  },
};

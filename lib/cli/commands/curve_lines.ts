import type { LineSettings } from "../../experiments/curve.ts";
import { InputError } from "../../logic/input_error.ts";
import { type Flag, LEARN_FLAGS } from "../../problem/learn_flags.ts";
import { flagValue } from "../flag_value.ts";
import { parseArguments } from "../parse_arguments.ts";
import { LIST_FLAGS, READING_FLAGS } from "../shared_flags.ts";

/** The flags of `learn` that take a list here, to give a line for each value. */
const COMPARED = ["learner", "reduction", "check"] as const;

/** The flags that all lines of a curve must share. */
const SHARED = [...READING_FLAGS, ...LIST_FLAGS, "jobs", "seed", "output", "json"];

/** The values of the flags that name lines. */
export type LineValues = { readonly [name in typeof COMPARED[number] | "line"]?: string[] };

/** The flags that one line may set for itself. */
const OWN_FLAGS: Readonly<Record<string, Flag>> = {
  ...Object.fromEntries(Object.entries(LEARN_FLAGS).filter(([name]) => !SHARED.includes(name))),
  timeout: {
    type: "seconds",
    value: "SECONDS",
    help: "Score a trial as an empty program if it takes this long (default: 300)",
  },
  repeats: { type: "count", value: "K", help: "Samples at each ratio (default: 100)" },
};

/** The flags of `curve` that say how to learn. */
export const LINE_FLAGS: Readonly<Record<string, Flag>> = {
  ...OWN_FLAGS,
  ...Object.fromEntries(COMPARED.map((name): [string, Flag] => {
    const help = `A line for each of: ${LEARN_FLAGS[name].choices!.join(", ")}`;
    return [name, { type: "list", value: "A,B", help }];
  })),
  line: { type: "list", value: "'NAME: FLAGS'", help: "A line with its own name and flags" },
};

/** The lines that flags ask for: those of `--line`, or else each combination of the lists. */
export function curveLines(flags: LineValues): LineSettings[] {
  const combinations = COMPARED.reduce<LineSettings[]>((lines, name) => {
    const values = flags[name]?.map((text) => flagValue(name, LEARN_FLAGS[name], [text]));
    return lines.flatMap((line) => values?.map((value) => ({ ...line, [name]: value })) ?? line);
  }, [{}]);
  if (flags.line === undefined) return combinations;
  if (combinations.length > 1) {
    const fault = "--line cannot go with several learners, reductions or checks";
    throw new InputError(fault, "write a --line for each");
  }
  return flags.line.map((text) => ({ ...combinations[0], ...namedLine(text) }));
}

function namedLine(text: string): LineSettings {
  const [, name, rest] = text.match(/^([^:]*[^:\s])\s*:(.*)$/s) ?? [];
  if (name === undefined) {
    const mend =
      "write a name with no comma, a colon and flags, as in --line 'paper: --check none'";
    throw new InputError(`--line cannot be ${JSON.stringify(text)}`, mend);
  }
  const words = rest.match(/\S+/g) ?? [];
  try {
    return { ...parseArguments("a line", { flags: OWN_FLAGS, usage: "" }, words).flags, name };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const own = `a line may set --${Object.keys(OWN_FLAGS).join(", --")}`;
    const mend = error.fault.startsWith("--") ? error.mend : own;
    throw new InputError(`in --line ${JSON.stringify(text)}: ${error.fault}`, mend);
  }
}

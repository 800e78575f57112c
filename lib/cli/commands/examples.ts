import { join } from "@std/path";
import { InputError } from "../../logic/input_error.ts";
import { type Command, EXIT } from "../command.ts";
import { exampleNames, examplePath, examplesFolder } from "../../api/example_files.ts";
import { filesIn } from "../files_in.ts";
import { writeNewFiles } from "../new_files.ts";
import { sharedFlags } from "../shared_flags.ts";
import { table } from "../text.ts";

interface Values {
  readonly write?: string;
  readonly json?: boolean;
}

/** The first sentence of the comment that opens an example. */
function summaryOf(text: string): string {
  const comment = text.match(/^(#.*\r?\n)+/)?.[0] ?? "";
  return comment.replace(/^#/gm, "").replace(/\s+/g, " ").trim().split(/(?<=\.) /)[0];
}

function writeExamples(folder: string): void {
  const source = examplesFolder();
  const copy = (path: string) =>
    [join(folder, path), Deno.readFileSync(join(source, path))] as const;
  writeNewFiles(new Map(filesIn(source).map(copy)));
}

/** `topmil examples`. */
export const command: Command<Values> = {
  summary: "List the built-in examples, print one, or write them all out",
  usage: "[NAME]",
  details: "Wherever a command takes a PROBLEM, example:NAME stands for one of these.",
  examples: ["topmil examples", "topmil examples ancestor", "topmil examples --write examples"],
  flags: {
    write: { type: "text", value: "FOLDER", help: "Write every example, with its data, there" },
    ...sharedFlags("json"),
  },
  run({ operands: [name], flags, output }): number {
    if (flags.write !== undefined) {
      if (name !== undefined) {
        throw new InputError(
          "--write takes every example",
          `for one: topmil examples ${name} > FILE`,
        );
      }
      writeExamples(flags.write);
      output.note(`Wrote the examples to ${flags.write}`);
      return EXIT.done;
    }
    const examples = (name === undefined ? exampleNames() : [name]).map((name) => {
      const text = Deno.readTextFileSync(examplePath(name));
      return { name, summary: summaryOf(text), text };
    });
    if (flags.json) output.emitJson(examples);
    else if (name !== undefined) output.emit(examples[0].text);
    else {
      output.emitProse(`${table(examples.map(({ name, summary }) => [name, summary]))}\n`);
      output.note("Learn one with: topmil learn example:NAME");
    }
    return EXIT.done;
  },
};

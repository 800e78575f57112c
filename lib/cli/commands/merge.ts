import { join } from "@std/path";
import { mergeShards } from "../../experiments/merge.ts";
import { InputError } from "../../logic/input_error.ts";
import { statOf } from "../../problem/file_system.ts";
import { type Command, EXIT } from "../command.ts";
import { CURVE_OUTPUT_FLAGS, destination, writeCurve } from "./curve_output.ts";

/** The file itself, or the files of trials in a folder. */
function shardFiles(path: string): string[] {
  if (!statOf(path)?.isDirectory) return [path];
  const names = [...Deno.readDirSync(path)].map(({ name }) => name);
  const files = names.filter((name) => name.endsWith(".jsonl")).sort();
  if (files.length > 0) return files.map((name) => join(path, name));
  const mend = "name the --output of `topmil curve --shard`";
  throw new InputError("this folder has no .jsonl file of trials", mend, { file: path });
}

/** `topmil merge`. */
export const command: Command = {
  summary: "Join the shards of a learning curve",
  usage: "FILE...",
  details: `Each FILE is a shard that \`topmil curve --shard\` wrote, or a folder of them.
The accuracies are exactly those of one whole run. Every shard must be there, once and complete.`,
  examples: [
    "topmil merge results --output results",
    "topmil merge results/shard-1-of-2.jsonl results/shard-2-of-2.jsonl --json",
  ],
  flags: CURVE_OUTPUT_FLAGS,
  writesFolders: true,
  run({ operands, flags, output }): Promise<number> {
    output.protect(...operands);
    writeCurve(mergeShards(operands.flatMap(shardFiles)), destination(flags), output);
    return Promise.resolve(EXIT.done);
  },
};

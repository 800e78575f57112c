import { join } from "@std/path";
import { mergeShards } from "../../experiments/merge.ts";
import { isGraphShard, joinShards } from "../../graph/format/shards.ts";
import { InputError } from "../../logic/input_error.ts";
import { statOf } from "../../problem/file_system.ts";
import { readText } from "../../problem/read_text.ts";
import { type Command, EXIT } from "../command.ts";
import { CURVE_OUTPUT_FLAGS, destination, writeCurve } from "./curve_output.ts";

/** The file itself, or the files of trials in a folder. */
function shardFiles(path: string): string[] {
  if (!statOf(path)?.isDirectory) return [path];
  const names = [...Deno.readDirSync(path)].map(({ name }) => name);
  const files = names.filter((name) => name.endsWith(".jsonl")).sort();
  if (files.length > 0) return files.map((name) => join(path, name));
  const mend = "name the --output of a run with --shard";
  throw new InputError("this folder has no .jsonl file of trials", mend, { file: path });
}

/** `topmil merge`. */
export const command: Command = {
  summary: "Join the shards of a learning curve, of mined rules or of a ranking",
  usage: "FILE...",
  details: `Each FILE is a shard that curve, mine or rank wrote with --shard, or a folder of them.
The result is exactly that of one whole run. Every shard must be there, once and complete.
For mine and rank, --output is a file, and --json is as in those commands.`,
  examples: [
    "topmil merge results --output results",
    "topmil merge results/shard-1-of-2.jsonl results/shard-2-of-2.jsonl --json",
    "topmil merge shards --output rules.txt",
  ],
  flags: CURVE_OUTPUT_FLAGS,
  writesFolders: true,
  async run({ operands, flags, output }): Promise<number> {
    const files = operands.flatMap(shardFiles);
    output.protect(...files);
    if (!isGraphShard(readText(files[0]))) {
      writeCurve(mergeShards(files), destination(flags), output);
      return EXIT.done;
    }
    output.redirect(flags.output ?? "-");
    const { command, records } = joinShards(files);
    const { write } =
      await (command === "mine" ? import("./mine_output.ts") : import("./rank_output.ts"));
    return write(records as never[], flags.json === true, output);
  },
};

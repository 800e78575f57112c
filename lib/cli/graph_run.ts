/** What the commands on knowledge graphs share. */
import { join } from "@std/path";
import type { Finished } from "../api/graph_files.ts";
import type { Shard } from "../experiments/plan.ts";
import { writeIn } from "../experiments/write_in.ts";
import { fingerprintOf, type Placed, type Run, shardText } from "../graph/format/shards.ts";
import type { Limit } from "../learn/task/monitor.ts";
import { InputError } from "../logic/input_error.ts";
import type { Flag } from "../problem/learn_flags.ts";
import { describeLimit } from "../run/limits.ts";
import { EXIT } from "./command.ts";
import type { Output } from "./output.ts";
import { checkOutputFolder } from "./output_folder.ts";
import { sharedFlags } from "./shared_flags.ts";
import { VERSION } from "./version.ts";

/** The flags that say how a run is spread over threads and machines, and where its result goes. */
export const RUN_FLAGS: Readonly<Record<string, Flag>> = {
  shard: { type: "text", value: "I/N", help: "Do only part I of N, for `topmil merge`" },
  timeout: { type: "seconds", value: "SECONDS", help: "Stop and print the part that is finished" },
  ...sharedFlags("jobs", "seed", "output", "json"),
};

/** The values of the flags that the library has no option for. */
export interface RunValues {
  readonly shard?: string;
  readonly output?: string;
  readonly json?: boolean;
}

/** Reads `--shard`, and sends the result to `--output`, which for a shard may be a folder. */
export function shardOf(
  { shard: text, output: path = "-" }: RunValues,
  output: Output,
): Shard | undefined {
  if (text === undefined) return void output.redirect(path);
  const [index, count] = text.match(/^(\d+)\/(\d+)$/)?.slice(1).map(Number) ?? [];
  if (!(index >= 1 && index <= count)) {
    const mend = "write I/N with I from 1 to N, such as 1/4";
    throw new InputError(`--shard cannot be ${JSON.stringify(text)}`, mend);
  }
  if (!/^(?:-|\/dev\/stdout|.*\.jsonl?)$/.test(path)) {
    checkOutputFolder(path, [".jsonl"]);
    writeIn(path, () => {});
    path = join(path, `shard-${index}-of-${count}.jsonl`);
  }
  output.redirect(path);
  return { index, count };
}

/** Writes a shard's records. */
export async function writeShard(
  command: Run["command"],
  shard: Shard,
  { records, inputs }: Finished<Placed>,
  output: Output,
): Promise<number> {
  const fingerprint = await fingerprintOf(VERSION, ...inputs);
  output.emit(shardText({ command, fingerprint }, shard, records));
  output.note(
    `Shard ${shard.index}/${shard.count} is complete. \`topmil merge\` joins the shards.`,
  );
  return EXIT.done;
}

/** Says that a limit left only a part of the result, such as "3 of 9 relations". */
export function stoppedAfter(limit: Limit, part: string, output: Output): number {
  output.note(`${describeLimit(limit)} after ${part}, so this is incomplete`, "stopped");
  return EXIT.limit;
}

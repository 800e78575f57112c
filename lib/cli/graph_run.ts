/** What the commands on knowledge graphs share. */
import { join } from "@std/path";
import type { Finished } from "../api/graph_files.ts";
import { writeIn } from "../experiments/write_in.ts";
import type { ShardedRun, ShardPiece } from "../graph/format/shards.ts";
import type { Limit } from "../learn/task/monitor.ts";
import { counted } from "../logic/counted.ts";
import { InputError } from "../logic/input_error.ts";
import type { Flag } from "../problem/learn_flags.ts";
import { EXIT } from "./command.ts";
import { isStandardOutput, type Output } from "./output.ts";
import { checkOutputFolder } from "./output_folder.ts";
import { ShardJournal } from "./shard_journal.ts";
import { sharedFlags } from "./shared_flags.ts";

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
export function shardOf<Item extends ShardPiece>(
  command: ShardedRun["command"],
  { shard: text, output: path = "-" }: RunValues,
  output: Output,
): ShardJournal<Item> | undefined {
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
  const file = isStandardOutput(path) ? undefined : path;
  return new ShardJournal(command, { index, count }, file, output);
}

/** Writes a shard's records, each of which is one `kind` of thing. */
export function writeShard<Item extends ShardPiece>(
  journal: ShardJournal<Item>,
  { records, total, limit }: Finished<Item>,
  kind: string,
  output: Output,
): number {
  const { shard: { index, count }, file } = journal;
  output.emit(journal.lines(records));
  if (limit === undefined) {
    output.note(`Shard ${index}/${count} is complete. \`topmil merge\` joins the shards.`);
    return EXIT.done;
  }
  stoppedAfter(limit, `${counted(records.length)} of ${counted(total, kind)}`, output);
  const advice = file ? "the same command resumes it" : "a shard resumes if it has an --output";
  output.note(advice, "advice");
  return EXIT.limit;
}

/** Says that a limit left only a part of the result, such as "3 of 9 relations". */
export function stoppedAfter(limit: Limit, part: string, output: Output): number {
  return output.stopped(limit, ` after ${part}, so this is incomplete`);
}

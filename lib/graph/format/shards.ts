/** A shard is lines of JSON: a header, and then its share of a run's records. */
import type { Shard } from "../../experiments/plan.ts";
import { counted } from "../../logic/counted.ts";
import { InputError } from "../../logic/input_error.ts";
import { readText } from "../../problem/read_text.ts";

/** One piece of a result, which knows its place in the whole. */
export interface ShardPiece {
  readonly index: number;
}

/** What all the shards of one run have in common. */
export interface ShardedRun {
  readonly command: "mine" | "rank";
  /** A hash of the inputs, the settings and the version. */
  readonly fingerprint: string;
}

interface Header extends ShardedRun {
  readonly shard: Shard;
  readonly records: number;
}

/** Whether a text is a shard of `mine` or `rank`. */
export function isGraphShard(text: string): boolean {
  return /^\s*\{"command":"(?:mine|rank)"/.test(text);
}

/** The records of all the shards of one run, in their places. */
export function joinShards(files: readonly string[]): ShardedRun & { records: ShardPiece[] } {
  const shards = files.map(readShard), [{ header: first }] = shards;
  const fileOf = new Map<number, string>();
  shards.forEach(({ header: { fingerprint, shard: { index, count } } }, i) => {
    const file = files[i];
    if (fingerprint !== first.fingerprint || count !== first.shard.count) {
      const mend = "run every shard with the same files, flags and version";
      throw new InputError(`this is of another run than ${files[0]}`, mend, { file });
    }
    if (fileOf.has(index)) {
      const fault = `shard ${index}/${count} was already given, in ${fileOf.get(index)}`;
      throw new InputError(fault, "name each shard once", { file });
    }
    fileOf.set(index, file);
  });
  const { count } = first.shard;
  if (fileOf.size < count) {
    let absent = 1;
    while (fileOf.has(absent)) absent++;
    throw new InputError(
      `the merge lacks ${counted(count - fileOf.size, "shard")} of ${count}`,
      `run \`topmil ${first.command}\` with --shard ${absent}/${count}, and name every shard's file`,
    );
  }
  const records = shards.flatMap(({ records }) => records).sort((a, b) => a.index - b.index);
  return { ...first, records };
}

function readShard(file: string): { header: Header; records: ShardPiece[] } {
  const text = readText(file);
  if (!isGraphShard(text)) {
    throw new InputError("this is no shard of mine or rank", "merge one run at a time", { file });
  }
  try {
    const [header, ...records] = text.split("\n").filter((line) => line.trim() !== "")
      .map((line) => JSON.parse(line));
    if (records.length === header.records && header.shard.count > 0) return { header, records };
  } catch {
    // A line that is cut short is reported like one that is missing.
  }
  throw new InputError("this shard is incomplete or damaged", "run its command again", { file });
}

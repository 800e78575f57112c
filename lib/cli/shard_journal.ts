/** Keeps a shard's file up to date as a run on a graph goes, so that a stopped run can resume. */
import { dirname } from "@std/path";
import type { ShardRun } from "../api/graph_files.ts";
import type { Shard } from "../experiments/plan.ts";
import { writeIn } from "../experiments/write_in.ts";
import type { ShardedRun, ShardPiece } from "../graph/format/shards.ts";
import { counted } from "../logic/counted.ts";
import { statOf } from "../problem/file_system.ts";
import { writeFileAtomic } from "../problem/write_file.ts";
import type { Output } from "./output.ts";
import { VERSION } from "./version.ts";

/** One shard of `mine` or `rank`. Without a file it goes to standard output, and cannot resume. */
export class ShardJournal<Item extends ShardPiece> implements ShardRun<Item> {
  readonly shard: Shard;
  readonly file: string | undefined;
  readonly #command: ShardedRun["command"];
  readonly #output: Output;
  #header = "";

  constructor(
    command: ShardedRun["command"],
    shard: Shard,
    file: string | undefined,
    output: Output,
  ) {
    this.#command = command;
    this.shard = shard;
    this.file = file !== undefined && statOf(file)?.isFile !== false ? file : undefined;
    this.#output = output;
  }

  async resume(inputs: readonly unknown[], total: number): Promise<Item[]> {
    const { file } = this, fingerprint = await fingerprintOf(VERSION, ...inputs);
    // `resumes` keeps a file of a version that did not resume from being taken for one of this run.
    const header = {
      command: this.#command,
      fingerprint,
      shard: this.shard,
      records: total,
      resumes: true,
    };
    this.#header = `${JSON.stringify(header)}\n`;
    if (file === undefined) return [];
    // A crash may have cut a character in two, which must not be taken for another encoding.
    const text = statOf(file) ? writeIn(dirname(file), () => Deno.readTextFileSync(file)) : "";
    const records = text.startsWith(this.#header) ? wholeRecords<Item>(text) : [];
    if (records.length > 0) {
      this.#output.note(
        `Resuming ${file}, which has ${counted(records.length)} of ${counted(total, "result")}.`,
      );
    } else if (text !== "" && !text.startsWith(this.#header)) {
      this.#output.warn(
        `${file} is of other files, flags or another version, so it is started again`,
      );
    }
    writeFileAtomic(file, this.lines(records));
    return records;
  }

  keep(records: readonly Item[]): void {
    const { file } = this, text = this.lines(records).slice(1).join("");
    if (file === undefined) return;
    writeIn(dirname(file), () => Deno.writeTextFileSync(file, text, { append: true }));
  }

  /** The lines of a shard with these records. */
  lines(records: readonly Item[]): string[] {
    return [this.#header, ...records.map((record) => `${JSON.stringify(record)}\n`)];
  }
}

/** The records after the header, each once. A line that a crash cut short is left out. */
function wholeRecords<Item extends ShardPiece>(text: string): Item[] {
  const records = new Map<number, Item>();
  for (const line of text.split("\n").slice(1)) {
    try {
      const record = JSON.parse(line);
      if (Number.isInteger(record.index)) records.set(record.index, record);
    } catch {
      // Its work is done again.
    }
  }
  return [...records.values()];
}

/** A hash of arrays of integers and of values that JSON can hold. */
async function fingerprintOf(...inputs: unknown[]): Promise<string> {
  const hash = (await import("node:crypto")).createHash("sha256");
  for (const input of inputs) {
    const isRows = input instanceof Int32Array;
    hash.update(isRows ? new Uint8Array(input.slice().buffer) : JSON.stringify(input)).update("\n");
  }
  return hash.digest("hex");
}

/** What the commands on knowledge graphs share. */
import { join } from "@std/path";
import type { Shard } from "../experiments/plan.ts";
import { writeIn } from "../experiments/write_in.ts";
import { readRules } from "../graph/format/rules.ts";
import { fingerprintOf, type Placed, type Run, shardText } from "../graph/format/shards.ts";
import { TripleReader } from "../graph/format/triples.ts";
import { Graph } from "../graph/graph.ts";
import type { Vocabulary } from "../graph/names.ts";
import { bestFirst, type Rule } from "../graph/rule.ts";
import type { Limit } from "../learn/task/monitor.ts";
import { InputError } from "../logic/input_error.ts";
import type { Flag } from "../problem/learn_flags.ts";
import { describeLimit } from "../run/limits.ts";
import { EXIT } from "./command.ts";
import type { OperandText } from "./operand_text.ts";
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

/** The values of those flags. */
export interface RunValues {
  readonly shard?: string;
  readonly timeout?: number;
  readonly jobs?: number;
  readonly seed?: number;
  readonly output?: string;
  readonly json?: boolean;
}

/** Reads the files of one run, and numbers the names in them. */
export class GraphFiles {
  readonly names: Vocabulary;
  readonly #reader: TripleReader;
  readonly #output: Output;

  constructor(output: Output, poll: () => void) {
    this.#reader = new TripleReader((warning) => output.warn(warning), poll);
    this.#output = output;
    this.names = this.#reader.names;
  }

  /** The triples of a file. Only with `mayBeEmpty` may there be none. */
  async triples(file: string, mayBeEmpty = false): Promise<Int32Array> {
    this.#output.protect(file);
    const rows = await this.#reader.read(file);
    if (rows.length > 0 || mayBeEmpty) return rows;
    const mend = "write a subject, a relation and an object on each line";
    throw new InputError("there are no triples here", mend, { file });
  }

  /** The rules of a text, best first. Read the graph's triples before them. */
  rules({ text, file }: OperandText): Rule[] {
    const { entities, relations } = this.names;
    const known = [relations.list.length, entities.list.length];
    const rules = bestFirst(readRules(text, file, this.names));
    if (rules.length === 0) this.#output.warn(`${file}: there are no rules here`);
    this.warnOfNewNames(file, known[0], known[1]);
    return rules;
  }

  /** Indexes rows. Call it when every file has been read, so that it knows every name. */
  graph(rows: Int32Array, seed?: number): Graph {
    return Graph.build(
      rows,
      this.names.entities.list.length,
      this.names.relations.list.length,
      seed,
    );
  }

  /** Tells of the names that a file brought in after so many relations and entities were known. */
  warnOfNewNames(file: string, relations: number, entities: number): void {
    const fresh = [
      this.names.relations.list.slice(relations),
      this.names.entities.list.slice(entities),
    ].flat();
    if (fresh.length === 0) return;
    const more = fresh.length > 1 ? `, nor of ${fresh.length - 1} more names here` : "";
    this.#output.warn(`${file}: the graph has no fact of ${JSON.stringify(fresh[0])}${more}`);
  }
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

/** Whether a relation is a shard's to do. They are dealt out in turn. */
export function isInShard(place: number, shard: Shard | undefined): boolean {
  return shard === undefined || place % shard.count === shard.index - 1;
}

/** Writes a shard's records. `inputs` are all that the whole run's result depends on. */
export async function writeShard(
  command: Run["command"],
  shard: Shard,
  records: readonly Placed[],
  inputs: readonly unknown[],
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

/** The value of a flag that counts something of which there must be at least one. */
export function positive(flag: string, value: number, most = Infinity): number {
  if (value >= 1 && value <= most) return value;
  const range = most === Infinity ? "from 1" : `from 1 to ${most}`;
  throw new InputError(`--${flag} cannot be ${value}`, `give a whole number ${range}`);
}

/** The value of `--min-confidence`. */
export function leastConfidence(text: string): number {
  if (text.trim() !== "" && Number(text) >= 0 && Number(text) <= 1) return Number(text);
  const mend = "give a number from 0 to 1, such as 0.5";
  throw new InputError(`--min-confidence cannot be ${JSON.stringify(text)}`, mend);
}

/** The relations that `--target` names, with or without `/2`, or else all. */
export function targetsOf(
  target: readonly string[] | undefined,
  { relations }: Vocabulary,
): number[] {
  const find = (name: string) =>
    relations.find(relations.has(name) ? name : name.replace(/\/2$/, ""));
  return [...new Set(target?.map(find) ?? relations.list.keys())].sort((a, b) => a - b);
}

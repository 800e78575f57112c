/** What mining, ranking and predicting on a knowledge graph share. */
import type { Shard } from "../experiments/plan.ts";
import { readRules } from "../graph/format/rules.ts";
import type { ShardPiece } from "../graph/format/shards.ts";
import { TripleReader } from "../graph/format/triples.ts";
import { Graph } from "../graph/graph.ts";
import type { Vocabulary } from "../graph/names.ts";
import { bestFirst, type CountedRule } from "../graph/rule.ts";
import { InputError } from "../logic/input_error.ts";
import { numberIn } from "../problem/table/numbers.ts";
import { cellText } from "../problem/table/records.ts";
import { namedTriple } from "../problem/table/triples.ts";
import { LimitReached } from "../run/limits.ts";
import type { RunContext, RunResult } from "./context.ts";
import { type Data, inMemory } from "./input.ts";
import type { NamedText } from "./text.ts";

/** With fewer distinct numbers, a rule for each does as well as a threshold. */
const FEWEST_AMOUNTS = 10;

/** What messages call some triples. */
export function nameOfTriples(data: Data | undefined): string {
  return typeof data === "string" ? data : "triples";
}

/** Reads the files of one run, and numbers the names in them. */
export class GraphFiles {
  readonly names: Vocabulary;
  readonly #reader: TripleReader;
  readonly #context: RunContext;

  /** Starts the time limit of a run. */
  constructor(context: RunContext, timeout: number | undefined) {
    context.monitor.setTimeLimit(timeout);
    this.#reader = new TripleReader(context.warn, context.monitor.poll);
    this.#context = context;
    this.names = this.#reader.names;
  }

  /** The triples of a file or of an array. Only with `mayBeEmpty` may there be none. */
  async triples(data: Data, mayBeEmpty = false): Promise<Int32Array> {
    const file = nameOfTriples(data);
    if (file === data) this.#context.caller.protect?.(file);
    const rows = typeof data === "string"
      ? await this.#reader.read(data)
      : this.#numbered(inMemory(data), file);
    if (rows.length > 0 || mayBeEmpty) return rows;
    const mend = "write a subject, a relation and an object on each line";
    throw new InputError("there are no triples here", mend, { file });
  }

  #numbered(triples: readonly object[], file: string): Int32Array {
    const { entities, relations } = this.names, rows = new Int32Array(3 * triples.length);
    for (const [i, triple] of triples.entries()) {
      this.#context.poll();
      const place = { file, line: i + 1 },
        values = Object.values(Object(triple) === triple ? triple : []);
      const parts = Array.isArray(triple)
        ? values
        : namedTriple(Object.keys(triple ?? {}))?.map((at) => values[at]) ?? [];
      const [subject, relation, object] = parts.map((part) => cellText(part, place));
      if (parts.length !== 3 || !subject || !relation || !object) {
        const mend = "give [subject, relation, object], or an object with those keys";
        throw new InputError("this is no triple", mend, place);
      }
      rows.set([relations.add(relation), entities.add(subject), entities.add(object)], 3 * i);
    }
    return rows;
  }

  /** The rules of a text, best first. Read the graph's triples before them. */
  rules({ text, file }: NamedText): CountedRule[] {
    const { entities, relations } = this.names;
    const known = [relations.list.length, entities.list.length];
    const rules = bestFirst(readRules(text, file, this.names, this.#context.poll));
    if (rules.length === 0) this.#context.warn(`${file}: there are no rules here`);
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
      undefined,
      this.#context.poll,
    );
  }

  /** Tells of the relations whose objects are amounts, since rules here cannot compare them. */
  warnOfNumbers(data: Data, graph: Graph): void {
    const { entities, relations } = this.names;
    const numbers = (step: number) =>
      graph.parts.starts[step].filter((entity) =>
        numberIn(entities.list[entity], ".") !== undefined
      ).length;
    // Where subjects are numbers too, numbers are the ids of entities.
    const amounts = relations.list.filter((_, r) => {
      const [subjects, objects] = [2 * r, 2 * r + 1].map((step) => graph.parts.starts[step].length);
      return numbers(2 * r + 1) >= Math.max(FEWEST_AMOUNTS, objects / 2) &&
        numbers(2 * r) < subjects / 2;
    });
    if (amounts.length === 0) return;
    const which = amounts.slice(0, 3).join(", ") +
      (amounts.length > 3 ? ` and ${amounts.length - 3} more` : "");
    this.#context.warn(
      `${
        nameOfTriples(data)
      }: the numbers of ${which} are read as names, so no rule compares them; \`topmil learn\` with --target finds thresholds`,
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
    this.#context.warn(`${file}: the graph has no fact of ${JSON.stringify(fresh[0])}${more}`);
  }
}

/** Whether a relation is a shard's to do. They are dealt out in turn. */
export function isInShard(place: number, shard: Shard | undefined): boolean {
  return shard === undefined || place % shard.count === shard.index - 1;
}

/** The value of a flag that counts something of which there must be at least one. */
export function positive(flag: string, value: number, most = Infinity): number {
  if (value >= 1 && Math.floor(value) === value && value <= most) return value;
  const range = most === Infinity ? "from 1" : `from 1 to ${most}`;
  throw new InputError(`--${flag} cannot be ${value}`, `give a whole number ${range}`);
}

/** The value of `--min-confidence`. */
export function leastConfidence(value: number | string): number {
  if (String(value).trim() !== "" && Number(value) >= 0 && Number(value) <= 1) return Number(value);
  const mend = "give a number from 0 to 1, such as 0.5";
  throw new InputError(`--min-confidence cannot be ${JSON.stringify(value)}`, mend);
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

/** One shard of a run, with the place that keeps its records. */
export interface ShardRun<Item> {
  readonly shard: Shard;
  /** The records that an earlier run finished, of `total`. `inputs` are all that they depend on. */
  resume(inputs: readonly unknown[], total: number): Promise<Item[]>;
  /** Takes records as soon as they are finished. */
  keep(records: readonly Item[]): void;
}

/** The records of a run, or of one of its shards, in order. */
export interface Finished<Item> extends RunResult {
  readonly records: readonly Item[];
  /** How many of them are whole. */
  readonly done: number;
  /** How many there would be without a limit. */
  readonly total: number;
}

/** A part with its records in order, unless a limit left nothing of it. */
export function finished<Item extends ShardPiece>(
  part: Finished<Item>,
  phase: string,
): Finished<Item> {
  if (part.limit !== undefined && part.records.length === 0) {
    throw new LimitReached(part.limit, phase);
  }
  return { ...part, records: part.records.toSorted((a, b) => a.index - b.index) };
}

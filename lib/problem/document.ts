import type { ConstraintSpec } from "../metarules/constraints.ts";
import type { WrittenShape } from "../metarules/shape.ts";

/** One value, or a list of them. */
export type Many<T> = T | readonly T[];

/** A file of Prolog or a table. All keys but `file` and `encoding` are for tables. */
export interface FileSource {
  /** The path, from the problem's folder. */
  readonly file: string;
  /** The encoding, when it is not UTF-8 and has no byte-order mark. */
  readonly encoding?: string;
  /** The sheet of a workbook, or the table of a database, in a problem with a label. */
  readonly sheet?: string;
  /** The name of the one relation that the rows are. */
  readonly relation?: string;
  /** Whether each row is a subject, a relation and an object. */
  readonly triples?: boolean;
  /** The relations to pull out as examples. */
  readonly target?: Many<string>;
  /** Whether the first row names the columns. */
  readonly header?: boolean;
  /** The columns to use, by name or by number from 1. */
  readonly columns?: readonly (string | number)[];
  /** What separates cells. */
  readonly delimiter?: string;
  /** How many lines to pass over first. */
  readonly skip?: number;
  /** Whether cells that are written as numbers are numbers. */
  readonly numbers?: boolean;
  /** The decimal mark. */
  readonly decimal?: "." | ",";
}

/** Examples from a rule: each answer of its body gives its head. */
export interface GenerateSource {
  /** The rule. */
  readonly generate: string;
}

/** Negatives from what the positives leave unlisted. The text `closed-world` does the same. */
export interface ClosedWorldSource {
  /** The most negatives to make for one target. */
  readonly "closed-world": number;
}

/** Where examples come from: Prolog text, a file or a rule. */
export type ExampleSource = string | FileSource | GenerateSource;

/** A call of a plugin, with its arguments. */
export interface PluginCall {
  /** The plugin's name. */
  readonly plugin: string;
  /** An argument. */
  readonly [argument: string]: unknown;
}

/** The contents of a problem file. */
export interface ProblemDocument {
  /** The background knowledge. */
  readonly background?: Many<string | FileSource>;
  /** The positive examples. */
  readonly positives?: Many<ExampleSource>;
  /** The negative examples. */
  readonly negatives?: Many<ExampleSource | ClosedWorldSource>;
  /** Atoms without a label. */
  readonly unlabelled?: Many<ExampleSource>;
  /** What clause bodies may call. */
  readonly predicates?: Many<string>;
  /** The metarules. */
  readonly metarules?: Many<string | PluginCall | WrittenShape | Pick<FileSource, "file">>;
  /** Plugin files. */
  readonly plugins?: Many<string>;
  /** Limits on which clauses count. */
  readonly constraints?: ConstraintSpec;
  /** Values for the long flags of `learn`. */
  readonly options?: Readonly<Record<string, Many<string> | number | boolean>>;
}

/** The items of a value that may be one item, a list, or absent. */
export function itemsOf<T>(value: Many<T> | undefined): readonly T[] {
  return value === undefined ? [] : Array.isArray(value) ? value : [value as T];
}

/** Whether a value is a mapping of YAML or an object of JSON. */
export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

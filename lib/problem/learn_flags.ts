import { CHECKS, LEARNERS, type LearnOptions, REDUCTIONS } from "../learn/task/options.ts";
import { type ListOptions, OBJECTIVES } from "../tabular/options.ts";

/** One long flag. `list` takes comma-separated values and may be repeated. */
export interface Flag {
  /** What kind of value it takes. A `count` is an integer from 0; `seconds` is above 0. */
  readonly type: "switch" | "count" | "seconds" | "text" | "list" | "choice";
  /** The values of a `choice`, the default first. */
  readonly choices?: readonly string[];
  /** What to call the value in help. */
  readonly value?: string;
  /** One line of help. */
  readonly help: string;
}

/** The values of `learn`'s flags, whether from the command line or a problem's `options`. */
export interface Settings extends Partial<LearnOptions>, ListOptions {
  /** Metarules by name or set, inline, in a file, or `auto`, in place of the problem's. */
  readonly metarules?: readonly string[];
  /** The targets to learn, as `name/arity`. */
  readonly target?: readonly string[];
  /** The column of a table to learn from the others. */
  readonly label?: string;
  /** The columns that no rule may test. */
  readonly ignore?: readonly string[];
  /** The kinds of some columns, each as `COLUMN=KIND`. */
  readonly kind?: readonly string[];
  /** The keys that join tables, each as `TABLE.COLUMN=TABLE.COLUMN`. */
  readonly join?: readonly string[];
  /** The sheet of a workbook, or the table of a database, to read first. */
  readonly sheet?: string;
  /** Whether the first table has no header. Its columns are then named 1, 2 and so on. */
  readonly noHeader?: boolean;
  /** The column that says how many cases each row stands for. */
  readonly weight?: string;
  /** The column that says which rows belong together. */
  readonly group?: string;
  /** More plugin files. */
  readonly plugin?: readonly string[];
  /** Whether to refuse, and not just warn of, the files that a problem names outside its folder. */
  readonly confine?: boolean;
  /** The time limit in seconds. */
  readonly timeout?: number;
  /** The most threads to use. */
  readonly jobs?: number;
  /** The file to write the result to. */
  readonly output?: string;
  /** Whether to write the result as JSON. */
  readonly json?: boolean;
}

/** The long flags of `learn`. Each sets the key of {@linkcode Settings} with its camel-case name. */
export const LEARN_FLAGS: Readonly<Record<string, Flag>> = {
  "learner": { type: "choice", choices: LEARNERS, help: "How to build clauses" },
  "reduction": { type: "choice", choices: REDUCTIONS, help: "How to shrink the program" },
  "check": {
    type: "choice",
    choices: CHECKS,
    help: "What to do when rules together prove a negative",
  },
  "metarules": {
    type: "list",
    value: "A,B",
    help: "Templates for rules: by name, written out, in a FILE, or auto",
  },
  "own-shapes": {
    type: "switch",
    help: "Search with the shapes of --metarules, and no built-in ones",
  },
  "target": { type: "list", value: "NAME/ARITY", help: "The predicate to learn" },
  "label": { type: "text", value: "COLUMN", help: "The column of a table to learn" },
  "ignore": { type: "list", value: "COLUMN", help: "Columns that no rule may test" },
  "kind": { type: "list", value: "COLUMN=KIND", help: "How to read a column, as in zip=category" },
  "join": { type: "list", value: "A.KEY=B.KEY", help: "The columns that join the tables A and B" },
  "sheet": { type: "text", value: "NAME", help: "The sheet of a workbook, or table of a database" },
  "no-header": { type: "switch", help: "The table has no header: name columns by number" },
  "weight": { type: "text", value: "COLUMN", help: "How many cases each row stands for" },
  "group": { type: "text", value: "COLUMN", help: "Which rows belong together, as one case" },
  "objective": {
    type: "choice",
    choices: OBJECTIVES,
    help: "What a table's rules should get right",
  },
  "max-rules": { type: "count", value: "N", help: "Most rules for a table, the last included" },
  "max-conditions": { type: "count", value: "N", help: "Most conditions in one rule for a table" },
  "plugin": { type: "list", value: "FILE", help: "Load a metarule plugin" },
  "max-invented": { type: "count", value: "N", help: "Most helper predicates to invent" },
  "max-clauses": {
    type: "count",
    value: "N",
    help: "Most clauses in one proof (dynamic) or in the program (search)",
  },
  "max-error": { type: "count", value: "N", help: "Most negatives that one clause may cover" },
  "unfold": { type: "switch", help: "Replace invented predicates by their definitions" },
  "fold": { type: "switch", help: "Turn rules that repeat each other into recursion" },
  "invent-examples": { type: "switch", help: "Derive more positives before learning" },
  "budget": {
    type: "count",
    value: "STEPS",
    help: "Most Prolog steps for one call to the background",
  },
  "timeout": { type: "seconds", value: "SECONDS", help: "Stop and print the best program so far" },
  "jobs": { type: "count", value: "N", help: "Most threads to use (default: all cores)" },
  "seed": { type: "count", value: "N", help: "Seed for sampling" },
  "output": { type: "text", value: "FILE", help: "Write the result to a file" },
  "json": { type: "switch", help: "Write the result as JSON" },
};

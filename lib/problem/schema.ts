import * as v from "valibot";
import { isMapping } from "./document.ts";
import { type Flag, LEARN_FLAGS } from "./learn_flags.ts";

type Schema = v.GenericSchema;

/**
 * The shape of a problem file. Each message says what is expected; that of a mapping lists its
 * keys. The same definition checks files and gives the JSON Schema.
 */
export function documentSchema(): Schema {
  const file = fileSchema();
  const generate = mapping({ generate: text("a rule, Head :- Body") }, "generate");
  const closedWorld = mapping({ "closed-world": count() }, "closed-world");
  const plugin = v.looseObject({ plugin: text("a plugin's name") }, "plugin");
  const examples = "Prolog text, {file: PATH} or {generate: RULE}";
  return mapping({
    "$schema": text("an address"),
    background: describe(
      sources("Prolog text or {file: PATH}", { file }),
      "What is known: Prolog text, files and tables",
    ),
    positives: describe(sources(examples, { file, generate }), "Atoms that must be entailed"),
    negatives: describe(
      sources(examples, { file, generate, "closed-world": closedWorld }),
      "Atoms that must not be entailed, or closed-world, or complete",
    ),
    unlabelled: describe(sources(examples, { file, generate }), "Atoms without a label"),
    predicates: describe(many(text("name/arity")), "What clause bodies may call"),
    metarules: describe(
      sources("a name, an inline metarule, {file: PATH} or {plugin: NAME}", {
        plugin,
        shape: mapping(
          { shape: text("a Prolog program"), count: count(), source: text("text") },
          "shape",
        ),
        file: mapping({ file: text("a path") }, "file"),
      }),
      "Templates for clauses: names, sets, inline metarules, shapes, files, plugin calls, or auto",
    ),
    plugins: describe(many(text("a path")), "Plugin files"),
    constraints: describe(constraintsSchema(), "Limits on which clauses count"),
    options: describe(optionsSchema(), "Values for the long flags of learn"),
  });
}

function fileSchema(): Schema {
  const column = v.union([v.string(), v.number()], "a column's name or number");
  return mapping({
    file: describe(text("a path"), "A Prolog file or a table, from this file's folder"),
    encoding: describe(text("an encoding's name"), "The encoding, when it is not UTF-8"),
    sheet: describe(text("a name"), "The sheet of a workbook, or the table of a database"),
    relation: describe(text("a name"), "The relation that the table's rows are"),
    triples: describe(truth(), "Whether each row is a subject, a relation and an object"),
    target: describe(many(text("name/arity")), "The relations to pull out as examples"),
    header: describe(truth(), "Whether the first row names the columns"),
    columns: describe(v.array(column, "a list of columns"), "The columns to use, in order"),
    delimiter: describe(text("a character"), "What separates cells"),
    skip: describe(count(), "How many lines to pass over first"),
    numbers: describe(truth(), "Whether cells written as numbers are numbers"),
    decimal: describe(v.picklist([".", ","], '"." or ","'), "The decimal mark"),
  }, "file");
}

function constraintsSchema(): Schema {
  const list = (item: string) => v.array(text(item), `a list in which each item is ${item}`);
  const variables = v.record(v.string(), list("a predicate"), "a list for each variable");
  return mapping({
    recursion: truth(),
    left_recursion: truth(),
    functional: truth(),
    negation: truth(),
    thresholds: truth(),
    invention: truth(),
    constants: describe(truth(), "Whether rules may hold constants other than []"),
    max_vars: describe(count(), "The most variables in one rule"),
    max_clauses: describe(count(), "The most rules that the search writes for one target"),
    relax: describe(
      truth(),
      "Whether to go beyond constants, max_vars and max_clauses if no good program keeps to them",
    ),
    max_body: count(),
    max_depth: count(),
    min_positives: count(),
    min_precision: share(),
    order: list("a name"),
    allow: v.record(v.string(), variables, "a mapping for each metarule"),
    require: v.record(v.string(), text("a Prolog goal"), "a goal for each metarule"),
    types: list("a declaration such as head(list,element)"),
    modes: list("a declaration such as head(in,out)"),
    forbid: list("a clause pattern"),
    declarations: list("a declaration in quotes, such as 'modeb(*, hair(+person,#colour))'"),
  });
}

function optionsSchema(): Schema {
  const flags = Object.entries(LEARN_FLAGS);
  return mapping(Object.fromEntries(flags.map(([name, f]) => [name, describe(flag(f), f.help)])));
}

function flag({ type, choices = [] }: Flag): Schema {
  const seconds = "a number of seconds above 0";
  if (type === "switch") return truth();
  if (type === "count") return count();
  if (type === "seconds") return v.pipe(v.number(seconds), v.gtValue(0, seconds));
  if (type === "choice") return v.picklist(choices, `one of ${choices.join(", ")}`);
  return type === "list" ? many(text("text")) : text("text");
}

/** Text, or one of the mappings that their main keys tell apart, or a list of these. */
function sources(expected: string, kinds: Record<string, Schema>): Schema {
  const string = text(expected);
  const unknown = v.strictObject({}, Object.keys(kinds).join(" "));
  return many(choose([string, ...Object.values(kinds)], (input) => {
    if (!isMapping(input)) return string;
    return Object.entries(kinds).find(([key]) => key in input)?.[1] ??
      (Object.keys(input).length > 0 ? unknown : string);
  }));
}

function many(item: Schema): Schema {
  const list = v.array(item);
  return choose([item, list], (input) => Array.isArray(input) ? list : item);
}

/** A union that checks only the option `pick` names, so that errors are about that one. */
function choose(options: Schema[], pick: (input: unknown) => Schema): Schema {
  return v.lazy((input) => input === undefined ? v.union(options) : pick(input));
}

function mapping(entries: Record<string, Schema>, required?: string): Schema {
  const keys = Object.keys(entries).filter((key) => !key.startsWith("$")).join(" ");
  const object = v.strictObject(
    Object.fromEntries(
      Object.entries(entries).map(([key, s]) => [key, key === required ? s : v.optional(s)]),
    ),
    keys,
  );
  const other = v.never(`keys such as ${keys.split(" ", 2).join(": and ")}:`);
  return v.lazy((input) => input === undefined || isMapping(input) ? object : other);
}

function describe(schema: Schema, description: string): Schema {
  return v.pipe(schema, v.description(description));
}

function text(expected: string): Schema {
  return v.string(expected);
}

function truth(): Schema {
  return v.boolean("true or false");
}

function share(): Schema {
  const expected = "a number from 0 to 1";
  return v.pipe(v.number(expected), v.minValue(0, expected), v.maxValue(1, expected));
}

function count(): Schema {
  const expected = "a whole number from 0";
  return v.pipe(v.number(expected), v.integer(expected), v.minValue(0, expected));
}

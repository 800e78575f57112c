import type { Origin } from "../logic/cursor.ts";
import { InputError } from "../logic/input_error.ts";
import type { Predicate } from "../logic/predicate.ts";
import type { LoadOptions } from "../logic/reader.ts";
import { Compound } from "../logic/term.ts";
import { withModeOperators } from "../metarules/declarations.ts";
import type { ExampleSource, FileSource } from "./document.ts";
import type { ExampleSet } from "./example_set.ts";
import { statOf } from "./file_system.ts";
import { besideProblem, type Loading, type Written, writtenItems } from "./loading.ts";
import { findPredicates, listPredicates, names, readPredicateName } from "./predicate_names.ts";
import { readExamples } from "./prolog_files.ts";
import { isRdf } from "./rdf/is_rdf.ts";
import { readText, streamText, type TextStream } from "./read_text.ts";
import { isTable } from "./table/is_table.ts";
import type { TableRelation } from "./table/relations.ts";
import type { KeyPath } from "./yaml/parse_yaml.ts";

/** A source, opened. */
type Opened =
  | { readonly text: string | TextStream; readonly options: LoadOptions }
  | { readonly relations: readonly TableRelation[]; readonly targets: readonly Written[] };

/**
 * Adds a source to the background. A table's `target` goes to `positives` instead, or in its place
 * the `chosen` targets. With `pullAlways` those are pulled out of tables that name no target too.
 */
export async function loadBackground(
  source: string | FileSource,
  at: KeyPath,
  pull: { positives: ExampleSet; chosen: readonly Written[]; pullAlways: boolean },
  loading: Loading,
): Promise<void> {
  const { background } = loading;
  const opened = await open(source, at, loading);
  if ("text" in opened) return background.load(opened.text, opened.options);
  const { relations, targets } = opened;
  const overridden = pull.chosen.length > 0 && (pull.pullAlways || targets.length > 0);
  const wanted = pull.chosen.map(readPredicateName);
  const pulled = overridden
    ? relations.filter((relation) => wanted.some((name) => names(name, relation)))
    : select(relations, targets);
  for (const relation of relations) {
    if (pulled.includes(relation)) addRows(relation, pull.positives, loading);
    else background.addFacts(relation.name, relation.facts);
  }
}

/** Adds a source's examples. A table whose relation has no name is of `target`, if that fits. */
export async function loadExamples(
  source: ExampleSource,
  at: KeyPath,
  into: ExampleSet,
  loading: Loading,
  target?: Predicate,
): Promise<void> {
  if (typeof source === "object" && "generate" in source) {
    const { generateExamples } = await import("./generate.ts");
    const place = loading.locate([...at, "generate"]);
    return generateExamples({ text: source.generate, place }, into, loading);
  }
  const opened = await open(source, at, loading, target);
  if ("text" in opened) {
    const { text, options } = opened;
    return readExamples(text, options, (atom, place) => {
      into.add(atom, place);
      return into.sinkFor(atom);
    }, loading.warn);
  }
  const { relations, targets } = opened;
  for (const relation of targets.length > 0 ? select(relations, targets) : relations) {
    addRows(relation, into, loading);
  }
}

async function open(
  source: string | FileSource,
  at: KeyPath,
  loading: Loading,
  target?: Predicate,
): Promise<Opened> {
  const { locate, poll, background: { operators, helpers } } = loading;
  if (typeof source === "string") {
    refuseBarePath(source, locate(at));
    return { text: source, options: { ...locate(at), operators, poll, optionalStop: true } };
  }
  const file = besideProblem(loading.path, source.file);
  const namedAt = locate([...at, "file"]);
  const how = { encoding: source.encoding, warn: loading.warn, namedAt };
  const options = { file, operators, poll, helpers }, stream = streamText(file, how);
  if (/\.b$/i.test(file)) withModeOperators(operators);
  if (stream !== undefined && /\S/.test(stream.start) && !isTable(source, stream.start)) {
    return { text: stream, options };
  }
  // The bytes and the text are held together for a moment.
  poll(2 * (statOf(file)?.size ?? 0));
  const text = readText(file, how);
  if (!/\S/.test(text)) loading.warn("the file is empty", { file });
  if (!isTable(source, text)) return { text, options };
  const targets = writtenItems(source.target, [...at, "target"], locate);
  if (isRdf(file, text)) {
    const { readRdf } = await import("./rdf/read_rdf.ts");
    return { relations: await readRdf({ text, file, source, namedAt }, loading), targets };
  }
  const { readRelations } = await import("./table/relations.ts");
  const wanted = target === undefined ? targets.map(readPredicateName) : [target];
  const relations = readRelations({ text, file, source, namedAt }, wanted, loading);
  return { relations, targets };
}

function refuseBarePath(text: string, place: Origin): void {
  if (!/^[\w./\\ -]+\.(?:pl|pro|prolog|csv|tsv|txt|nt|ttl)$/i.test(text)) return;
  throw new InputError(`${text} is a path, not Prolog text`, `write {file: ${text}}`, place);
}

function select(relations: readonly TableRelation[], targets: readonly Written[]): TableRelation[] {
  const mend = `it has ${listPredicates(relations) || "no rows"}`;
  return targets.flatMap((name) =>
    findPredicates(name, relations, "the table has no relation", mend)
  );
}

function addRows({ name, arity, facts, place }: TableRelation, into: ExampleSet, loading: Loading) {
  const { terms } = loading.background;
  const { rows } = facts;
  for (let at = 0; at < rows.length; at += arity) {
    loading.poll();
    const args = Array.from(rows.subarray(at, at + arity), (id) => terms.term(id));
    into.add(new Compound(name, args), place);
  }
}

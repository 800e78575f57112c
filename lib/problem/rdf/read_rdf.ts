import { basename, resolve } from "@std/path";
// @ts-types="@types/n3"
import { Parser, type Quad } from "n3";
import { isControl } from "../../engine/control_constructs.ts";
import { FactTable } from "../../engine/store/fact_table.ts";
import { InputError } from "../../logic/input_error.ts";
import type { TermTable } from "../../logic/term_table.ts";
import type { Loading } from "../loading.ts";
import type { TableRelation } from "../table/relations.ts";
import type { TableFile } from "../table/rows.ts";
import { literalTerm } from "./literals.ts";
import { iriSpellings, ResourceNames } from "./names.ts";

/** What the parser puts before the label of a blank node that the file labels. */
const LABELLED = "label-";

/** The names given so far in each problem, so that all its files agree on them. */
const NAMES = new WeakMap<TermTable, { nodes: ResourceNames; relations: ResourceNames }>();

type Context = Pick<Loading, "background" | "warn" | "poll">;

/** Reads N-Triples or Turtle as a relation of arity 2 for each predicate. */
export async function readRdf(
  { text, file, source, namedAt }: TableFile,
  { background: { terms }, warn, poll }: Context,
): Promise<TableRelation[]> {
  const idle = Object.keys(source).filter((key) => !/^(?:file|encoding|target|triples)$/.test(key));
  if (idle.length > 0) warn(`${file} is RDF, so ${idle.join(" and ")} can have no effect`, namedAt);
  if (!NAMES.has(terms)) {
    NAMES.set(terms, { nodes: new ResourceNames(), relations: new ResourceNames() });
  }
  const names = NAMES.get(terms)!;
  const graph = new RdfGraph(file, terms, warn);
  await parse(text, file, (quad) => {
    poll();
    graph.add(quad);
  });

  const lengthen = (
    table: ResourceNames,
    resources: Iterable<string>,
    spell: (r: string) => string[],
  ) => {
    const [first, ...others] = table.add(resources, spell);
    if (first === undefined) return;
    const rest = others.length > 0 ? `; ${others.length} more got a longer name too` : "";
    const shared = `more than one resource has the short name ${spell(first)[0]}`;
    warn(`${shared}, so one is called ${table.of(first)}${rest}`, { file });
  };
  lengthen(names.nodes, graph.nodes.keys(), (node) => graph.spellings(node));
  const isFree = (name: string) => !isControl(name, 2) && name !== ":-" && name !== "-->";
  lengthen(names.relations, graph.pairs.keys(), (iri) => iriSpellings(iri).filter(isFree));
  const twin = [...graph.texts].find((literal) => names.nodes.has(literal));
  if (twin !== undefined) {
    const like = `"${twin}" and the resource ${twin}`;
    warn(`a text and a resource that are spelled alike, such as ${like}, are one value`, { file });
  }

  const ids = Array.from(graph.nodes.keys(), (node) => terms.intern(names.nodes.of(node)));
  const id = (cell: number) => cell < 0 ? ids[~cell] : cell;
  return Array.from(graph.pairs, ([iri, cells]) => {
    const facts = new FactTable(2);
    for (let at = 0; at < cells.length; at += 2) facts.add([id(cells[at]), id(cells[at + 1])]);
    return { name: names.relations.of(iri), arity: 2, facts, place: { file } };
  });
}

/** The triples of one file, before its resources have names. */
class RdfGraph {
  /** The number of each subject or object: an IRI, or a blank node's label and file. */
  readonly nodes = new Map<string, number>();
  /** For each predicate, subjects and objects in turn: a literal's id, or `~` a node's number. */
  readonly pairs = new Map<string, number[]>();
  /** The literals that are read as names. */
  readonly texts = new Set<string>();
  readonly #file: string;
  readonly #scope: string;
  readonly #terms: TermTable;
  readonly #warn: Loading["warn"];
  readonly #warned = new Set<string>();
  readonly #unlabelled = new Map<string, string>();

  constructor(file: string, terms: TermTable, warn: Loading["warn"]) {
    this.#file = file;
    this.#scope = resolve(file);
    this.#terms = terms;
    this.#warn = warn;
  }

  add({ subject, predicate, object, graph }: Quad): void {
    if (graph.termType !== "DefaultGraph") {
      this.#warnOnce("graph", "the triples of all named graphs are read as one graph");
    }
    if (!this.pairs.has(predicate.value)) this.pairs.set(predicate.value, []);
    this.pairs.get(predicate.value)!.push(this.#cell(subject), this.#cell(object));
  }

  /** The names that a key of `nodes` may get, shortest first. */
  spellings(node: string): string[] {
    if (!node.startsWith("_:")) return iriSpellings(node);
    const label = node.slice(0, node.indexOf(" "));
    const inFile = `${label}@${basename(this.#file)}`;
    return label.startsWith("_:#") ? [inFile] : [label, inFile];
  }

  #cell(term: Quad["object"]): number {
    if (term.termType === "Literal") {
      const value = literalTerm(term);
      if (typeof value === "string") this.texts.add(value);
      else if (value === undefined) {
        const fault = `"${term.value}" has a numeric type but is no finite number`;
        this.#warnOnce("number", `${fault}, so it and its like are read as names`);
      }
      return this.#terms.intern(value ?? term.value);
    }
    if (term.termType !== "NamedNode" && term.termType !== "BlankNode") {
      const fault = "a subject or an object is itself a triple, or a variable";
      throw new InputError(fault, "give resources and literals only", { file: this.#file });
    }
    const node = term.termType === "NamedNode" ? term.value : this.#blank(term.value);
    if (!this.nodes.has(node)) this.nodes.set(node, this.nodes.size);
    return ~this.nodes.get(node)!;
  }

  /** A blank node belongs to its file. One without a label is numbered from the file's start. */
  #blank(id: string): string {
    if (id.startsWith(LABELLED)) return `_:${id.slice(LABELLED.length)} ${this.#scope}`;
    if (!this.#unlabelled.has(id)) this.#unlabelled.set(id, `_:#${this.#unlabelled.size + 1}`);
    return `${this.#unlabelled.get(id)} ${this.#scope}`;
  }

  #warnOnce(kind: string, message: string): void {
    if (!this.#warned.has(kind)) this.#warn(message, { file: this.#file });
    this.#warned.add(kind);
  }
}

/** Hands over each triple as it is read. The parser cannot be stopped, so a failure mutes it. */
function parse(text: string, file: string, onQuad: (quad: Quad) => void): Promise<void> {
  if (/^\s*<(?:\?xml|rdf:RDF)\s/.test(text)) {
    throw new InputError("this is RDF in XML", "save it as Turtle or N-Triples", { file });
  }
  const { promise, resolve, reject } = Promise.withResolvers<void>();
  let hasFailed = false;
  new Parser({ blankNodePrefix: LABELLED }).parse(`${text}\n`, (error, quad) => {
    if (hasFailed) return;
    try {
      if (error) throw syntaxError(error, file);
      quad ? onQuad(quad) : resolve();
    } catch (failure) {
      hasFailed = true;
      reject(failure);
    }
  });
  return promise;
}

function syntaxError({ message }: Error, file: string): InputError {
  const [, fault = message, line] = /^(.*) on line (\d+)\.$/s.exec(message) ?? [];
  return new InputError(
    `this is not N-Triples or Turtle: ${fault[0].toLowerCase()}${fault.slice(1)}`,
    "write each triple as <subject> <relation> <object> . and declare each prefix with @prefix",
    { file, ...line !== undefined && { line: Number(line) } },
  );
}

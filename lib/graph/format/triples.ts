import { Database } from "../../engine/database.ts";
import { IntList } from "../../engine/store/int_list.ts";
import { InputError } from "../../logic/input_error.ts";
import { writePredicate, writeTerm } from "../../logic/writer.ts";
import { type Loading, warningAt } from "../../problem/loading.ts";
import { isRdf } from "../../problem/rdf/is_rdf.ts";
import { readText } from "../../problem/read_text.ts";
import { readGraphTable } from "../../problem/table/graph_table.ts";
import type { TableRelation } from "../../problem/table/relations.ts";
import { plainSpelling } from "../../tabular/spelling.ts";
import { Vocabulary } from "../names.ts";

/** Reads the files of one run, which share their names: tables, RDF and Prolog facts. */
export class TripleReader {
  readonly names: Vocabulary = new Vocabulary();
  readonly #warn: (warning: string) => void;
  readonly #loading: Loading;

  constructor(warn: (warning: string) => void, poll: () => void) {
    this.#warn = warn;
    this.#loading = {
      path: "",
      settings: {},
      background: new Database(),
      locate: () => ({}),
      warn: (message, place) => warn(warningAt(message, place)),
      poll,
    };
  }

  /** The triples of a file, as rows of relation, subject and object. */
  async read(file: string): Promise<Int32Array> {
    const rows = await this.#read(file), { entities, relations } = this.names;
    for (const names of [entities, relations]) {
      const odd = names.list.find((name) =>
        plainSpelling(name) !== name && names.has(plainSpelling(name))
      );
      if (odd === undefined) continue;
      this.#warn(
        `"${odd}" is spelled in two ways that look alike, which count as two names; make its accents and spaces the same everywhere`,
      );
    }
    return rows;
  }

  async #read(file: string): Promise<Int32Array> {
    if (/\.(?:ya?ml|json)$/i.test(file)) {
      throw new InputError("this is no file of triples", "name the file with the facts", { file });
    }
    const text = readText(file, { warn: this.#warn });
    if (isRdf(file, text)) {
      const { readRdf } = await import("../../problem/rdf/read_rdf.ts");
      return this.#rows(
        await readRdf({ text, file, source: { file }, namedAt: {} }, this.#loading),
      );
    }
    return /\.(?:pl|pro|prolog)$/i.test(file) ? this.#prolog(text, file) : this.#table(text, file);
  }

  #table(text: string, file: string): Int32Array {
    const table = readGraphTable(text, file, this.names.relations.list, this.#loading);
    const { grid: { cells, width }, columns } = table, rows = new IntList();
    const [relation, entity] = [this.#numbering("relations"), this.#numbering("entities")];
    for (const row of table.rows) {
      rows.push(relation(cells[row * width + columns[1]]));
      rows.push(entity(cells[row * width + columns[0]]));
      rows.push(entity(cells[row * width + columns[2]]));
    }
    return rows.view();
  }

  #prolog(text: string, file: string): Int32Array {
    const { background: { terms }, poll, warn } = this.#loading, database = new Database(terms);
    database.consult(text, { file, poll });
    return this.#rows(
      database.procedures().flatMap((procedure) => {
        const { name, arity, facts } = procedure;
        if (arity === 2 && facts !== undefined) return { name, facts };
        warn(`left out: ${writePredicate(procedure)} is not just facts of two arguments`, { file });
        return [];
      }),
    );
  }

  #rows(relations: readonly Pick<TableRelation, "name" | "facts">[]): Int32Array {
    const rows = new IntList(), entity = this.#numbering("entities");
    for (const { name, facts: { rows: pairs } } of relations) {
      const relation = this.names.relations.add(name);
      for (let at = 0; at < pairs.length; at += 2) {
        rows.push(relation);
        rows.push(entity(pairs[at]));
        rows.push(entity(pairs[at + 1]));
      }
    }
    return rows.view();
  }

  /** Turns the ids of the terms that have been read into the numbers of their names. */
  #numbering(kind: "entities" | "relations"): (term: number) => number {
    const { terms } = this.#loading.background, numbers = new Int32Array(terms.size).fill(-1);
    return (id) => {
      if (numbers[id] >= 0) return numbers[id];
      const term = terms.term(id);
      const name = typeof term === "string" ? term : writeTerm(term, { quoted: false });
      return numbers[id] = this.names[kind].add(name);
    };
  }
}

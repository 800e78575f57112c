/**
 * The predicates that are written in Prolog. In their text each clause starts a line, and all
 * clauses of one name stand together, so that a name can be parsed alone when it is first called.
 *
 * @module
 */
import { predicateOf } from "../../logic/predicate.ts";
import { readClauses } from "../../logic/reader.ts";
import type { Term } from "../../logic/term.ts";
import type { TermTable } from "../../logic/term_table.ts";
import { PredicateMap } from "../predicate_map.ts";
import { Definition } from "../procedure.ts";
import { ANSWERS } from "./answers.ts";
import { ASSOC } from "./assoc.ts";
import { CHECKS } from "./checks.ts";
import { HIGHER_ORDER } from "./higher_order.ts";
import { LISTS } from "./lists.ts";
import { SETS } from "./sets.ts";
import { TERMS } from "./terms.ts";

/** The text of the library. Names that start with `$` are its private helpers. */
export const LIBRARY_TEXTS: readonly string[] = [
  LISTS,
  HIGHER_ORDER,
  ANSWERS,
  SETS,
  ASSOC,
  TERMS,
  CHECKS,
];

const MODULES: readonly Term[] = [
  "aggregate",
  "apply",
  "assoc",
  "backcomp",
  "debug",
  "dif",
  "error",
  "lists",
  "occurs",
  "ordsets",
  "pairs",
  "solution_sequences",
  "sort",
  "system",
  "tabling",
  "yall",
];

/** Whether `library(name)` is one whose predicates are always at hand. */
export function hasLibrary(name: Term): boolean {
  return MODULES.includes(name);
}

/** The text of the clauses of each name. */
function splitByName(): Map<string, string> {
  const texts = new Map<string, string>();
  for (const clause of LIBRARY_TEXTS.join("").split(/\n(?=[a-z'])/)) {
    const name = /^'?([^\s('.]+)/.exec(clause)?.[1];
    if (name !== undefined) texts.set(name, `${texts.get(name) ?? ""}${clause}\n`);
  }
  return texts;
}

/** The library predicates that one database has needed so far. */
export class Library {
  readonly #terms: TermTable;
  readonly #loaded = new PredicateMap<Definition>();
  #unread: Map<string, string> | undefined;

  /** Starts with nothing parsed. */
  constructor(terms: TermTable) {
    this.#terms = terms;
  }

  /** The definition of a library predicate, if there is one. */
  definition(name: string, arity: number): Definition | undefined {
    const text = (this.#unread ??= splitByName()).get(name);
    this.#unread.delete(name);
    for (const clause of text === undefined ? [] : readClauses(text)) {
      const predicate = predicateOf(clause.head);
      const definition = this.#loaded.get(name, predicate.arity) ??
        this.#loaded.set(name, predicate.arity, new Definition(predicate, "library", this.#terms));
      definition.add(clause);
    }
    return this.#loaded.get(name, arity);
  }
}

import { basename } from "@std/path";
import { unqualified } from "../../engine/control_constructs.ts";
import { indicated } from "../../engine/directives.ts";
import type { FactSink } from "../../logic/facts/fact_reader.ts";
import { InputError, type Place } from "../../logic/input_error.ts";
import { type Predicate, predicateKey, predicateOf } from "../../logic/predicate.ts";
import { argsOf, Compound, isCallable, listItems, nameOf, type Term } from "../../logic/term.ts";
import { clauseTerm } from "../../logic/clause.ts";
import type { Declaration } from "../../metarules/constraints.ts";
import { declarationOf, declarationText, withModeOperators } from "../../metarules/declarations.ts";
import { ExampleSet } from "../example_set.ts";
import { statOf } from "../file_system.ts";
import { besideProblem } from "../loading.ts";
import { asExample } from "../prolog_files.ts";
import { alephFile } from "./detect.ts";
import { OptionTable } from "./option_table.ts";
import type { Source, Statement, SystemDialect } from "./source.ts";

/** A `modeh` or `modeb`, read. */
export interface ModeStatement extends Declaration {
  /** As the `declarations` constraint holds it. */
  readonly text: string;
  /** Where it is written. */
  readonly place: Place;
}

/** Leave for the clauses of a `target` to call a predicate. */
export interface Determination {
  /** The predicate of the head. */
  readonly target: Predicate;
  /** The predicate of the body literal. */
  readonly called: Predicate;
}

type ExampleLabel = "positives" | "negatives";

/** The directives that mark the parts of a single file, and the examples that follow each. */
const SECTIONS: ReadonlyMap<Term, ExampleLabel | undefined> = new Map<
  Term,
  ExampleLabel | undefined
>([
  ["begin_in_pos", "positives"],
  ["begin_in_neg", "negatives"],
  ...["end_in_pos", "end_in_neg", "begin_bg", "end_bg"].map((name) => [name, undefined] as const),
]);

/** The directives that only start Aleph, or choose how its web page shows a result. */
const START = /^(?:aleph|aleph_read_all|induce|use_rendering)$/;

/** What the files of an Aleph or Progol problem say to the system. The rest is background. */
export class AlephFiles implements SystemDialect {
  /** Aleph itself. */
  readonly modules: RegExp = /^(?:library\(aleph\)|(?:.*\/)?aleph\d*(?:\.pl)?)$/;
  /** The file with the declarations and the background. */
  readonly main: string;
  /** The mode declarations, in order. */
  readonly modes: ModeStatement[] = [];
  /** The determinations, in order. */
  readonly determinations: Determination[] = [];
  /** The integrity constraints: clauses whose head is `false`. */
  readonly denials: Statement[] = [];
  /** The settings, each as `name(value)`. */
  readonly settings: OptionTable;
  /** The positive examples. */
  readonly positives: ExampleSet;
  /** The negative examples. */
  readonly negatives: ExampleSet;
  /** Whether the examples stand among the background clauses, as Progol has them. */
  readonly isProgol: boolean;
  readonly #source: Source;
  readonly #repeats: Place[] = [];
  #section: ExampleLabel | undefined;

  /** Reads the problem, given the path of any of its files. */
  constructor(source: Source) {
    this.#source = source;
    this.settings = new OptionTable(source);
    this.positives = new ExampleSet(source.background.terms);
    this.negatives = new ExampleSet(source.background.terms);
    this.main = /\.[fn]$/i.test(source.path) ? alephFile(source.path, "b") : source.path;
    const text = this.main === source.path && source.text || source.read(this.main);
    const hasSections = /^[ \t]*:-\s*begin_in_pos\b/m.test(text);
    this.isProgol = !hasSections && !/\btrain_pos\s*,/.test(text) &&
      statOf(alephFile(this.main, "f")) === undefined;
    withModeOperators(source.operators).define(900, "xfy", "because");
    source.load(this.main, this, text);
    if (!hasSections) {
      this.#loadExamples("positives", "train_pos", "f");
      this.#loadExamples("negatives", "train_neg", "n");
    }
    const { length } = this.#repeats;
    if (length > 0) {
      const others = length > 1 ? `, as do ${length - 1} more` : "";
      source.warn(
        `this example repeats an earlier one${others}; each counts once`,
        this.#repeats[0],
      );
    }
  }

  /** Progol ends a directive with a question mark. */
  prepare(text: string): string {
    if (!/^[ \t]*:-.*\?[ \t]*(?:%.*)?$/m.test(text)) return text;
    return text.replace(/(?<=[\w)\]][ \t]*)\?(?=[ \t]*(?:%.*)?$)/gm, ".");
  }

  /** Takes examples, integrity constraints, and declarations that are written as facts. */
  takesClause(statement: Statement, key: string): boolean {
    const { head, body, place } = statement;
    if (this.#section !== undefined) {
      return this.#addExample(this.#section, clauseTerm(statement), place);
    }
    if (key === "false/0" || key === "aleph_false/0") return this.denials.push(statement) > 0;
    if (body.length > 0) return false;
    if (/^(?:mode[hb]|determination)\/2$/.test(key)) return this.#obey(head, place);
    return this.isProgol && this.#isHead(head) && this.#addExample("positives", head, place);
  }

  /** Among the examples, every fact is one. */
  sinkFor(fact: Compound, file: string | undefined): FactSink | undefined {
    return this.#section &&
      this[this.#section].sinkFor(fact, (line) => this.#repeats.push({ file, line }));
  }

  /** Takes declarations and settings, and a negative example that is written as `:- Atom`. */
  takesGoal(goal: Term, place: Place): boolean {
    if (this.#obey(goal, place)) return true;
    const mayBeNegative = this.isProgol || this.#section === "negatives";
    return mayBeNegative && this.#isHead(goal) && this.#addExample("negatives", goal, place);
  }

  #obey(goal: Term, place: Place): boolean {
    if (!isCallable(goal)) return false;
    if (SECTIONS.has(goal)) {
      this.#section = SECTIONS.get(goal);
      return true;
    }
    const name = nameOf(goal), args = argsOf(goal).map(unqualified);
    if (args.length !== 2) return START.test(name);
    if (/^mode[hb]?$/.test(name)) {
      for (const kind of name === "mode" ? ["modeh", "modeb"] : [name]) {
        const term = new Compound(kind, args);
        this.modes.push({ ...declarationOf(term, place), text: declarationText(term), place });
      }
    } else if (name === "determination") {
      const [target, called] = args.map(indicated);
      if (target === undefined || called === undefined) {
        const fault = `${this.#source.quote(goal)} does not name two predicates`;
        throw new InputError(fault, "write it as determination(aunt/2, parent/2)", place);
      }
      const isNot = predicateKey(called) === "not/1";
      this.determinations.push({ target, called: isNot ? { name: "\\+", arity: 1 } : called });
    } else if ((name === "set" || name === "aleph_set") && typeof args[0] === "string") {
      this.settings.set(new Compound(args[0], [args[1]]), place);
    } else return false;
    return true;
  }

  #isHead(atom: Term): boolean {
    if (!isCallable(atom)) return false;
    const key = predicateKey(predicateOf(atom));
    return this.modes.filter(({ isHead }) => isHead).map(({ predicate }) => predicate)
      .concat(this.positives.predicates).some((head) => predicateKey(head) === key);
  }

  #addExample(label: ExampleLabel, term: Term, place: Place): true {
    const examples = this[label], { size } = examples;
    examples.add(asExample(term, place), place);
    if (examples.size === size) this.#repeats.push(place);
    return true;
  }

  /** Reads the files that a setting names, or else the one beside the main file. */
  #loadExamples(label: ExampleLabel, setting: string, extension: "f" | "n"): void {
    const source = this.#source, usual = alephFile(this.main, extension);
    const named = this.settings.take(setting, (value) => {
      const names = listItems(value) ?? [value];
      if (!names.every((name) => typeof name === "string")) return undefined;
      return names.map((name) => besideProblem(this.main, name));
    });
    if (named === undefined && statOf(usual) === undefined) {
      if (this.isProgol) return;
      return source.warn(`there is no ${basename(usual)}, so no negative examples are read`);
    }
    this.#section = label;
    for (const file of named ?? [usual]) source.load(file, this);
    this.#section = undefined;
  }
}

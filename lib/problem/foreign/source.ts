import { resolve } from "@std/path";
import { unqualified } from "../../engine/control_constructs.ts";
import { Database } from "../../engine/database.ts";
import { indicated } from "../../engine/directives.ts";
import { type Clause, toClause } from "../../logic/clause.ts";
import type { FactSink } from "../../logic/facts/fact_reader.ts";
import { formatPlace, type Place } from "../../logic/input_error.ts";
import { obeyOperatorDirective, type Operators } from "../../logic/operators.ts";
import { predicateKey, predicateOf } from "../../logic/predicate.ts";
import { directiveGoals, loadTerms, type PrologText } from "../../logic/reader.ts";
import { Compound, hasFunctor, isCallable, list, listItems, type Term } from "../../logic/term.ts";
import { writeTerm } from "../../logic/writer.ts";
import { milOperators } from "../../metarules/mil_operators.ts";
import { allAnswers, runQuery } from "../answers.ts";
import { statOf } from "../file_system.ts";
import type { Settings } from "../learn_flags.ts";
import { besideProblem } from "../loading.ts";
import { ProblemFolder } from "../problem_folder.ts";
import { abridge } from "../prolog_files.ts";
import { readText, streamText, type TextOptions } from "../read_text.ts";
import { Conditionals } from "./conditionals.ts";
import { INTEGER_CONSTRAINTS } from "./integer_constraints.ts";

/** A clause, without the module of its head, and where it is written. */
export interface Statement extends Clause {
  /** The module that its head names, if any. */
  readonly module?: Term;
  /** Where it starts. */
  readonly place: Place;
}

/** Tells what a file says to its system from the background knowledge beside it. */
export interface SystemDialect {
  /** The system's own modules, which a file loads and topmil does not need. */
  readonly modules?: RegExp;
  /**
   * Whether a clause is for the system. It is then kept out of the background. If a fact is not,
   * further facts of its predicate may go there unasked, up to the next rule or directive.
   */
  takesClause(statement: Statement, key: string): boolean;
  /** For a fact that it has just taken, what takes more of that predicate, if anything does. */
  sinkFor?(fact: Compound, file: string | undefined): FactSink | undefined;
  /** Whether a directive is for the system, and has been dealt with. */
  takesDirective?(goals: readonly Term[], place: Place): boolean;
  /** The same, for one goal of a directive. */
  takesGoal?(goal: Term, place: Place): boolean;
  /** Rewrites the text of a file as standard Prolog, keeping its lines. */
  prepare?(text: string): string;
}

/** Where a problem is. */
export interface Input {
  /** Its file or folder. */
  readonly path: string;
  /** The text of its file, which may have come from a pipe. */
  readonly text?: string;
}

const LOADERS = /^(?:(?:re)?consult|compile|ensure_loaded|include|load_files|use_module|reexport)$/;

/** The conditions by which a file asks whether it runs on SWI-Prolog, whose dialect topmil has. */
const IS_SWI = /^current_prolog_flag\(dialect,(\w+)\)$/;

/** The Prolog files of another system's problem, and the state of reading them. */
export class Source implements Input {
  /** The problem's file or folder. */
  readonly path: string;
  /** The text of its file. */
  readonly text?: string;
  /** The settings that the caller gave. */
  readonly settings: Settings;
  /** Called for each clause and answer; it may throw to give up. */
  readonly poll: () => void;
  /** The clauses that no dialect took. */
  readonly background: Database = new Database();
  /** What the user should know. */
  readonly warnings: string[] = [];
  /** The files that were read. */
  readonly files: string[] = [];
  /** The operators that the files are read with. */
  readonly operators: Operators = milOperators();
  readonly #loaded = new Set<string>();
  readonly #folder: ProblemFolder;

  /** Starts with nothing read. */
  constructor({ path, text }: Input, settings: Settings, poll: () => void) {
    this.path = path;
    this.text = text;
    this.settings = settings;
    this.poll = poll;
    this.#folder = new ProblemFolder(path, settings.confine, (text) => this.warnings.push(text));
  }

  /** Tells the user something. */
  warn(message: string, place: Place = { file: this.path }): void {
    this.warnings.push(`${formatPlace(place)}: ${message}`);
  }

  /** A term as a message shows it. */
  quote(term: Term): string {
    return abridge(writeTerm(term, { operators: this.operators }));
  }

  /** The text of a file. */
  read(file: string): string {
    return readText(file, this.#note(file));
  }

  /** Reads a file and the files that it loads, each once. All modules share one name space. */
  load(file: string, dialect: SystemDialect, text?: string): void {
    this.#loaded.add(resolve(file));
    const conditionals = new Conditionals((condition, place) => this.#holds(condition, place));
    const { operators, poll, background: { helpers } } = this;
    const options = { file, operators, poll, helpers };
    loadTerms(this.#prepared(file, dialect, text), options, (term, line) => {
      const place = { file, line };
      const goals = directiveGoals(term);
      if (!conditionals.admits(goals?.[0], place)) return;
      if (goals === undefined) return this.#add(term, place, dialect);
      if (dialect.takesDirective?.(goals, place)) return;
      for (const goal of goals.map(unqualified)) {
        if (!dialect.takesGoal?.(goal, place)) this.#obey(goal, place, dialect);
      }
    });
    conditionals.close();
  }

  /** Each answer's `template`, for a goal on some statements and the background. */
  answers(statements: readonly Statement[], goal: Compound, template: Term = goal): Term[] {
    const name = predicateKey(predicateOf(goal));
    const first = statements.find(({ head }) => predicateKey(predicateOf(head)) === name);
    if (first === undefined) return [];
    const query = { name, place: first.place, goal, template };
    return allAnswers(this.background.withProgram(statements), query, this);
  }

  /** The text of a file as standard Prolog. One that needs no rewriting may come as a stream. */
  #prepared(file: string, dialect: SystemDialect, text?: string): PrologText {
    if (text === undefined) {
      const how = this.#note(file);
      const stream = dialect.prepare === undefined ? streamText(file, how) : undefined;
      if (stream !== undefined) return stream;
      text = readText(file, how);
    }
    return dialect.prepare?.(text) ?? text;
  }

  /** Notes that a file is about to be read, and gives the way to read it. */
  #note(file: string): TextOptions {
    this.#folder.check(file);
    this.files.push(file);
    return { warn: (warning) => this.warnings.push(warning) };
  }

  #holds(goal: Term, place: Place): boolean {
    const dialect = IS_SWI.exec(writeTerm(goal))?.[1];
    if (dialect !== undefined) return dialect === "swi";
    const asked = hasFunctor(goal, "current_predicate", 1) ? indicated(goal.args[0]) : undefined;
    if (asked !== undefined) return this.background.defines(asked.name, asked.arity);
    const query = { name: "the condition", place, goal, template: goal };
    const { answers, outcome } = runQuery(this.background, query, this);
    if (answers.length === 0 && outcome.status !== "complete") {
      this.warn(`the condition ${this.quote(goal)} cannot be decided, and counts as false`, place);
    }
    return answers.length > 0;
  }

  #add(term: Term, place: Place, dialect: SystemDialect): FactSink | undefined {
    const clause = toClause(hasFunctor(term, ":", 2) ? unqualified(term) : term);
    const head = clause && unqualified(clause.head);
    if (clause !== undefined && head !== undefined && isCallable(head)) {
      const module = [term, clause.head].find((part) => hasFunctor(part, ":", 2))?.args[0];
      const statement = { head, body: clause.body, module, place };
      if (dialect.takesClause(statement, predicateKey(predicateOf(head)))) {
        return head === term && head instanceof Compound
          ? dialect.sinkFor?.(head, place.file)
          : undefined;
      }
    }
    return this.background.take(term, place);
  }

  #obey(goal: Term, place: Place & { file: string }, dialect: SystemDialect): void {
    obeyOperatorDirective(this.background.operators, goal, place);
    const isLoader = goal instanceof Compound && LOADERS.test(goal.name);
    const named = isLoader ? listItems(goal.args[0]) ?? [goal.args[0]] : listItems(goal);
    const unread = named?.filter((name) => !this.#follow(name, place, dialect));
    if (unread?.length === 0) return;
    const hasLibraries = unread?.some((name) => hasFunctor(name, "library", 1));
    const rest = hasLibraries ? new Compound("use_module", [list(unread!)]) : goal;
    this.background.add(new Compound(":-", [rest]), place);
  }

  /** Loads what a directive names, if that is a file beside its own. False if it is still needed. */
  #follow(name: Term, place: Place & { file: string }, dialect: SystemDialect): boolean {
    const from = place.file;
    const text = writeTerm(name, { quoted: false });
    if (dialect.modules?.test(text)) return true;
    if (text === "library(clpfd)") {
      const limit = "only its comparisons work, on calls that can be decided at once";
      if (!this.#loaded.has(resolve(text))) this.load(text, dialect, INTEGER_CONSTRAINTS);
      this.background.missingLibraries.add(text);
      this.warn(`${text} is available in part: ${limit}`, { file: from });
      return true;
    }
    const file = [`${text}.pl`, text].map((path) => besideProblem(from, path))
      .find((path) => statOf(path)?.isFile);
    if (file !== undefined && !this.#loaded.has(resolve(file))) this.load(file, dialect);
    if (file !== undefined || typeof name !== "string") return file !== undefined;
    this.warn(
      `there is no file ${text} or ${text}.pl to load, so its predicates are unknown`,
      place,
    );
    return true;
  }
}

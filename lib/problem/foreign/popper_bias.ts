import { Database } from "../../engine/database.ts";
import { type Clause, operands } from "../../logic/clause.ts";
import { mostGeneral, type Predicate, predicateKey, predicateOf } from "../../logic/predicate.ts";
import { argsOf, hasFunctor, isCallable, type Term } from "../../logic/term.ts";
import { allAnswers } from "../answers.ts";
import { aspClauses, type AspStatement, aspStatements } from "./asp.ts";
import type { Source, Statement } from "./source.ts";

/** What a `bias.pl` declares. It is an answer set program, whose facts and normal rules are run. */
export class Bias {
  /** The constraints, aggregates and directives. Whoever honours one takes it out. */
  readonly unread: Set<AspStatement> = new Set();
  readonly #source: Source;
  readonly #statements: Statement[] = [];
  readonly #database: Database;
  readonly #asked = new Set<string>();

  /** Reads the file. */
  constructor(file: string, source: Source) {
    this.#source = source;
    for (const statement of aspStatements(source.read(file), file)) {
      const { text, place } = statement, clauses = aspClauses(statement);
      for (const clause of clauses ?? []) this.#statements.push({ ...clause, place });
      if (clauses === undefined && !/^#(?:defined|show)\b/.test(text)) {
        this.unread.add(statement);
      }
    }
    // In an answer set program, an atom that nothing defines is false.
    const empty = new Database();
    for (const predicate of this.#statements.flatMap(calls)) {
      if (/^\w/.test(predicate.name) && predicate.name !== "between") empty.declare(predicate);
    }
    this.#database = empty.withProgram(this.#statements);
  }

  /** The arguments of each atom of a predicate that holds. */
  rows(name: string, arity: number): (readonly Term[])[] {
    const key = predicateKey({ name, arity }), goal = mostGeneral({ name, arity });
    const [first] = this.#definition(key);
    this.#asked.add(key);
    if (first === undefined) return [];
    const query = { name: key, place: first.place, goal, template: goal };
    return allAnswers(this.#database, query, this.#source).filter(isCallable).map(argsOf);
  }

  /** The first statement of each predicate that no row so far depends on. */
  unused(): Statement[] {
    const seen = new Set(this.#asked);
    for (const key of seen) {
      for (const called of this.#definition(key).flatMap(calls)) seen.add(predicateKey(called));
    }
    return this.#statements.filter(({ head }) => {
      const key = predicateKey(predicateOf(head));
      return !seen.has(key) && seen.add(key);
    });
  }

  #definition(key: string): Statement[] {
    return this.#statements.filter(({ head }) => predicateKey(predicateOf(head)) === key);
  }
}

function calls({ body }: Clause): Predicate[] {
  return body.flatMap((goal) => hasFunctor(goal, "\\+", 1) ? operands(goal.args[0], ",") : [goal])
    .filter(isCallable).map(predicateOf);
}

import { type Clause, operands, toClause } from "./clause.ts";
import type { Origin } from "./cursor.ts";
import { translateDcg } from "./dcg.ts";
import { FlatFacts } from "./flat_facts.ts";
import { InputError } from "./input_error.ts";
import { Lexer } from "./lexer.ts";
import { obeyOperatorDirective, Operators, standardOperators } from "./operators.ts";
import { Parser } from "./parser.ts";
import { refuseMissingStop } from "./syntax_errors.ts";
import { Compound, hasFunctor, type Term } from "./term.ts";
import { writeTerm } from "./writer.ts";

/** Where a text starts in its file, and how to read it. */
export interface ReadOptions extends Origin {
  /** The operators, SWI-Prolog's by default. `op/3` directives in the text change this table. */
  readonly operators?: Operators;
  /** Whether the last term may lack its full stop. */
  readonly optionalStop?: boolean;
  /** Called before each term is read. It may throw to give up. */
  readonly poll?: () => void;
}

/**
 * Reads Prolog text and hands over each term with the line it starts on. Directives that change
 * the syntax (`op/3`, a module's exported operators, `double_quotes`) are obeyed, and handed over.
 */
export function readTerms(
  text: string,
  options: ReadOptions,
  onTerm: (term: Term, line: number) => void,
): void {
  const operators = options.operators ?? new Operators();
  const lexer = new Lexer(text, options);
  const parser = new Parser(lexer, operators);
  const facts = new FlatFacts(lexer);
  if (text.startsWith("#!")) lexer.skipLine();
  for (lexer.skipLayout(); lexer.at < text.length; lexer.skipLayout()) {
    options.poll?.();
    const line = lexer.line();
    let term: Term | undefined = facts.read();
    if (term === undefined) {
      term = parser.term();
      if (lexer.kind === "eof" && !options.optionalStop) refuseMissingStop(lexer);
      if (term === "end_of_file") return;
      for (const goal of directiveGoals(term) ?? []) {
        obeyOperatorDirective(operators, goal, { file: options.file, line });
        obeyFlag(goal, parser);
      }
    }
    onTerm(term, line);
  }
}

/** Reads a text that holds one term. The full stop is optional, and variables keep their names. */
export function readTerm(text: string, options: ReadOptions = {}): Term {
  const lexer = new Lexer(text, options);
  const term = new Parser(lexer, options.operators ?? standardOperators()).term();
  if (lexer.next() !== "eof") {
    lexer.fail(lexer.start, "there is more text after the full stop", "give one term only");
  }
  return term;
}

/** Reads a program. Grammar rules are translated, and directives are skipped. */
export function readClauses(text: string, options: ReadOptions = {}): Clause[] {
  const clauses: Clause[] = [];
  readTerms(text, options, (term, line) => {
    if (directiveGoals(term) !== undefined) return;
    const place = { file: options.file, line };
    const clause = toClause(hasFunctor(term, "-->", 2) ? translateDcg(term, place) : term);
    if (clause === undefined) {
      const mend = "start a clause with a name in lower case or in single quotes";
      throw new InputError(`${writeTerm(term)} is not a clause`, mend, place);
    }
    clauses.push(clause);
  });
  return clauses;
}

/** The goals of a directive; `undefined` for any other term. */
export function directiveGoals(term: Term): Term[] | undefined {
  const isDirective = hasFunctor(term, ":-", 1) || hasFunctor(term, "?-", 1);
  return isDirective ? operands((term as Compound).args[0], ",") : undefined;
}

function obeyFlag(goal: Term, parser: Parser): void {
  if (!hasFunctor(goal, "set_prolog_flag", 2) || goal.args[0] !== "double_quotes") return;
  const as = goal.args[1];
  if (as === "codes" || as === "chars" || as === "atom" || as === "string") {
    parser.doubleQuotes = as;
  }
}

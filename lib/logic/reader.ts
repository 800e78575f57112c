import { type Clause, directiveGoals, toClause } from "./clause.ts";
import { translateDcg } from "./dcg.ts";
import { scannedBlocks, type ScanOptions } from "./facts/block_queue.ts";
import { bytesOf, type ByteStream } from "./facts/byte_stream.ts";
import { FactReader, type TermHandler } from "./facts/fact_reader.ts";
import { InputError, tooDeep } from "./input_error.ts";
import { Lexer } from "./lexer.ts";
import { standardOperators } from "./operators.ts";
import { Parser } from "./parser.ts";
import { PieceReader, type ReadOptions } from "./piece_reader.ts";
import { hasFunctor, type Term } from "./term.ts";
import { writeTerm } from "./writer.ts";

export { directiveGoals, type ReadOptions };

/** Prolog text, whole or as a stream. */
export type PrologText = string | ByteStream;

/** How to read a text that may be large. */
export type LoadOptions = ReadOptions & ScanOptions;

/** A shorter text does not repay setting up the scanner. */
const SCANNED_LENGTH = 4096;

/**
 * Reads Prolog text and hands over each term with the line it starts on. Directives that change
 * the syntax (`op/3`, a module's exported operators, `double_quotes`) are obeyed, and handed over.
 */
export function readTerms(
  text: string,
  options: ReadOptions,
  onTerm: (term: Term, line: number) => void,
): void {
  loadTerms(text, options, (term, line) => void onTerm(term, line));
}

/**
 * As {@linkcode readTerms}, for texts of any size. A scanner takes the lines of flat facts, which
 * are the bulk of large files, and the parser the rest.
 */
export function loadTerms(text: PrologText, options: LoadOptions, take: TermHandler): void {
  const onTerm: TermHandler = (term, line) => {
    try {
      return take(term, line);
    } catch (error) {
      throw tooDeep(error, { file: options.file, line }) ?? error;
    }
  };
  if (typeof text === "string" && (text.length < SCANNED_LENGTH || !text.isWellFormed())) {
    return new PieceReader(options, onTerm).finish(text);
  }
  const stream = typeof text === "string" ? bytesOf(text) : text;
  const facts = new FactReader(stream, onTerm), parser = new PieceReader(options, facts.give);
  try {
    for (const block of scannedBlocks(stream, options)) {
      facts.read(block, parser, options.poll);
      if (parser.hasEnded) break;
    }
    parser.finish();
  } finally {
    stream.close?.();
    facts.flush();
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

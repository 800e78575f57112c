import { directiveGoals } from "./clause.ts";
import { type Origin, placeIn } from "./cursor.ts";
import { InputError } from "./input_error.ts";
import { Lexer } from "./lexer.ts";
import { obeyOperatorDirective, Operators } from "./operators.ts";
import { type DoubleQuotes, Parser } from "./parser.ts";
import { librariesIn, refuseMissingStop } from "./syntax_errors.ts";
import { hasFunctor, type Term } from "./term.ts";

/** Where a text starts in its file, and how to read it. */
export interface ReadOptions extends Origin {
  /** The operators, SWI-Prolog's by default. `op/3` directives in the text change this table. */
  readonly operators?: Operators;
  /** Whether the last term may lack its full stop. */
  readonly optionalStop?: boolean;
  /** Called often, and with the bytes about to be taken if they are many. It may throw to give up. */
  readonly poll?: (bytes?: number) => void;
}

/** From this length on, an unfinished clause asks for room before it is parsed again. */
const LONG_CLAUSE = 2 ** 20;

/** Parses a text that comes in pieces of whole lines. A clause may span any number of them. */
export class PieceReader {
  /** The line that the next piece starts on. Whoever reads lines between two pieces adds them. */
  line: number;
  /** Whether `end_of_file` has been read. */
  hasEnded = false;
  readonly #options: ReadOptions;
  readonly #operators: Operators;
  readonly #onTerm: (term: Term, line: number) => void;
  readonly #libraries: string[] = [];
  #doubleQuotes: DoubleQuotes = "string";
  /** The text from the start of an unfinished clause or comment on, and where that is. */
  #pending = "";
  #origin: Origin;
  /** The length at which to try it again. Doubling keeps a long clause from taking square time. */
  #retryAt = 0;

  /** Hands each term to `onTerm`, with the line that it starts on. */
  constructor(options: ReadOptions, onTerm: (term: Term, line: number) => void) {
    this.#options = this.#origin = options;
    this.#operators = options.operators ?? new Operators();
    this.#onTerm = onTerm;
    this.line = options.line ?? 1;
  }

  /** Whether the next line would start a new clause. */
  get isBetweenClauses(): boolean {
    return this.#pending === "" && !this.hasEnded;
  }

  /** Reads some more lines. */
  add(piece: string): void {
    const { file, line = 1, indent = 0 } = this.#options;
    if (this.#pending === "" && this.line > line) {
      this.#origin = { file, line: this.line, column: indent + 1, indent };
    }
    for (let at = 0; (at = piece.indexOf("\n", at) + 1) > 0;) this.line++;
    this.#pending += piece;
    if (this.#pending.length >= this.#retryAt) this.#parse(false);
  }

  /** Reads what is left, and a last piece. */
  finish(piece = ""): void {
    this.#pending += piece;
    if (this.#pending !== "") this.#parse(true);
  }

  #parse(isLast: boolean): void {
    const text = this.#pending, origin = this.#origin, { file, poll } = this.#options;
    if (this.#retryAt > LONG_CLAUSE) poll?.(text.length);
    const lexer = new Lexer(text, origin), parser = new Parser(lexer, this.#operators, poll);
    lexer.libraries = this.#libraries;
    if (origin === this.#options && text.startsWith("#!")) lexer.skipLine();
    let done = lexer.at;
    for (let next; (next = this.#next(lexer, parser, isLast)) !== undefined; done = lexer.at) {
      const { term, line } = next;
      this.hasEnded = term === "end_of_file";
      if (term === undefined || this.hasEnded) {
        done = text.length;
        break;
      }
      for (const goal of directiveGoals(term) ?? []) {
        obeyOperatorDirective(this.#operators, goal, { file, line });
        this.#obeyFlag(goal);
      }
      this.#onTerm(term, line);
    }
    if (!isLast) this.#libraries.push(...librariesIn(text.slice(0, done)));
    this.#pending = text.slice(done);
    this.#retryAt = 2 * this.#pending.length;
    if (this.#pending !== "") {
      this.#origin = { ...placeIn(text, done, origin), indent: origin.indent };
    }
  }

  /** The next term, or none if only layout is left. Nothing at all if that takes more text to tell. */
  #next(lexer: Lexer, parser: Parser, isLast: boolean): { term?: Term; line: number } | undefined {
    try {
      lexer.skipLayout();
      if (lexer.at >= lexer.text.length) return { line: 0 };
      this.#options.poll?.();
      parser.doubleQuotes = this.#doubleQuotes;
      const line = lexer.line(), term = parser.term();
      if (lexer.kind === "eof" && !isLast) return undefined;
      if (lexer.kind === "eof" && !this.#options.optionalStop) refuseMissingStop(lexer);
      return { term, line };
    } catch (error) {
      if (isLast || !(error instanceof InputError) || !isAtEnd(lexer)) throw error;
      return undefined;
    }
  }

  #obeyFlag(goal: Term): void {
    if (!hasFunctor(goal, "set_prolog_flag", 2) || goal.args[0] !== "double_quotes") return;
    const as = goal.args[1];
    if (as === "codes" || as === "chars" || as === "atom" || as === "string") {
      this.#doubleQuotes = as;
    }
  }
}

/** Whether no token is left, so that a fault just found may only be the cut in the text. */
function isAtEnd(lexer: Lexer): boolean {
  try {
    lexer.skipLayout();
    return lexer.at >= lexer.text.length;
  } catch {
    // The comment is still open.
    return true;
  }
}

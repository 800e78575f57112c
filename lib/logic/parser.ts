import { isDigit } from "./characters.ts";
import type { Lexer, TokenKind } from "./lexer.ts";
import type { Operator, Operators } from "./operators.ts";
import { refuseAfterTerm, refuseMissingTerm } from "./syntax_errors.ts";
import { Compound, Float, list, NIL, Str, type Term, Var } from "./term.ts";

/** How deeply brackets and operators may nest in a written term. A list's length does not count. */
const MAX_DEPTH = 1_000_000;

/** How many steps of parsing one term pass between polls. */
const STEPS_BETWEEN_POLLS = 1024;

/** What double-quoted text stands for. */
export type DoubleQuotes = "string" | "codes" | "chars" | "atom";

type Bracket = "top" | "parentheses" | "arguments" | "list" | "tail" | "braces";

/** A term that waits for its next part. */
interface OpenTerm {
  kind: Bracket | "operator";
  /** The functor, for `arguments` and `operator`. */
  readonly name: string;
  /** The parts so far. */
  readonly parts: Term[];
  /** The priority of the finished term. */
  readonly priority: number;
  /** The highest priority that the next part may have. */
  readonly max: number;
  /** The innermost bracket, which decides whether `,` and `|` are operators. */
  readonly within: Bracket;
  /** The offset of that bracket. */
  readonly opened: number | undefined;
}

/** An operator-precedence parser that keeps its own stack. */
export class Parser {
  /** What double-quoted text stands for. */
  doubleQuotes: DoubleQuotes = "string";
  readonly #lexer: Lexer;
  readonly #operators: Operators;
  readonly #variables = new Map<string, Var>();
  readonly #frames: OpenTerm[] = [];

  /** Parses the tokens of `lexer`. It calls `poll` now and then in a long term. */
  constructor(lexer: Lexer, operators: Operators, readonly poll?: () => void) {
    this.#lexer = lexer;
    this.#operators = operators;
  }

  /** Reads a term from the lexer's next token up to a full stop or the end of the text. */
  term(): Term {
    if (this.#variables.size > 0) this.#variables.clear();
    this.#open("top");
    let term: Term | undefined;
    let priority = 0;
    for (let steps = 1; this.#frames.length > 0; steps++) {
      if (steps % STEPS_BETWEEN_POLLS === 0) this.poll?.();
      if (term === undefined) {
        term = this.#operand();
        priority = 0;
        continue;
      }
      const frame = this.#frames[this.#frames.length - 1];
      const operator = this.#operatorAfter(frame, priority);
      priority = (operator ?? frame).priority;
      term = operator === undefined ? this.#give(frame, term) : this.#apply(operator, term);
    }
    return term!;
  }

  /** Reads a term that has no parts, or else starts a frame. */
  #operand(): Term | undefined {
    const lexer = this.#lexer;
    switch (lexer.kind) {
      case "name":
      case "quoted":
        return this.#named(lexer.value, lexer.kind === "name");
      case "variable":
        return this.#consume(this.#variable(lexer.value));
      case "number":
        return this.#consume(lexer.number);
      case "string":
        return this.#consume(textTerm(lexer.value, this.doubleQuotes));
      case "codes":
        return this.#consume(textTerm(lexer.value, "codes"));
      case "(":
        return this.#open("parentheses");
      case "[":
        return this.#open("list");
      case "{":
        return this.#open("braces");
      default:
        return this.#empty();
    }
  }

  /** Reads `[]`, `{}` or `f()`, whose closing bracket stands where a term would start. */
  #empty(): Term | undefined {
    const lexer = this.#lexer;
    const { kind, name, parts } = this.#frames.pop()!;
    if (parts.length === 0) {
      if (kind === "list" && lexer.kind === "]") return this.#named(NIL, false);
      if (kind === "braces" && lexer.kind === "}") return this.#named("{}", false);
      if (kind === "arguments" && lexer.kind === ")") return this.#consume(new Compound(name, []));
    }
    return refuseMissingTerm(lexer);
  }

  #named(name: string, bare: boolean): Term | undefined {
    const lexer = this.#lexer;
    const signed = bare && name === "-" && isDigit(lexer.codeAt(lexer.at));
    const opens = lexer.opensArguments();
    lexer.next();
    if (opens) return this.#open("arguments", name);
    if (signed) return this.#consume(negate(lexer.number));
    const prefix = bare ? this.#operators.prefix(name) : undefined;
    return prefix !== undefined && this.#atOperand() ? this.#await(prefix, []) : name;
  }

  /** Whether the token after a prefix operator starts its operand; if not, it is a plain atom. */
  #atOperand(): boolean {
    const lexer = this.#lexer;
    if (!startsTerm(lexer.kind)) return false;
    if (lexer.kind !== "name" || this.#operators.infix(lexer.value) === undefined) return true;
    return lexer.opensArguments() || this.#operators.prefix(lexer.value) !== undefined ||
      !startsTerm(lexer.peek());
  }

  /** The infix or postfix operator at the current token, if it can take the term before it. */
  #operatorAfter({ max, within }: OpenTerm, priority: number): Operator | undefined {
    const lexer = this.#lexer;
    const { kind, value } = lexer;
    if (kind === "," || kind === "|") {
      if (within === "list" || within === "tail") return undefined;
      if (within === "arguments" && kind === ",") return undefined;
    } else if (kind !== "name" && kind !== "quoted") return undefined;
    const infix = this.#operators.infix(value);
    const postfix = this.#operators.postfix(value);
    const operator = infix && postfix && !startsTerm(lexer.peek()) ? postfix : infix ?? postfix;
    return operator && operator.priority <= max && priority <= operator.left ? operator : undefined;
  }

  #apply(operator: Operator, left: Term): Term | undefined {
    this.#lexer.next();
    if (operator.type.length === 2) return new Compound(operator.name, [left]);
    return this.#await(operator, [left]);
  }

  /** Hands a frame its next part, and gives the frame's term if that finishes it. */
  #give(frame: OpenTerm, part: Term): Term | undefined {
    const lexer = this.#lexer;
    const { kind, parts } = frame;
    parts.push(part);
    if (kind === "list" && lexer.kind === "|") frame.kind = "tail";
    else if (lexer.kind !== "," || (kind !== "list" && kind !== "arguments")) {
      return this.#close(this.#frames.pop()!);
    }
    lexer.next();
    return undefined;
  }

  #close({ kind, name, parts, opened }: OpenTerm): Term {
    const token = this.#lexer.kind;
    if (kind === "operator") return new Compound(name, parts);
    if (kind === "top" && (token === "end" || token === "eof")) return parts[0];
    if (kind === "arguments" && token === ")") {
      return this.#consume(new Compound(name, parts.slice()));
    }
    if (kind === "parentheses" && token === ")") return this.#consume(parts[0]);
    if (kind === "braces" && token === "}") return this.#consume(new Compound("{}", parts.slice()));
    if (kind === "list" && token === "]") return this.#consume(list(parts));
    if (kind === "tail" && token === "]") return this.#consume(list(parts, parts.pop()));
    return refuseAfterTerm(this.#lexer, this.#operators, opened);
  }

  #open(kind: Bracket, name = ""): undefined {
    const opened = kind === "top" ? undefined : this.#lexer.start;
    this.#push({ kind, name, parts: [], priority: 0, max: 1200, within: kind, opened });
    this.#lexer.next();
  }

  /** A prefix operator too loose for its place, as in `X = \+a`, binds as loosely as it may. */
  #await({ name, priority, right }: Operator, parts: Term[]): undefined {
    const { max, within, opened } = this.#frames[this.#frames.length - 1];
    priority = Math.min(priority, max);
    this.#push({
      kind: "operator",
      name,
      parts,
      priority,
      max: Math.min(right, max),
      within,
      opened,
    });
  }

  #push(frame: OpenTerm): void {
    if (this.#frames.push(frame) <= MAX_DEPTH + 1) return;
    const fault = `this term is nested more than ${MAX_DEPTH} deep`;
    this.#lexer.fail(this.#lexer.start, fault, "use a list, or split it into several clauses");
  }

  #consume(term: Term): Term {
    this.#lexer.next();
    return term;
  }

  #variable(name: string): Var {
    const variable = this.#variables.get(name) ?? new Var(name);
    if (name !== "_") this.#variables.set(name, variable);
    return variable;
  }
}

function startsTerm(kind: TokenKind): boolean {
  return kind !== "end" && kind !== "eof" && !")]},|".includes(kind);
}

function negate(number: number | bigint | Float): Term {
  if (number instanceof Float) return new Float(-number.value);
  return number === 0 ? 0 : -number;
}

/** The term that quoted text stands for. */
export function textTerm(text: string, as: DoubleQuotes): Term {
  if (as === "string") return new Str(text);
  if (as === "atom") return text;
  return list(Array.from(text, (letter) => as === "chars" ? letter : letter.codePointAt(0)!));
}

import { classOf, continuesName, isDigit } from "./characters.ts";
import { writeFloat } from "./number_text.ts";
import type { Operator, Operators } from "./operators.ts";
import { quoteText } from "./quoted_text.ts";
import { Compound, CONS, deref, Float, hasFunctor, NIL, Str, type Term, Var } from "./term.ts";

/** The priority of an argument or a list item. */
export const ARGUMENT = 999;

/** How to spell terms. */
export interface Style {
  /** Whether to quote atoms and strings that need it. */
  readonly quoted: boolean;
  /** The operators. */
  readonly operators: Operators;
  /** The name of an unbound variable. */
  nameOf(variable: Var): string;
  /** Compounds to write as variables. */
  readonly aliases?: ReadonlyMap<Compound, Var>;
}

/** Writes an atom, in quotes unless it is plain ASCII that reads back without them. */
export function writeAtom(name: string): string {
  const plain = /^(?:[a-z]\w*|(?!\/\*|\.$)[-+*/\\^<>=~:.?@#&$]+|\[\]|\{\}|!|;)$/.test(name);
  return plain ? name : quoteText(name, "'");
}

/** Text to append, or a term to write where it stands as an operand, argument or list tail. */
type PendingOutput = string | {
  readonly role: "operand" | "argument" | "tail";
  readonly term: Term;
  readonly max: number;
};

/** Spells terms token by token, with a space only where two tokens would read as something else. */
export class TermWriter {
  readonly #style: Style;
  readonly #tasks: PendingOutput[] = [];
  #text = "";
  #last = "";
  #afterPrefix = false;

  /** Makes a writer for one term. */
  constructor(style: Style) {
    this.#style = style;
  }

  /** Writes a term of at most this priority; `undefined` if that takes more than `steps`. */
  write(root: Term, max: number, steps: number): string | undefined {
    this.#term(deref(root), max, max < ARGUMENT);
    for (let task; (task = this.#tasks.pop()) !== undefined;) {
      if (typeof task === "string") this.#emit(task);
      else if (steps-- === 0) return undefined;
      else {
        let term = deref(task.term);
        if (term instanceof Compound) term = this.#style.aliases?.get(term) ?? term;
        if (task.role === "tail") this.#tail(term);
        else this.#term(term, task.max, task.role === "operand");
      }
    }
    return this.#text;
  }

  #term(term: Term, max: number, isOperand: boolean): void {
    const { quoted, operators } = this.#style;
    if (term instanceof Compound) this.#compound(term, max);
    else if (term instanceof Var) this.#emit(this.#style.nameOf(term));
    else if (term instanceof Float) this.#emit(writeFloat(term.value));
    else if (term instanceof Str) this.#emit(quoted ? quoteText(term.text, '"') : term.text);
    else if (typeof term !== "string") this.#emit(String(term));
    else this.#emit(isOperand && operators.has(term) ? `(${this.#atom(term)})` : this.#atom(term));
  }

  #compound(term: Compound, max: number): void {
    const { name, args } = term;
    const operator = this.#operatorOf(term);
    if (name === CONS && args.length === 2) this.#cell("[", term);
    else if (name === "{}" && args.length === 1) {
      this.#tasks.push("}", argument(args[0], 1200), "{");
    } else if (operator !== undefined) this.#operation(operator, args, max);
    else {
      this.#emit(`${this.#atom(name)}(`);
      this.#tasks.push(")");
      for (let i = args.length - 1; i >= 0; i--) {
        this.#tasks.push(argument(args[i]));
        if (i > 0) this.#tasks.push(",");
      }
    }
  }

  /** An operator that needs quotes, or a postfix one that could read as infix, does not count. */
  #operatorOf({ name, args }: Compound): Operator | undefined {
    const { operators } = this.#style;
    if (args.length === 2 && (name === "," || name === "|")) return operators.infix(name);
    if (!operators.has(name) || writeAtom(name) !== name) return undefined;
    if (args.length === 2) return operators.infix(name);
    // SWI-Prolog knows `$` as an operator only in some modules.
    if (args.length !== 1 || name === "$") return undefined;
    return operators.prefix(name) ?? (operators.infix(name) ? undefined : operators.postfix(name));
  }

  #operation({ name, priority, type, left, right }: Operator, args: Term[], max: number): void {
    if (priority > max) {
      this.#emit("(");
      this.#tasks.push(")");
    }
    if (type.length === 3) {
      const symbol = continuesName(name.charCodeAt(0)) ? ` ${name} ` : name;
      this.#tasks.push(
        operand(args[1], right),
        symbol,
        operand(args[0], this.#leftMax(args, left)),
      );
    } else if (type[0] === "f") {
      this.#emit(name);
      this.#afterPrefix = true;
      this.#tasks.push(operand(args[0], right));
    } else this.#tasks.push(name, operand(args[0], this.#leftMax(args, left)));
  }

  /** A left operand that is open to the right at this priority would swallow the operator. */
  #leftMax(args: Term[], max: number): number {
    const first = deref(args[0]);
    const inner = first instanceof Compound ? this.#operatorOf(first) : undefined;
    return inner?.type.endsWith("y") && inner.priority === max ? max - 1 : max;
  }

  #cell(opener: string, { args }: Compound): void {
    this.#tasks.push({ role: "tail", term: args[1], max: ARGUMENT }, argument(args[0]), opener);
  }

  #tail(term: Term): void {
    if (hasFunctor(term, CONS, 2)) this.#cell(",", term);
    else if (term === NIL) this.#emit("]");
    else this.#tasks.push("]", argument(term), "|");
  }

  #atom(name: string): string {
    return this.#style.quoted ? writeAtom(name) : name;
  }

  #emit(token: string): void {
    if (token === "") return;
    this.#text += this.#needsSpace(token) ? ` ${token}` : token;
    this.#last = token;
    this.#afterPrefix = false;
  }

  #needsSpace(token: string): boolean {
    if (this.#last === "") return false;
    const before = this.#last.charCodeAt(this.#last.length - 1);
    const after = token.charCodeAt(0);
    if (this.#afterPrefix) {
      if ("({'".includes(token[0]) || (this.#last === "-" && isDigit(after))) return true;
    }
    if (continuesName(before)) return continuesName(after);
    return classOf(before) === "symbol" && (classOf(after) === "symbol" || token === "{");
  }
}

function operand(term: Term, max: number): PendingOutput {
  return { role: "operand", term, max };
}

function argument(term: Term, max = ARGUMENT): PendingOutput {
  return { role: "argument", term, max };
}

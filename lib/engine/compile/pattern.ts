import { variablesOf } from "../../logic/copy.ts";
import { Compound, deref, type Term, Var } from "../../logic/term.ts";
import type { TermTable } from "../../logic/term_table.ts";

/** A term that is used as it is. */
export const CONSTANT = 0;
/** The first occurrence of a variable of the head, which sets its slot. */
export const FIRST = 1;
/** A variable whose slot is set. */
export const SLOT = 2;
/** A compound with variables; `args` are its arguments. */
export const SHAPE = 3;
/** A term too deep to recurse over; `args` stand for its variables, in order. */
const DEEP = 4;

const MOST_DEPTH = 100;
const NO_PATTERNS: readonly Pattern[] = [];

/** A term of a clause, with variables replaced by slots of an environment. */
export class Pattern {
  /** `CONSTANT`, `FIRST`, `SLOT`, `SHAPE` or `DEEP`. */
  readonly kind: number;
  /** The constant, the name of a shape, or a deep term. */
  readonly term: Term;
  /** The slot of a variable. */
  readonly slot: number;
  /** The parts of a shape or a deep term. */
  readonly args: readonly Pattern[];

  /** Makes a pattern. */
  constructor(kind: number, term: Term, slot = 0, args = NO_PATTERNS) {
    this.kind = kind;
    this.term = term;
    this.slot = slot;
    this.args = args;
  }
}

/** Compiles the terms of one clause, head first, in the order they will be matched. */
export class PatternCompiler {
  /** The number of slots given out. */
  slots = 0;
  /** The number of patterns that build or bind something. */
  nodes = 0;
  /** While true, a new variable sets its own slot; afterwards the machine fills it beforehand. */
  inHead = true;
  readonly #terms: TermTable;
  readonly #variables = new Map<Var, Pattern>();

  /** Starts a clause whose ground subterms will be interned in `terms`. */
  constructor(terms: TermTable) {
    this.#terms = terms;
  }

  /** The pattern for a term. */
  compile(term: Term, depth = 0): Pattern {
    term = deref(term);
    if (term instanceof Var) return this.#variable(term);
    if (!(term instanceof Compound)) return new Pattern(CONSTANT, term);
    if (term.id >= 0) return this.#ground(term)!;
    if (depth === MOST_DEPTH) return this.#ground(term) ?? this.#deep(term);
    const args: Pattern[] = [];
    let ground = true;
    for (let i = 0; i < term.args.length; i++) {
      args.push(this.compile(term.args[i], depth + 1));
      ground &&= args[i].kind === CONSTANT;
    }
    if (ground) return this.#ground(new Compound(term.name, args.map((arg) => arg.term)))!;
    this.nodes += args.length;
    return new Pattern(SHAPE, term.name, 0, args);
  }

  #ground(term: Compound): Pattern | undefined {
    const id = this.#terms.intern(term);
    return id < 0 ? undefined : new Pattern(CONSTANT, this.#terms.term(id));
  }

  #deep(term: Compound): Pattern {
    return new Pattern(DEEP, term, 0, variablesOf(term).map((each) => this.#variable(each)));
  }

  #variable(variable: Var): Pattern {
    this.nodes++;
    const known = this.#variables.get(variable);
    if (known !== undefined) return known;
    const later = new Pattern(SLOT, 0, this.slots++);
    this.#variables.set(variable, later);
    return this.inHead ? new Pattern(FIRST, 0, later.slot) : later;
  }
}

/**
 * A Prolog term. An atom is a `string`. An integer is a `number` when it is safe and a `bigint`
 * only when it is not, so equal integers are always `===`.
 */
export type Term = string | number | bigint | Float | Str | Var | Compound;

/** A term that can be a goal, an example or the head of a clause. */
export type Callable = string | Compound;

/** A logic variable. */
export class Var {
  /** The term that the variable is bound to, if any. */
  ref: Term | undefined = undefined;
  /** The name it was written with, if any. */
  readonly name: string | undefined;

  /** Makes an unbound variable. */
  constructor(name?: string) {
    this.name = name;
  }
}

/** A floating-point number, which never unifies with an integer. */
export class Float {
  /** The number. */
  readonly value: number;

  /** Wraps a number. */
  constructor(value: number) {
    this.value = value;
  }
}

/** A double-quoted string, which never unifies with an atom. */
export class Str {
  /** The characters. */
  readonly text: string;

  /** Wraps text. */
  constructor(text: string) {
    this.text = text;
  }
}

/** A name applied to arguments. */
export class Compound {
  /** The functor's name. */
  readonly name: string;
  /** The arguments. */
  readonly args: Term[];
  /** The id in the table that made this term, or -1. A term with an id holds no variable. */
  readonly id: number;

  /** Makes a compound term. Only a term table passes `id`. */
  constructor(name: string, args: Term[], id = -1) {
    this.name = name;
    this.args = args;
    this.id = id;
  }
}

/** The empty list. */
export const NIL = "[]";

/** The name of a list cell. */
export const CONS = "[|]";

const NO_ARGS: readonly Term[] = [];

/** Follows bindings to a non-variable or an unbound variable. */
export function deref(term: Term): Term {
  while (term instanceof Var && term.ref !== undefined) term = term.ref;
  return term;
}

/** Builds `name(...args)`, or the atom `name` when there are no arguments. */
export function callable(name: string, args: Term[]): Callable {
  return args.length === 0 ? name : new Compound(name, args);
}

/** Whether a term is an atom or a compound. */
export function isCallable(term: Term): term is Callable {
  return typeof term === "string" || term instanceof Compound;
}

/** Marks a compound whose functor was tested, so that a failed test does not rule out compounds. */
export type Matched = {
  /** Never present. */
  readonly matched: never;
};

/** Whether a term is a compound with this name and arity. */
export function hasFunctor(term: Term, name: string, arity: number): term is Compound & Matched {
  return term instanceof Compound && term.name === name && term.args.length === arity;
}

/** The name of an atom or a compound. */
export function nameOf(term: Callable): string {
  return typeof term === "string" ? term : term.name;
}

/** The arguments of a compound; an atom has none. */
export function argsOf(term: Callable): readonly Term[] {
  return typeof term === "string" ? NO_ARGS : term.args;
}

/** Builds a list of `items` that ends in `tail`. */
export function list(items: readonly Term[], tail: Term = NIL): Term {
  for (let i = items.length - 1; i >= 0; i--) tail = new Compound(CONS, [items[i], tail]);
  return tail;
}

/** The items of a proper list; `undefined` for a partial list, a cyclic one or any other term. */
export function listItems(term: Term): Term[] | undefined {
  const items: Term[] = [];
  let landmark: Term | undefined;
  for (term = deref(term); hasFunctor(term, CONS, 2); term = deref(term.args[1])) {
    if (term === landmark) return undefined;
    // The landmark moves at each power of two, so a cycle of any length comes back to it.
    if ((items.length & (items.length - 1)) === 0) landmark = term;
    items.push(deref(term.args[0]));
  }
  return term === NIL ? items : undefined;
}

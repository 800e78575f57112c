import { argsOf, type Callable, callable, nameOf, Var } from "./term.ts";

/** A predicate symbol with its arity. */
export interface Predicate {
  /** The symbol. */
  readonly name: string;
  /** The number of arguments. */
  readonly arity: number;
}

/** The predicate that an atom belongs to. */
export function predicateOf(atom: Callable): Predicate {
  return { name: nameOf(atom), arity: argsOf(atom).length };
}

/** `name/arity` without quotes: a key for maps, not Prolog text. */
export function predicateKey({ name, arity }: Predicate): string {
  return `${name}/${arity}`;
}

/** The distinct predicates of some atoms, in order of first appearance. */
export function predicatesOf(atoms: Iterable<Callable>): Predicate[] {
  const found: Predicate[] = [];
  const aritiesOf = new Map<string, number[]>();
  for (const atom of atoms) {
    const name = nameOf(atom), arity = argsOf(atom).length;
    let arities = aritiesOf.get(name);
    if (arities === undefined) aritiesOf.set(name, arities = []);
    if (arities.includes(arity)) continue;
    arities.push(arity);
    found.push({ name, arity });
  }
  return found;
}

/** An atom of a predicate with a new variable for each argument. */
export function mostGeneral({ name, arity }: Predicate): Callable {
  return callable(name, Array.from({ length: arity }, () => new Var()));
}

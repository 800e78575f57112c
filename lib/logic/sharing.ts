import { Compound, deref, type Term } from "./term.ts";

/**
 * How many compounds a walk visits before it allows for cycles and shared subterms. Remembering
 * what was visited is slow, and nearly all terms are finished sooner.
 */
export const UNGUARDED_STEPS = 20_000;

/** Classes of compounds that a walk over two terms has already taken to be equal. */
export class AssumedEqual {
  readonly #parents = new Map<Compound, Compound>();

  /** Puts two compounds in one class, and tells whether they were apart. */
  merge(a: Compound, b: Compound): boolean {
    a = this.#root(a);
    b = this.#root(b);
    if (a !== b) this.#parents.set(a, b);
    return a !== b;
  }

  #root(term: Compound): Compound {
    for (let parent; (parent = this.#parents.get(term)) !== undefined;) {
      const grandparent = this.#parents.get(parent);
      if (grandparent !== undefined) this.#parents.set(term, grandparent);
      term = grandparent ?? parent;
    }
    return term;
  }
}

/**
 * Computes a value for a compound from its arguments up, visiting each distinct compound once.
 * `valueOf` gives the value of a compound argument, or `undefined` where it closes a cycle.
 */
export function foldShared<T>(
  root: Compound,
  combine: (term: Compound, valueOf: (arg: Compound) => T | undefined) => T,
): T {
  const values = new Map<Compound, T | undefined>([[root, undefined]]);
  const valueOf = (arg: Compound) => values.get(arg);
  const path = [root];
  const positions = [0];
  while (path.length > 0) {
    const term = path[path.length - 1];
    const position = positions[positions.length - 1]++;
    if (position === term.args.length) {
      values.set(term, combine(term, valueOf));
      path.pop();
      positions.pop();
      continue;
    }
    const arg = deref(term.args[position]);
    if (!(arg instanceof Compound) || values.has(arg)) continue;
    values.set(arg, undefined);
    path.push(arg);
    positions.push(0);
  }
  return values.get(root)!;
}

/** Whether a term contains itself or a subterm that does. */
export function isCyclic(term: Term): boolean {
  term = deref(term);
  return term instanceof Compound &&
    foldShared<boolean>(
      term,
      ({ args }, valueOf) =>
        args.map(deref).some((arg) => arg instanceof Compound && (valueOf(arg) ?? true)),
    );
}

/** How many compounds a term has when written out, and which are reached in more than one way. */
export function measureSharing(root: Compound): { size: number; shared: Set<Compound> } {
  const reached = new Set([root]);
  const shared = new Set<Compound>();
  const size = foldShared<number>(root, ({ args }, valueOf) => {
    let total = 1;
    for (const arg of args.map(deref)) {
      if (!(arg instanceof Compound)) continue;
      (reached.has(arg) ? shared : reached).add(arg);
      total += valueOf(arg) ?? Infinity;
    }
    return total;
  });
  return { size, shared };
}

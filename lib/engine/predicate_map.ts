/** A map keyed by name and arity that builds no key text. */
export class PredicateMap<T> {
  readonly #byName = new Map<string, T[]>();

  /** The value for a predicate, if any. */
  get(name: string, arity: number): T | undefined {
    return this.#byName.get(name)?.[arity];
  }

  /** Sets the value for a predicate and returns it. */
  set(name: string, arity: number, value: T): T {
    let byArity = this.#byName.get(name);
    if (byArity === undefined) this.#byName.set(name, byArity = []);
    return byArity[arity] = value;
  }
}

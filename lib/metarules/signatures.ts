import { negatedGoals } from "../engine/join/negation.ts";
import { InputError, type Place } from "../logic/input_error.ts";
import { type Predicate, predicateKey, predicateOf } from "../logic/predicate.ts";
import { readTerm } from "../logic/reader.ts";
import { argsOf, callable, isCallable, type Term, Var } from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";
import type { ConstraintSpec, Mode } from "./constraints.ts";
import type { Metarule } from "./metarule.ts";
import { remember, variablesIn } from "./terms.ts";

/** A predicate and the arguments it is given. */
type CalledPredicate = readonly [Predicate, readonly Term[]];

const MODES: ReadonlyMap<Term, Mode> = new Map(
  Object.entries({ in: "in", "+": "in", out: "out", "-": "out", any: "any", "?": "any" } as const),
);

/** The `types` and `modes` constraints. */
export class Signatures {
  readonly #types: Map<string, string[]>;
  readonly #modes: Map<string, Mode[]>;

  /** Reads the declarations. */
  constructor(
    { types = [], modes = [] }: ConstraintSpec,
    placeOf: (key: "types" | "modes") => Place,
  ) {
    const type = (arg: Term) => arg instanceof Var ? "any" : writeTerm(arg);
    this.#types = declarations(types, type, "write it as head(list,element)", placeOf("types"));
    const mend = "write it as head(in,out) or head(+,-); any or ? leaves an argument free";
    this.#modes = declarations(modes, (arg) => MODES.get(arg), mend, placeOf("modes"));
  }

  /** The declared types of a predicate. */
  typesOf(predicate: Predicate): readonly string[] | undefined {
    return this.#types.get(predicateKey(predicate));
  }

  /** The declared modes of a predicate. */
  modesOf(predicate: Predicate): readonly Mode[] | undefined {
    return this.#modes.get(predicateKey(predicate));
  }

  /** The declared predicates that are not among `known`. */
  declaredBeyond(known: readonly Predicate[]): string[] {
    const declared = new Set([...this.#types.keys(), ...this.#modes.keys()]);
    return [...declared.difference(new Set(known.map(predicateKey)))];
  }

  /** What can be told of one body literal before the others are chosen. */
  fitsLiteral(metarule: Metarule, target: Predicate, index: number, predicate: Predicate): boolean {
    const head: CalledPredicate = [target, metarule.head.args];
    const call: CalledPredicate = [predicate, metarule.body[index].args];
    const earlier = metarule.body.slice(0, index).flatMap(({ args }) => args);
    const bound = [...metarule.existentials, ...this.#given(head), ...earlier];
    return this.#wellTyped([head, call], metarule.existentials) &&
      within(this.#withMode(call, "in"), bound);
  }

  /** Whether each variable has one type, each input is bound in time and each output in the end. */
  fitsClause([head, ...body]: readonly CalledPredicate[]): boolean {
    if (this.#types.size + this.#modes.size === 0) return true;
    const bound = this.#given(head), calls = [head];
    return this.#wellModed(body, bound, calls) && within(this.#withMode(head, "out"), bound) &&
      this.#wellTyped(calls, []);
  }

  /** Adds what a body binds to `bound`, and its plain calls to `calls`. A negation binds nothing. */
  #wellModed(body: readonly CalledPredicate[], bound: Term[], calls: CalledPredicate[]): boolean {
    return body.every((call) => {
      const inner = negatedGoals(callable(call[0].name, [...call[1]]))?.filter(isCallable)
        .map((goal): CalledPredicate => [predicateOf(goal), argsOf(goal)]);
      if (inner !== undefined) return this.#wellModed(inner, [...bound], calls);
      if (!within(this.#withMode(call, "in"), bound)) return false;
      calls.push(call);
      bound.push(...call[1]);
      return true;
    });
  }

  #withMode([predicate, args]: CalledPredicate, mode: Mode): Term[] {
    return args.filter((_, i) => this.modesOf(predicate)?.[i] === mode);
  }

  /** The arguments of a head that its caller may have bound. */
  #given([predicate, args]: CalledPredicate): Term[] {
    return args.filter((_, i) => this.modesOf(predicate)?.[i] !== "out");
  }

  #wellTyped(calls: readonly CalledPredicate[], constants: readonly Var[]): boolean {
    const typeOf = new Map<Var, string>();
    return calls.every(([predicate, args]) =>
      args.every((arg, i) => {
        const type = this.typesOf(predicate)?.[i] ?? "any";
        if (type === "any" || !(arg instanceof Var) || constants.includes(arg)) return true;
        return remember(typeOf, arg, () => type) === type;
      })
    );
  }
}

function within(needed: readonly Term[], bound: readonly Term[]): boolean {
  return needed.length === 0 ||
    new Set(variablesIn(needed)).isSubsetOf(new Set(variablesIn(bound)));
}

function declarations<T>(
  texts: readonly string[],
  read: (arg: Term) => T | undefined,
  mend: string,
  place?: Place,
): Map<string, T[]> {
  const found = new Map<string, T[]>();
  for (const text of texts) {
    const unreadable = () => new InputError(`cannot read the constraint ${text}`, mend, place);
    let term: Term;
    try {
      term = readTerm(text);
    } catch (error) {
      throw error instanceof InputError ? unreadable() : error;
    }
    if (!isCallable(term)) throw unreadable();
    const values = argsOf(term).map(read).filter((value) => value !== undefined);
    if (values.length < argsOf(term).length) throw unreadable();
    const key = predicateKey(predicateOf(term));
    if (remember(found, key, () => values).join() !== values.join()) {
      const advice = "keep one declaration, with any where the two differ";
      throw new InputError(`constraints declare ${key} twice, differently`, advice, place);
    }
  }
  return found;
}

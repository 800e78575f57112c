import { negatedGoals } from "../engine/join/negation.ts";
import { operands } from "../logic/clause.ts";
import { type Place, tooDeep } from "../logic/input_error.ts";
import { argsOf, Compound, hasFunctor, isCallable, nameOf, type Term, Var } from "../logic/term.ts";
import { controlConstruct, negatesHead } from "./control.ts";
import type { MetaLiteral, Metarule } from "./metarule.ts";
import { faultIn, QUOTED, readMarked, startsAsWord, unmarked, VARIABLE } from "./syntax.ts";
import { makeMetarule, negation, remember } from "./terms.ts";

/** What {@linkcode parseMetarule} may be told about its text. */
export interface ParseOptions {
  /** The name to give the metarule. */
  readonly name?: string;
  /** Where the text stands, for errors. */
  readonly place?: Place;
}

const EXAMPLE = 'write a clause such as "P(x,y) :- Q(x,z), R(z,y)"';

/**
 * Reads a metarule. Upper-case names are existential variables and lower-case arguments are
 * universal ones. Numbers, quoted atoms and compound terms stand for themselves, and a lower-case
 * or quoted symbol is one fixed predicate. `\+` negates a body literal, or several in brackets.
 *
 * @example
 * ```ts
 * const chain = parseMetarule("P(x,y) :- Q(x,z), R(z,y)", { name: "chain" });
 * chain.existentials.map((variable) => variable.name); // ["P", "Q", "R"]
 * ```
 */
export function parseMetarule(text: string, { name, place }: ParseOptions = {}): Metarule {
  try {
    const metarule = readMetarule(text, place);
    return name === undefined ? metarule : { name, ...metarule };
  } catch (error) {
    throw tooDeep(error, place) ?? error;
  }
}

function readMetarule(text: string, place: Place | undefined): Metarule {
  const term = readMarked(text, place);
  const [head, ...body] = hasFunctor(term, ":-", 2)
    ? [term.args[0], ...operands(term.args[1], ",").filter((goal) => goal !== "true")]
    : [term];
  const scope = new VariableScope(text, place);
  const literals = [scope.literal(head), ...body.map((goal) => scope.goal(goal))];
  const metarule = makeMetarule(literals, scope.existentials.values());
  if (negatesHead(metarule)) {
    const mend = "give the negated literal a symbol of its own";
    throw faultIn(text, "a metarule cannot negate its head's predicate", mend, place);
  }
  return metarule;
}

/** Turns the marked terms of one text into literals that share its variables. */
class VariableScope {
  readonly existentials = new Map<string, Var>();
  readonly #universals = new Map<string, Var>();
  readonly #text: string;
  readonly #place: Place | undefined;

  constructor(text: string, place: Place | undefined) {
    this.#text = text;
    this.#place = place;
  }

  goal(term: Term): MetaLiteral {
    const inner = negatedGoals(term);
    return inner === undefined
      ? this.literal(term)
      : negation(inner.map((goal) => this.goal(goal)));
  }

  literal(term: Term): MetaLiteral {
    if (term instanceof Var) return { symbol: this.#symbol(term.name ?? "_"), args: [] };
    if (!isCallable(term)) this.#fail("a number or string stands for a literal", EXAMPLE);
    const name = nameOf(term);
    const construct = controlConstruct(unmarked(name), argsOf(term).length);
    if (construct !== undefined) {
      const mend = "write one plain clause for each case, or define the test in the background";
      this.#fail(`a metarule cannot hold ${construct}`, mend);
    }
    const symbol = name[0] === VARIABLE ? this.#symbol(name.slice(1)) : unmarked(name);
    return { symbol, args: argsOf(term).map((arg) => this.#argument(arg)) };
  }

  #symbol(name: string): Var {
    if (name[0] === "_") {
      this.#fail(`${name} stands for a predicate`, "start its name with a capital letter");
    }
    return this.#existential(name);
  }

  #existential(name: string): Var {
    return remember(this.existentials, name, () => new Var(name));
  }

  #argument(term: Term): Term {
    if (term instanceof Var) {
      return term.name === undefined || term.name[0] === "_" ? term : this.#existential(term.name);
    }
    if (typeof term === "string") {
      if (term[0] === QUOTED || !startsAsWord(term)) return unmarked(term);
      return remember(this.#universals, term, () => new Var(term));
    }
    if (!(term instanceof Compound)) return term;
    if (term.name[0] === VARIABLE) {
      const fault = `${unmarked(term.name)}(...) stands inside an argument`;
      this.#fail(fault, "only a literal can have a variable for its symbol");
    }
    return new Compound(unmarked(term.name), term.args.map((arg) => this.#argument(arg)));
  }

  #fail(fault: string, mend: string): never {
    throw faultIn(this.#text, fault, mend, this.#place);
  }
}

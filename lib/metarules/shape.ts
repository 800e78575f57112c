/**
 * Shapes: whole programs that serve as templates. A shape is ordinary Prolog. Its first predicate
 * stands for the target, the others that it defines stand for invented helpers, and every other name
 * in it is a hole for the search to fill.
 */
import { plainGoals } from "../engine/join/negation.ts";
import type { Clause } from "../logic/clause.ts";
import { variantKey } from "../logic/compare.ts";
import { isGround } from "../logic/copy.ts";
import { InputError, type Place } from "../logic/input_error.ts";
import { predicateKey, predicateOf } from "../logic/predicate.ts";
import { type Callable, Compound, CONS, NIL, type Term, Var } from "../logic/term.ts";
import { writeClause } from "../logic/writer.ts";
import { type Branch, branchesOf } from "./branches.ts";
import { declarative } from "./definition.ts";
import { readProgram } from "./extract.ts";
import { withoutClosures } from "./first_order.ts";
import { remember, subterms } from "./terms.ts";

/** A shape as a metarule file or a plugin gives it. */
export interface WrittenShape {
  /** The program: a predicate, and then its helpers. */
  readonly shape: string;
  /** How many predicates of its source have this shape. A commoner one is tried sooner. 1 by default. */
  readonly count?: number;
  /** Where it comes from, such as `lists.pl, line 12`. A result that uses the shape names this. */
  readonly source?: string;
}

/** A program that the search may bend to fit a problem. */
export interface Shape {
  /** The clauses of a predicate, and then those of its helpers. None has a cut or a disjunction. */
  readonly clauses: readonly Clause[];
  /** How many predicates of its source have this shape. */
  readonly count: number;
  /** Where it comes from. */
  readonly source: string;
}

/** The most clauses in a shape. Past them, further helpers become calls of the background. */
const MAX_SHAPE_CLAUSES = 24;

/** Collects the clauses of a program, and gives the shape of each predicate. */
export class Definitions {
  readonly #read = new Map<string, { line: number; branches: Branch[][] }>();
  readonly #clauses = new Map<string, Clause[]>();

  /** Adds the branches of one clause. */
  add(branches: readonly Branch[], line: number): void {
    const known = remember(this.#read, headKey(branches[0]), () => ({ line, branches: [] }));
    const isSmall = branches.every(({ head, body }) => subterms([head, ...body]) !== undefined);
    // One row shows a table's shape, as the search fills in as many rows as it needs.
    const isFurtherRow = isRow(branches[0]) && known.branches.length > 0 &&
      known.branches.every(([first]) => isRow(first));
    if (isSmall && !isFurtherRow && known.branches.length <= MAX_SHAPE_CLAUSES) {
      known.branches.push([...branches]);
    }
  }

  /** The predicates, each with the line of its first clause. */
  get lines(): [key: string, line: number][] {
    return [...this.#read].map(([key, { line }]) => [key, line]);
  }

  /** A predicate's clauses and those of its helpers. Nothing if it has too many, or only rows. */
  shapeOf(key: string): Clause[] | undefined {
    const clauses: Clause[] = [], wanted = new Set([key]);
    for (const each of wanted) {
      const branches = this.#read.get(each)?.branches ?? [];
      const own = remember(this.#clauses, each, () => declarative(branches));
      if (clauses.length + own.length > MAX_SHAPE_CLAUSES) continue;
      clauses.push(...own);
      for (const goal of plainGoals(own.flatMap(({ body }) => body))) {
        wanted.add(predicateKey(predicateOf(goal)));
      }
    }
    return clauses.every(isRow) || headKey(clauses[0]) !== key
      ? undefined
      : withoutClosures(clauses);
  }
}

function isRow({ head, body }: Clause): boolean {
  return body.length === 0 && isGround(head);
}

/** The key of the predicate that a clause defines. */
export function headKey({ head }: { readonly head: Callable }): string {
  return predicateKey(predicateOf(head));
}

/**
 * Reads a shape. `place` is where its text stands, and is its source unless it names another.
 *
 * @example
 * ```ts
 * parseShape({ shape: "last([X],X). last([_|T],X) :- last(T,X)." }).clauses.length; // 2
 * ```
 */
export function parseShape({ shape, count = 1, source }: WrittenShape, place: Place = {}): Shape {
  const definitions = new Definitions(), mend = "write a Prolog predicate, and then its helpers";
  if (!(typeof count === "number" && count > 0 && count < Infinity)) {
    throw new InputError(`a shape's count is ${count}`, "give a number above 0", place);
  }
  try {
    readProgram(shape, {}, (term, line) => definitions.add(branchesOf(term), line));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const line = error.place.line === undefined ? "" : `line ${error.place.line} of `;
    throw new InputError(`in ${line}this shape, ${error.fault}`, error.mend, place);
  }
  const [first] = definitions.lines, clauses = first && definitions.shapeOf(first[0]);
  if (clauses === undefined) {
    const fault = `this shape's first predicate has no rule, or over ${MAX_SHAPE_CLAUSES} clauses`;
    throw new InputError(fault, mend, place);
  }
  const here = [place.file, place.line && `line ${place.line}`].filter(Boolean).join(", ");
  return { clauses, count, source: `${source ?? here}` };
}

/** A shape's clauses as text, one on each line. */
export function printShape(clauses: readonly Clause[]): string {
  return clauses.map((clause) => `${writeClause(clause)}\n`).join("");
}

/** A text that is equal for shapes that differ only in their names. */
export function shapeKey(clauses: readonly Clause[]): string {
  const holes = new Map<string, Var>(),
    hole = (key: string) => remember(holes, key, () => new Var());
  const lifted = (term: Term): Term => {
    if (term instanceof Var || term === NIL) return term;
    if (!(term instanceof Compound)) return new Compound("constant", [hole(variantKey(term))]);
    // Operators are kept, as the search tries a comparison or a sum just as it is written.
    const name = term.name === CONS || /^\W+$/.test(term.name) ? term.name : hole(`${term.name}/`);
    return new Compound("apply", [name, ...term.args.map(lifted)]);
  };
  return clauses.map(({ head, body }) => {
    const term = new Compound("clause", [head, ...body].map(lifted));
    return variantKey(new Compound("holes", [...holes.values(), term]));
  }).join(" ");
}

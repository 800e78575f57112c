import { InputError } from "../logic/input_error.ts";
import { Var } from "../logic/term.ts";
import { metaruleKey } from "./canonical.ts";
import type { Metarule } from "./metarule.ts";
import { makeMetarule, remember } from "./terms.ts";
import type { Stoppable } from "./work.ts";

/** The bounds on generated metarules. The defaults describe the language H22. */
export interface GenerateLimits extends Stoppable {
  /** The fewest arguments of a literal; 1 by default. */
  readonly minArity?: number;
  /** The most arguments of a literal; 2 by default. */
  readonly maxArity?: number;
  /** The most body literals; 2 by default. */
  readonly maxBody?: number;
  /** The most first-order variables; by default as many as fit. */
  readonly maxVariables?: number;
  /** How often each first-order variable must occur at least; 1 by default. */
  readonly minOccurrences?: number;
}

/** The most arguments, summed over all candidates, that one call may try. */
const MAX_WORK = 4_000_000;

/** The highest arity and body length that may be asked for. */
const MAX_LIMIT = 16;

/**
 * Every connected metarule with a body within some limits, once up to renaming and literal order,
 * shortest first. Each literal has its own symbol variable, and all arguments are universal.
 * Throws an `InputError` when there are too many.
 *
 * @example
 * ```ts
 * generateMetarules({ minArity: 2, maxBody: 1, minOccurrences: 2 }).length; // 3
 * ```
 */
export function generateMetarules(limits: GenerateLimits = {}): Metarule[] {
  const { minArity = 1, maxArity = 2, maxBody = 2 } = limits;
  const { maxVariables = Infinity, minOccurrences = 1, stops = () => false } = limits;
  if (Math.min(minArity, maxBody, maxVariables) < 1 || Math.max(maxArity, maxBody) > MAX_LIMIT) {
    const mend = `give arities and a body length from 1 to ${MAX_LIMIT}, and 1 variable or more`;
    throw new InputError("a limit is out of range", mend);
  }
  if (minArity > maxArity) {
    throw new InputError(`no arity is from ${minArity} to ${maxArity}`, "raise --max-arity");
  }
  let [work, count] = [0, 0];
  const extensions = (
    shapes: readonly VariableLayout[],
    literalsLeft: number,
  ): VariableLayout[] => {
    const longer: VariableLayout[] = [];
    for (const shape of shapes) {
      const occurrences = shape.flat();
      const used = Math.max(-1, ...occurrences) + 1;
      for (let arity = minArity; arity <= maxArity; arity++) {
        for (const args of argumentLists(arity, used, maxVariables)) {
          if ((work += occurrences.length + arity) > MAX_WORK) throw tooMany();
          if (stops(count, 0)) return longer;
          if (used > 0 && args.every((variable) => variable >= used)) continue;
          const next = [...shape, args];
          if (shortfall(next, minOccurrences) <= literalsLeft * maxArity) longer.push(next);
        }
      }
    }
    return longer;
  };

  // A connected metarule has a body literal without which it is still connected, so each level
  // can be built from the one before.
  const found: Metarule[][] = [];
  let level = extensions([[]], maxBody);
  for (let length = 1; length <= maxBody && level.length > 0; length++) {
    const distinct = new Map<string, VariableLayout>();
    for (const shape of extensions(level, maxBody - length)) {
      if (stops(count + distinct.size, 0)) break;
      remember(distinct, metaruleKey(metaruleOf(shape)), () => shape);
    }
    level = [...distinct.values()];
    count += level.length;
    found.push(level.filter((shape) => shortfall(shape, minOccurrences) === 0).map(metaruleOf));
  }
  return found.flat();
}

/** The arguments of each literal, as variables numbered in order of first appearance. */
type VariableLayout = readonly (readonly number[])[];

/** Every list of `arity` variables in which new ones, from `used` on, appear in order. */
function* argumentLists(arity: number, used: number, most: number): Generator<number[]> {
  if (arity === 0) return yield [];
  for (let first = 0; first <= used && first < most; first++) {
    for (const rest of argumentLists(arity - 1, Math.max(used, first + 1), most)) {
      yield [first, ...rest];
    }
  }
}

/** How many more occurrences the variables need. */
function shortfall(shape: VariableLayout, minOccurrences: number): number {
  const counts: number[] = [];
  for (const args of shape) for (const v of args) counts[v] = (counts[v] ?? 0) + 1;
  return counts.reduce((sum, count) => sum + Math.max(0, minOccurrences - count), 0);
}

function metaruleOf(shape: VariableLayout): Metarule {
  const variables: Var[] = [];
  return makeMetarule(
    shape.map((args) => ({ symbol: new Var(), args: args.map((v) => variables[v] ??= new Var()) })),
  );
}

function tooMany(): InputError {
  const mend = "lower --max-body, --max-arity or --max-variables, or raise --min-occurrences";
  return new InputError("these limits allow too many metarules to list", mend);
}

import { FREE } from "../../engine/join/codec.ts";
import { mix } from "../../engine/store/row_index.ts";
import type { Word } from "./vocabulary.ts";

/** In a refinement's arguments, a variable that the clause does not have yet. */
export const NEW = -1;

/** A literal whose arguments are the numbers of variables. */
export interface Literal {
  /** The predicate. */
  readonly word: Word;
  /** The variables. */
  readonly args: readonly number[];
}

/** A function-free clause under construction. */
export interface Draft {
  /** The head. */
  readonly head: Literal;
  /** The body, in an order in which it can be run for a ground head. */
  readonly body: readonly Literal[];
  /** For each variable, the constant that has replaced it, or `FREE`. */
  readonly values: readonly number[];
  /** For each variable, its type, if it has one. */
  readonly types: readonly (string | undefined)[];
}

/** One way to make a draft more specific: a literal, a constant, or two head variables made one. */
export type Refinement =
  | Literal
  | { readonly variable: number; readonly constant: number }
  | { readonly variable: number; readonly same: number };

/** The most general clause for a target. */
export function emptyDraft(word: Word): Draft {
  const args = Array.from({ length: word.predicate.arity }, (_, i) => i);
  const types = args.map((i) => word.types[i]);
  return { head: { word, args }, body: [], values: args.map(() => FREE), types };
}

/** Applies a refinement. */
export function refine(draft: Draft, refinement: Refinement): Draft {
  if ("constant" in refinement) {
    return { ...draft, values: draft.values.with(refinement.variable, refinement.constant) };
  }
  if ("same" in refinement) {
    const [head, ...body] = [draft.head, ...draft.body].map(({ word, args }) => {
      return { word, args: args.map((v) => v === refinement.variable ? refinement.same : v) };
    });
    return { ...draft, head, body };
  }
  const { word } = refinement, values = [...draft.values], types = [...draft.types];
  const args = refinement.args.map((v, i) => {
    if (v === NEW) v = values.push(FREE) - 1;
    types[v] ??= word.types[i];
    return v;
  });
  return { head: draft.head, body: [...draft.body, { word, args }], values, types };
}

/** How often each variable occurs; 0 for one that has been replaced. */
function occurrences({ head, body, values }: Draft): number[] {
  const counts = values.map(() => 0);
  for (const { args } of [head, ...body]) for (const v of args) if (values[v] === FREE) counts[v]++;
  return counts;
}

/** The variables that a refinement may use. */
export function liveVariables(draft: Draft): number[] {
  return occurrences(draft).flatMap((count, v) => count > 0 ? [v] : []);
}

/** The variables that occur once. */
export function looseEnds(draft: Draft): number[] {
  return occurrences(draft).flatMap((count, v) => count === 1 ? [v] : []);
}

/** How many constants a draft has. */
export function constantCount({ values }: Draft): number {
  return values.filter((value) => value !== FREE).length;
}

/** Whether the body calls a target. */
export function isRecursive({ body }: Draft): boolean {
  return body.some(({ word }) => word.kind === "target");
}

/** Some variables, and those that the body links to them. */
export function reachedFrom({ body }: Draft, variables: readonly number[]): Set<number> {
  const reached = new Set(variables);
  for (const v of reached) {
    for (const { args } of body) if (args.includes(v)) args.forEach((w) => reached.add(w));
  }
  return reached;
}

/** Whether the body links all the variables of the head to each other. */
export function linksHead(draft: Draft): boolean {
  const variables = draft.head.args.filter((v) => draft.values[v] === FREE);
  const reached = reachedFrom(draft, variables.slice(0, 1));
  return variables.every((v) => reached.has(v));
}

/** The size that no refinement of a draft can go below: its literals and its constants. */
export function leastSize(draft: Draft): number {
  return 1 + draft.body.length + constantCount(draft);
}

/**
 * A clause's size. Loose ends and constants add to it, so that of two clauses the tighter one is
 * smaller. The fewer `negatives` there are to expose a loose clause, the more they add.
 */
export function sizeOf(draft: Draft, negatives: number): number {
  const loose = Math.min(looseEnds(draft).length, 3) + (linksHead(draft) ? 0 : 1) +
    constantCount(draft);
  return leastSize(draft) + loose * (1 / 8 + 4 / (negatives + 1));
}

/** A 53-bit hash that does not depend on the order of the body or the numbering of variables. */
export function draftKey(draft: Draft): number {
  return (hash(draft, 1) >>> 0) * 2 ** 21 + (hash(draft, 2) >>> 11);
}

/** Colours each variable by the literals around it, and repeats until colours have spread. */
function hash({ head, body, values }: Draft, salt: number): number {
  const literals = [head, ...body];
  let colours = values.map((value) => mix(salt, value)), total = 0;
  for (let round = 0; round <= Math.min(body.length, 4); round++) {
    const next = colours.map((colour) => mix(colour, salt));
    total = 0;
    for (const literal of literals) {
      const { word, args } = literal;
      let code = mix(salt << 20, literal === head ? ~word.id : word.id);
      for (const v of args) code = mix(mix(code, colours[v]), args.indexOf(v));
      for (let i = 0; i < args.length; i++) {
        next[args[i]] = next[args[i]] + mix(mix(code, i), 0) | 0;
      }
      total = total + mix(code, 0) | 0;
    }
    colours = next;
  }
  return total;
}

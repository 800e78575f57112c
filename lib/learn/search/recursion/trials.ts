/** The examples that skeletons are tried on: a few small ones, and those that have refuted a program. */
import type { TermTable } from "../../../logic/term_table.ts";
import { numberOf, subterms } from "../language/terms.ts";
import type { Concept, Row } from "../target/concept.ts";
import type { Counterexample } from "../target/judge.ts";
import type { Call, Signature } from "./signature.ts";
import { TRIED_EXAMPLES } from "../language/tuning.ts";
import { DEEPEST_RECURSION } from "../../task/tuning.ts";

/** Some calls of each kind. */
export type CallsByKind = Readonly<Record<"positives" | "negatives" | "sampled", readonly Call[]>>;

/**
 * Some small examples, in order of size. Where labels may be wrong, they are more. The very smallest
 * of many tend to be alike, and to make different expressions look the same, so a few are larger.
 */
export function smallest(terms: TermTable, { isNoisy }: Concept, rows: readonly Row[]): Row[] {
  const count = TRIED_EXAMPLES * (isNoisy ? 2 : 1);
  const size = (row: Row) => {
    const args = row.map((id) => terms.term(id));
    // A number's recursion is about as deep as the number is large.
    return args.reduce(
      (sum: number, arg) => sum + Math.min(Math.abs(numberOf(arg) || 0), DEEPEST_RECURSION) / 8,
      subterms(args).length,
    );
  };
  const sorted = rows.slice(0, 32 * count).map((row) => ({ row, size: size(row) }))
    .sort((a, b) => a.size - b.size);
  const rank = (i: number) => Math.max(i, Math.floor(sorted.length * (i / count) ** 2));
  return sorted.slice(0, count).map((_, i) => sorted[rank(i)].row);
}

/** Guards are sought on few examples, as their cost grows with the proofs. More join as they are needed. */
export class Trials {
  /** The examples that guards must fit, and the sampled atoms where they are needed. */
  current: CallsByKind;
  readonly #signature: Signature;
  readonly #calls = new Map<Row, Call>();

  constructor(signature: Signature, concept: Concept) {
    const calls = (rows: readonly Row[]) =>
      smallest(signature.language.terms, concept, rows).map((row) => this.#callOf(row));
    this.#signature = signature;
    this.current = {
      positives: calls(concept.positives),
      negatives: calls(concept.negatives),
      sampled: calls(concept.lacksNegatives ? concept.sampled : []),
    };
  }

  /** Adds an example that a program got wrong, if it is new and there is room. */
  add({ kind, row }: Counterexample): void {
    const call = this.#callOf(row), known = this.current[kind];
    if (known.includes(call) || known.length >= 2 * TRIED_EXAMPLES) return;
    this.current = { ...this.current, [kind]: [...known, call] };
  }

  #callOf(row: Row): Call {
    let call = this.#calls.get(row);
    if (call === undefined) this.#calls.set(row, call = this.#signature.callOf(row));
    return call;
  }
}

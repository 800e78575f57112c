import { variantKey } from "../logic/compare.ts";
import { copyTerm } from "../logic/copy.ts";
import type { Term } from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";
import type { Database } from "./database.ts";
import { type Failure, failureOf } from "./explain/attempts.ts";
import { type Proof, proofsOf } from "./explain/proof.ts";
import { type Derivation, Tracer } from "./explain/tracer.ts";
import { type Outcome, Solver, solveTraced } from "./solver.ts";

export type { Attempt, Failure } from "./explain/attempts.ts";
export type { Proof } from "./explain/proof.ts";
export { explanationText, failureLines, proofLines } from "./explain/text.ts";

/** One answer and how it was proved. */
export interface ProvedAnswer {
  /** The goal as the answer binds it. */
  readonly answer: string;
  /** A tree for each goal of the query, then one for each lemma that lay too deep to nest. */
  readonly proofs: readonly Proof[];
}

/** Why a goal holds, or why it does not. All but `outcome` is ready for JSON. */
export interface Explanation {
  /** The goal. */
  readonly goal: string;
  /** Each distinct answer, with the smallest proof that was found. */
  readonly answers: readonly ProvedAnswer[];
  /** How far each clause got, when there is no answer. */
  readonly failure?: Failure;
  /** How the search ended; `stopped` when there are more than `most` answers. */
  readonly outcome: Outcome;
}

function search(database: Database, goal: Term, steps: number, most: number, tracer: Tracer) {
  const found = new Map<string, { answer: Term; derivation: Derivation }>();
  const outcome = solveTraced(database, tracer, goal, steps, (machine) => {
    const key = variantKey(goal);
    const known = found.get(key);
    if (known === undefined && found.size === most) return true;
    // The next step of the proof pays for this copy, and ends the search if it cannot.
    const derivation = tracer.derivation(machine, 0, () => machine.steps++);
    if (known === undefined || derivation.size < known.derivation.size) {
      found.set(key, { answer: copyTerm(goal), derivation });
    }
  });
  return { found: [...found.values()], outcome };
}

/**
 * Proves a goal and says how, for at most `most` answers, or else says how far each clause got.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { readTerm } from "../logic/reader.ts";
 * import { Database } from "./database.ts";
 * import { explain, explanationText } from "./explain.ts";
 *
 * const database = new Database();
 * database.consult("man(plato). mortal(X) :- man(X).");
 * const text = explanationText(explain(database, readTerm("mortal(Who)"), 1000));
 * assertEquals(text, "mortal(plato)\n└─ man(plato)\n");
 * ```
 */
export function explain(
  database: Database,
  goal: Term,
  steps: number,
  most = Infinity,
): Explanation {
  let { found, outcome } = search(database, goal, steps, most, new Tracer(true));
  if (found.length === 0 && outcome.status !== "complete") {
    ({ found, outcome } = search(database, goal, steps, most, new Tracer(false)));
  }
  const { operators } = database;
  const answers = found.map(({ answer, derivation }) => ({
    answer: writeTerm(answer, { operators }),
    proofs: proofsOf(derivation, operators),
  }));
  const failure = found.length === 0 ? failureOf(new Solver(database), goal, steps) : undefined;
  return { goal: writeTerm(goal, { operators }), answers, failure, outcome };
}

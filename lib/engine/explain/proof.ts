import type { Operators } from "../../logic/operators.ts";
import { writeTerm } from "../../logic/writer.ts";
import type { Derivation, Premise } from "./tracer.ts";

/** Deeper parts of a proof are given as proofs of their own, so that no tree nests further. */
const MOST_DEPTH = 40;

/** How a goal was proved. It is plain data, with goals as Prolog text. */
export interface Proof {
  /** The goal, with its bindings. */
  readonly goal: string;
  /** What proved it. A `lemma` is proved elsewhere in the same answer. */
  readonly by: "fact" | "rule" | "built-in" | "lemma";
  /** The proofs of the goals of the rule's body, or of those that a built-in called. */
  readonly premises: readonly Proof[];
}

/** Turns derivations, which may share parts and be of any depth, into trees of bounded depth. */
class ProofWriter {
  /** The goals that were met too deep, and still need a tree of their own. */
  readonly postponed: Premise[] = [];
  readonly #operators: Operators;
  readonly #shown = new Set<Derivation>();

  constructor(operators: Operators) {
    this.#operators = operators;
  }

  proof(premise: Premise, depth: number): Proof {
    const goal = writeTerm(premise.goal, { operators: this.#operators });
    const { derivation, user } = premise;
    if (derivation.premises.length === 0) {
      return { goal, by: user ? "fact" : "built-in", premises: [] };
    }
    if (this.#shown.has(derivation)) return { goal, by: "lemma", premises: [] };
    if (depth === MOST_DEPTH) {
      this.postponed.push(premise);
      return { goal, by: "lemma", premises: [] };
    }
    this.#shown.add(derivation);
    const premises = derivation.premises.map((each) => this.proof(each, depth + 1));
    return { goal, by: user ? "rule" : "built-in", premises };
  }
}

/** The proofs of the goals of one answer, followed by those of the lemmas that lie too deep. */
export function proofsOf({ premises }: Derivation, operators: Operators): Proof[] {
  const writer = new ProofWriter(operators);
  const proofs = premises.map((premise) => writer.proof(premise, 0));
  for (const premise of writer.postponed) {
    const proof = writer.proof(premise, 0);
    if (proof.by !== "lemma") proofs.push(proof);
  }
  return proofs;
}

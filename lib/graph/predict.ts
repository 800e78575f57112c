import { TupleSet } from "../engine/store/tuple_set.ts";
import type { Graph } from "./graph.ts";
import { Matcher } from "./matcher.ts";
import { atom, type Atoms, type CountedRule } from "./rule.ts";

/** A fact that the graph lacks. */
export interface PredictedFact {
  /** The most confident rule that predicts it. */
  readonly rule: CountedRule;
  /** That rule with its variables filled in: the fact, and then the known facts that prove it. */
  readonly proof: Atoms;
}

/** How long one rule may run. */
export interface Limits {
  /** The steps for one rule. */
  readonly budget: number;
  /** Told of each rule that ran out of them, and so may predict more. */
  onCut(rule: CountedRule): void;
  /** Called often. It may throw to give up. */
  poll(): void;
}

/**
 * Lists the new facts that rules predict, each once. The rules come best first, so the facts do
 * too. A rule without a body proves nothing, and predicts nothing here.
 */
export function* predictions(
  graph: Graph,
  rules: readonly CountedRule[],
  { budget, onCut, poll }: Limits,
): Generator<PredictedFact> {
  const matcher = new Matcher(graph), { solutions } = matcher, seen = new TupleSet(3);
  for (const rule of rules) {
    const { atoms } = rule, side = atoms[1] < 0 ? 0 : 1;
    if (atoms.length === 3) continue;
    const question = matcher.question(atoms, side), pattern = solutions.pattern(atoms);
    const limit = matcher.steps + budget;
    for (const given of matcher.givens(atoms, side).toSorted()) {
      poll();
      const count = matcher.ask(question, given, limit - matcher.steps);
      for (let i = 0; i < count; i++) {
        const fact = atom(given, question.head, matcher.answers[i]), size = seen.size;
        if (graph.has(given, question.head, matcher.answers[i]) || seen.add(fact) < size) continue;
        let proof: Atoms = [];
        solutions.solve(pattern, fact, Infinity, (bindings) => {
          proof = pattern.slots.map((slot) => bindings[slot]);
          return true;
        });
        yield { rule, proof };
      }
      if (!matcher.isCut) continue;
      onCut(rule);
      break;
    }
  }
}

/** Learns what the negatives have in common, and denies it. That is how "for all" is found. */
import { Covering } from "../clauses/covering.ts";
import { joined } from "../clauses/draft.ts";
import { ClausePool } from "../clauses/pool.ts";
import type { Language } from "../language/language.ts";
import type { Goal } from "../language/rule.ts";
import type { Concept } from "../target/concept.ts";
import { Judge } from "../target/judge.ts";

/**
 * Runs the covering algorithm with the labels swapped. Each program that it finds lists the target's
 * exceptions, and the judge gets the rule that none of them holds.
 */
export function* exceptions(language: Language, concept: Concept, judge: Judge): Generator<void> {
  const { methods, limits, isDeclared, fits } = language, { outputs, negatives, args } = concept;
  if (outputs.length > 0 || negatives.length === 0 || !(limits.negation ?? !isDeclared)) return;
  const inner: Language = {
    ...language,
    methods: methods.filter(({ mode }) => mode.negated === undefined),
    fits: fits && ((body) => fits(denial(body))),
  };
  const opposite = concept.swapped(), pool = new ClausePool(language, concept);
  const covering = new Covering(inner, opposite, new Judge(inner, opposite));
  covering.onProposal = (clauses) => {
    const bodies = clauses.map(({ goals }) => denial(goals));
    if (bodies.length === 0) return;
    const found = pool.add(bodies.reduce((body, more) => joined(body, more, args.length + 1)));
    if (found === undefined) return;
    const { clause, definitions, counts, covered: { sampled } } = found;
    judge.propose([clause, ...definitions], { counts, sampled });
  };
  yield* covering.run();
}

/** The goals that hold when a body does not. Two negations cancel out. */
function denial(body: readonly Goal[]): readonly Goal[] {
  return body.length === 1 && "negated" in body[0] ? body[0].negated : [{ negated: body }];
}

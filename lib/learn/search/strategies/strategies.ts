/** The searches that are tried for a target, and the share of the work that each gets. */
import { Compound } from "../../../logic/term.ts";
import { Covering } from "../clauses/covering.ts";
import type { Concept } from "../target/concept.ts";
import { Recursions } from "./invention.ts";
import { unions } from "./unions.ts";
import type { Judge } from "../target/judge.ts";
import { type Language, mayCall } from "../language/language.ts";
import type { Method } from "../language/method.ts";
import { branches, subterms } from "../language/terms.ts";
import { patternMethods } from "../language/patterns.ts";
import { targetMethods } from "../target/targets.ts";
import type { Family } from "../recursion/skeletons.ts";
import { Synthesis } from "../recursion/synthesis.ts";
import type { Strategy } from "./schedule.ts";
import {
  COMPUTING_SHARE,
  COVERING_WEIGHT,
  FAMILIES,
  FAMILY_DELAY,
  FOLDS_IN_CLAUSES,
  NESTED_SHARE,
  RELATIONAL_SHARE,
  SHOWN_EXAMPLES,
  TREE_SHARE,
  WIDENING_DELAY,
  WIDER_SHARE,
} from "../../task/tuning.ts";

/** The searches to start with for one target. */
export function strategiesFor(language: Language, concept: Concept, judge: Judge): Strategy[] {
  const { terms, methods, isDeclared, limits } = language;
  const shown = concept.positives.slice(0, SHOWN_EXAMPLES);
  const hasTerms = shown.flat().some((id) => terms.term(id) instanceof Compound) &&
    (!isDeclared || concept.hasPatterns);
  const patterns = hasTerms ? patternMethods(language, concept.args, shown) : [];
  // Where the background computes, it is the first choice for taking terms apart.
  const computes = methods.some(({ stored }) => stored === undefined) && !concept.hasPatterns;
  const plain = computes ? language : extended(language, patterns);
  const hasTrees = subterms(shown.flat().map((id) => terms.term(id))).some(branches);
  const shapes = FAMILIES.map(([family, weight]) =>
    [family, hasTrees && family.includes(2) ? weight * TREE_SHARE : weight] as const
  );
  const searches = (
    language: Language,
    share: number,
    families: readonly (readonly [Family, number])[],
  ) =>
    syntheses(
      language,
      concept,
      judge,
      computes || hasTerms ? share : share * RELATIONAL_SHARE,
      families,
    );
  const coveringShare = computes && concept.outputs.length > 0 ? COMPUTING_SHARE : 1;
  const cover = (covering: Covering, share: number): Strategy => ({
    weight: COVERING_WEIGHT * share * coveringShare,
    work: covering.run(),
  });

  function* widen(): Generator<void | Strategy[]> {
    const invents = limits.invention !== false, recursions = new Recursions(plain, concept);
    // In a large graph a closure reaches nearly everything, at great cost.
    const isLargeGraph = !computes && !hasTerms && concept.positives.length > SHOWN_EXAMPLES;
    if (invents && limits.recursion !== false && !isLargeGraph) yield* recursions.grow();
    const more = [
      ...computes ? patterns : [],
      ...invents ? unions(language) : [],
      ...recursions.closures,
    ];
    const { folds } = recursions,
      wider = extended(plain, [...more, ...folds.slice(0, FOLDS_IN_CLAUSES)]);
    yield [
      ...wider === plain ? [] : [cover(coveringOf(wider, concept, judge), WIDER_SHARE)],
      ...more.length > 0 ? searches(extended(plain, more), WIDER_SHARE, shapes.slice(0, 4)) : [],
      ...folds.length > 0
        ? searches(
          extended(plain, folds),
          recursions.isNested ? NESTED_SHARE : WIDER_SHARE,
          shapes.slice(0, 2),
        )
        : [],
    ];
  }

  const widening = { weight: COVERING_WEIGHT, delay: WIDENING_DELAY, work: widen() };
  return [cover(coveringOf(plain, concept, judge), 1), ...searches(plain, 1, shapes), widening];
}

/** A language with more methods. */
export function extended(language: Language, more: readonly Method[]): Language {
  return more.length === 0 ? language : { ...language, methods: [...language.methods, ...more] };
}

function coveringOf(language: Language, concept: Concept, judge: Judge): Covering {
  const { predicate } = concept,
    recurses = predicate.arity > 1 && mayCall(language.task, predicate, predicate);
  const own = extended(language, recurses ? targetMethods(language, concept) : []);
  return new Covering(own, concept, judge);
}

function syntheses(
  language: Language,
  concept: Concept,
  judge: Judge,
  share: number,
  families: readonly (readonly [Family, number])[],
): Strategy[] {
  const { predicate, outputs, hasModes } = concept,
    recurses = mayCall(language.task, predicate, predicate);
  if (outputs.length > 1 || predicate.arity === outputs.length) return [];
  // Without modes a target is tried as a test, and as a function that gives its last argument.
  const choices = outputs.length > 0 || hasModes || predicate.arity < 2
    ? [outputs[0]]
    : [undefined, predicate.arity - 1];
  return choices.flatMap((output) => {
    const synthesis = new Synthesis(language, concept, judge, output);
    return families
      .filter(([family]) => family.some((calls) => calls > 0) ? recurses : output !== undefined)
      .map(([family, weight]) => ({
        weight: weight * share / choices.length,
        delay: FAMILY_DELAY * Math.max(0, family.reduce((sum, calls) => sum + 1 + calls, -3)) / 2,
        work: synthesis.search(family),
      }));
  });
}

/** The searches that are tried for a target, and the share of the work that each gets. */
import h22 from "../../../../plugins/h22.ts";
import { plainGoals } from "../../../engine/join/negation.ts";
import { Compound } from "../../../logic/term.ts";
import { parseMetarule } from "../../../metarules/parse.ts";
import { headKey, type Shape } from "../../../metarules/shape.ts";
import { Covering } from "../clauses/covering.ts";
import type { Concept } from "../target/concept.ts";
import { StructureHelpers } from "../shapes/helpers.ts";
import { Menus } from "../shapes/menus.ts";
import { ShapeSearch } from "../shapes/search.ts";
import { priced } from "../shapes/templates.ts";
import { SortedValues } from "../shapes/values.ts";
import { countMethods } from "./counts.ts";
import { exceptions } from "./exceptions.ts";
import { metaInterpretation } from "./meta_interpreter.ts";
import { unions } from "./unions.ts";
import type { Judge } from "../target/judge.ts";
import { type Language, mayCall } from "../language/language.ts";
import type { Method } from "../language/method.ts";
import { branches, subterms } from "../language/terms.ts";
import { withRoomForHelpers } from "../language/negated_helpers.ts";
import { patternMethods } from "../language/patterns.ts";
import { targetMethods } from "../target/targets.ts";
import type { Family } from "../recursion/skeletons.ts";
import { Synthesis } from "../recursion/synthesis.ts";
import type { Strategy } from "./schedule.ts";
import {
  COMPUTING_SHARE,
  COVERING_WEIGHT,
  FAMILY_DELAY,
  FOLDS_IN_CLAUSES,
  META_WEIGHT,
  MOST_FOLDS,
  NESTED_SHARE,
  RELATIONAL_SHARE,
  SHAPE_WEIGHT,
  SKELETON_WEIGHT,
  TREE_SHARE,
  WIDENING_DELAY,
  WIDER_SHARE,
} from "../language/tuning.ts";
import { SHOWN_EXAMPLES } from "../../task/tuning.ts";

/** The work for exceptions beside that for plain clauses, unless `negation: true` asks for them. */
const EXCEPTIONS_SHARE = 1 / 4;

/** The searches to start with for one target. */
export function strategiesFor(language: Language, concept: Concept, judge: Judge): Strategy[] {
  const { terms, methods, isDeclared, limits } = language;
  if (concept.positives.length === 0) return metaSearches(language, concept, judge);
  const shown = concept.positives.slice(0, SHOWN_EXAMPLES);
  const hasTerms = shown.flat().some((id) => terms.term(id) instanceof Compound) &&
    (!isDeclared || concept.hasPatterns);
  const patterns = hasTerms ? patternMethods(language, concept.args, shown) : [];
  // Where the background computes, it is the first choice for taking terms apart.
  const computes = methods.some(({ stored }) => stored === undefined) && !concept.hasPatterns;
  const plain = computes ? language : extended(language, patterns);
  const hasTrees = subterms(shown.flat().map((id) => terms.term(id))).some(branches);
  const shapes = familiesOf(language).map(([family, weight]) =>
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
  const cover = (given: Language, share: number): Strategy[] => {
    const language = withRoomForHelpers(given, concept.predicate);
    const weight = COVERING_WEIGHT * share * coveringShare;
    return [
      { weight, work: coveringOf(language, concept, judge).run() },
      {
        weight: weight * (limits.negation ? 1 : EXCEPTIONS_SHARE),
        work: exceptions(language, concept, judge),
      },
    ];
  };

  const orders = language.orders.map(({ method }) => method);
  const menus = new Menus(new SortedValues(extended(language, orders), concept));
  const outputs = outputChoices(concept);
  const shapeShare = (computes || hasTerms ? 1 : RELATIONAL_SHARE) / outputs.length;
  const byShapes = isDeclared && !concept.hasPatterns ? [] : outputs.map((places) => ({
    // Whoever names a library expects the program to be like one of its own.
    weight: SHAPE_WEIGHT * shapeShare * (language.task.problem.shapes ? 4 : 1),
    work: new ShapeSearch(menus, concept, judge, places).run(),
  }));

  function* widen(): Generator<void | Strategy[]> {
    const counts = yield* countMethods(plain, concept);
    const invents = limits.invention !== false, recursions = new StructureHelpers(menus, concept);
    // In a large graph a closure reaches nearly everything, at great cost.
    const isLargeGraph = !computes && !hasTerms && concept.positives.length > SHOWN_EXAMPLES;
    if (invents && limits.recursion !== false && !isLargeGraph) yield* recursions.grow();
    const walks = [...invents ? unions(language) : [], ...recursions.closures];
    const folds = recursions.folds.slice(0, MOST_FOLDS), parts = computes ? patterns : [];
    const others = [...parts, ...counts, ...folds.slice(0, FOLDS_IN_CLAUSES)],
      more = [...parts, ...walks];
    const coverWith = (methods: Method[], share: number) =>
      methods.length > 0 ? cover(extended(plain, methods), share) : [];
    yield [
      ...coverWith(walks, 1),
      ...coverWith(others, WIDER_SHARE),
      ...more.length > 0 ? searches(extended(plain, more), WIDER_SHARE, shapes) : [],
      ...folds.length > 0
        ? searches(
          extended(plain, folds),
          recursions.isNested ? NESTED_SHARE : WIDER_SHARE,
          shapes.filter(([family]) => family.length < 3),
        )
        : [],
    ];
  }

  const widening = { weight: COVERING_WEIGHT, delay: WIDENING_DELAY, work: widen() };
  return [
    ...cover(plain, 1),
    ...byShapes,
    ...searches(plain, 1, shapes),
    widening,
    ...metaSearches(language, concept, judge),
  ];
}

/** The sets of arguments that a target may compute. Without modes: its last, none, or its last two. */
function outputChoices(
  { outputs, hasModes, predicate: { arity } }: Concept,
): (readonly number[])[] {
  if (outputs.length > 0 || hasModes) return [outputs];
  return [[arity - 1], [], [arity - 2, arity - 1]].filter(({ length }) => length < arity);
}

/** The meta-interpreter with the usual metarules, and with the problem's own. It needs clean labels. */
function metaSearches(language: Language, { isNoisy }: Concept, judge: Judge): Strategy[] {
  const { task: { problem, targets }, isDeclared } = language;
  if (isNoisy || isDeclared || targets.length > 1) return [];
  // The others of h22 call the background backwards, which seldom ends on lists.
  const usual = (["identity", "chain", "tailrec", "precon", "postcon"] as const)
    .map((name) => parseMetarule(h22.metarules[name], { name }));
  return [usual, problem.defaultMetarules ? [] : problem.metarules].filter(({ length }) => length)
    .map((metarules) => ({
      weight: META_WEIGHT,
      delay: FAMILY_DELAY,
      work: metaInterpretation(language, judge, metarules),
    }));
}

/**
 * The outlines of the libraries' shapes, each with its share of the work: for each clause of a
 * predicate that needs no helper, how often it calls itself.
 */
function familiesOf({ libraries }: Language): [Family, number][] {
  const outline = ({ clauses }: Shape) =>
    clauses.map(({ body }) =>
      plainGoals(body).filter((head) => headKey({ head }) === headKey(clauses[0])).length
    ).sort();
  const shapes = priced(libraries, (shape) => {
    const calls = outline(shape);
    return new Set(shape.clauses.map(headKey)).size === 1 && calls.length <= 4 && calls[0] === 0 &&
      calls.at(-1)! <= 2;
  });
  const mass = (some: typeof shapes) => some.reduce((sum, { bits }) => sum + 2 ** -bits, 0);
  return [...Map.groupBy(shapes, ({ shape }) => outline(shape).join()).values()]
    .map((alike) => [outline(alike[0].shape), SKELETON_WEIGHT * mass(alike) / mass(shapes)]);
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

/**
 * The strategies that are tried for a target, and the share of the steps that each gets.
 *
 * Three start at once: the covering algorithm, the libraries' shapes, and skeletons. For `last/2` on
 * lists, with `head` and `tail` defined by rules, the last two get most of the steps. For `eastbound/1`
 * on a table of trains, covering does. If the search lasts, `withInventions` then makes predicates that
 * the background lacks, such as `member` or a union, and starts more strategies that may call them.
 */
import h22 from "../../../../plugins/h22.ts";
import { Compound } from "../../../logic/term.ts";
import { parseMetarule } from "../../../metarules/parse.ts";
import { SHOWN_EXAMPLES } from "../../task/tuning.ts";
import { Covering } from "../clauses/covering.ts";
import { extended, type Language, mayCall } from "../language/language.ts";
import type { Method } from "../language/method.ts";
import { withRoomForHelpers } from "../language/negated_helpers.ts";
import { patternMethods } from "../language/patterns.ts";
import { MOST_INVENTED } from "../language/tuning.ts";
import { Synthesis } from "../recursion/synthesis.ts";
import { StructureHelpers } from "../shapes/helpers.ts";
import { Menus } from "../shapes/menus.ts";
import { ShapeSearch } from "../shapes/search.ts";
import { familiesOf } from "../shapes/templates.ts";
import { SortedValues } from "../shapes/values.ts";
import type { Target } from "../target/judge.ts";
import { targetMethods } from "../target/targets.ts";
import { countMethods } from "./counts.ts";
import { exceptions } from "./exceptions.ts";
import { metaInterpretation } from "./meta_interpreter.ts";
import { ODDS, type Strategy } from "./schedule.ts";
import { unions } from "./unions.ts";

/** The steps for which a strategy waits that few problems need. Easy problems are over by then. */
const DELAY = 800_000;

/** The strategies to start with for one target. */
export function strategiesFor(language: Language, target: Target): Strategy[] {
  const { terms, methods, isDeclared, limits } = language, { concept } = target;
  if (concept.positives.length === 0) return metaInterpreters(language, target);
  const shown = concept.positives.slice(0, SHOWN_EXAMPLES);
  const mayMatchTerms = !isDeclared || concept.hasPatterns;
  const hasTerms = mayMatchTerms && shown.flat().some((id) => terms.term(id) instanceof Compound);
  const patterns = hasTerms ? patternMethods(language, concept.args, shown) : [];
  // Where the background has rules, they are the first choice for taking terms apart.
  const computes = methods.some(({ stored }) => stored === undefined) && !concept.hasPatterns;
  const plain = computes ? language : extended(language, patterns);
  // Names and tables of facts seldom call for recursion. A computed output seldom does without.
  const isRelational = !computes && !hasTerms;
  const recursionShare = isRelational ? 1 / ODDS : 1;
  const coveringShare = computes && concept.outputs.length > 0 ? 1 / ODDS : 1;
  const orders = language.orders.map(({ method }) => method);
  const menus = new Menus(new SortedValues(extended(language, orders), concept));

  function* withInventions(): Generator<void | Strategy[]> {
    const counts = yield* countMethods(plain, concept);
    const invents = limits.invention !== false, helpers = new StructureHelpers(menus, concept);
    // In a large graph a closure reaches nearly everything, at great cost.
    const isLargeGraph = isRelational && concept.positives.length > SHOWN_EXAMPLES;
    if (invents && limits.recursion && !isLargeGraph) yield* helpers.grow();
    const { closures, folds } = helpers;
    const relations = [...invents ? unions(language) : [], ...closures];
    const values = [...computes ? patterns : [], ...counts, ...folds.slice(0, MOST_INVENTED)];
    const start = (strategies: typeof covering, more: Method[], share: number) =>
      more.length > 0 ? strategies(extended(plain, more), target, share) : [];
    yield [
      ...start(covering, relations, coveringShare),
      ...start(covering, values, coveringShare / ODDS),
      ...start(skeletons, folds, recursionShare),
    ];
  }

  return [
    ...covering(plain, target, coveringShare),
    ...mayMatchTerms ? shapes(menus, target, recursionShare) : [],
    ...skeletons(plain, target, recursionShare),
    { share: 1, delay: DELAY, work: withInventions() },
    ...metaInterpreters(language, target),
  ];
}

/** The covering algorithm, for the target and for its exceptions. */
function covering(given: Language, { concept, judge }: Target, share: number): Strategy[] {
  const { predicate } = concept, language = withRoomForHelpers(given, predicate);
  const recurses = predicate.arity > 1 && mayCall(language.task, predicate, predicate);
  const own = extended(language, recurses ? targetMethods(language, concept) : []);
  const isNegationAsked = language.limits.negation === true;
  return [
    { share, work: new Covering(own, concept, judge).run() },
    { share: isNegationAsked ? share : share / ODDS, work: exceptions(language, concept, judge) },
  ];
}

/** A search by shapes for each set of arguments that the target may compute. */
function shapes(menus: Menus, { concept, judge }: Target, share: number): Strategy[] {
  const choices = concept.outputChoices;
  // Whoever names a library expects the program to be like one of its own.
  const odds = menus.values.language.task.problem.shapes ? ODDS : 1;
  return choices.map((outputs) => ({
    share: share * odds / choices.length,
    work: new ShapeSearch(menus, concept, judge, outputs).run(),
  }));
}

/** A search by skeletons for each output that the target may compute, and each family of programs. */
function skeletons(language: Language, { concept, judge }: Target, share: number): Strategy[] {
  const { predicate } = concept, recurses = mayCall(language.task, predicate, predicate);
  const choices = concept.outputChoices.filter(({ length }) =>
    length < 2 && length < predicate.arity
  );
  return choices.flatMap(([output]) => {
    const synthesis = new Synthesis(language, concept, judge, output);
    return familiesOf(language)
      .filter(({ family }) => family.some(Boolean) ? recurses : output !== undefined)
      .map(({ family, chance }) => ({
        share: share * chance / choices.length,
        work: synthesis.search(family),
      }));
  });
}

/** The meta-interpreter with the usual metarules, and with the problem's own. It needs clean labels. */
function metaInterpreters(language: Language, { concept, judge }: Target): Strategy[] {
  const { task: { problem, targets }, isDeclared } = language;
  if (concept.isNoisy || isDeclared || targets.length > 1) return [];
  // The others of h22 call the background backwards, which seldom ends on lists.
  const usual = (["identity", "chain", "tailrec", "precon", "postcon"] as const)
    .map((name) => parseMetarule(h22.metarules[name], { name }));
  return [usual, problem.defaultMetarules ? [] : problem.metarules].filter(({ length }) => length)
    .map((metarules) => ({
      // It seldom wins, and its steps are slower than the solver's.
      share: 1 / ODDS ** 2 / 2,
      delay: DELAY,
      work: metaInterpretation(language, judge, metarules),
    }));
}

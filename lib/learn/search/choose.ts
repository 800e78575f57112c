/** Chooses between the program of the metarules that a problem has, and the clause search's. */
import { includes } from "../../metarules/subsumes.ts";
import { construct, finish } from "../construct/construct.ts";
import { type FinishedProgram, reduced, reshapes, withMetarules } from "../construct/outcome.ts";
import { measureProgram } from "../evaluate/coverage.ts";
import { reductionOf } from "../select/reductions.ts";
import { clausesOf, ranked, tolerable } from "../task/candidate.ts";
import { Task } from "../task/task.ts";
import { assess } from "./assess.ts";
import { checked } from "./checked.ts";
import { scoreDoubts } from "./doubts.ts";
import { isEvident, isSupported, sharesErrors } from "./target/evidence.ts";
import { brokenBias } from "./language/language.ts";
import { metarulesOf } from "./lifting.ts";
import { ClauseSearch } from "./search.ts";
import { TIE } from "../../score/bits.ts";

/** Learns with the problem's metarules, if it has any, and by search. The shorter description wins. */
export async function choose(task: Task): Promise<FinishedProgram> {
  const { problem, options, watch } = task, given = problem.metarules;
  const hasTop = given.length > 0 && !reshapes(task);
  // The metarules extracted from a program are many and slow, and its shapes mostly do better.
  const isTopLast = hasTop && problem.shapes !== undefined;
  let top = hasTop && !isTopLast ? await withMetarules(task, given) : undefined;
  if (top !== undefined && watch.stopsNow()) return top;

  // The search has a task of its own, so that it inherits no warning about the metarules' clauses.
  const own = hasTop ? new Task({ ...problem, findMetarules: true }, options, watch) : task;
  for (const [width, facts] of task.encapsulation.facts) own.encapsulation.facts.set(width, facts);
  const search = new ClauseSearch(own), { limits } = search.language;
  let topScores = top && scoresOf(search, top);
  if (topScores?.length === 1) search.targets[0].judge.incumbent = topScores[0];
  own.budget.abandonAtLimit(() => search.run());
  const isSettled = search.targets.every(({ concept, judge: { best } }) =>
    best.counts.positives === concept.counts.positives && isSupported(concept, best)
  );
  if (isTopLast && !isSettled && !watch.stopsNow()) {
    topScores = scoresOf(search, top = await withMetarules(task, given));
  }

  const topBits = topScores?.reduce((sum, each) => sum + each.bits, 0) ?? Infinity;
  // Rules that explain some positive are better than none, unless they break a constraint.
  const breaksLimit = !topScores && (limits.functional || limits.max_clauses !== undefined);
  const isOnlyProgram = search.program.length === 0 && !breaksLimit &&
    top?.program.rules.length && top.program.facts.length < task.positives.length;
  const keepsTop = topBits <= search.bits + TIE || isOnlyProgram;
  const outcome = top && keepsTop ? top : await withFound(own, search, top);
  const hypotheses = outcome === top
    ? topScores ?? []
    : search.targets.map(({ judge }) => judge.best);
  const nearMiss = search.targets.find(({ judge }) => judge.nearMiss)?.judge.nearMiss;
  const isPatchwork = hypotheses.some((each, i) => {
    const { concept } = search.targets[i];
    return !isSupported(concept, each) || sharesErrors(concept, each, options.maxError);
  });
  return {
    ...outcome,
    shapes: hypotheses.flatMap(({ origin }) => origin?.shape ?? []),
    nearMiss,
    isPatchwork,
    isEvident: hypotheses.every((each, i) => isEvident(search.targets[i].concept, each)),
    isHurried: search.isHurried,
    doubts: scoreDoubts(search, hypotheses),
  };
}

/** Takes the search's program through the check and the reduction. `first` is the metarules' program. */
async function withFound(
  task: Task,
  search: ClauseSearch,
  first?: FinishedProgram,
): Promise<FinishedProgram> {
  const clauses = search.program, given = task.problem.metarules;
  const found = metarulesOf(task, clauses).map(({ metarule }) => metarule);
  const candidates = measureProgram(task, clauses);
  const fresh = found.filter((metarule) => !given.some((other) => includes(other, metarule)));
  const metarules = task.problem.defaultMetarules ? found : [...given, ...fresh];
  if (reshapes(task)) {
    // A clause that derives no positive in one step, as a base case may not, is in no Top program.
    const top = await construct(task, metarules),
      missing = task.options.learner === "top" ? tolerable(task, candidates) : [];
    return await reduced({ ...top, candidates: ranked([...top.candidates, ...missing]) });
  }
  const top = { task, metarules, candidates: ranked(candidates), generalised: clauses.length };
  // The search has weighed the errors already. Only the facts that recursion needs are left to choose.
  const isFinal = reductionOf(task).weighsErrors &&
    !search.targets.some(({ judge }) => judge.best.restsOnFacts);
  if (isFinal) {
    return { top, program: await finish(top, { rules: top.candidates, facts: [], leftOut: [] }) };
  }
  return await checked(top, search.targets, first);
}

/** The scores of the metarules' program for each target, if the judges accept it for all. */
function scoresOf(
  { language, targets }: ClauseSearch,
  { top: { task }, program }: FinishedProgram,
) {
  const rules = clausesOf(program.rules),
    facts = program.facts.map((place) => task.positives[place].atom);
  if (brokenBias(task, rules).length > 0) return undefined;
  const scores = targets.map((target) => {
    const isExact = !target.concept.isNoisy && task.options.maxError === 0;
    return assess(language, target, { rules, facts, isExact });
  });
  return scores.every((each) => each !== undefined) ? scores : undefined;
}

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
import { paysItsWay, sharesErrors } from "./target/evidence.ts";
import { brokenBias } from "./language/language.ts";
import { metarulesOf } from "./lifting.ts";
import { ClauseSearch } from "./search.ts";
import { TIE } from "./language/tuning.ts";

/** Learns with the problem's metarules, if it has any, and by search. The shorter description wins. */
export async function choose(task: Task): Promise<FinishedProgram> {
  const { problem, options, watch } = task, given = problem.metarules;
  const hasTop = given.length > 0 && !reshapes(task);
  // The metarules extracted from a program are many and slow, and its shapes mostly do better.
  const isTopLast = hasTop && problem.shapes !== undefined;
  let first = hasTop && !isTopLast ? await withMetarules(task, given) : undefined;
  if (first !== undefined && watch.stopsNow()) return first;
  // The errors that the metarules' clauses ran into are no concern of a program that lacks them.
  const own = hasTop ? new Task({ ...problem, findMetarules: true }, options, watch) : task;
  for (const [width, facts] of task.encapsulation.facts) own.encapsulation.facts.set(width, facts);
  const search = new ClauseSearch(own);
  let complete = first && assessedAll(search, first);
  if (complete?.length === 1) search.targets[0].judge.incumbent = complete[0];
  own.budget.abandonAtLimit(() => search.run());
  const isSettled = search.targets.every(({ concept, judge: { best } }) =>
    best.counts.positives === concept.counts.positives && paysItsWay(concept, best)
  );
  if (isTopLast && !isSettled && !watch.stopsNow()) {
    complete = assessedAll(search, first = await withMetarules(task, given));
  }
  const bits = complete?.reduce((sum, each) => sum + each.bits, 0) ?? Infinity;
  const isRefused = complete === undefined &&
    (search.language.limits.functional || search.language.limits.max_clauses !== undefined);
  const isBlind = search.program.length === 0 && !isRefused;
  const keepsFirst = bits <= search.bits + TIE ||
    isBlind && first?.program.rules.length && first.program.facts.length < task.positives.length;
  const nearMiss = search.targets.find(({ judge }) => judge.nearMiss)?.judge.nearMiss;
  const outcome = first && keepsFirst ? first : await withFound(own, search, first);
  const hypotheses = outcome === first
    ? complete ?? []
    : search.targets.map(({ judge }) => judge.best);
  const isPatchwork = hypotheses.some((each, i) => {
    const { concept } = search.targets[i];
    return !paysItsWay(concept, each) || sharesErrors(concept, each, options.maxError);
  });
  return {
    ...outcome,
    shapes: hypotheses.flatMap(({ origin }) => origin?.shape ?? []),
    nearMiss,
    isPatchwork,
    isHurried: search.isHurried,
    doubts: scoreDoubts(search, hypotheses),
  };
}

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
function assessedAll(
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

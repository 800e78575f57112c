/** Chooses between the program of the metarules that a problem has, and the clause search's. */
import type { Clause } from "../../logic/clause.ts";
import { callable } from "../../logic/term.ts";
import { includes } from "../../metarules/subsumes.ts";
import { construct, finish } from "../construct/construct.ts";
import { learnerOf } from "../construct/learners.ts";
import { type Outcome, reduced, reshapes, withMetarules } from "../construct/outcome.ts";
import { measureProgram } from "../evaluate/coverage.ts";
import { score } from "../evaluate/score.ts";
import { reductionOf } from "../select/reductions.ts";
import { clausesOf, ranked, tolerable } from "../task/candidate.ts";
import { Task } from "../task/task.ts";
import { bitset, include } from "../../score/bitset.ts";
import { checked } from "./checked.ts";
import { scoreDoubts } from "./doubts.ts";
import { paysItsWay, sharesErrors } from "./target/evidence.ts";
import type { Hypothesis } from "./target/judge.ts";
import { brokenBias, defines } from "./language/language.ts";
import { metarulesOf } from "./lifting.ts";
import { ClauseSearch, type Target } from "./search.ts";
import { GUESSED_CALL_STEPS, TIE } from "../task/tuning.ts";

/** Learns with the problem's metarules, if it has any, and by search. The shorter description wins. */
export async function choose(task: Task): Promise<Outcome> {
  const { problem, options, watch } = task, given = problem.metarules;
  const first = given.length > 0 && !reshapes(task) ? await withMetarules(task, given) : undefined;
  if (first !== undefined && watch.stopsNow()) return first;
  // The errors that the metarules' clauses ran into are no concern of a program that lacks them.
  const own = first === undefined
    ? task
    : new Task({ ...problem, findMetarules: true }, options, watch);
  for (const [width, facts] of task.encapsulation.facts) own.encapsulation.facts.set(width, facts);
  const search = new ClauseSearch(own);
  const incumbents = first && search.targets.map((target) => assessed(search, target, first));
  const complete = incumbents?.every((each) => each !== undefined) ? incumbents : undefined;
  if (complete?.length === 1) search.targets[0].judge.incumbent = complete[0];
  own.budget.abandonAtLimit(() => search.run());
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

async function withFound(task: Task, search: ClauseSearch, first?: Outcome): Promise<Outcome> {
  const clauses = search.program, given = task.problem.metarules;
  const found = metarulesOf(task, clauses).map(({ metarule }) => metarule);
  const candidates = measureProgram(task, clauses);
  const fresh = found.filter((metarule) => !given.some((other) => includes(other, metarule)));
  const metarules = task.problem.defaultMetarules ? found : [...given, ...fresh];
  if (reshapes(task)) {
    // A clause that derives no positive in one step, as a base case may not, is in no Top program.
    const top = await construct(task, metarules),
      missing = learnerOf(task).oneStep ? tolerable(task, candidates) : [];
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

/** The score of the part of a program that is about one target. */
function assessed(
  { language }: ClauseSearch,
  { concept, judge }: Target,
  { top, program }: Outcome,
): Hypothesis | undefined {
  const { task } = top, { predicate } = concept, { terms } = language;
  const isOwn = (head: Clause["head"]) => defines({ head, body: [] }, predicate);
  const facts = program.facts.map((place) => task.positives[place].atom);
  const rules = clausesOf(program.rules), own = rules.filter(({ head }) => isOwn(head));
  if (own.length === 0) return judge.assess([]);
  if (brokenBias(task, own).length > 0) return undefined;
  const whole = [...facts.map((head) => ({ head, body: [] })), ...rules];
  const atoms = (rows: typeof concept.sampled) =>
    rows.map((row) => callable(predicate.name, row.map((id) => terms.term(id))));
  const run = (
    positives: typeof concept.sampled,
    negatives: typeof concept.sampled,
    budget: number,
  ) => score(task.problem.background, whole, atoms(positives), atoms(negatives), { budget });
  const isExact = !concept.isNoisy && task.options.maxError === 0;
  const fit = isExact ? undefined : run(concept.positives, concept.negatives, task.options.budget);
  const near = atoms(concept.sampled), sampled = bitset(near.length);
  const { falsePositives, undecided } = score(task.problem.background, whole, [], near, {
    budget: GUESSED_CALL_STEPS,
  });
  const entailed = new Set([...falsePositives, ...undecided]);
  near.forEach((atom, place) => entailed.has(atom) && include(sampled, place));
  const missed = (fit?.falseNegatives.length ?? 0) + facts.filter(isOwn).length;
  // The judge adds the examples with variables, which it finds entailed even where they are facts.
  const counts = {
    positives: Math.max(-concept.open.positives.length, concept.positives.length - missed),
    negatives: fit?.falsePositives.length ?? 0,
    sampled: entailed.size,
  };
  return judge.assess(own, { counts, sampled, restsOnFacts: facts.length > 0 }, whole);
}

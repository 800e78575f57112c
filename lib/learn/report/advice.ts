/** Why little was learned, and what to do. A flag is named only after a trial has shown that it helps. */
import { negatedGoals, plainGoals } from "../../engine/join/negation.ts";
import type { Clause } from "../../logic/clause.ts";
import { isGround, variablesOf } from "../../logic/copy.ts";
import { counted } from "../../logic/counted.ts";
import { type Predicate, predicateOf } from "../../logic/predicate.ts";
import { argsOf, type Callable, hasFunctor } from "../../logic/term.ts";
import { writeClause, writePredicate } from "../../logic/writer.ts";
import { type FinishedProgram, searches } from "../construct/outcome.ts";
import { measureProgram } from "../evaluate/coverage.ts";
import { scoreDoubts } from "../search/doubts.ts";
import { admits, brokenBias, mayCall } from "../search/language/language.ts";
import { ClauseSearch } from "../search/search.ts";
import { reductionOf } from "../select/reductions.ts";
import { type CandidateClause, isInvented } from "../task/candidate.ts";
import { quote } from "../task/faults.ts";
import type { LearnOptions } from "../task/options.ts";
import type { Problem } from "../task/problem.ts";
import { type Label, Task } from "../task/task.ts";
import { TRIAL_SHARE } from "../task/tuning.ts";
import { Watch } from "../task/watch.ts";
import { isComparison } from "../top/comparisons.ts";
import { topProgram } from "../top/top_program.ts";
import { patchIn } from "./doubts.ts";
import { obstacles, SHOWN, TRIAL_STEPS } from "./obstacles.ts";

/** The advice for a doubted program. */
export async function advise(outcome: FinishedProgram): Promise<string[]> {
  const { top: { task }, program: { rules, facts } } = outcome, isSearched = searches(task);
  const unexplained = rules.length === 0 ? [...task.positives.keys()] : facts;
  // The search is expected to explain more of the positives than metarules are.
  const isPoor = unexplained.length * (isSearched ? 8 : 2) > task.positives.length;
  if (!isPoor && !outcome.isPatchwork) {
    if (isSearched) return outcome.doubts?.length ? obstacles(task) : [];
    return patchIn(task, rules) ? withSearch(task, "there is no such doubt about") : [];
  }
  const known = obstacles(task, unexplained.length > 0 ? unexplained : undefined);
  const faults = [...task.encapsulation.caller.faults.values()];
  const faulty = [...new Set(faults.map(({ predicate }) => writePredicate(predicate)))].join(", ");
  const blame = faults.length === 0 ? [] : [
    `calls to ${faulty} raised an error or did not terminate, which may have hidden clauses; ` +
    "see the warnings",
  ];
  // The trials would have no time either.
  const remedies = outcome.isHurried
    ? ["the time limit ended the search; give a longer --timeout, or none"]
    : isSearched
    ? []
    : withSearch(task, "the metarules cannot express");
  if (known.length + remedies.length > 0) return [...known, ...remedies, ...blame];
  const cause = withoutConstraints(task) ?? withMdl(task) ?? await withMaxError(outcome);
  return [cause ?? lastResort(task, unexplained), ...blame];
}

/** The same problem with some changes. Its limits are the run's, but do not mark the run as cut short. */
function varied(task: Task, changes: Partial<Problem>, settings?: Partial<LearnOptions>): Task {
  const { problem, options, watch: { monitor } } = task;
  return new Task({ ...problem, ...changes }, { ...options, ...settings }, new Watch(monitor));
}

/** A short search, which a limit ends at once. */
function shortSearch(task: Task, steps = TRIAL_STEPS): ClauseSearch {
  const search = new ClauseSearch(task);
  task.budget.abandonAtLimit(() => search.run(steps));
  return search;
}

/** The search, if there is no doubt about its program and that explains a `share` of each target. */
function ifTrusted(search: ClauseSearch, share = 1): ClauseSearch | undefined {
  const isGood = search.targets.every(({ concept, judge: { best } }) =>
    best.clauses.length > 0 && best.counts.positives >= share * concept.counts.positives
  );
  const programs = search.targets.map(({ judge }) => judge.best);
  return isGood && scoreDoubts(search, programs).length === 0 ? search : undefined;
}

/** How many examples of one label the search's program entails. */
function entailed({ targets }: ClauseSearch, label: Label): number {
  return targets.reduce((sum, { judge }) => sum + judge.best.counts[label], 0);
}

/** The first few clauses, each on a line of its own. */
function written({ problem: { background } }: Task, clauses: readonly Clause[]): string {
  const lines = clauses.slice(0, SHOWN).map((each) => writeClause(each, background.operators));
  if (clauses.length > SHOWN) lines.push(`and ${clauses.length - SHOWN} more`);
  return lines.map((line) => `\n  ${line}`).join("");
}

function withSearch(task: Task, lead: string): string[] {
  const search = ifTrusted(shortSearch(varied(task, { metarules: [] }), TRIAL_STEPS * TRIAL_SHARE));
  return search ? [`${lead} what --metarules auto finds:${written(task, search.program)}`] : [];
}

/** Shows the program that the search finds if some labels may be wrong. */
function withMdl(task: Task): string | undefined {
  if (!searches(task) || task.negatives.length === 0 || reductionOf(task).weighsErrors) return;
  const search = ifTrusted(shortSearch(varied(task, {}, { reduction: "mdl", maxError: 0 })), 3 / 4);
  if (search === undefined) return undefined;
  const fit = nearlyRight(task, entailed(search, "positives"), entailed(search, "negatives"));
  return `${fit}; if the other labels are wrong, --reduction mdl learns it:` +
    written(task, search.program);
}

/** Shows the rule that a few negatives keep out, and the `--max-error` that lets it in. */
async function withMaxError(outcome: FinishedProgram): Promise<string | undefined> {
  const { top: { task, metarules }, program: { rules, facts }, nearMiss } = outcome;
  if (task.negatives.length === 0 || reductionOf(task).weighsErrors) return undefined;
  const candidates = searches(task)
    ? measureProgram(varied(task, {}), nearMiss ? [nearMiss] : [])
    : (await topProgram(varied(task, {}), metarules, Infinity)).candidates.filter((x) => x.flat);
  const worth = (rule: CandidateClause) => rule.positives.length - 2 * rule.negatives.length;
  const [best] = candidates.filter((rule) => rule.negatives.length > task.options.maxError)
    .sort((a, b) => worth(b) - worth(a));
  if (best === undefined || worth(best) < -1) return undefined;
  const covered = best.positives.length, maxError = best.negatives.length;
  const explained = rules.length === 0 ? 0 : task.positives.length - facts.length;
  // A rule that covers half of the negatives is not nearly right, however few they are.
  if (covered <= explained || 2 * maxError > task.negatives.length + 1) return undefined;
  const helps = !searches(task) ||
    entailed(shortSearch(varied(task, {}, { maxError })), "positives") >= covered;
  const example = quote(task.negatives[best.negatives[0]].atom);
  const mend = helps ? `; if such labels are wrong, --max-error ${maxError} lets it in` : "";
  return `${nearlyRight(task, covered, maxError)}, such as ${example}${mend}:` +
    written(task, [best.clause]);
}

function nearlyRight({ positives, negatives }: Task, right: number, wrong: number): string {
  return `this is nearly right, and covers ${counted(right)} of ` +
    `${counted(positives.length, "positive")} and ${counted(wrong)} of ` +
    counted(negatives.length, "negative");
}

/** Names the constraint that rules out a program which the search finds without it. */
function withoutConstraints(task: Task): string | undefined {
  const given = task.problem.constraints;
  if (given === undefined) return undefined;
  const constraints: Problem["constraints"] = {
    typesOf: (predicate) => given.typesOf(predicate),
    modesOf: () => undefined,
    allows: () => true,
    admits: (instances) => instances.map(() => true),
  };
  const program = ifTrusted(shortSearch(varied(task, { constraints })))?.program;
  if (program === undefined) return undefined;
  const [cause = languageLimit(task, program)] = [
    ...brokenBias(task, program).map((setting) => `\`${setting}\``),
    ...program.flatMap((clause) => admits(task, clause) ? [] : whyRefused(task, clause)),
  ];
  return cause && `${cause} rules out this program; if that is stricter than you meant, ` +
      `it fits all the examples:${written(task, program)}`;
}

/** The setting that keeps the search from writing a program which the other constraints allow. */
function languageLimit(task: Task, program: readonly Clause[]): string | undefined {
  const { language = {}, declarations } = task.problem.constraints!;
  const goals = program.flatMap(({ body }) => body);
  const uses = {
    negation: goals.some((goal) => negatedGoals(goal) !== undefined || hasFunctor(goal, "\\=", 2)),
    thresholds: plainGoals(goals).some((goal) =>
      isComparison(task, predicateOf(goal)) && argsOf(goal).some(isGround)
    ),
    invention: program.some((clause) => isInvented(task, clause)),
  };
  const key = (Object.keys(uses) as (keyof typeof uses)[]).find((key) =>
    uses[key] && !(language[key] ?? !declarations)
  );
  if (key !== undefined) return `the lack of \`${key}: true\` under \`constraints\``;
  const isLong = program.some(({ body }) => body.length > (language.max_body ?? Infinity));
  return isLong ? `\`max_body: ${language.max_body}\`` : undefined;
}

/** The constraint that a clause breaks: the ban on recursion, or a mode. */
function whyRefused(task: Task, { head, body }: Clause): string {
  const goals = plainGoals(body), own = predicateOf(head);
  if (
    goals.map(predicateOf).some((called) => task.isTarget(called) && !mayCall(task, own, called))
  ) {
    return "the ban on recursion (`recursion: false`, or no enable_recursion or determination)";
  }
  const modesOf = (atom: Callable) => task.problem.constraints!.modesOf(predicateOf(atom));
  const withMode = (atom: Callable, mode: string) =>
    argsOf(atom).filter((_, place) => modesOf(atom)?.[place] === mode).flatMap(variablesOf);
  const modeText = (atom: Callable) => `the mode ${predicateOf(atom).name}(${modesOf(atom)})`;
  const outputs = withMode(head, "out");
  const bound = variablesOf(head).filter((variable) => !outputs.includes(variable));
  for (const goal of goals) {
    if (withMode(goal, "in").some((variable) => !bound.includes(variable))) {
      return outputs.length > 0 ? `${modeText(goal)}, with ${modeText(head)},` : modeText(goal);
    }
    bound.push(...variablesOf(goal));
  }
  return outputs.every((each) => bound.includes(each)) ? "one of the constraints" : modeText(head);
}

function lastResort(task: Task, unexplained: readonly number[]): string {
  const outputs = (target: Predicate) =>
    task.problem.constraints?.modesOf(target)?.filter((mode) => mode === "out").length ?? 0;
  const more = searches(task) && task.targets.some((target) => outputs(target) > 1)
    ? "recursion is searched for one `out` argument only, so give metarules or learn one output at a time"
    : "add background predicates that describe the examples, or more examples";
  if (unexplained.length === 0) return `no short program was found; ${more}`;
  const count = counted(unexplained.length, "positive"), [first] = unexplained;
  const how = reductionOf(task).weighsErrors ? " that pays for its size and its errors" : "";
  return `no rule${how} was found for ${count}, such as ${
    quote(task.positives[first].atom)
  }; ${more}`;
}

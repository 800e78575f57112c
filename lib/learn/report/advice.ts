/** Why little was learned, and what to do. A flag is named only after a trial has shown that it helps. */
import { negatedGoals, plainGoals } from "../../engine/join/negation.ts";
import type { Clause } from "../../logic/clause.ts";
import { isGround, variablesOf } from "../../logic/copy.ts";
import { counted } from "../../logic/counted.ts";
import { type Predicate, predicateOf } from "../../logic/predicate.ts";
import { argsOf, hasFunctor } from "../../logic/term.ts";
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
import { Task } from "../task/task.ts";
import { Watch } from "../task/watch.ts";
import { isComparison } from "../top/comparisons.ts";
import { topProgram } from "../top/top_program.ts";
import { patchIn } from "./doubts.ts";
import { obstacles } from "./obstacles.ts";

/** The steps of a search that only tests a piece of advice. */
const TRIAL_EFFORT = 6_000_000;

/** The advice for a doubted program. */
export async function advise(outcome: FinishedProgram): Promise<string[]> {
  const { top: { task }, program: { rules, facts } } = outcome, isSearched = searches(task);
  const isPatchwork = outcome.isPatchwork ?? false;
  const unexplained = rules.length === 0 ? [...task.positives.keys()] : facts;
  const isLittle = isPatchwork || unexplained.length * (isSearched ? 8 : 2) > task.positives.length;
  if (!isLittle) {
    if (isSearched) return outcome.doubts?.length ? obstacles(task) : [];
    return [patchIn(task, rules) && withSearch(task, "there is no such doubt about") || []].flat();
  }
  const known = obstacles(task, unexplained.length > 0 ? unexplained : undefined);
  const faulty = [...task.encapsulation.caller.faults.values()].map(({ predicate }) =>
    writePredicate(predicate)
  );
  const blame = faulty.length === 0 ? [] : [
    `calls to ${
      [...new Set(faulty)].join(", ")
    } raised an error or did not terminate, which may have ` +
    "hidden clauses; see the warnings",
  ];
  // The trials would have no time either.
  if (outcome.isHurried) {
    return [
      ...known,
      "the time limit ended the search; give a longer --timeout, or none",
      ...blame,
    ];
  }
  const remedy = isSearched ? undefined : withSearch(task, "the metarules cannot express");
  if (known.length > 0) return [...known, ...remedy ? [remedy] : [], ...blame];
  const cause = remedy ?? withoutConstraints(task) ?? await withNoise(outcome) ??
    lastResort(outcome, unexplained);
  return [cause, ...blame];
}

/** The same problem with some changes. Its limits are the run's, but do not mark the run as cut short. */
function varied(
  { problem, options, watch }: Task,
  changes: Partial<Problem>,
  settings: Partial<LearnOptions> = {},
): Task {
  return new Task(
    { ...problem, ...changes },
    { ...options, ...settings },
    new Watch(watch.monitor),
  );
}

/** A short search, which a limit ends at once. */
function searched(task: Task, effort: number): ClauseSearch {
  const search = new ClauseSearch(task);
  task.budget.abandonAtLimit(() => search.run(effort));
  return search;
}

/** The program of a short search, if it can be trusted and explains at least a `share` of each target. */
function trusted(task: Task, share = 1, effort = TRIAL_EFFORT): ClauseSearch | undefined {
  const search = searched(task, effort);
  const isGood = search.targets.every(({ concept, judge: { best } }) =>
    best.clauses.length > 0 && best.counts.positives >= share * concept.counts.positives
  );
  return isGood && scoreDoubts(search, search.targets.map(({ judge }) => judge.best)).length === 0
    ? search
    : undefined;
}

function written(task: Task, clauses: readonly Clause[]): string {
  const texts = clauses.slice(0, 3).map((clause) =>
    writeClause(clause, task.problem.background.operators)
  );
  return `\n  ${
    [...texts, ...clauses.length > 3 ? [`and ${clauses.length - 3} more`] : []].join("\n  ")
  }`;
}

function withSearch(task: Task, lead: string): string | undefined {
  const search = trusted(varied(task, { metarules: [] }), 1, TRIAL_EFFORT / 4);
  return search &&
    `${lead} what --metarules auto finds:${written(task, search.program)}`;
}

/** Shows the rule that is nearly right, and a flag with which it is learned. */
async function withNoise(outcome: FinishedProgram): Promise<string | undefined> {
  const { task, metarules } = outcome.top, isSearched = searches(task);
  if (task.negatives.length === 0 || reductionOf(task).weighsErrors) return undefined;
  const tolerant = isSearched
    ? trusted(varied(task, {}, { reduction: "mdl", maxError: 0 }), 3 / 4)
    : undefined;
  if (tolerant !== undefined) {
    const sum = (kind: "positives" | "negatives") =>
      tolerant.targets.reduce((n, { judge }) => n + judge.best.counts[kind], 0);
    return `${
      nearlyRight(task, sum("positives"), sum("negatives"))
    }; if the other labels are wrong, ` +
      `--reduction mdl learns it:${written(task, tolerant.program)}`;
  }
  const own = varied(task, {});
  const candidates = isSearched
    ? measureProgram(own, outcome.nearMiss ? [outcome.nearMiss] : [])
    : (await topProgram(own, metarules, Infinity)).candidates.filter(({ flat }) => flat);
  const worth = ({ positives, negatives }: CandidateClause) =>
    positives.length - 2 * negatives.length;
  const [best] = candidates.filter((rule) => rule.negatives.length > task.options.maxError).sort((
    a,
    b,
  ) => worth(b) - worth(a));
  const explained = outcome.program.rules.length === 0
    ? 0
    : task.positives.length - outcome.program.facts.length;
  // A rule that covers half of the negatives is not nearly right, however few they are.
  const isLoose = 2 * best?.negatives.length > task.negatives.length + 1;
  if (best === undefined || isLoose || worth(best) < -1 || best.positives.length <= explained) {
    return undefined;
  }
  const errors = best.negatives.length;
  const helps = !isSearched ||
    searched(varied(task, {}, { maxError: errors }), TRIAL_EFFORT).targets
        .reduce((n, { judge }) => n + judge.best.counts.positives, 0) >= best.positives.length;
  return `${nearlyRight(task, best.positives.length, errors)}, such as ${
    quote(task.negatives[best.negatives[0]].atom)
  }` +
    `${helps ? `; if such labels are wrong, --max-error ${errors} lets it in` : ""}:${
      written(task, [best.clause])
    }`;
}

function nearlyRight(task: Task, positives: number, negatives: number): string {
  return `this is nearly right, and covers ${counted(positives)} of ${
    counted(task.positives.length, "positive")
  } ` +
    `and ${counted(negatives)} of ${counted(task.negatives.length, "negative")}`;
}

/** Names the constraint that rules out a program which the search finds without it. */
function withoutConstraints(task: Task): string | undefined {
  const given = task.problem.constraints;
  if (given === undefined) return undefined;
  const search = trusted(varied(task, {
    constraints: {
      typesOf: (predicate) => given.typesOf(predicate),
      modesOf: () => undefined,
      allows: () => true,
      admits: (instances) => instances.map(() => true),
    },
  }));
  const program = search?.program ?? [];
  const [cause = search && limitOn(task, program)] = [
    ...brokenBias(task, program).map((setting) => `\`${setting}\``),
    ...program.flatMap((clause) => admits(task, clause) ? [] : refusal(task, clause)),
  ];
  return cause &&
    `${cause} rules out this program; if that is stricter than you meant, it fits all the examples:${
      written(task, program)
    }`;
}

/** The setting that keeps the search from writing a program which the other constraints allow. */
function limitOn(task: Task, program: readonly Clause[]): string | undefined {
  const { language = {}, declarations } = task.problem.constraints!,
    goals = program.flatMap(({ body }) => body);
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

function refusal(task: Task, { head, body }: Clause): string {
  const modesOf = (atom: typeof head) => task.problem.constraints!.modesOf(predicateOf(atom));
  const goals = plainGoals(body), own = predicateOf(head);
  if (
    goals.some((goal) => task.isTarget(predicateOf(goal)) && !mayCall(task, own, predicateOf(goal)))
  ) {
    return "the ban on recursion (`recursion: false`, or no enable_recursion or determination)";
  }
  const outputs = argsOf(head).filter((_, place) => modesOf(head)?.[place] === "out").flatMap(
    variablesOf,
  );
  const bound = variablesOf(head).filter((variable) => !outputs.includes(variable));
  const mode = (atom: typeof head) => `the mode ${predicateOf(atom).name}(${modesOf(atom)})`;
  for (const goal of goals) {
    const unbound = argsOf(goal).filter((_, place) => modesOf(goal)?.[place] === "in").flatMap(
      variablesOf,
    )
      .filter((variable) => !bound.includes(variable));
    if (unbound.length > 0) {
      return outputs.length > 0 ? `${mode(goal)}, with ${mode(head)},` : mode(goal);
    }
    bound.push(...variablesOf(goal));
  }
  return outputs.every((variable) => bound.includes(variable))
    ? "one of the constraints"
    : mode(head);
}

function lastResort({ top: { task } }: FinishedProgram, unexplained: readonly number[]): string {
  const outputs = (target: Predicate) =>
    task.problem.constraints?.modesOf(target)?.filter((mode) => mode === "out").length ?? 0;
  const more = searches(task) && task.targets.some((target) => outputs(target) > 1)
    ? "recursion is searched for one `out` argument only, so give metarules or learn one output at a time"
    : "add background predicates that describe the examples, or more examples";
  if (unexplained.length === 0) return `no short program was found; ${more}`;
  const example = quote(task.positives[unexplained[0]].atom);
  const how = reductionOf(task).weighsErrors ? " that pays for its size and its errors" : "";
  return `no rule${how} was found for ${
    counted(unexplained.length, "positive")
  }, such as ${example}; ${more}`;
}

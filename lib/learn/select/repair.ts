import type { Clause } from "../../logic/clause.ts";
import { predicateOf } from "../../logic/predicate.ts";
import type { Callable } from "../../logic/term.ts";
import { modelOf } from "../evaluate/model.ts";
import { type Candidate, clausesOf, flatCoverage, negatedBy } from "../task/candidate.ts";
import type { LeftOut, Reduced } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { CHECK_STEPS_PER_EXAMPLE, GRACE, LEAST_EXPLORED } from "../task/tuning.ts";

/** A program that entails no negative beyond those its clauses are allowed to cover. */
export type Repaired = Pick<Reduced, "rules" | "leftOut">;

/**
 * Makes a program consistent as a whole. Starting from the positives, it adds the clauses in order
 * and leaves one out if the model then reaches a negative or cannot be completed within the budget.
 * So no clause that is left out can be put back. A negative that some clause covers by itself was
 * let through on purpose, and is not held against the others. The positives in `doubted` are not
 * taken as given.
 */
export function repair(
  task: Task,
  candidates: readonly Candidate[],
  doubted: ReadonlySet<number> = task.contradictions,
): Repaired {
  // Clauses that call only the background cannot act together, so they need no check.
  const flat = candidates.filter((rule) => rule.flat);
  if (flat.length === candidates.length) return { rules: flat, leftOut: [] };
  let repaired = addInTurn(task, candidates, doubted);
  if (mayBlameAnother(task, repaired)) {
    const again = addInTurn(
      task,
      candidates.toSorted((a, b) => risk(task, a) - risk(task, b)),
      doubted,
    );
    const stays = new Set(again.rules);
    repaired = { rules: candidates.filter((rule) => stays.has(rule)), leftOut: again.leftOut };
  }
  // A limit leaves out whatever came late, and the flat clauses alone may then explain more.
  const kept = repaired.rules.filter((rule) => rule.flat);
  if (task.watch.limit === undefined || coverage(kept) === coverage(flat)) return repaired;
  const leftOut = candidates.filter((rule) => !rule.flat).map(({ clause }) => ({ clause }));
  return { rules: flat, leftOut };
}

/**
 * Whether a clause could not be checked beside a riskier one that went in first. Computed
 * predicates may have endless answers to the half-bound calls that left recursion makes.
 */
function mayBlameAnother(task: Task, { rules, leftOut }: Repaired): boolean {
  const riskiest = rules.reduce((most, rule) => Math.max(most, risk(task, rule)), 0);
  return task.predicates.some((predicate) => !task.source(predicate).stored) &&
    task.watch.limit === undefined &&
    leftOut.some((one) => one.negative === undefined && risk(task, one) < riskiest);
}

/** Grows with each recursive literal of a clause, and most with one that comes first. */
function risk(task: Task, { clause }: { clause: Clause }): number {
  return clause.body.reduce((sum: number, goal, i) => {
    return sum + (task.isLearned(predicateOf(goal as Callable)) ? (i === 0 ? 2 : 1) : 0);
  }, 0);
}

/** The places of the negatives that some candidate was allowed to cover. */
export function toleratedNegatives(candidates: readonly Candidate[]): Set<number> {
  return new Set(candidates.flatMap(({ negatives }) => [...negatives]));
}

function coverage(rules: readonly Candidate[]): number {
  const places = new Set<number>();
  for (const { positives } of rules) for (const place of positives) places.add(place);
  return places.size;
}

function addInTurn(
  task: Task,
  candidates: readonly Candidate[],
  doubted: ReadonlySet<number>,
): Repaired {
  task.watch.begin("check", candidates.length, GRACE);
  const model = modelOf(task, clausesOf(candidates), { screened: true, asWritten: true });
  const tolerated = toleratedNegatives(candidates);
  const covered = flatCoverage(task, candidates, "positives");
  const given = [...task.positives.keys()].filter((place) => !doubted.has(place));
  for (const place of given) model.addFact(task.positives[place].row);
  // Prolog will have to prove these by recursion, so that must end too. Many clauses get a sample.
  const recursive = given.filter((place) => !covered[place]);
  const affordable = Math.max(
    LEAST_EXPLORED,
    task.options.budget / CHECK_STEPS_PER_EXAMPLE / candidates.length,
  );
  for (let i = 0; i < recursive.length; i += Math.ceil(recursive.length / affordable)) {
    model.ask(task.positives[recursive[i]].row, recursive[i]);
  }
  model.settle(Infinity);
  task.negatives.forEach(({ row }, place) => {
    if (!tolerated.has(place)) model.attempt(Infinity, () => model.forbid(row, place));
  });
  const budget = task.budget.within(task.checkSteps);
  const leftOut: LeftOut[] = [];
  const negated = new Set(negatedBy(task, candidates, candidates));
  const nothingForbidden = tolerated.size === task.negatives.length;
  const rules = candidates.filter(({ clause, flat }, i) => {
    task.watch.progress(i);
    // Then only recursion without end is looked for, and a flat clause adds no recursion.
    const harmless = (nothingForbidden && flat) || negated.has(candidates[i]);
    if (harmless && nothingForbidden && model.steps > task.options.budget) return true;
    const settled = budget.extend(model, () => model.addRule(i));
    if (settled === "complete" || harmless) return true;
    const negative = settled === "forbidden" ? task.negatives[model.violation].atom : undefined;
    leftOut.push({ clause, negative });
    return false;
  });
  return { rules, leftOut };
}

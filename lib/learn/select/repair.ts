import type { Clause } from "../../logic/clause.ts";
import { predicateOf } from "../../logic/predicate.ts";
import type { Callable } from "../../logic/term.ts";
import { DescriptionLength } from "../evaluate/description_length.ts";
import { modelOf } from "../evaluate/model.ts";
import {
  type Candidate,
  clausesOf,
  flatCoverage,
  negatedBy,
  toleratedNegatives,
} from "../task/candidate.ts";
import { quietly } from "../task/faults.ts";
import type { LeftOut, Reduced } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { CHECK_STEPS_PER_EXAMPLE, GRACE, LEAST_EXPLORED } from "../task/tuning.ts";
import { subhypothesis } from "./subhypothesis.ts";

/** A program that entails no negative beyond those its clauses are allowed to cover. */
export type Repaired = Pick<Reduced, "rules" | "leftOut">;

/**
 * Makes a program consistent as a whole. Starting from the positives, it adds the clauses in order
 * and leaves one out if the model then reaches a negative or cannot be completed within the budget.
 * So no clause that is left out can be put back. A negative that some clause covers by itself was
 * let through on purpose, and is not held against the others.
 *
 * A base case covers few positives itself, so it comes late. Where one is left out, repair is tried
 * again with it first, and the result with the shorter description of the examples stays.
 */
export function repair(task: Task, candidates: readonly Candidate[]): Repaired {
  const repaired = inOrder(task, candidates),
    refused = new Set(repaired.leftOut.map(({ clause }) => clause));
  const covered = flatCoverage(task, repaired.rules, "positives");
  const bases = candidates.filter(({ flat, clause, positives }) =>
    flat && refused.has(clause) && positives.some((place) => !covered[place])
  );
  if (bases.length === 0 || task.watch.limit !== undefined) return repaired;
  const other = inOrder(task, [...new Set([...bases, ...candidates])]);
  const length = new DescriptionLength(task, candidates.length);
  const [before, after] = [repaired, other].map(({ rules }) => {
    const needed = quietly(task, () => subhypothesis(task, rules));
    return length.of(needed.rules, needed.facts.length);
  });
  const stays = new Set(other.rules);
  return after > before || task.watch.limit !== undefined
    ? repaired
    : { ...other, rules: candidates.filter((rule) => stays.has(rule)) };
}

function inOrder(task: Task, candidates: readonly Candidate[]): Repaired {
  // Clauses that call only the background cannot act together, so they need no check.
  const flat = candidates.filter((rule) => rule.flat);
  if (flat.length === candidates.length) return { rules: flat, leftOut: [] };
  let repaired = addInTurn(task, candidates);
  if (mayBlameAnother(task, repaired)) {
    const again = addInTurn(
      task,
      candidates.toSorted((a, b) => risk(task, a) - risk(task, b)),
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

function coverage(rules: readonly Candidate[]): number {
  const places = new Set<number>();
  for (const { positives } of rules) for (const place of positives) places.add(place);
  return places.size;
}

function addInTurn(
  task: Task,
  candidates: readonly Candidate[],
): Repaired {
  task.watch.begin("check", candidates.length, GRACE);
  const model = modelOf(task, clausesOf(candidates), { screened: true, asWritten: true });
  const tolerated = toleratedNegatives(candidates);
  const covered = flatCoverage(task, candidates, "positives");
  const given = [...task.positives.keys()].filter((place) => !task.contradictions.has(place));
  for (const place of given) if (!task.watch.stops()) model.addFact(task.positives[place].row);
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
  const lastRecursive = candidates.findLastIndex(({ flat }) => !flat);
  const { caller } = task.encapsulation;
  const rules = candidates.filter(({ clause, flat }, i) => {
    // With nothing to forbid, the last flat clauses could only show a fault of an impure call.
    if (nothingForbidden && i > lastRecursive && !caller.leftLogic) return true;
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

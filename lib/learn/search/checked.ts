/** Checks the program that the search found, so that a longer search never gives a worse one. */
import { defines } from "./language/language.ts";
import { finish } from "../construct/construct.ts";
import { type FinishedProgram, reduced } from "../construct/outcome.ts";
import { measureProgram } from "../evaluate/coverage.ts";
import { neededFacts } from "../select/needed_facts.ts";
import { reductionOf } from "../select/reductions.ts";
import { type CandidateClause, flatCoverage, isInvented, ranked } from "../task/candidate.ts";
import { learnedCalls } from "../task/higher_order.ts";
import type { Construction } from "../task/stages.ts";
import type { Target } from "./target/judge.ts";

/** Checks and reduces the search's clauses. `first` is the metarules' program, if there is one. */
export async function checked(
  top: Construction,
  targets: readonly Target[],
  first: FinishedProgram | undefined,
): Promise<FinishedProgram> {
  const { task } = top;
  let outcome = await reduced(top);
  const { rules, leftOut } = outcome.program;
  const hasLost = leftOut.length > 0 ||
    reductionOf(task).weighsErrors && rules.length < top.candidates.length;
  const displaced = hasLost ? displacedRules(top, targets) : [];
  if (displaced.length > 0) {
    top = { ...top, candidates: ranked([...top.candidates, ...displaced]) };
    outcome = await reduced(top);
  }
  if (task.watch.limit === undefined) return outcome;
  return await bestAtLimit(top, targets, first ? [outcome, first] : [outcome]);
}

/**
 * The judge scores a rule that rests on facts by one step of recursion, which can flatter it. In case
 * the check drops that rule, these are the flat rules of the best program that it displaced.
 */
function displacedRules(
  { task, candidates }: Construction,
  targets: readonly Target[],
): CandidateClause[] {
  const clauses = targets.filter(({ judge }) => judge.best.restsOnFacts)
    .flatMap(({ judge }) => judge.ranking.find((each) => !each.restsOnFacts)?.clauses ?? [])
    .filter((clause) => !isInvented(task, clause) && learnedCalls(task, clause).length === 0);
  return measureProgram(task, clauses)
    .filter(({ text }) => candidates.every((known) => known.text !== text));
}

/**
 * A check that a limit cuts short drops the clauses that it has not reached. But the judge has run
 * the search's program on every example, so that needs no second check. Only rules that rest on facts
 * do: for those, the flat rules alone compete with `others`, which were checked as far as time let.
 */
async function bestAtLimit(
  top: Construction,
  targets: readonly Target[],
  others: readonly FinishedProgram[],
): Promise<FinishedProgram> {
  const { task, candidates } = top, { weighsErrors } = reductionOf(task);
  const unchecked = targets.filter(({ judge }) => judge.best.restsOnFacts);
  const isChecked = ({ flat, clause }: CandidateClause) =>
    flat || !unchecked.some(({ concept }) => defines(clause, concept.predicate));
  // Measuring, too, may have been cut short, and then counts the negatives that it left in doubt.
  const isConsistent = targets.every(({ judge }) => judge.best.counts.negatives === 0);
  const rules = candidates.filter(isChecked)
    .map((rule) => isConsistent ? { ...rule, negatives: new Int32Array(0) } : rule);
  const isComplete = unchecked.length === 0 &&
    targets.every(({ concept, judge }) => judge.best.counts.positives === concept.counts.positives);
  const facts = weighsErrors || isComplete ? [] : neededFacts(task, rules);
  const judged = { top, program: await finish(top, { rules, facts, leftOut: [] }) };
  if (unchecked.length === 0) return judged;
  return others.reduce(
    (best, other) => netCoverage(other) > netCoverage(best) ? other : best,
    judged,
  );
}

/** The positives that a program's rules derive in one step, less the negatives. */
function netCoverage({ top: { task }, program }: FinishedProgram): number {
  const rules = program.rules.map((rule) => ({ ...rule, flat: true }));
  const [positives, negatives] = (["positives", "negatives"] as const)
    .map((label) => flatCoverage(task, rules, label).reduce((sum, flag) => sum + flag, 0));
  return positives - negatives;
}

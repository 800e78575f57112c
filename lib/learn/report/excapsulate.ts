import { dependents, tabledUnasked } from "../../engine/dependencies.ts";
import { type Predicate, predicateKey, predicatesOf } from "../../logic/predicate.ts";
import type { Callable } from "../../logic/term.ts";
import { writePredicate } from "../../logic/writer.ts";
import { type Score, trainingScore } from "../evaluate/score.ts";
import { reductionOf } from "../select/reductions.ts";
import { tolerable } from "../task/candidate.ts";
import { faultWarnings } from "../task/faults.ts";
import type { Construction, Reduced } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import type { LearnResult } from "./result.ts";

/** Line 4 of Algorithm 2: the program as ordinary clauses, with its score and all there is to say. */
export async function excapsulate(top: Construction, program: Reduced): Promise<LearnResult> {
  const { task } = top, { rules, facts } = program;
  const score = task.options.check === "none" ? undefined : trainingScore(task, rules, facts);
  const atomAt = (place: number) => task.positives[place].atom;
  const called = predicatesOf(rules.flatMap(({ clause }) => clause.body as Callable[]))
    .filter((predicate) => !task.isLearned(predicate));
  const warnings = [...faultWarnings(task), ...task.warnings, ...leakWarnings(task, called)];
  const learnedLittle = rules.length === 0 || facts.length * 2 > task.positives.length;
  const advice = top.failure ??
    (learnedLittle && task.watch.limit === undefined
      ? (await import("./advice.ts")).advise(top, rules.length === 0 ? undefined : facts)
      : []);
  return {
    rules: rules.map(({ clause, text, positives, negatives }) => ({
      clause,
      text,
      positives: positives.length,
      negatives: negatives.length,
    })),
    facts: facts.map(atomAt),
    targets: task.targets,
    tabledBackground: tabledUnasked(task.problem.background, called)
      .filter((predicate) => !task.isTarget(predicate)),
    metarules: top.metarules,
    generalised: top.generalised,
    top: tolerable(task, top.candidates).length,
    leftOut: program.leftOut,
    contradictions: [...task.contradictions].map(atomAt),
    mislabelled: mislabelled(top, program, score),
    score,
    provedSmallest: program.provedSmallest,
    warnings,
    advice,
    limit: task.watch.limit,
  };
}

/** Names the `called` predicates that rest on the background's definition of a target. */
function leakWarnings({ problem: { background }, targets }: Task, called: Predicate[]): string[] {
  const hidden = targets.filter(({ name, arity }) => background.defines(name, arity));
  const leaks = dependents(background, hidden);
  return called.filter((predicate) => leaks.has(predicateKey(predicate))).map((predicate) =>
    `${writePredicate(predicate)} calls the background's own definition of a target, so the ` +
    "program may not stand without it; take it out of `predicates`"
  );
}

/** Where noise is tolerated, the examples that the program knowingly gets wrong. */
function mislabelled(
  { task, failure }: Construction,
  program: Reduced,
  score?: Score,
): LearnResult["mislabelled"] {
  const tolerant = task.options.maxError > 0 || reductionOf(task).weighsErrors;
  // A search that found no program has judged no label.
  if (!tolerant || failure !== undefined) return { positives: [], negatives: [] };
  score ??= trainingScore(task, program.rules, program.facts);
  return { positives: score.falseNegatives, negatives: score.falsePositives };
}

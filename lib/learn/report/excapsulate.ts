/**
 * Turns a finished program into the result that callers see. `program_text.ts` prints it, with the
 * directives that `swi_prolog.ts` finds it needs. `doubts.ts` says why it may fail on new examples,
 * and `advice.ts` and `obstacles.ts` what to try then.
 */
import { predicateOf } from "../../logic/predicate.ts";
import { writePredicate } from "../../logic/writer.ts";
import type { FinishedProgram } from "../construct/outcome.ts";
import { completeScore, otherAtoms } from "../evaluate/complete.ts";
import { inPrintedOrder } from "../evaluate/prolog.ts";
import { type Score, trainingScore } from "../evaluate/score.ts";
import { reductionOf } from "../select/reductions.ts";
import { tolerable } from "../task/candidate.ts";
import { faultWarnings } from "../task/faults.ts";
import type { Construction, Reduced } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { doubtsAbout } from "./doubts.ts";
import type { LearnResult } from "./result.ts";
import { fitToSwiProlog } from "./swi_prolog.ts";

/** Line 4 of Algorithm 2: the program as ordinary clauses, with its score and all there is to say. */
export function excapsulate(outcome: FinishedProgram): LearnResult {
  const { top, program } = outcome, { task } = top, { rules, facts } = program;
  const score = task.options.check === "none" ? undefined : scoreOf(task, program);
  const atomAt = (place: number) => task.positives[place].atom;
  const { swiProlog, tabledBackground } = fitToSwiProlog(
    task.problem.background,
    inPrintedOrder(task, program),
    task.targets,
    task.examples.map(({ atom }) => atom),
  );
  const warnings = [...faultWarnings(task), ...task.warnings, ...swiProlog.caveats];
  return {
    rules: rules.map(({ clause, text, positives, negatives }) => ({
      clause,
      text,
      positives: positives.length,
      negatives: negatives.length,
    })),
    facts: facts.map(atomAt),
    targets: task.targets,
    tabledBackground,
    swiProlog,
    metarules: top.metarules,
    shapes: (outcome.shapes ?? []).map(({ clauses, source }) => {
      return { predicate: writePredicate(predicateOf(clauses[0].head)), source };
    }),
    generalised: top.generalised,
    top: tolerable(task, top.candidates).length,
    leftOut: program.leftOut,
    contradictions: [...task.contradictions].map(atomAt),
    mislabelled: mislabelled(top, program, score),
    score,
    provedSmallest: program.provedSmallest,
    warnings,
    doubts: doubtsAbout(outcome, score),
    advice: top.failure ?? [],
    limit: task.watch.limit,
  };
}

function scoreOf(task: Task, program: Reduced): Score {
  const { problem, options } = task, score = trainingScore(task, program);
  if (!problem.isComplete) return score;
  return completeScore(score, otherAtoms(problem, inPrintedOrder(task, program), options.budget));
}

/** Where noise is tolerated, the examples that the program knowingly gets wrong. */
function mislabelled({ task, failure }: Construction, program: Reduced, score?: Score) {
  const tolerant = task.options.maxError > 0 || reductionOf(task).weighsErrors;
  // A search that found no program has judged no label.
  if (!tolerant || failure !== undefined) return { positives: [], negatives: [] };
  score ??= scoreOf(task, program);
  return { positives: score.falseNegatives, negatives: score.falsePositives };
}

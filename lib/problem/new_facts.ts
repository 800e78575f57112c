/**
 * Checks a program against the unlisted atoms that a sample of closed-world negatives passed over.
 */
import type { Database } from "../engine/database.ts";
import { Solver } from "../engine/solver.ts";
import { TupleSet } from "../engine/store/tuple_set.ts";
import type { LearnResult } from "../learn/report/result.ts";
import type { Problem } from "../learn/task/problem.ts";
import { counted } from "../logic/counted.ts";
import { mostGeneral, type Predicate, predicateKey, predicateOf } from "../logic/predicate.ts";
import { argsOf, type Callable } from "../logic/term.ts";
import { NOT_GROUND } from "../logic/term_table.ts";
import { writePredicate } from "../logic/writer.ts";
import type { Doubt } from "../score/doubt.ts";
import { sampledWorlds } from "./closed_world.ts";

/** The steps for listing what a program says of one target. */
const BUDGET = 10_000_000;

/** What to tell the user about a program's new facts. */
export interface NewFactsReport {
  /** For each target with sampled negatives, how many new facts are predicted. */
  readonly counts: string[];
  /** For those with more new facts than known ones, or too many to count, why that is a worry. */
  readonly doubts: Doubt[];
}

/** Counts the facts that a program adds to each target with sampled negatives, until `stops`. */
export function reportNewFacts(
  { rules }: Pick<LearnResult, "rules">,
  { background, positives }: Problem,
  stops: () => boolean,
): NewFactsReport {
  const report: NewFactsReport = { counts: [], doubts: [] }, worlds = sampledWorlds(background);
  if (rules.length === 0 || worlds.length === 0) return report;
  const program = [
    ...positives.map((head) => ({ head, body: [] })),
    ...rules.map(({ clause }) => clause),
  ];
  const database = background.withProgram(program).withInterrupt(stops);
  for (const { target, sampled, unlisted } of worlds) {
    const known = positives.filter((atom) =>
      predicateKey(predicateOf(atom)) === predicateKey(target)
    );
    const { count, isComplete } = countNew(database, target, known);
    const facts = `${isComplete ? "" : "at least "}${counted(count, "new fact")} of ${
      writePredicate(target)
    }`;
    const claim = `predicts ${facts}, beside the ${counted(known.length)} known`;
    const check = `was checked on only ${counted(sampled)} of the ${
      counted(unlisted)
    } unlisted atoms`;
    if (isComplete && count <= known.length) report.counts.push(`the program ${claim}`);
    else {
      const advice = target.arity === 2
        ? " `topmil mine` gives each rule's confidence on the whole graph."
        : "";
      report.doubts.push(
        `The program ${claim}, and ${check}, which cannot vouch for so many.${advice}`,
      );
    }
  }
  return report;
}

/** How many distinct atoms of a target follow, besides the known ones. */
function countNew(database: Database, target: Predicate, known: readonly Callable[]) {
  const seen = new TupleSet(target.arity), goal = mostGeneral(target);
  let isGround = true;
  const add = (atom: Callable) => {
    const row = argsOf(atom).map((arg) => database.terms.intern(arg));
    if (row.includes(NOT_GROUND)) isGround = false;
    else seen.add(row);
    return false;
  };
  known.forEach(add);
  const before = seen.size, { status } = new Solver(database).solve(goal, BUDGET, () => add(goal));
  return { count: seen.size - before, isComplete: isGround && status === "complete" };
}

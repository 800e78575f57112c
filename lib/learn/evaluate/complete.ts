/** What a program derives besides the positives, where those are all the true atoms. */
import type { Database } from "../../engine/database.ts";
import { Solver } from "../../engine/solver.ts";
import type { Clause } from "../../logic/clause.ts";
import { variantKey } from "../../logic/compare.ts";
import { copyTerm, variablesOf } from "../../logic/copy.ts";
import { mostGeneral, type Predicate, predicateKey, predicatesOf } from "../../logic/predicate.ts";
import { type Callable, nameOf, type Var } from "../../logic/term.ts";
import type { Problem } from "../task/problem.ts";
import type { Score } from "./score.ts";

/** The steps for listing what a program says of one target. */
const LISTING = { least: 10_000_000, perPositive: 1_000 };

/** Goals that only test their variables, and so must come after the goals that bind them. */
const TESTS = ["\\+", "not", "\\=", "\\==", "==", "dif", "<", ">", "=<", ">=", "=:=", "=\\="];

/** The distinct answers to a predicate's most general goal, and whether the search for them ended. */
export function atomsOf(
  database: Database,
  predicate: Predicate,
  steps: number,
): { atoms: Callable[]; isWhole: boolean } {
  const goal = mostGeneral(predicate), atoms = new Map<string, Callable>();
  let left = steps;
  const { status } = new Solver(database).solve(goal, steps, () => {
    const key = variantKey(goal);
    if (!atoms.has(key)) atoms.set(key, copyTerm(goal) as Callable);
    // Ever larger answers take few steps each, but much memory.
    return (left -= key.length) < 0;
  });
  return { atoms: [...atoms.values()], isWhole: status === "complete" };
}

/** The head's variables that the body does not bind before it tests them. */
export function unboundVariables(
  { head, body }: Clause,
  isTest = (goal: Callable) => TESTS.includes(nameOf(goal)),
): Var[] {
  return variablesOf(head).filter((variable) => {
    const first = body.find((goal) => variablesOf(goal).includes(variable));
    return first === undefined || isTest(first as Callable);
  });
}

/**
 * The atoms of the positives' predicates that a program derives and that are not positives. `undecided`
 * has the goals whose answers cannot all be listed, such as the head of a rule that does not bind it.
 */
export function otherAtoms(
  { background, positives }: Pick<Problem, "background" | "positives">,
  program: readonly Clause[],
  budget = 0,
): Pick<Score, "falsePositives" | "undecided"> {
  const targets = predicatesOf(positives), database = background.withProgram(program, targets);
  const steps = Math.max(budget, LISTING.least + LISTING.perPositive * positives.length);
  const lists = targets.map((target) => atomsOf(database, target, steps));
  const atoms = lists.flatMap(({ atoms }) => atoms), solver = new Solver(database);
  const [known, listed] = [positives, atoms].map((some) => new Set(some.map(variantKey)));
  // A positive that holds but is not listed shows that some predicate only tests its arguments.
  const hidden = positives.filter((atom) =>
    !listed.has(variantKey(atom)) &&
    solver.solve(atom, steps / positives.length, () => true).status === "stopped"
  );
  const unbound = program.filter((clause) => unboundVariables(clause).length > 0);
  const open = predicatesOf([...hidden, ...unbound.map(({ head }) => head)]).map(predicateKey);
  return {
    falsePositives: atoms.filter((atom) => !known.has(variantKey(atom))),
    undecided: targets.filter((target, i) =>
      !lists[i].isWhole || open.includes(predicateKey(target))
    )
      .map((target) => mostGeneral(target)),
  };
}

/** A score in which every other atom that the program derives is a negative, and no other is counted. */
export function completeScore(
  { positives, falseNegatives }: Score,
  { falsePositives, undecided }: ReturnType<typeof otherAtoms>,
): Score {
  const negatives = falsePositives.length + undecided.length;
  const accuracy = (positives - falseNegatives.length) / (positives + negatives);
  return {
    positives,
    negatives,
    falseNegatives,
    falsePositives,
    undecided,
    accuracy,
    isComplete: true,
  };
}

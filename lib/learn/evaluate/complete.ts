/** What a program derives besides the positives, where those are all the true atoms. */
import type { Database } from "../../engine/database.ts";
import { Solver } from "../../engine/solver.ts";
import type { Clause } from "../../logic/clause.ts";
import { variantKey } from "../../logic/compare.ts";
import { copyTerm, variablesOf } from "../../logic/copy.ts";
import { mostGeneral, type Predicate, predicateKey, predicatesOf } from "../../logic/predicate.ts";
import { type Callable, nameOf, type Var } from "../../logic/term.ts";
import { DEFAULT_OPTIONS } from "../task/options.ts";
import type { Problem } from "../task/problem.ts";
import { SEARCH_CHECKS, STEPS_PER_ITEM } from "../task/tuning.ts";
import type { Score } from "./score.ts";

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
  const checkSteps = DEFAULT_OPTIONS.budget + STEPS_PER_ITEM * positives.length;
  const steps = Math.max(budget, SEARCH_CHECKS * checkSteps);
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
  const isOpen = (target: Predicate, i: number) =>
    !lists[i].isWhole || open.includes(predicateKey(target));
  const falsePositives = atoms.filter((atom) => !known.has(variantKey(atom)));
  return { falsePositives, undecided: targets.filter(isOpen).map(mostGeneral) };
}

/** A score in which every other atom that the program derives is a negative, and no other is counted. */
export function completeScore(score: Score, others: ReturnType<typeof otherAtoms>): Score {
  const negatives = others.falsePositives.length + others.undecided.length;
  const accuracy = (score.positives - score.falseNegatives.length) / (score.positives + negatives);
  return { ...score, ...others, negatives, accuracy, isComplete: true };
}

/**
 * What a program entails, and its score on some examples.
 *
 * There are three ways to ask. `coverage.ts` tries one clause for one step, with the positives
 * standing in for its recursive calls. `model.ts` builds the least model of a whole program, which is
 * quick but ignores Prolog's order, errors and loops. `prolog.ts` runs the program as Prolog will.
 * A score is Prolog's verdict, and this file uses a model wherever the two must agree.
 */
import type { Database } from "../../engine/database.ts";
import { dependents } from "../../engine/dependencies.ts";
import { Encapsulation } from "../../engine/join/encapsulation.ts";
import { Model } from "../../engine/join/model.ts";
import { plainGoals } from "../../engine/join/negation.ts";
import type { Clause } from "../../logic/clause.ts";
import { type Predicate, predicateKey, predicateOf, predicatesOf } from "../../logic/predicate.ts";
import { argsOf, type Callable, Compound, isCallable, nameOf } from "../../logic/term.ts";
import { mentions } from "../task/background_rules.ts";
import type { Budget } from "../task/budget.ts";
import { clausesOf, flatCoverage, type Verdict } from "../task/candidate.ts";
import { DEFAULT_OPTIONS } from "../task/options.ts";
import type { Selection } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { MOST_CHECKS, SEARCH_CHECKS, STEPS_PER_ITEM, TRIAL_SHARE } from "../task/tuning.ts";
import { addCovered, decide, modelOf } from "./model.ts";
import { budgetUntilInterrupt, inPrintedOrder, Prolog } from "./prolog.ts";

/** How a whole program, with the background, fares on some examples. */
export interface Score {
  /** The number of positives. */
  readonly positives: number;
  /** The number of negatives. */
  readonly negatives: number;
  /** The positives not shown to be entailed. */
  readonly falseNegatives: readonly Callable[];
  /** The negatives that are entailed. */
  readonly falsePositives: readonly Callable[];
  /** The examples, of either label, that an error or a budget left undecided. They count as wrong. */
  readonly undecided: readonly Callable[];
  /** The share of examples that the program gets right. */
  readonly accuracy: number;
  /** Whether the positives are complete. The negatives are then the other atoms that were derived. */
  readonly isComplete?: boolean;
}

/** A program and the atoms to ask it about. */
interface Questions {
  readonly background: Database;
  /** The clauses, in the order that Prolog tries them, and the predicates that they alone define. */
  readonly program: readonly Clause[];
  readonly own: readonly Predicate[];
  readonly atoms: readonly Callable[];
  /** The steps of one call, and of one check. */
  readonly budget: number;
  readonly steps: number;
  readonly outer: Budget;
}

/**
 * Scores any Prolog program on some examples. Its predicates, and those of the examples, hide the
 * background's of the same name. `budget` is the most steps for one background call.
 */
export function score(
  background: Database,
  program: readonly Clause[],
  positives: readonly Callable[],
  negatives: readonly Callable[],
  { budget = DEFAULT_OPTIONS.budget }: { budget?: number } = {},
): Score {
  const atoms = [...positives, ...negatives], steps = budget + STEPS_PER_ITEM * atoms.length;
  const own = predicatesOf([...atoms, ...program.map(({ head }) => head)]);
  const outer = budgetUntilInterrupt(background);
  const questions = { background, program, own, atoms, budget, steps, outer };
  const hidden = new Set(own.map(predicateKey)), callers = dependents(background, own);
  const called = predicatesOf(program.flatMap(({ body }) => plainGoals(body)))
    .filter((predicate) => !hidden.has(predicateKey(predicate)));
  if (!isDefinite(program, own) || called.some((each) => callers.has(predicateKey(each)))) {
    return tally(atoms, positives.length, byProlog(questions));
  }
  const encapsulation = new Encapsulation(background, called, budget);
  const interrupt = encapsulation.caller.interrupt = background.interrupt ?? (() => false);
  const model = new Model({ encapsulation, clauses: program, own }, { interrupt });
  // A fact is given at once only where Prolog, too, reaches it before any rule.
  const hasRule = new Set<string>();
  program.forEach(({ head, body }, index) => {
    const key = predicateKey(predicateOf(head));
    if (body.length > 0) hasRule.add(key);
    if (body.length > 0 || (hasRule.has(key) && !model.rules.logical)) model.addRule(index);
    else model.addFact(encapsulation.codec.encodeAtom(head));
  });
  model.settle(Infinity);
  return tally(atoms, positives.length, byModel(questions, encapsulation, model));
}

/** Scores a learned program on the training examples, with the help of its rules' coverage. */
export function trainingScore(task: Task, { rules, facts }: Selection): Score {
  task.watch.begin("score", 0, { grace: true });
  const atoms = task.examples.map(({ atom }) => atom);
  const questions = {
    background: task.problem.background,
    program: inPrintedOrder(task, { rules, facts }),
    own: task.learnedBy(clausesOf(rules)),
    atoms,
    budget: task.options.budget,
    steps: task.checkSteps,
    outer: task.budget,
  };
  const callsBack = rules.some(({ clause, flat }) =>
    !flat && plainGoals(clause.body).some((goal) => task.callsTarget(predicateOf(goal)))
  );
  if (callsBack) return tally(atoms, task.positives.length, byProlog(questions));
  // Without recursion, an example that no rule covers is not entailed.
  const otherwise = rules.every(({ flat }) => flat) ? "no" : undefined;
  const covered = flatCoverage(task, rules, "positives");
  const known = [...covered, ...flatCoverage(task, rules, "negatives")]
    .map((holds): Verdict | undefined => holds ? "yes" : otherwise);
  for (const place of facts) known[place] = "yes";
  const needed = known.includes(undefined) ? clausesOf(rules) : [];
  const model = modelOf(task, needed, { screened: true });
  for (const index of needed.keys()) model.addRule(index);
  if (needed.length > 0) {
    addCovered(task, model, covered);
    for (const place of facts) model.addFact(task.positives[place].row);
  }
  model.settle(Infinity);
  return tally(atoms, task.positives.length, byModel(questions, task.encapsulation, model, known));
}

/**
 * Prolog's verdict on each atom, from the program's model where possible. The two agree if the model
 * can be completed, no background call goes wrong, and no recursion leaves pure logic. Otherwise
 * the program is run. The verdicts in `known` need no recursion, and so no model.
 */
function byModel(
  questions: Questions,
  { codec, caller, database }: Encapsulation,
  model: Model,
  known: readonly (Verdict | undefined)[] = [],
): Verdict[] {
  const { atoms, program, steps } = questions, own = new Set(questions.own.map(predicateKey));
  const rows = atoms.filter((_, i) => !known[i]).map((atom) => codec.encodeAtom(atom));
  const rules = program.filter(({ body }) => body.length > 0);
  const goals = plainGoals(rules.flatMap(({ body }) => body)), called = predicatesOf(goals);
  const isOwn = (predicate: Predicate) => own.has(predicateKey(predicate));
  const isDatalog =
    called.every((each) => isOwn(each) || database.procedure(each.name, each.arity)?.facts) &&
    [...rules.map(({ head }) => head), ...goals].flatMap(argsOf)
      .every((arg) => !(arg instanceof Compound));
  // Datalog always ends. So does a large pure program, as far as repair could tell from a sample.
  const isLarge = rules.length > MOST_CHECKS && !caller.leftLogic;
  const ends = isDatalog || isLarge || rows.length === 0 ||
    model.attempt(steps, () => rows.forEach((row, id) => model.ask(row, id))) === "complete";
  // Facts and base cases come first, so only a background call can keep Prolog from ending on them.
  if (!ends) return byProlog(questions, caller.hasRunOut ? [] : known);
  const open = decide(model, rows, steps).values();
  const verdicts = atoms.map((_, i) => known[i] ?? open.next().value!);
  const isFaulty = caller.faults.size > 0;
  if (isDatalog || !(isFaulty || called.some(isOwn) && caller.leftLogic)) return verdicts;
  if (caller.hasRunOut) return byProlog(questions);
  // The search is known to end, so where Prolog is only slow the model's verdict stands.
  return byProlog(questions, verdicts, isFaulty ? SEARCH_CHECKS : TRIAL_SHARE);
}

/** Runs the program. An error is `unknown`, and so is a search without end that has no `fallback`. */
function byProlog(
  { background, program, own, atoms, budget, steps, outer }: Questions,
  fallback: readonly (Verdict | undefined)[] = [],
  checks = MOST_CHECKS,
): Verdict[] {
  const prolog = new Prolog(outer.within(checks * steps), budget);
  return atoms.map(prolog.load(background.withProgram(program, own))).map((ending, i) => {
    if (ending === "yes" || ending === "no") return ending;
    return (ending === "endless" ? fallback[i] : undefined) ?? "unknown";
  });
}

/** Whether a program's goals reach its own predicates only directly, and it has no cut. */
function isDefinite(program: readonly Clause[], own: readonly Predicate[]): boolean {
  const hidden = [...own, { name: "!", arity: 0 }];
  return program.flatMap(({ body }) => body).every((goal) =>
    isCallable(goal) && goal !== "!" && nameOf(goal) !== "call" && !mentions(argsOf(goal), hidden)
  );
}

/** The score for a verdict on each atom. The first `positives` atoms should hold, and no other. */
function tally(atoms: readonly Callable[], positives: number, verdicts: readonly Verdict[]): Score {
  const wrong = verdicts.filter((verdict, i) => verdict !== (i < positives ? "yes" : "no"));
  return {
    positives,
    negatives: atoms.length - positives,
    falseNegatives: atoms.filter((_, i) => i < positives && verdicts[i] !== "yes"),
    falsePositives: atoms.filter((_, i) => i >= positives && verdicts[i] === "yes"),
    undecided: atoms.filter((_, i) => verdicts[i] === "unknown"),
    accuracy: atoms.length === 0 ? 1 : 1 - wrong.length / atoms.length,
  };
}

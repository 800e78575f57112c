import type { Database } from "../../engine/database.ts";
import { dependents } from "../../engine/dependencies.ts";
import { Encapsulation } from "../../engine/join/encapsulation.ts";
import { Model } from "../../engine/join/model.ts";
import { plainGoals } from "../../engine/join/negation.ts";
import type { Clause } from "../../logic/clause.ts";
import { type Predicate, predicateKey, predicateOf, predicatesOf } from "../../logic/predicate.ts";
import { argsOf, type Callable, Compound, isCallable, nameOf } from "../../logic/term.ts";
import { mentions } from "../task/background_rules.ts";
import { Budget } from "../task/budget.ts";
import { type CandidateClause, clausesOf, flatCoverage, type Verdict } from "../task/candidate.ts";
import { DEFAULT_OPTIONS } from "../task/options.ts";
import type { Task } from "../task/task.ts";
import {
  CHECK_STEPS_PER_EXAMPLE,
  ENDING_CHECKS,
  GRACE,
  MOST_RULES_EXPLORED,
  PROLOG_CHECKS,
  REPLAY_SHARE,
  SCORE_CHECKS,
} from "../task/tuning.ts";
import { Watch } from "../task/watch.ts";
import { addCovered, decide, modelOf } from "./model.ts";
import { inPrintedOrder, Prolog } from "./prolog.ts";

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
  const atoms = [...positives, ...negatives];
  const own = predicatesOf([...atoms, ...program.map(({ head }) => head)]);
  const hidden = new Set(own.map(predicateKey)),
    steps = budget + CHECK_STEPS_PER_EXAMPLE * atoms.length;
  // The solver asks the background's interrupt in a long proof. Joins and short proofs ask it here.
  const { interrupt = () => false } = background;
  const outer = new Budget(new Watch({ limit: () => interrupt() ? "interrupt" : undefined }));
  const run = { background, program, own, atoms, budget, steps, outer };
  const called = predicatesOf(program.flatMap(({ body }) => plainGoals(body)))
    .filter((predicate) => !hidden.has(predicateKey(predicate)));
  const callers = dependents(background, own);
  if (!isDefinite(program, own) || called.some((each) => callers.has(predicateKey(each)))) {
    return tally(positives, negatives, inProlog(run));
  }
  const encapsulation = new Encapsulation(background, called, budget);
  const model = new Model({ encapsulation, clauses: program, own }, { interrupt });
  const { codec, caller } = encapsulation;
  caller.interrupt = interrupt;
  // A fact is given at once only where Prolog, too, reaches it before any rule.
  const ruled = new Set<string>();
  program.forEach(({ head, body }, index) => {
    const key = predicateKey(predicateOf(head));
    if (body.length > 0) ruled.add(key);
    if (body.length > 0 || (ruled.has(key) && !model.rules.logical)) model.addRule(index);
    else model.addFact(codec.encodeAtom(head));
  });
  model.settle(Infinity);
  return tally(positives, negatives, judge(run, encapsulation, model, atoms.map(() => undefined)));
}

/** Scores learned rules and the positives at the places `facts` on the training examples. */
export function trainingScore(
  task: Task,
  rules: readonly CandidateClause[],
  facts: readonly number[],
): Score {
  const [positives, negatives] = [task.positives, task.negatives].map((all) =>
    all.map(({ atom }) => atom)
  );
  const covered = flatCoverage(task, rules, "positives");
  // Without recursion, an example that no rule covers is not entailed.
  const otherwise = rules.every(({ flat }) => flat) ? "no" : undefined;
  const known = [...covered, ...flatCoverage(task, rules, "negatives")]
    .map((holds): Verdict | undefined => holds ? "yes" : otherwise);
  for (const place of facts) known[place] = "yes";
  task.watch.begin("score", 0, 4 * GRACE);
  const needed = known.includes(undefined) ? clausesOf(rules) : [];
  const model = modelOf(task, needed, { screened: true });
  for (const index of needed.keys()) model.addRule(index);
  if (needed.length > 0) {
    addCovered(task, model, covered);
    for (const place of facts) model.addFact(task.positives[place].row);
  }
  model.settle(Infinity);
  const run = {
    background: task.problem.background,
    program: inPrintedOrder(task, { rules, facts }),
    own: task.learnedBy(clausesOf(rules)),
    atoms: [...positives, ...negatives],
    budget: task.options.budget,
    steps: task.checkSteps,
    outer: task.budget,
  };
  const callsBack = rules.some(({ clause, flat }) =>
    !flat && plainGoals(clause.body).some((goal) => task.callsTarget(predicateOf(goal)))
  );
  return tally(
    positives,
    negatives,
    callsBack ? inProlog(run) : judge(run, task.encapsulation, model, known),
  );
}

/** A program and the atoms to ask it about. */
interface Run {
  readonly background: Database;
  /** The clauses, in the order that Prolog tries them. */
  readonly program: readonly Clause[];
  readonly own: readonly Predicate[];
  readonly atoms: readonly Callable[];
  /** The steps of one call, and of one check. */
  readonly budget: number;
  readonly steps: number;
  readonly outer: Budget;
}

/**
 * Prolog's verdict on each atom, where an error or a search without end is `unknown`. A model is far
 * quicker, and agrees if all its work ends, no call goes wrong and no recursion leaves pure logic.
 * Otherwise the program is run. The verdicts in `known` need no recursion, and so no model.
 */
function judge(
  run: Run,
  { codec, caller, database }: Encapsulation,
  model: Model,
  known: readonly (Verdict | undefined)[],
): Verdict[] {
  const rows = run.atoms.filter((_, i) => !known[i]).map((atom) => codec.encodeAtom(atom));
  const rules = run.program.filter(({ body }) => body.length > 0),
    own = new Set(run.own.map(predicateKey));
  const isOwn = (predicate: Predicate) => own.has(predicateKey(predicate));
  const goals = plainGoals(rules.flatMap(({ body }) => body)), called = predicatesOf(goals);
  const recursive = called.some(isOwn);
  const isTable = ({ name, arity }: Predicate) =>
    database.procedure(name, arity)?.facts !== undefined;
  const isDatalog = called.every((each) => isOwn(each) || isTable(each)) &&
    [...rules.map(({ head }) => head), ...goals].every((atom) =>
      argsOf(atom).every((arg) => !(arg instanceof Compound))
    );
  const isLarge = rules.length > MOST_RULES_EXPLORED && !caller.leftLogic;
  const ends = isDatalog || isLarge || rows.length === 0 ||
    model.attempt(
        ENDING_CHECKS * run.steps,
        () => rows.forEach((row, id) => model.ask(row, id)),
      ) === "complete";
  // Facts and base cases come first, so only a background call can keep Prolog from ending on them.
  const sure = caller.hasRunOut ? [] : known;
  if (!ends) return inProlog(run, sure);
  const open = decide(model, rows, run.steps).values();
  const joined = known.map((verdict) => verdict ?? open.next().value!);
  if (isDatalog || (caller.faults.size === 0 && !(recursive && caller.leftLogic))) return joined;
  if (caller.hasRunOut) return inProlog(run);
  // The search is known to end, so where Prolog is only slow the model's verdict stands.
  return inProlog(run, joined, caller.faults.size === 0 ? REPLAY_SHARE : PROLOG_CHECKS);
}

function inProlog(
  run: Run,
  otherwise: readonly (Verdict | undefined)[] = [],
  checks = SCORE_CHECKS,
): Verdict[] {
  const prolog = new Prolog(run.background, run.outer.within(checks * run.steps), run.budget);
  return run.atoms.map(prolog.load(run.program, run.own)).map((ending, i) => {
    if (ending === "yes" || ending === "no") return ending;
    return (ending === "endless" ? otherwise[i] : undefined) ?? "unknown";
  });
}

/** Whether a program's goals reach its own predicates only directly, and it has no cut. */
function isDefinite(program: readonly Clause[], own: readonly Predicate[]): boolean {
  const hidden = [...own, { name: "!", arity: 0 }];
  return program.every(({ body }) =>
    body.every((goal) =>
      isCallable(goal) && goal !== "!" && nameOf(goal) !== "call" && !mentions(argsOf(goal), hidden)
    )
  );
}

function tally(
  positives: readonly Callable[],
  negatives: readonly Callable[],
  verdicts: readonly Verdict[],
): Score {
  const wrong = verdicts.filter((verdict, i) => verdict !== (i < positives.length ? "yes" : "no"));
  return {
    positives: positives.length,
    negatives: negatives.length,
    falseNegatives: positives.filter((_, i) => verdicts[i] !== "yes"),
    falsePositives: negatives.filter((_, i) => verdicts[positives.length + i] === "yes"),
    undecided: [...positives, ...negatives].filter((_, i) => verdicts[i] === "unknown"),
    accuracy: verdicts.length === 0 ? 1 : 1 - wrong.length / verdicts.length,
  };
}

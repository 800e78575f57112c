import type { Database } from "../../engine/database.ts";
import { Encapsulation } from "../../engine/join/encapsulation.ts";
import { Model } from "../../engine/join/model.ts";
import { Solver } from "../../engine/solver.ts";
import type { Clause } from "../../logic/clause.ts";
import { type Predicate, predicateKey, predicatesOf } from "../../logic/predicate.ts";
import { argsOf, type Callable, isCallable, nameOf } from "../../logic/term.ts";
import { callsBack, mentions } from "../task/background_rules.ts";
import { type Candidate, clausesOf, flatCoverage, type Verdict } from "../task/candidate.ts";
import { DEFAULT_OPTIONS } from "../task/options.ts";
import type { Task } from "../task/task.ts";
import { CHECK_STEPS_PER_EXAMPLE, GRACE } from "../task/tuning.ts";
import { addCovered, decide, modelOf } from "./model.ts";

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
  /** The examples, of either label, that a budget left undecided. They count as wrong. */
  readonly undecided: readonly Callable[];
  /** The share of examples that the program gets right. */
  readonly accuracy: number;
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
  const evaluate = isDefinite(program, own) && !callsBack(background, own) ? byJoins : bySolver;
  return tally(positives, negatives, evaluate(background, program, own, atoms, budget));
}

/** Scores learned rules and the positives at the places `facts` on the training examples. */
export function trainingScore(
  task: Task,
  rules: readonly Candidate[],
  facts: readonly number[],
): Score {
  const examples = [...task.positives, ...task.negatives];
  const covered = flatCoverage(task, rules, "positives");
  const known = [...covered, ...flatCoverage(task, rules, "negatives")];
  for (const place of facts) known[place] = 1;
  task.watch.begin("score", 0, 4 * GRACE);
  const recursive = rules.some(({ flat }) => !flat) ? rules : [];
  const model = modelOf(task, clausesOf(recursive), { screened: true });
  for (const index of recursive.keys()) model.addRule(index);
  addCovered(task, model, covered);
  for (const place of facts) model.addFact(task.positives[place].row);
  model.settle(Infinity);
  const open = examples.filter((_, place) => !known[place]).map(({ row }) => row);
  const verdicts = decide(model, open, task.checkSteps).values();
  return tally(
    task.positives.map(({ atom }) => atom),
    task.negatives.map(({ atom }) => atom),
    known.map((holds) => holds ? "yes" : verdicts.next().value!),
  );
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

function byJoins(
  background: Database,
  clauses: readonly Clause[],
  own: readonly Predicate[],
  atoms: readonly Callable[],
  budget: number,
): Verdict[] {
  const hidden = new Set(own.map(predicateKey));
  const called = predicatesOf(clauses.flatMap(({ body }) => body as Callable[]))
    .filter((predicate) => !hidden.has(predicateKey(predicate)));
  const encapsulation = new Encapsulation(background, called, budget);
  const { codec } = encapsulation;
  const model = new Model({ encapsulation, clauses, own });
  clauses.forEach(({ head, body }, index) => {
    if (body.length > 0) model.addRule(index);
    else model.addFact(codec.encodeAtom(head));
  });
  model.settle(Infinity);
  return decide(
    model,
    atoms.map((atom) => codec.encodeAtom(atom)),
    budget + CHECK_STEPS_PER_EXAMPLE * atoms.length,
  );
}

function bySolver(
  background: Database,
  program: readonly Clause[],
  own: readonly Predicate[],
  atoms: readonly Callable[],
  budget: number,
): Verdict[] {
  const solver = new Solver(background.withProgram(program, own));
  return atoms.map((atom) => {
    const { status } = solver.solve(atom, budget, () => true);
    return status === "stopped" ? "yes" : status === "complete" ? "no" : "unknown";
  });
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

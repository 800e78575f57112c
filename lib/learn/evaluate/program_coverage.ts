import type { Clause } from "../../logic/clause.ts";
import { predicateOf } from "../../logic/predicate.ts";
import { argsOf, type Callable, callable, nameOf } from "../../logic/term.ts";
import { type Candidate, candidate, measure } from "../task/candidate.ts";
import { learnedCalls, passedBy } from "../task/higher_order.ts";
import type { Example, Task } from "../task/task.ts";
import { GRACE } from "../task/watch.ts";

/** Starts the name of a head that no body calls. No reader produces it. */
const ROOT = "\uffffroot";

/** Whether a clause defines an invented predicate. */
export function isInvented(task: Task, { head }: Clause): boolean {
  return !task.isTarget(predicateOf(head));
}

/** The clauses that cover no more negatives than the options allow. */
export function tolerable(task: Task, rules: readonly Candidate[]): Candidate[] {
  return rules.filter(({ negatives }) => negatives.length <= task.options.maxError);
}

/**
 * Finds the coverage of clauses that may define and call invented predicates. A target's clause
 * covers what it derives from the positives, the background and the invented predicates. An invented
 * predicate's clause covers nothing.
 */
export function measureProgram(task: Task, clauses: readonly Clause[]): Candidate[] {
  task.watch.begin("measure", clauses.length, GRACE);
  const invented = clauses.filter((clause) => isInvented(task, clause));
  return clauses.map((clause, i) => {
    task.watch.progress(i);
    const isRoot = !isInvented(task, clause);
    if (isRoot && !needsModel(task, clause)) return measure(task, clause);
    const [positives, negatives] = [task.positives, task.negatives].map((examples) => {
      return isRoot ? derived(task, clause, invented, examples) : new Int32Array();
    });
    return { ...candidate(task, clause, positives, negatives), flat: false };
  });
}

function needsModel(task: Task, clause: Clause): boolean {
  return learnedCalls(task, clause).some((predicate) => !task.isTarget(predicate)) ||
    clause.body.some((goal) => passedBy(task, goal as Callable).length > 0);
}

/** The places of the examples that have a proof with `root` first and only `invented` after it. */
function derived(
  task: Task,
  root: Clause,
  invented: readonly Clause[],
  examples: readonly Example[],
): Int32Array {
  const head = callable(ROOT + nameOf(root.head), [...argsOf(root.head)]);
  const clauses = [{ head, body: root.body }, ...invented];
  const model = task.model(clauses);
  const { encapsulation } = task;
  const symbol = encapsulation.symbol(predicateOf(root.head));
  const renamed = encapsulation.symbol(predicateOf(head));
  for (const index of clauses.keys()) model.addRule(index);
  for (const { row } of task.positives) model.addFact(row);
  examples.forEach(({ row }, place) => {
    if (row[0] === symbol) model.ask(row.with(0, renamed), place);
  });
  model.settle(task.checkBudget);
  return Int32Array.from(new Set(model.answered)).sort();
}

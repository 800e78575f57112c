import { negatedGoals } from "../../engine/join/negation.ts";
import type { Callable } from "../../logic/term.ts";
import { measure } from "../evaluate/coverage.ts";
import { type Ending, inPrintedOrder, Prolog } from "../evaluate/prolog.ts";
import { trainingScore } from "../evaluate/score.ts";
import { refusedBy } from "../select/irredundant.ts";
import { reductionOf } from "../select/reductions.ts";
import {
  type CandidateClause,
  clausesOf,
  negatedBy,
  toleratedNegatives,
} from "../task/candidate.ts";
import type { Reduced, Selection } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { SEARCH_CHECKS } from "../task/tuning.ts";
import { isAdmitted } from "./fold.ts";

/**
 * Runs a checked program as Prolog will, and mends it. A model takes an atom to hold however it is
 * asked for, but Prolog stops at an error, and may search without end. A positive that Prolog then
 * fails to prove becomes a fact. A program that cannot be mended within the budget stays as it is.
 */
export function replay(task: Task, program: Reduced): Reduced {
  const score = trainingScore(task, program), isExact = !reductionOf(task).weighsErrors;
  const tolerated = [...toleratedNegatives(program.rules)];
  const allowed = new Set(tolerated.map((place) => task.negatives[place].atom));
  const errs = score.falseNegatives.length > task.contradictions.size ||
    score.falsePositives.some((atom) => !allowed.has(atom));
  if (score.undecided.length === 0 && !(isExact && errs)) return program;
  task.watch.begin("replay", 0);
  const prolog = new Prolog(
    task.budget.within(SEARCH_CHECKS * task.checkSteps),
    task.options.budget,
  );
  const mayHold = (negative: Callable) => !isExact || allowed.has(negative);
  const { kept, leftOut, endings } = addAfresh(task, prolog, program, mayHold);
  if (prolog.budget.spent) return program;
  for (const { text } of leftOut) {
    task.warnings.add(
      `left out ${text} With it, Prolog raises an error, does not end or proves a negative`,
    );
  }
  const lost = isExact ? task.required.filter((place) => endings[place] !== "yes") : [];
  const provedSmallest = program.provedSmallest && leftOut.length + lost.length === 0;
  // A base case that covers nothing was there only for a recursion.
  const isRecursive = kept.some(({ flat }) => !flat);
  const rules = kept.filter(({ positives }) => isRecursive || positives.length > 0);
  return { ...program, rules, facts: [...program.facts, ...lost], provedSmallest };
}

/**
 * Adds a program's rules again, each as soon as it makes no example go wrong. So a rule that raises an
 * error on a positive comes after one that proves it. A rule that still does harm is tried with its
 * literals in another order, and is last kept if it does more good than harm.
 */
function addAfresh(
  task: Task,
  prolog: Prolog,
  { rules, facts }: Selection,
  mayHold: (negative: Callable) => boolean,
) {
  const { problem: { background }, examples } = task, own = task.learnedBy(clausesOf(rules));
  const load = (rules: readonly CandidateClause[]) =>
    prolog.load(background.withProgram(inPrintedOrder(task, { rules, facts }), own));
  let kept = negatedBy(task, rules, rules);
  let endings = examples.map(({ atom }) => atom).map(load(kept));

  /** If `weighs`, the rules may raise errors on fewer examples than the positives that they prove. */
  function add(added: readonly CandidateClause[], weighs = false): boolean {
    if (prolog.budget.spent) return false;
    const prove = load([...kept, ...added]), next: Ending[] = [];
    let gain = 0;
    for (const [i, { atom }] of examples.entries()) {
      const before = endings[i], after = next[i] = prove(atom);
      const isPositive = i < task.positives.length;
      if (after === before || after === "no") continue;
      if (after === "yes" && (isPositive || mayHold(atom))) gain += isPositive ? 1 : -1;
      else if (!weighs || after !== "error") return false;
      else if (!isPositive || before === "yes") gain--;
    }
    if (weighs && gain <= 0) return false;
    [kept, endings] = [[...kept, ...added], next];
    return true;
  }

  let waiting = rules.filter((rule) => !kept.includes(rule)).sort((a, b) => +b.flat - +a.flat);
  for (let count = Infinity; waiting.length < count;) {
    count = waiting.length;
    waiting = refusedBy(add, waiting);
  }
  const leftOut = waiting.filter((rule) => !reorderings(task, rule).some((other) => add([other])))
    .filter((rule) => !add([rule], true));
  return { kept, leftOut, endings };
}

/** A flat rule with one literal moved forward, in each way that covers the same examples. */
function* reorderings(task: Task, rule: CandidateClause): Generator<CandidateClause> {
  const { flat, clause: { head, body }, positives, negatives } = rule;
  if (!flat || body.some(negatedGoals)) return;
  for (let from = 1; from < body.length; from++) {
    for (let to = 0; to < from; to++) {
      const clause = { head, body: body.toSpliced(from, 1).toSpliced(to, 0, body[from]) };
      const other = isAdmitted(task, clause) ? measure(task, clause) : undefined;
      if (`${other?.positives} ${other?.negatives}` === `${positives} ${negatives}`) yield other!;
    }
  }
}

import { negatedGoals } from "../../engine/join/negation.ts";
import type { Predicate } from "../../logic/predicate.ts";
import type { Callable } from "../../logic/term.ts";
import { measure } from "../evaluate/coverage.ts";
import { type Ending, inPrintedOrder, Prolog } from "../evaluate/prolog.ts";
import { trainingScore } from "../evaluate/score.ts";
import { reductionOf } from "../select/reductions.ts";
import type { Budget } from "../task/budget.ts";
import {
  type CandidateClause,
  clausesOf,
  negatedBy,
  toleratedNegatives,
} from "../task/candidate.ts";
import type { Reduced, Selection } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { PROLOG_CHECKS } from "../task/tuning.ts";
import { isAdmitted } from "./fold.ts";

/**
 * Runs a checked program as Prolog will, and mends it. A model takes an atom to hold however it is
 * asked for, but Prolog stops at an error, and may search without end.
 *
 * The rules are added afresh, each as soon as it makes no example go wrong, so a rule that raises an
 * error on a positive comes after one that proves it. A positive that Prolog then fails to prove
 * becomes a fact. A program that cannot be mended within the budget stays as it is.
 */
export function replay(task: Task, program: Reduced): Reduced {
  const score = trainingScore(task, program.rules, program.facts);
  const keepsAll = !reductionOf(task).weighsErrors, tolerated = toleratedNegatives(program.rules);
  const allowed = new Set([...tolerated].map((place) => task.negatives[place].atom));
  const errs = score.falseNegatives.length > task.contradictions.size ||
    score.falsePositives.some((atom) => !allowed.has(atom));
  if (score.undecided.length === 0 && !(keepsAll && errs)) return program;
  task.watch.begin("replay", 0);
  const budget = task.budget.within(PROLOG_CHECKS * task.checkSteps);
  const mended = new Replay(task, budget, program, (atom) => !keepsAll || allowed.has(atom));
  const leftOut = mended.addAll(program.rules);
  if (budget.spent) return program;
  for (const { text } of leftOut) {
    task.warnings.add(
      `left out ${text} With it, Prolog raises an error, does not end or proves a negative`,
    );
  }
  const lost = [...task.positives.keys()]
    .filter((place) =>
      keepsAll && mended.endings[place] !== "yes" && !task.contradictions.has(place)
    );
  const provedSmallest = program.provedSmallest && leftOut.length + lost.length === 0;
  // A base case that covers nothing was there only for a recursion.
  const rules = mended.rules.filter(({ positives }) =>
    positives.length > 0 || mended.rules.some(({ flat }) => !flat)
  );
  return { ...program, rules, facts: [...program.facts, ...lost], provedSmallest };
}

/** A program that grows by the rules that Prolog can run. */
class Replay {
  rules: readonly CandidateClause[];
  /** How Prolog ends on each positive, then on each negative. */
  endings: readonly Ending[];
  readonly #task: Task;
  readonly #prolog: Prolog;
  readonly #facts: readonly number[];
  readonly #own: readonly Predicate[];
  readonly #mayHold: (negative: Callable) => boolean;

  constructor(
    task: Task,
    budget: Budget,
    { rules, facts }: Selection,
    mayHold: (negative: Callable) => boolean,
  ) {
    this.#task = task;
    this.#prolog = new Prolog(task.problem.background, budget, task.options.budget);
    this.#facts = facts;
    this.#own = task.learnedBy(clausesOf(rules));
    this.#mayHold = mayHold;
    this.rules = negatedBy(task, rules, rules);
    const prove = this.#load(this.rules);
    this.endings = [...task.positives, ...task.negatives].map(({ atom }) => prove(atom));
  }

  /** Adds the rules that do no harm, in some order of their literals, or more good than harm. Gives the rest. */
  addAll(rules: readonly CandidateClause[]): CandidateClause[] {
    let waiting = rules.filter((rule) => !this.rules.includes(rule)).sort((a, b) =>
      +b.flat - +a.flat
    );
    for (let count = Infinity; waiting.length < count;) {
      count = waiting.length;
      waiting = this.#addHalves(waiting);
    }
    return waiting.filter((rule) =>
      !reorderings(this.#task, rule).some((other) => this.#add([other]))
    )
      .filter((rule) => !this.#add([rule], true));
  }

  #addHalves(rules: CandidateClause[]): CandidateClause[] {
    if (rules.length === 0 || this.#add(rules)) return [];
    const half = rules.length >> 1;
    return half === 0
      ? rules
      : [...this.#addHalves(rules.slice(0, half)), ...this.#addHalves(rules.slice(half))];
  }

  /** If `weighs`, rules may raise errors on fewer negatives than the positives that they prove. */
  #add(added: readonly CandidateClause[], weighs = false): boolean {
    const { positives, negatives } = this.#task, rules = [...this.rules, ...added];
    const prove = this.#load(rules), endings: Ending[] = [];
    let gain = 0;
    for (const [i, { atom }] of [...positives, ...negatives].entries()) {
      const before = this.endings[i],
        after = endings[i] = prove(atom),
        isPositive = i < positives.length;
      if (after === before || after === "no") continue;
      if (after === "yes" && (isPositive || this.#mayHold(atom))) gain += isPositive ? 1 : -1;
      else if (!weighs || after !== "error") return false;
      else if (!isPositive || before === "yes") gain--;
    }
    if (weighs && gain <= 0) return false;
    [this.rules, this.endings] = [rules, endings];
    return true;
  }

  #load(rules: readonly CandidateClause[]): (atom: Callable) => Ending {
    return this.#prolog.load(inPrintedOrder(this.#task, { rules, facts: this.#facts }), this.#own);
  }
}

/** A flat rule with one literal moved forward, in each way that covers the same examples. */
function* reorderings(
  task: Task,
  { flat, clause: { head, body }, positives, negatives }: CandidateClause,
): Generator<CandidateClause> {
  if (!flat || body.some(negatedGoals)) return;
  for (let from = 1; from < body.length; from++) {
    for (let to = 0; to < from; to++) {
      const clause = { head, body: body.toSpliced(from, 1).toSpliced(to, 0, body[from]) };
      const other = isAdmitted(task, clause) ? measure(task, clause) : undefined;
      if (`${other?.positives} ${other?.negatives}` === `${positives} ${negatives}`) yield other!;
    }
  }
}

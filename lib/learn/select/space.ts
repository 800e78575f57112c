import { compareTerms } from "../../logic/compare.ts";
import type { Budget } from "../task/budget.ts";
import { type CandidateClause, negatedBy, toleratedNegatives } from "../task/candidate.ts";
import type { Selection } from "../task/stages.ts";
import type { Task } from "../task/task.ts";

/**
 * The parts that a program may be made from, and the work spent on choosing among them. The parts
 * are numbered: first the rules, then each positive as a fact.
 */
export class HypothesisSpace {
  /** The task. */
  readonly task: Task;
  /** The rules, best first. */
  readonly rules: readonly CandidateClause[];
  /** Whether every rule calls only the background, so that coverage is entailment. */
  readonly flat: boolean;
  /** The places of the positives that are not negatives too. */
  readonly trusted: readonly number[];
  /** The negatives that some rule was allowed to cover, numbered on from the positives. */
  readonly tolerated: number[] = [];
  /** The other negatives, numbered likewise. */
  readonly forbidden: number[] = [];
  /** The rules that a greedy search could not add, and so are not worth trying again. */
  readonly unwieldy: Set<number> = new Set();
  /** The budget of the search under way. */
  budget: Budget;

  /** Gathers `rules`, but for those like `p :- p`, which cover every positive and entail none. */
  constructor(task: Task, rules: readonly CandidateClause[]) {
    this.task = task;
    this.budget = task.budget;
    this.rules = rules.filter(({ flat, clause: { head, body } }) =>
      flat || body.every((goal) => compareTerms(goal, head) !== 0)
    );
    this.flat = this.rules.every(({ flat }) => flat);
    this.trusted = [...task.positives.keys()].filter((place) => !task.contradictions.has(place));
    const tolerated = toleratedNegatives(rules);
    for (const place of task.negatives.keys()) {
      (tolerated.has(place) ? this.tolerated : this.forbidden).push(task.positives.length + place);
    }
  }

  /** Allows the search from now on so many times the budget of one check. */
  allow(checks: number): void {
    this.budget = this.task.budget.within(checks * this.task.checkSteps);
  }

  /** Whether a part is a rule, and so its own place in {@linkcode HypothesisSpace.rules}. */
  isRule(part: number): boolean {
    return part < this.rules.length;
  }

  /** Whether a part is a rule that calls a target or an invented predicate. */
  isDependent(part: number): boolean {
    return this.isRule(part) && !this.rules[part].flat;
  }

  /** The part that states a positive as a fact. */
  fact(place: number): number {
    return this.rules.length + place;
  }

  /** The place of the positive that a fact states. */
  placeOf(part: number): number {
    return part - this.rules.length;
  }

  /** The parts of a selection from this space. */
  partsOf({ rules, facts }: Selection): number[] {
    const chosen = new Set(rules);
    const parts = [...this.rules.keys()].filter((part) => chosen.has(this.rules[part]));
    return [...parts, ...facts.map((place) => this.fact(place))];
  }

  /** The selection that some parts make, with the facts in the standard order of terms. */
  select(parts: readonly number[]): Selection {
    const { positives } = this.task;
    const chosen = parts.filter((part) => this.isRule(part)).map((part) => this.rules[part]);
    const kept = new Set([...chosen, ...negatedBy(this.task, chosen, this.rules)]);
    const facts = parts.filter((part) => !this.isRule(part)).map((part) => this.placeOf(part));
    facts.sort((a, b) => compareTerms(positives[a].atom, positives[b].atom));
    return { rules: this.rules.filter((rule) => kept.has(rule)), facts };
  }
}

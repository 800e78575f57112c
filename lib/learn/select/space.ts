import { compareTerms } from "../../logic/compare.ts";
import type { Budget } from "../task/budget.ts";
import { type CandidateClause, negatedBy, toleratedNegatives } from "../task/candidate.ts";
import type { Selection } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { SEARCH_CHECKS } from "../task/tuning.ts";

/**
 * What a program may be made from. Its *parts* are numbered: first the rules, best first, and then
 * each positive as a fact.
 */
export class HypothesisSpace {
  readonly rules: readonly CandidateClause[];
  /** Whether every rule is flat, so that a program entails just what its rules cover. */
  readonly flat: boolean;
  /** The negatives that some rule was allowed to cover, and the others, by index in `task.examples`. */
  readonly tolerated: number[] = [];
  readonly forbidden: number[] = [];
  /** The rules that a greedy search could not afford to add, and so are not worth trying again. */
  readonly tooCostly: Set<number> = new Set();
  /** The budget of the search under way. */
  budget: Budget;

  /** Takes `rules`, but for those like `p :- p`, which cover every positive and entail none. */
  constructor(readonly task: Task, rules: readonly CandidateClause[]) {
    this.budget = task.budget;
    this.rules = rules.filter(({ flat, clause: { head, body } }) =>
      flat || body.every((goal) => compareTerms(goal, head) !== 0)
    );
    this.flat = this.rules.every(({ flat }) => flat);
    const tolerated = toleratedNegatives(rules);
    for (const place of task.negatives.keys()) {
      (tolerated.has(place) ? this.tolerated : this.forbidden).push(task.positives.length + place);
    }
  }

  /** Gives a new search its own budget. */
  renewBudget(): void {
    this.budget = this.task.budget.within(SEARCH_CHECKS * this.task.checkSteps);
  }

  isRule(part: number): boolean {
    return part < this.rules.length;
  }

  /** The part that states a positive as a fact. */
  fact(place: number): number {
    return this.rules.length + place;
  }

  /** The place of the positive that a fact states. */
  placeOf(part: number): number {
    return part - this.rules.length;
  }

  partsOf({ rules, facts }: Selection): number[] {
    const chosen = new Set(rules);
    const parts = [...this.rules.keys()].filter((part) => chosen.has(this.rules[part]));
    return [...parts, ...facts.map((place) => this.fact(place))];
  }

  /** The selection that some parts make, with the facts in the standard order of terms. */
  select(parts: readonly number[]): Selection {
    const { positives } = this.task, chosen = parts.flatMap((part) => this.rules[part] ?? []);
    const kept = new Set([...chosen, ...negatedBy(this.task, chosen, this.rules)]);
    const facts = parts.filter((part) => !this.isRule(part)).map((part) => this.placeOf(part));
    facts.sort((a, b) => compareTerms(positives[a].atom, positives[b].atom));
    return { rules: this.rules.filter((rule) => kept.has(rule)), facts };
  }
}

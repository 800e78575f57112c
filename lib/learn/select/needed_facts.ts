import { isGroundRow } from "../../engine/join/codec.ts";
import type { Model } from "../../engine/join/model.ts";
import { compareTerms } from "../../logic/compare.ts";
import { Allowance } from "../task/allowance.ts";
import { type Candidate, flatCoverage } from "../task/candidate.ts";
import type { Task } from "../task/task.ts";
import { GRACE } from "../task/watch.ts";

/**
 * Algorithm 3 on the positives: the places of those that must stay as facts beside `rules`, because
 * the rules and the other facts do not entail them. Those in `doubted` never stay.
 */
export function neededFacts(
  task: Task,
  rules: readonly Candidate[],
  doubted: ReadonlySet<number> = task.contradictions,
): number[] {
  const covered = flatCoverage(task, rules, "positives");
  const open = [...task.positives.keys()]
    .filter((place) => !covered[place] && !doubted.has(place))
    .sort((a, b) => compareTerms(task.positives[a].atom, task.positives[b].atom));
  if (open.length === 0 || rules.every(({ flat }) => flat)) return open;
  task.watch.begin("explain positives", 0, GRACE);
  const model = task.model(
    rules.map(({ clause }) => clause),
    true,
    task.options.check === "repair",
  );
  task.addCovered(model, covered);
  for (const place of open) model.ask(task.positives[place].row, place);
  model.settle(Infinity);
  const search = new FactSearch(task, model);
  const ground = open.every((place) => isGroundRow(task.positives[place].row));
  for (const index of rules.keys()) {
    search.attempt(() => model.addRule(index));
    if (ground && model.answered.length === open.length) return [];
  }
  const needed = search.irredundant(open);
  if (!search.exact) {
    task.warnings.add(
      "a budget ended some proofs of positives, so some facts may be redundant; " +
        "a higher --budget may drop more",
    );
  }
  return needed;
}

class FactSearch {
  /** Whether every addition to the model was completed. */
  exact = true;
  readonly #task: Task;
  readonly #model: Model;
  readonly #allowance: Allowance;

  constructor(task: Task, model: Model) {
    this.#task = task;
    this.#model = model;
    this.#allowance = new Allowance(task.checkBudget);
  }

  /** An addition that fails only costs proofs: whatever the model holds is still entailed. */
  attempt(add: () => void): void {
    if (this.#allowance.attempt(this.#model, add) !== "complete") this.exact = false;
  }

  /**
   * Tests each fact against the later ones that stay and all the earlier ones. Halving the list lets
   * the model take additions back in stack order, for n log n additions and not n².
   * The model holds the facts that count for all of `places`, and is left as it was.
   */
  irredundant(places: readonly number[], answeredFrom = 0): number[] {
    const model = this.#model;
    const entailed = new Set(model.answered.slice(answeredFrom));
    const open = places.filter((place) => !entailed.has(place));
    if (open.length <= 1 || this.#task.watch.stops(open.length)) return open;
    const given = (facts: readonly number[], tested: readonly number[]): number[] => {
      const mark = model.mark(), from = model.answered.length;
      this.attempt(() => facts.forEach((place) => model.addFact(this.#task.positives[place].row)));
      const kept = this.irredundant(tested, from);
      model.undo(mark);
      return kept;
    };
    const [first, last] = [open.slice(0, open.length >> 1), open.slice(open.length >> 1)];
    const keptLast = given(first, last);
    return [...given(keptLast, first), ...keptLast];
  }
}

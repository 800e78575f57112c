/** One round of dynamic learning. A *sub-hypothesis* is the new clauses in one proof of one positive. */
import type { Budget } from "../task/budget.ts";
import type { Example } from "../task/task.ts";
import type { Facts } from "./chart.ts";
import type { DraftProgram } from "./hypothesis.ts";
import type { MetaInterpreter } from "./prover.ts";
import type { Sketch } from "./sketch.ts";

interface Round {
  /** The positives to explain, and the fewest of them that are worth explaining. */
  readonly open: readonly Example[];
  readonly least: number;
  /** The positives that are explained already or will be facts. */
  readonly facts: Facts;
  /** The most new clauses in one proof, and the most invented predicates in the whole program. */
  readonly maxClauses: number;
  readonly maxInvented: number;
  readonly budget: Budget;
}

/**
 * The consistent sub-hypothesis that explains most, and of those the cheapest. Smaller ones are tried
 * first, and of one size those with less recursion, which are far fewer.
 */
export function bestExtension(prover: MetaInterpreter, round: Round) {
  const { open, least, facts, maxInvented: invented } = round, { task, hypothesis } = prover;
  prover.budget = round.budget;
  const start = hypothesis.clauses.length, startCost = costOf(hypothesis), seen = new Set<string>();
  const mostErrors = prover.errors(Infinity) + task.options.maxError;
  let best: { clauses: Sketch[]; explained: Example[]; cost: number } | undefined;
  const explainsAllAt = (cost: number) =>
    best?.explained.length === open.length && best.cost <= cost;

  /** Makes the hypothesis as it is now the best, if it is. */
  function consider(): void {
    if (!hypothesis.complete || seen.size === seen.add(hypothesis.key).size) return;
    const cost = costOf(hypothesis) - startCost, explained: Example[] = [];
    const needed = best === undefined ? least : best.explained.length + (cost < best.cost ? 0 : 1);
    if (needed > open.length) return;
    prover.test(open, facts, (verdict, place) => {
      if (verdict === "yes") explained.push(open[place]);
      return explained.length + open.length - place - 1 < needed;
    });
    if (explained.length < needed || prover.errors(mostErrors) > mostErrors) return;
    if (prover.budget.spent || !prover.survivesRepair()) return;
    // Once a round has a result, the search for a better one gets only `--budget` more steps.
    if (best === undefined) prover.budget = prover.budget.within(task.options.budget);
    best = { clauses: hypothesis.clauses.slice(start), explained, cost };
  }

  for (let size = 1; size <= round.maxClauses; size++) {
    for (const recursion of ["explicit", "tail", "any"] as const) {
      const cheapest = recursion === "explicit" ? size : size + 1;
      if (explainsAllAt(cheapest)) break;
      hypothesis.bounds = { clauses: start + size, invented, recursion };
      const onProof = () => {
        consider();
        return explainsAllAt(cheapest);
      };
      open.some((example) => prover.prove(example, facts, onProof));
    }
    if (!prover.chart.takeHitBound() || prover.budget.spent || explainsAllAt(size + 1)) break;
  }
  return best;
}

/** The number of clauses, and more for what generalises far: recursion, and alternatives in a helper. */
function costOf(hypothesis: DraftProgram): number {
  return hypothesis.clauses.length + hypothesis.recursions() + hypothesis.alternatives() / 2;
}

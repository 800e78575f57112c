import type { Facts, Prover } from "../abduction/prover.ts";
import type { Sketch } from "../abduction/sketch.ts";
import type { Example, Task } from "../task.ts";
import { passesCheck } from "../abduction/passes_check.ts";

/** One round of dynamic learning. */
export interface Round {
  /** The task. */
  readonly task: Task;
  /** The prover, with the clauses of the earlier rounds. */
  readonly prover: Prover;
  /** The positives to explain, simplest first. */
  readonly open: readonly Example[];
  /** The positives that are explained already or will be facts. */
  readonly facts: Facts;
  /** The most new clauses in one proof. */
  readonly maxClauses: number;
  /** The most invented predicates in the whole program. */
  readonly maxInvented: number;
  /** The count of steps at which learning ends. */
  readonly lastStep: number;
}

/** A sub-hypothesis: the new clauses in one proof of one positive. */
export interface Extension {
  /** The clauses. */
  readonly clauses: readonly Sketch[];
  /** The open positives that they explain. */
  readonly explained: readonly Example[];
  /** Their number, with those that bring in recursion counted twice, as that claims much more. */
  readonly cost: number;
  /** How many of their literals call learned predicates. */
  readonly calls: number;
}

/**
 * The consistent sub-hypothesis that explains most, and of those the cheapest. Smaller ones are tried
 * first. Once there is one, the search for a better one gets one more budget of steps.
 */
export function bestExtension(round: Round): Extension | undefined {
  const { task: { options }, prover, open, facts, maxInvented: invented } = round;
  const { hypothesis } = prover, start = hypothesis.clauses.length;
  prover.lastStep = round.lastStep;
  const before = { errors: prover.errors(Infinity), recursions: hypothesis.recursions() };
  const seen = new Set<string>();
  let best: Extension | undefined;
  const consider = (): boolean => {
    const { key } = hypothesis;
    if (seen.has(key) || !hypothesis.complete) return false;
    seen.add(key);
    const clauses = hypothesis.clauses.slice(start);
    const cost = clauses.length + hypothesis.recursions() - before.recursions;
    const calls = clauses.reduce((sum, sketch) => sum + sketch.calls.length, 0);
    const winsTie = best !== undefined && (cost - best.cost || calls - best.calls) < 0;
    const needed = (best?.explained.length ?? 0) + (winsTie ? 0 : 1);
    const most = before.errors + options.maxError;
    const explained = explainedBy(round, needed);
    if (explained.length < needed || prover.errors(most) > most) return false;
    if (prover.spent || !passesCheck(round.task, prover)) return false;
    if (best === undefined) {
      prover.lastStep = Math.min(round.lastStep, prover.steps + options.budget);
    }
    best = { clauses, explained, cost, calls };
    return false;
  };
  const isUnbeatable = (size: number) =>
    best?.explained.length === open.length && best.cost <= size;
  for (let size = 1; size <= round.maxClauses && !isUnbeatable(size); size++) {
    hypothesis.bounds = { clauses: start + size, invented, recursion: "any" };
    const onProof = () => consider() || isUnbeatable(size);
    if (open.some((example) => prover.prove(example, facts, onProof))) break;
    if (!prover.wasCrowded()) break;
  }
  return best;
}

/** The open positives that the hypothesis entails, or too few once they cannot reach `needed`. */
function explainedBy({ prover, open, facts }: Round, needed: number): Example[] {
  const explained: Example[] = [];
  if (needed > open.length) return explained;
  prover.test(open, facts, (verdict, place) => {
    if (verdict === "yes") explained.push(open[place]);
    return explained.length + open.length - place - 1 < needed;
  });
  return explained;
}

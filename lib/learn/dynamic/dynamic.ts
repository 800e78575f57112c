import type { Metarule } from "../../metarules/metarule.ts";
import { factsOf, Prover } from "../abduction/prover.ts";
import { simplestFirst } from "../abduction/term_size.ts";
import { type Candidate, flatCoverage } from "../candidate.ts";
import { higherOrder } from "../higher_order.ts";
import { measureProgram } from "../program_coverage.ts";
import type { Example, Task } from "../task.ts";
import type { TopProgram } from "../top_program.ts";
import { bestExtension } from "./extension.ts";

/** How many predicates may be invented, unless the options say. */
const DEFAULT_INVENTED = 3;
/** How many budgets all the rounds together may take. */
const BUDGETS_PER_RUN = 8;

/** Which clauses of the Top program the sub-hypotheses leave positives to. */
type Need = "none" | "flat" | "all";

/**
 * Dynamic learning: adds to a Top program the clauses that explain positives only together.
 *
 * Each round extends one hypothesis by the sub-hypothesis that explains most. Every extension is
 * tested along with all before it, so an invented name has one meaning, and that was checked.
 */
export function dynamicProgram(
  task: Task,
  metarules: readonly Metarule[],
  top: TopProgram,
): TopProgram {
  const { maxError, reduction } = task.options, prover = new Prover(task, metarules);
  forgetHigherOrderFaults(task);
  const sound = top.candidates.filter(({ negatives }) => negatives.length <= maxError);
  const left = grow(task, prover, flatCoverage(task, sound, "positives"));
  const found = measureProgram(task, prover.hypothesis.program());
  const texts = new Set(found.map(({ text }) => text));
  const others = top.candidates.filter(({ text }) => !texts.has(text));
  // Plotkin's reduction would keep clauses that no positive needs; the others choose among them.
  const need = reduction === "plotkin" ? left : "all";
  const isNeeded = ({ flat }: Candidate) => need === "all" || (need === "flat" && flat);
  // Repair takes clauses in order, so it never gives up part of a sub-hypothesis for a lone clause.
  const candidates = [...found, ...others.filter(isNeeded)];
  const generalised = top.generalised + found.length + others.length - top.candidates.length;
  return { ...top, candidates, generalised };
}

/** Construction called these with no predicate to apply, but the prover finds one. */
function forgetHigherOrderFaults({ encapsulation: { caller: { faults }, database } }: Task): void {
  for (const [key, { predicate }] of faults) {
    if (higherOrder(database, predicate) !== undefined) faults.delete(key);
  }
}

/**
 * Builds the prover's hypothesis. `flagged` marks the positives that single flat clauses explain,
 * which only the first round competes for.
 */
function grow(task: Task, prover: Prover, flagged: Uint8Array): Need {
  const { maxInvented = DEFAULT_INVENTED, maxClauses = maxInvented + 2, budget } = task.options;
  const { hypothesis } = prover, lastStep = BUDGETS_PER_RUN * budget;
  const easy = new Set(task.positives.filter((_, place) => flagged[place]));
  const open = new Set(simplestFirst(task)), settled: Example[] = [];
  const settle = (example: Example) => open.delete(example) && settled.push(example);
  let need: Need = "none";
  task.watch.begin("invent", open.size);
  while (open.size > 0 && prover.steps < lastStep && !task.watch.stops()) {
    const facts = factsOf(task, settled), before = settled.length;
    const limits = { maxClauses, maxInvented, lastStep };
    const best = bestExtension({ task, prover, open: [...open], facts, ...limits });
    best?.clauses.forEach((sketch) => hypothesis.refine(hypothesis.clauses.length, sketch));
    best?.explained.forEach(settle);
    for (const example of easy) if (settle(example)) need = "flat";
    if (settled.length === before) {
      // With nothing to explain it, the simplest positive may be a fact, and others may build on it.
      settle([...open][0]);
      need = "all";
    }
    task.watch.progress(settled.length);
  }
  if (prover.steps >= lastStep && (open.size > 0 || need === "all")) {
    task.warnings.add(
      "dynamic learning ran out of steps, so it may have missed clauses; a higher --budget looks " +
        "further, and so do fewer metarules or predicates",
    );
  }
  return open.size > 0 ? "all" : need;
}

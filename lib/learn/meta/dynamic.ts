import type { Metarule } from "../../metarules/metarule.ts";
import { measureProgram } from "../evaluate/coverage.ts";
import type { Budget } from "../task/budget.ts";
import { type CandidateClause, flatCoverage, tolerable } from "../task/candidate.ts";
import type { Learned } from "../task/stages.ts";
import type { Example, Task } from "../task/task.ts";
import { SEARCH_CHECKS, TRIAL_SHARE } from "../task/tuning.ts";
import { hasTest } from "../top/templates.ts";
import { bestExtension } from "./extension.ts";
import { factsOf, MetaInterpreter } from "./prover.ts";

/** The default of `--max-invented`. Every round tries to invent, so each one more costs much. */
const DYNAMIC_INVENTED = 3;

/** Which clauses of the Top program are still needed, for the positives that no round explained. */
type Need = "none" | "flat" | "all";

/**
 * Dynamic learning: adds to a Top program the clauses that explain positives only together.
 *
 * Each round extends one hypothesis by the sub-hypothesis that explains most. Every extension is
 * tested along with all before it, so an invented name has one meaning, and that was checked.
 */
export function dynamicProgram(task: Task, metarules: readonly Metarule[], top: Learned): Learned {
  // A negation or a threshold is only in the clauses of the Top program.
  const prover = new MetaInterpreter(task, metarules.filter((each) => !hasTest(task, each)));
  const left = grow(task, prover, flatCoverage(task, tolerable(task, top.candidates), "positives"));
  const found = measureProgram(task, prover.hypothesis.program());
  const texts = new Set(found.map(({ text }) => text));
  const others = top.candidates.filter(({ text }) => !texts.has(text));
  // Plotkin's reduction would keep the clauses that no positive needs, so it is not given them.
  const need = task.options.reduction === "plotkin" ? left : "all";
  const isNeeded = ({ flat }: CandidateClause) => need === "all" || (need === "flat" && flat);
  // Of two clauses that clash, repair keeps the earlier, so the sub-hypotheses go first.
  const candidates = [...found, ...others.filter(isNeeded)];
  const generalised = top.generalised + found.length + others.length - top.candidates.length;
  return { ...top, candidates, generalised };
}

/** Builds the prover's hypothesis. `flagged` marks the positives that single flat clauses explain. */
function grow(task: Task, prover: MetaInterpreter, flagged: Uint8Array): Need {
  const { maxInvented = DYNAMIC_INVENTED, maxClauses = maxInvented + 2, budget } = task.options;
  const all = task.budget.within(SEARCH_CHECKS * budget);
  const easy = task.positives.filter((_, place) => flagged[place]);
  const open = new Set(prover.positives), settled: Example[] = [];
  const settle = (example: Example) => open.delete(example) && settled.push(example);
  const extend = (least: number, share: Budget): boolean => {
    const limits = { maxClauses, maxInvented, least, budget: share };
    const best = bestExtension(prover, {
      open: [...open],
      facts: factsOf(task, settled),
      ...limits,
    });
    best?.clauses.forEach((sketch) => prover.hypothesis.add(sketch));
    best?.explained.forEach(settle);
    return best !== undefined;
  };
  let need: Need = "none";
  task.watch.begin("invent", open.size);
  // One program for most of the positives is better than flat clauses for some, so it is sought first.
  if (easy.length > 0) extend((open.size >> 1) + 1, all.within(all.left * TRIAL_SHARE));
  for (const example of easy) if (settle(example)) need = "flat";
  while (open.size > 0 && !all.spent && !task.watch.stops()) {
    task.watch.progress(settled.length);
    if (extend(1, all)) continue;
    // With nothing to explain it, the simplest positive may be a fact, and others may build on it.
    settle([...open][0]);
    need = "all";
  }
  if (all.spent && task.watch.limit === undefined && (open.size > 0 || need === "all")) {
    task.warnings.add(
      "dynamic learning ran out of steps, so it may have missed clauses; a higher --budget looks " +
        "further, and so do fewer metarules or predicates",
    );
  }
  return open.size > 0 ? "all" : need;
}

import type { Metarule } from "../../metarules/metarule.ts";
import { measureProgram } from "../evaluate/coverage.ts";
import { neededFacts } from "../select/needed_facts.ts";
import { reductionOf } from "../select/reductions.ts";
import { repair } from "../select/repair.ts";
import type { Budget } from "../task/budget.ts";
import { type CandidateClause, flatCoverage, tolerable } from "../task/candidate.ts";
import type { Learned } from "../task/stages.ts";
import type { Example, Task } from "../task/task.ts";
import { DYNAMIC_CALLS, DYNAMIC_INVENTED } from "../task/tuning.ts";
import { hasTest } from "../top/templates.ts";
import { bestExtension } from "./extension.ts";
import { factsOf, MetaInterpreter } from "./prover.ts";
import { simplestFirst } from "./term_size.ts";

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
  top: Learned,
): Learned {
  // A negation or a threshold is only in the clauses of the Top program.
  const prover = new MetaInterpreter(
    task,
    metarules.filter((metarule) => !hasTest(task, metarule)),
  );
  const sound = tolerable(task, top.candidates);
  const left = grow(task, prover, flatCoverage(task, sound, "positives"));
  const found = measureProgram(task, prover.hypothesis.program());
  const texts = new Set(found.map(({ text }) => text));
  const others = top.candidates.filter(({ text }) => !texts.has(text));
  const need = reductionOf(task).keepsSpare ? left : "all";
  const isNeeded = ({ flat }: CandidateClause) => need === "all" || (need === "flat" && flat);
  const candidates = left === "all"
    ? betterOrder(task, found, others)
    : [...found, ...others.filter(isNeeded)];
  const generalised = top.generalised + found.length + others.length - top.candidates.length;
  return { ...top, candidates, generalised };
}

/**
 * Repair favours the earlier of two clauses that clash. That should be the sub-hypotheses', unless
 * they displace clauses that explain more than they do.
 */
function betterOrder(
  task: Task,
  found: CandidateClause[],
  others: CandidateClause[],
): CandidateClause[] {
  const [first, last] = [[...found, ...others], [...others, ...found]];
  if (found.length === 0 || !task.repairs || task.watch.stops()) return first;
  const facts = (rules: CandidateClause[]) =>
    neededFacts(task, repair(task, tolerable(task, rules)).rules);
  return facts(first).length <= facts(last).length ? first : last;
}

/** Builds the prover's hypothesis. `flagged` marks the positives that single flat clauses explain. */
function grow(task: Task, prover: MetaInterpreter, flagged: Uint8Array): Need {
  const { maxInvented = DYNAMIC_INVENTED, maxClauses = maxInvented + 2, budget } = task.options;
  const { hypothesis } = prover, all = task.budget.within(DYNAMIC_CALLS * budget);
  const easy = task.positives.filter((_, place) => flagged[place]);
  const open = new Set(simplestFirst(task)), settled: Example[] = [];
  const settle = (example: Example) => open.delete(example) && settled.push(example);
  const extend = (least: number, share: Budget): boolean => {
    const limits = { maxClauses, maxInvented, least, budget: share },
      facts = factsOf(task, settled);
    const best = bestExtension({ task, prover, open: [...open], facts, ...limits });
    hypothesis.bounds = { ...hypothesis.bounds, recursion: "any" };
    best?.clauses.forEach((sketch) => hypothesis.refine(hypothesis.clauses.length, sketch));
    best?.explained.forEach(settle);
    return best !== undefined;
  };
  let need: Need = "none";
  task.watch.begin("invent", open.size);
  // What flat clauses explain is worth explaining again only along with most of the positives.
  if (easy.length > 0) extend((open.size >> 1) + 1, all.within(all.left / 4));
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

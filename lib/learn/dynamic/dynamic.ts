import type { Metarule } from "../../metarules/metarule.ts";
import { factsOf, Prover } from "../abduction/prover.ts";
import { termSize } from "../abduction/familiar_terms.ts";
import { type Candidate, flatCoverage } from "../candidate.ts";
import { measureProgram } from "../program_coverage.ts";
import type { Example, Task } from "../task.ts";
import type { TopProgram } from "../top_program.ts";
import { bestExtension } from "./extension.ts";

/** How many predicates may be invented, unless the options say. */
const DEFAULT_INVENTED = 3;
/** How many budgets all the rounds together may take. */
const BUDGETS_PER_RUN = 8;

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
  const sound = top.candidates.filter(({ negatives }) => negatives.length <= maxError);
  const explainsAll = grow(task, prover, flatCoverage(task, sound, "positives"));
  const found = measureProgram(task, prover.hypothesis.program());
  const texts = new Set(found.map(({ text }) => text));
  // A recursive clause of the Top program may explain a positive by itself, and Plotkin's reduction
  // would keep it though nothing needs it.
  const isWanted = ({ flat }: Candidate) => flat || !explainsAll || reduction !== "plotkin";
  const others = top.candidates.filter((rule) => !texts.has(rule.text));
  // Repair takes clauses in order, so it never gives up part of a sub-hypothesis for a lone clause.
  const candidates = [...found, ...others.filter(isWanted)];
  const generalised = top.generalised + found.length + others.length - top.candidates.length;
  return { ...top, candidates, generalised };
}

/**
 * Builds the prover's hypothesis. `easy` flags the positives that single clauses explain, which only
 * the first round competes for. True when no positive is left to be a fact.
 */
function grow(task: Task, prover: Prover, easy: Uint8Array): boolean {
  const { maxInvented = DEFAULT_INVENTED, maxClauses = maxInvented + 2, budget } = task.options;
  const { hypothesis } = prover, lastStep = BUDGETS_PER_RUN * budget;
  const isEasy = new Set(task.positives.filter((_, place) => easy[place]));
  const sizes = new Map(task.positives.map((example) => [example, termSize(example.atom)]));
  let open = task.positives
    .filter((_, place) => !task.contradictions.has(place))
    .sort((a, b) => sizes.get(a)! - sizes.get(b)!);
  const settled: Example[] = [];
  let assumes = false;
  task.watch.begin("invent", open.length);
  while (open.length > 0 && prover.steps < lastStep && !task.watch.stops()) {
    const facts = factsOf(task, settled);
    const round = { task, prover, open, facts, maxClauses, maxInvented, lastStep };
    const best = bestExtension(round);
    best?.clauses.forEach((sketch) => hypothesis.refine(hypothesis.clauses.length, sketch));
    // With nothing to explain it, the simplest positive will be a fact, and others may build on that.
    const stuck = best === undefined && !open.some((example) => isEasy.has(example));
    const done = new Set(stuck ? [open[0]] : best?.explained);
    assumes ||= stuck;
    const isDone = (example: Example) => done.has(example) || isEasy.has(example);
    for (const example of open) if (isDone(example)) settled.push(example);
    open = open.filter((example) => !isDone(example));
    task.watch.progress(settled.length);
  }
  if (open.length > 0 && task.watch.limit === undefined) {
    task.warnings.add(
      `dynamic learning ran out of steps with ${open.length} of the positives unexplained; ` +
        "a higher --budget, fewer metarules or a lower --max-clauses may explain more",
    );
  }
  return open.length === 0 && !assumes;
}

import type { Clause } from "../../logic/clause.ts";
import type { Metarule } from "../../metarules/metarule.ts";
import { denied } from "../../metarules/terms.ts";
import { ClauseTest } from "../evaluate/coverage.ts";
import { candidate, type CandidateClause, ranked, thinned } from "../task/candidate.ts";
import type { Learned } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { GRACE, MANY_CLAUSES } from "../task/tuning.ts";
import { openConstant } from "./comparisons.ts";
import type { Derivations } from "./derivations.ts";
import { Survivors } from "./survivors.ts";
import { type Sweep, Sweeper } from "./sweep.ts";
import { templates } from "./templates.ts";

/** Algorithm 1. A clause may derive up to `maxError` negatives. */
export async function topProgram(
  task: Task,
  metarules: readonly Metarule[],
  maxError = task.options.maxError,
): Promise<Learned> {
  const sweeper = new Sweeper(task);
  try {
    task.watch.begin("generalise", task.positives.length);
    const { derivations } = await sweeper.sweep(templates(task, metarules), "positives");
    const generalised = derivations.filter(({ by }) => by.length > 0);
    task.watch.begin("specialise", task.negatives.length);
    const refuted = await sweeper.sweep(generalised.map(({ template }) => template), "negatives");
    const top = specialise(task, generalised, refuted, maxError);
    const open = metarules.filter((m) =>
      m.body.some((each) => denied(each) || openConstant(m, each))
    );
    if (open.length === 0) return top;
    task.watch.begin("fill tests", 0);
    const tested = (await import("./tests.ts")).testedClauses(task, open, maxError);
    const candidates = ranked([...top.candidates, ...tested.candidates]);
    return { ...top, candidates, generalised: top.generalised + tested.generalised };
  } finally {
    sweeper.close();
  }
}

function specialise(
  task: Task,
  generalised: readonly Derivations[],
  refuted: Sweep,
  maxError: number,
): Learned {
  const { watch, problem: { constraints } } = task;
  const survivors = new Survivors(task, generalised, refuted, maxError);
  const candidates: CandidateClause[] = [], covered = new Uint8Array(task.positives.length);
  watch.begin("specialise", survivors.size, GRACE);
  // There may be millions, so they become clauses a batch at a time. The best go first, since a limit
  // leaves time for only a few, and those of later batches must then explain something new.
  for (let from = 0; from < survivors.size && !(from > 0 && watch.stops()); from += MANY_CLAUSES) {
    const isHurried = from > 0 && watch.stopsNow();
    const isWanted = (positives: Int32Array) => !isHurried || positives.some((at) => !covered[at]);
    const batch = survivors.slice(from, from + MANY_CLAUSES, isWanted);
    const admitted = constraints?.admits(batch);
    for (const [i, { clause, positives, negatives: known, doubtful }] of batch.entries()) {
      if (admitted?.[i] === false) continue;
      const negatives = doubtful.length === 0
        ? known
        : retry(task, clause, known, doubtful, maxError);
      watch.progress(from + i);
      if (negatives === undefined) continue;
      const found = candidate(task, clause, positives, negatives);
      candidates.push(found);
      if (found.flat && negatives.length === 0) {
        for (const place of positives) covered[place] = 1;
      }
    }
  }
  const count = generalised.reduce((sum, { substitutions }) => sum + substitutions.size, 0);
  const { refutations } = survivors;
  return { candidates: ranked(thinned(task, candidates)), generalised: count, refutations };
}

/** The negatives of one clause after trying the doubtful ones; nothing if there are too many. */
function retry(
  task: Task,
  clause: Clause,
  known: Int32Array,
  doubtful: readonly number[],
  maxError: number,
): Int32Array | undefined {
  const test = new ClauseTest(task, clause);
  const negatives = new Set(known);
  for (const place of doubtful) {
    if (test.spent()) return undefined;
    if (test.derives(task.negatives[place]) !== "no") negatives.add(place);
    if (negatives.size > maxError) return undefined;
  }
  return Int32Array.from(negatives).sort();
}

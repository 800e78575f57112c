import { isGroundRow } from "../../engine/join/codec.ts";
import type { Clause } from "../../logic/clause.ts";
import { applyMetasubstitution } from "../../metarules/apply.ts";
import type { Instance, Metarule } from "../../metarules/metarule.ts";
import { denied } from "../../metarules/terms.ts";
import { ClauseTest } from "../evaluate/coverage.ts";
import { type Candidate, candidate, ranked } from "../task/candidate.ts";
import type { Learned } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { GRACE } from "../task/tuning.ts";
import { openConstant } from "./comparisons.ts";
import type { Derivations } from "./derivations.ts";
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

/** A metasubstitution that the joins did not refute. */
interface Survivor extends Instance {
  readonly positives: Int32Array;
  readonly negatives: Int32Array;
  /** The negatives that it must still be tried on by itself. */
  readonly doubtful: readonly number[];
}

function specialise(
  task: Task,
  generalised: readonly Derivations[],
  refuted: Sweep,
  maxError: number,
): Learned {
  const refutations = new Int32Array(task.negatives.length);
  let survivors = generalised.flatMap((found, i) => {
    return unrefuted(task, found, refuted.derivations[i], refuted.skipped, maxError, refutations);
  });
  const admitted = task.problem.constraints?.admits(survivors);
  survivors = survivors.filter((_, i) => admitted?.[i] ?? true);
  // After a limit there may be time for only a few clauses, so the best go first.
  survivors.sort((a, b) => b.positives.length - a.positives.length);
  task.watch.begin("specialise", survivors.length, GRACE);
  const candidates: Candidate[] = [];
  for (const [i, { clause, positives, negatives: known, doubtful }] of survivors.entries()) {
    const negatives = doubtful.length === 0
      ? known
      : retry(task, clause, known, doubtful, maxError);
    if (negatives !== undefined) candidates.push(candidate(task, clause, positives, negatives));
    task.watch.progress(i);
  }
  const count = generalised.reduce((sum, { substitutions }) => sum + substitutions.size, 0);
  return { candidates: ranked(candidates), generalised: count, refutations };
}

function unrefuted(
  task: Task,
  found: Derivations,
  against: Derivations,
  skipped: readonly number[],
  maxError: number,
  refutations: Int32Array,
): Survivor[] {
  const { metarule } = found.template;
  const positivesOf = found.coverage(), negativesOf = against.coverage();
  const inDoubt = [...against.doubtful, ...skipped];
  const survivors: Survivor[] = [];
  for (let id = 0; id < found.substitutions.size; id++) {
    const cells = found.substitutions.tuple(id);
    const negatives = negativesOf(against.substitutions.find(cells));
    for (let i = 0; i < negatives.length; i++) refutations[negatives[i]]++;
    if (negatives.length > maxError) continue;
    const values = task.encapsulation.codec.decode(cells);
    const clause = applyMetasubstitution({ metarule, values });
    // Values with variables stand for many metasubstitutions, which no lookup finds.
    const doubtful = isGroundRow(cells) ? inDoubt : [...task.negatives.keys()];
    survivors.push({ metarule, values, clause, positives: positivesOf(id), negatives, doubtful });
  }
  return survivors;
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

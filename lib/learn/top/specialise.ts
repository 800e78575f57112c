import { isGroundRow } from "../../engine/join/codec.ts";
import { IntList } from "../../engine/store/int_list.ts";
import { groupStarts, scatter } from "../../engine/store/row_index.ts";
import { applyMetasubstitution } from "../../metarules/apply.ts";
import type { Instance } from "../../metarules/metarule.ts";
import { ClauseTest } from "../evaluate/coverage.ts";
import { candidate, type CandidateClause, cutAtLimit, ranked } from "../task/candidate.ts";
import type { Task } from "../task/task.ts";
import { MANY_CLAUSES } from "../task/tuning.ts";
import type { Derivations } from "./derivations.ts";
import type { Sweep } from "./sweep.ts";

/** A metasubstitution that the joins with the negatives did not refute. */
interface Survivor extends Instance {
  readonly positives: Int32Array;
  readonly negatives: Int32Array;
  /** The negatives that the joins left open, on which its clause must still be tried. */
  readonly doubtful: readonly number[];
}

/**
 * The clauses in `generalised` that the constraints admit and that derive at most `maxError` negatives.
 * There may be millions, so they stay numbers until their batch is due. The best go first, since a
 * limit leaves time for only a few. After one, later clauses must explain some new positive.
 */
export function specialise(
  task: Task,
  generalised: readonly Derivations[],
  refuted: Sweep,
  maxError: number,
): CandidateClause[] {
  const { watch, problem: { constraints } } = task;
  const { size, at } = survivors(task, generalised, refuted, maxError);
  const candidates: CandidateClause[] = [], covered = new Uint8Array(task.positives.length);
  watch.begin("specialise", size, { grace: true });
  for (let from = 0; from < size && !(from > 0 && watch.stops()); from += MANY_CLAUSES) {
    const isLate = from > 0 && watch.stopsNow();
    const isWanted = (positives: Int32Array) => !isLate || positives.some((p) => !covered[p]);
    const length = Math.min(MANY_CLAUSES, size - from);
    const batch = Array.from({ length }).flatMap((_, i) => at(from + i, isWanted) ?? []);
    const admitted = constraints?.admits(batch);
    for (const [i, survivor] of batch.entries()) {
      const negatives = admitted?.[i] !== false && negativesOf(task, survivor, maxError);
      watch.progress(from + i);
      if (!negatives) continue;
      const rule = candidate(task, survivor.clause, survivor.positives, negatives);
      candidates.push(rule);
      if (rule.flat && negatives.length === 0) { for (const p of rule.positives) covered[p] = 1; }
    }
  }
  return ranked(cutAtLimit(task, candidates));
}

/** The survivors of all templates, those with most positives first. `at` builds one if it is wanted. */
function survivors(
  task: Task,
  generalised: readonly Derivations[],
  refuted: Sweep,
  maxError: number,
) {
  // A survivor is three numbers: its template, and its ids among the positives' and the negatives'
  // metasubstitutions. They are sorted by how many positives it misses.
  const unsorted = new IntList(), missed = new IntList(), { length } = task.positives;
  const templates = generalised.map((found, template) => {
    const against = refuted.derivations[template], cells: number[] = [];
    const positives = found.coverage(), negatives = against.coverage();
    for (let id = 0; id < found.substitutions.size; id++) {
      const other = against.substitutions.find(found.substitutions.tuple(id, cells));
      if (other >= 0 && negatives.count(other) > maxError) continue;
      unsorted.push(template);
      unsorted.push(id);
      unsorted.push(other);
      missed.push(length - positives.count(id));
    }
    return { found, positives, negatives, doubtful: [...against.doubtful, ...refuted.skipped] };
  });
  const rows = scatter(unsorted.view(), missed.view(), groupStarts(missed.view(), length + 1, 3));
  function at(i: number, isWanted: (positives: Int32Array) => boolean): Survivor | undefined {
    const template = templates[rows[3 * i]], id = rows[3 * i + 1];
    const positives = template.positives.of(id), negatives = template.negatives.of(rows[3 * i + 2]);
    if (!isWanted(positives)) return undefined;
    const { substitutions, template: { metarule } } = template.found;
    const cells = substitutions.tuple(id), values = task.encapsulation.codec.decode(cells);
    const clause = applyMetasubstitution({ metarule, values });
    // Values with variables stand for many metasubstitutions, which no lookup finds.
    const doubtful = isGroundRow(cells) ? template.doubtful : [...task.negatives.keys()];
    return { metarule, values, clause, positives, negatives, doubtful };
  }
  return { size: missed.length, at };
}

/** A survivor's negatives after trying the doubtful ones; nothing if there are too many. */
function negativesOf(task: Task, survivor: Survivor, maxError: number): Int32Array | undefined {
  if (survivor.doubtful.length === 0) return survivor.negatives;
  const test = new ClauseTest(task, survivor.clause), negatives = new Set(survivor.negatives);
  for (const place of survivor.doubtful) {
    if (test.spent()) return undefined;
    if (test.derives(task.negatives[place]) !== "no") negatives.add(place);
    if (negatives.size > maxError) return undefined;
  }
  return Int32Array.from(negatives).sort();
}

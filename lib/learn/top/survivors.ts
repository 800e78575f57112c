import { isGroundRow } from "../../engine/join/codec.ts";
import { IntList } from "../../engine/store/int_list.ts";
import { groupStarts, scatter } from "../../engine/store/row_index.ts";
import { applyMetasubstitution } from "../../metarules/apply.ts";
import type { Instance } from "../../metarules/metarule.ts";
import type { Task } from "../task/task.ts";
import type { Derivations } from "./derivations.ts";
import type { Sweep } from "./sweep.ts";

/** A metasubstitution that the joins did not refute. */
export interface Survivor extends Instance {
  readonly positives: Int32Array;
  readonly negatives: Int32Array;
  /** The negatives that it must still be tried on by itself. */
  readonly doubtful: readonly number[];
}

/** The survivors of all templates, those with most positives first. They are held as numbers. */
export class Survivors {
  /** For each negative, how many metasubstitutions derive it. */
  readonly refutations: Int32Array;
  readonly #task: Task;
  readonly #templates;
  /** For each survivor: its template, and its numbers among the positives' and the negatives'. */
  readonly #rows: Int32Array;

  /** Keeps what `generalised` found and derives no more than `maxError` negatives in `refuted`. */
  constructor(task: Task, generalised: readonly Derivations[], refuted: Sweep, maxError: number) {
    const refutations = this.refutations = new Int32Array(task.negatives.length);
    const rows = new IntList(), missed = new IntList(), { length } = task.positives;
    this.#task = task;
    this.#templates = generalised.map((found, template) => {
      const against = refuted.derivations[template], cells: number[] = [];
      const positives = found.coverage(), negatives = against.coverage();
      for (let id = 0; id < found.substitutions.size; id++) {
        const other = against.substitutions.find(found.substitutions.tuple(id, cells));
        if (other >= 0) { for (const place of negatives.of(other)) refutations[place]++; }
        if (other >= 0 && negatives.count(other) > maxError) continue;
        rows.push(template);
        rows.push(id);
        rows.push(other);
        missed.push(length - positives.count(id));
      }
      return { found, positives, negatives, doubtful: [...against.doubtful, ...refuted.skipped] };
    });
    this.#rows = scatter(rows.view(), missed.view(), groupStarts(missed.view(), length + 1, 3));
  }

  /** How many there are. */
  get size(): number {
    return this.#rows.length / 3;
  }

  /** Those from place `from` up to `to` whose positives are wanted, as clauses. */
  slice(from: number, to: number, isWanted: (positives: Int32Array) => boolean): Survivor[] {
    const task = this.#task, rows = this.#rows, survivors: Survivor[] = [];
    for (let at = 3 * from; at < Math.min(3 * to, rows.length); at += 3) {
      const template = this.#templates[rows[at]], positives = template.positives.of(rows[at + 1]);
      if (!isWanted(positives)) continue;
      const { substitutions, template: { metarule } } = template.found;
      const cells = substitutions.tuple(rows[at + 1]);
      const values = task.encapsulation.codec.decode(cells);
      const clause = applyMetasubstitution({ metarule, values });
      // Values with variables stand for many metasubstitutions, which no lookup finds.
      const doubtful = isGroundRow(cells) ? template.doubtful : [...task.negatives.keys()];
      const negatives = template.negatives.of(rows[at + 2]);
      survivors.push({ metarule, values, clause, positives, negatives, doubtful });
    }
    return survivors;
  }
}

import { INDEXED_COLUMNS } from "../store/row_index.ts";
import { FREE } from "./codec.ts";
import { DerivedRelation } from "./derived_relation.ts";
import { Join, STEPS_BETWEEN_POLLS } from "./join.ts";
import type { Model } from "./model.ts";
import { type JoinPlan, plannedLiteral } from "./plan.ts";
import type { Rows } from "./relation.ts";
import type { JoinRule } from "./rule_set.ts";

/**
 * Foresees that a rule will have a model list a whole relation, and what that must cost.
 *
 * In written order, a left-recursive rule calls its relation with fewer arguments bound than its head
 * has. Beside a rule that swaps arguments, it soon calls it with none. The model then has to derive
 * every atom of the flat rules. Each solution of their bodies is a step, and those are quick to count.
 */
export class ListingCost {
  readonly #model: Model;
  readonly #stops: (steps: number) => boolean;
  /** The solutions of each flat rule's body, or as many as were counted. */
  readonly #counted = new Map<JoinRule, number>();

  /** Looks ahead for a model that keeps its rules' written order, until `stops` says otherwise. */
  constructor(model: Model, stops: (steps: number) => boolean) {
    this.#model = model;
    this.#stops = stops;
  }

  /** Whether adding the clause with this number is sure to take more than `steps` to complete. */
  exceeds(index: number, steps: number): boolean {
    if (!this.#model.rules.logical) return false;
    for (const relation of this.#listed(this.#model.rules.clause(index))) {
      for (const rule of this.#model.rulesOf(relation)) {
        if (!this.#counted.has(rule)) this.#counted.set(rule, this.#count(rule.plan, steps));
        if ((steps -= this.#counted.get(rule)!) < 0) return true;
      }
    }
    return false;
  }

  /** The relations that will be called with nothing bound. Only first literals are sure to be called. */
  #listed(added: JoinRule): DerivedRelation[] {
    const model = this.#model, calls: { relation: DerivedRelation; bound: boolean[] }[] = [];
    const follow = ({ plan }: JoinRule, given: readonly boolean[]) => {
      const relation = plan.body[0]?.source, bound = boundInFirst(plan, given);
      // A ground call is not explored once it holds.
      if (!(relation instanceof DerivedRelation) || !bound?.includes(false)) return;
      if (calls.some((call) => call.relation === relation && `${call.bound}` === `${bound}`)) {
        return;
      }
      calls.push({ relation, bound });
    };
    if (model.explores(added)) follow(added, added.plan.head.slice(1).map(() => true));
    for (const { relation, bound } of calls) {
      for (const rule of model.rulesOf(relation)) follow(rule, bound);
      if (relation === added.relation) follow(added, bound);
    }
    return calls.filter(({ relation, bound }) => !bound.includes(true) && !relation.isListed)
      .map(({ relation }) => relation);
  }

  /** Counts the solutions of a join of tables, up to about `most`. The last table's rows are not read. */
  #count({ bindings, head, body, reorders }: JoinPlan, most: number): number {
    const last = body.at(-1);
    if (!reorders || !last || last.repeats || last.slots.length > INDEXED_COLUMNS) return 0;
    let count = 0;
    const lookUp = (pattern: readonly number[], rows: Rows) => {
      last.lookUp(pattern, rows);
      if (rows.flags === 0) count += (rows.end - rows.start) / last.slots.length;
      rows.clear();
    };
    const join: Join = new Join(this.#model.codec, {
      accept: () => false,
      spent: () => count > most || join.steps > most || this.#stops(STEPS_BETWEEN_POLLS),
    });
    const counting = [...body.slice(0, -1), plannedLiteral(last.slots, { stored: true, lookUp })];
    join.solve({ bindings, head, body: counting, reorders: false }, head.map(() => FREE));
    return count;
  }
}

/** Which arguments of a plan's first literal a call binds; nothing if its head may not match. */
function boundInFirst(
  { bindings, head, body }: JoinPlan,
  given: readonly boolean[],
): boolean[] | undefined {
  const args = head.slice(1);
  if (args.some((slot, i) => bindings[slot] !== FREE || args.indexOf(slot) < i)) return undefined;
  return body[0]?.slots.slice(1).map((slot, i, slots) =>
    bindings[slot] !== FREE || given[args.indexOf(slot)] === true || slots.indexOf(slot) < i
  );
}

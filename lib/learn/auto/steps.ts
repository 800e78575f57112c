import { IntList } from "../../engine/store/int_list.ts";
import { Compound, CONS, NIL, type Term } from "../../logic/term.ts";
import { literalsOf } from "./call_counter.ts";
import {
  type Draft,
  draftKey,
  emptyDraft,
  type Literal,
  liveVariables,
  looseEnds,
  refine,
} from "./draft.ts";
import { type Case, Matcher } from "./matcher.ts";
import { orderings } from "./ordering.ts";
import type { Pool } from "./pool.ts";
import { refinements } from "./refinements.ts";
import { type Language, plainLanguage } from "./language.ts";
import { Scope } from "./scope.ts";
import type { Search, Work } from "./search.ts";
import { addsNoTerm, Solutions } from "./solutions.ts";

/** The most solutions of a step's body on one goal. */
export const MOST_BRANCHES = 64;

/** A recursive clause whose body turns a ground goal into ground goals of the same predicate. */
export interface Step {
  /** The clause without its recursive call. */
  readonly guard: Draft;
  /** The call. */
  readonly call: Literal;
  /** The whole clause, in each order that the constraints admit. */
  readonly orders: readonly Draft[];
}

/** A body, and how many of the sampled positives it holds for. */
interface Guard {
  readonly draft: Draft;
  readonly parent: Draft;
  readonly positives: number;
}

/** Lists the steps for one target, one body length at a time. */
export class Steps {
  readonly #search: Search;
  readonly #language: Language;
  readonly #positives: readonly Case[];
  readonly #width: number;
  readonly #maySwap: boolean;
  #level: Guard[];

  /** Prepares to try `width` bodies of each length that hold for some of `positives`. */
  constructor(search: Search, pool: Pool, positives: readonly Case[], width: number) {
    const { target } = pool;
    // The head is ground, so a body may run backwards from its outputs here.
    this.#language = { ...plainLanguage(search, target), moded: false, fanOut: MOST_BRANCHES };
    this.#search = search;
    this.#positives = positives;
    this.#width = width;
    // Swapping arguments makes a very general clause, which only many negatives can keep in check.
    this.#maySwap = pool.negatives.length >= pool.positives.length;
    this.#level = [{ draft: emptyDraft(target), parent: emptyDraft(target), positives: 0 }];
  }

  /** The steps with one more literal than the last ones had. */
  *longer(): Work<Step[]> {
    const guards = new Map<number, Guard>();
    for (const guard of this.#level) {
      for (const child of yield* this.#refined(guard)) {
        const key = draftKey(child.draft);
        if (!guards.has(key)) guards.set(key, child);
      }
      yield;
      if (guards.size > 100 * this.#width) break;
    }
    const scored = [...guards.values()].map((guard) => ({ guard, loose: looseEnds(guard.draft) }));
    scored.sort((a, b) => b.guard.positives - a.guard.positives || a.loose.length - b.loose.length);
    this.#level = scored.slice(0, this.#width).map(({ guard }) => guard);
    const steps: Step[] = [];
    for (const { guard, loose } of scored) {
      if (steps.length > 4 * this.#width) break;
      if (loose.length > guard.draft.head.args.length) continue;
      steps.push(...this.#closed(guard.draft, loose));
      yield;
    }
    return steps;
  }

  *#refined({ draft, parent }: Guard): Work<Guard[]> {
    const table = new Solutions(draft, new Matcher(this.#search, draft), MOST_BRANCHES);
    for (const goals of this.#positives) if (table.truncated === 0) table.add(goals);
    const first = parent.values.length;
    const repeats = first < table.width && addsNoTerm([table], first, liveVariables(parent));
    if (table.truncated > 0 || repeats) return [];
    const tallies = yield* refinements(this.#search, draft, this.#language, [table]);
    this.#search.effort.charge(300 + 250 * tallies.length);
    return tallies
      .filter(({ positives }) => positives >= this.#positives.length / 5)
      .filter(({ refinement }) =>
        "args" in refinement && new Set(refinement.args).size === refinement.args.length
      )
      .map(({ refinement, positives }) => ({
        draft: refine(draft, refinement),
        parent: draft,
        positives,
      }));
  }

  /** The calls that tie up a body's loose ends and pass terms of the kinds that the head has. */
  #closed(guard: Draft, loose: readonly number[]): Step[] {
    const { task, effort } = this.#search, { head } = guard;
    const scope = new Scope(guard, this.#language);
    const calls = literalsOf(head.word, scope, liveVariables(guard)).filter((call) => {
      return loose.every((v) => call.args.includes(v)) && scope.admits(call) &&
        new Set(call.args).size === call.args.length && (this.#maySwap || !swaps(head, call));
    });
    effort.charge(300);
    if (calls.length === 0) return [];
    const matcher = new Matcher(this.#search, guard), solution = new IntList();
    this.#positives.some((goals) => (matcher.solutions(goals, solution, 1), solution.length > 0));
    const ids = [...solution.view()];
    if (ids.length === 0 || ids.some((id) => id < 0)) return [];
    const kinds = ids.map((id) => kindOf(task.encapsulation.codec.terms.term(id)));
    return calls
      .filter(({ args }) => args.every((v, i) => kinds[v] === kinds[head.args[i]]))
      .map((call) => {
        effort.charge(1500);
        return { guard, call, orders: orderings(task, refine(guard, call)) };
      })
      .filter(({ orders }) => orders.length > 0);
  }
}

/** Whether a call passes one of the head's variables in another place. */
function swaps(head: Literal, call: Literal): boolean {
  return call.args.some((v, i) => v !== head.args[i] && head.args.includes(v));
}

function kindOf(term: Term): "list" | "other" {
  return term === NIL || (term instanceof Compound && term.name === CONS) ? "list" : "other";
}

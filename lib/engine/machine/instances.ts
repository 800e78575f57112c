import { Compound, type Term, Var } from "../../logic/term.ts";
import type { ClauseIndex } from "../compile/clause_index.ts";
import { SHAPE } from "../compile/pattern.ts";
import type { Rule } from "../compile/rule.ts";
import { END } from "../compile/goal.ts";
import { IntList } from "../store/int_list.ts";
import type { Machine } from "./machine.ts";
import { tryRows } from "./rows.ts";

/** With no more facts than this, matching them is as fast as looking up their instances. */
const FEW_FACTS = 4;
/** The most cells to keep. */
const MOST_CELLS = 4_000_000;
/** The entry of a term that leaves many facts, or a variable in one. */
const UNSUITABLE = -1;

/**
 * Serves a table of facts with variables, such as `step(at(1,Load), at(2,Load))`. Once an argument
 * is an interned term, the facts that match usually become ground. Those instances are kept, so the
 * next such call builds nothing, and its results are interned in their turn.
 */
export class Instances {
  readonly #index: ClauseIndex;
  /** For each argument, where the entry of each term id starts in `#cells`. */
  readonly #entries: Map<number, number>[];
  /** An entry is the position of its end, then its rows. */
  readonly #cells = new IntList();

  /** Whether some rules are such a table. */
  static suit(rules: readonly Rule[]): boolean {
    return rules.length > FEW_FACTS && rules.every(({ body }) => body === END) &&
      rules.some(({ head }) => head.some(({ kind }) => kind === SHAPE));
  }

  /** Starts with no instances. */
  constructor(index: ClauseIndex) {
    this.#index = index;
    this.#entries = index.rules[0].head.map(() => new Map());
  }

  /** Answers a call from instances; `undefined` when it must be matched against the facts. */
  call(machine: Machine, args: readonly Term[]): boolean | undefined {
    for (let i = 0; i < args.length; i++) {
      const arg = machine.follow(args[i]);
      if (!(arg instanceof Compound && machine.isInterned(arg))) continue;
      const at = this.#entries[i].get(arg.id) ?? this.#add(machine, i, arg);
      if (at === UNSUITABLE) continue;
      const { data } = this.#cells;
      return tryRows(machine, args, data, at + 1, data[at]);
    }
    return undefined;
  }

  #add(machine: Machine, position: number, term: Compound): number {
    const cells = this.#cells;
    if (cells.length + this.#entries[position].size > MOST_CELLS) return UNSUITABLE;
    const args = this.#entries.map((_, i) => i === position ? term : new Var());
    const rules = this.#index.select(args);
    const start = cells.length;
    cells.push(0);
    const suitable = rules.length <= FEW_FACTS &&
      rules.every((rule) => this.#addInstance(machine, rule, args));
    if (suitable) cells.data[start] = cells.length;
    else cells.length = start;
    this.#entries[position].set(term.id, suitable ? start : UNSUITABLE);
    return suitable ? start : UNSUITABLE;
  }

  /** Appends the row of a fact if it matches; false when that row would not be ground. */
  #addInstance(machine: Machine, rule: Rule, args: readonly Term[]): boolean {
    const mark = machine.trail.length;
    let ground = true;
    if (machine.matchAll(rule.head, args, new Array<Term>(rule.slots))) {
      for (let i = 0; i < args.length; i++) {
        const id = machine.terms.intern(args[i]);
        ground &&= id >= 0;
        this.#cells.push(id);
      }
    }
    machine.undo(mark);
    return ground;
  }
}

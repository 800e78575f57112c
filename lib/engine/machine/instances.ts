import { Compound, type Term, Var } from "../../logic/term.ts";
import type { ClauseIndex } from "../compile/clause_index.ts";
import { SHAPE } from "../compile/pattern.ts";
import type { CompiledClause } from "../compile/rule.ts";
import { END } from "../compile/goal.ts";
import { IntList } from "../store/int_list.ts";
import { PagedMap } from "../store/paged_map.ts";
import type { Machine } from "./machine.ts";
import { tryRows } from "./rows.ts";

/** With no more facts than this, matching them is as fast as looking up their instances. */
const FEW_FACTS = 4;
/** The most cells to keep. Beyond that, calls are matched against the facts. */
const MOST_CELLS = 4_000_000;
/** The entry of a term that leaves many facts, or a variable in one. */
const UNSUITABLE = -1;

/**
 * Serves a table of facts with variables, such as `step(at(1,Load), at(2,Load))`. Once an argument
 * is an interned term, the facts that match usually become ground. Those instances are kept, so the
 * next such call builds nothing, and its results are interned in their turn.
 */
export class FactInstances {
  readonly #index: ClauseIndex;
  /** By the position of an argument and its term's id: where their entry's rows start in `#cells`. */
  readonly #entries = new PagedMap(2);
  readonly #key = [0, 0];
  /** How many entries there are. */
  #size = 0;
  /** An entry is the position of its end, then its rows. */
  readonly #cells = new IntList();

  /** Whether some rules are such a table. */
  static suit(rules: readonly CompiledClause[]): boolean {
    return rules.length > FEW_FACTS && rules.every(({ body }) => body === END) &&
      rules.some(({ head }) => head.some(({ kind }) => kind === SHAPE));
  }

  /** Starts with no instances. */
  constructor(index: ClauseIndex) {
    this.#index = index;
  }

  /** Answers a call from instances; `undefined` when it must be matched against the facts. */
  call(machine: Machine, args: readonly Term[]): boolean | undefined {
    for (let i = 0; i < args.length; i++) {
      const arg = machine.follow(args[i]);
      if (!(arg instanceof Compound && machine.isInterned(arg))) continue;
      const at = this.#entry(machine, args.length, i, arg);
      if (at === UNSUITABLE) continue;
      const { data } = this.#cells;
      return tryRows(machine, args, data, at, data[at - 1]);
    }
    return undefined;
  }

  #entry(machine: Machine, arity: number, position: number, term: Compound): number {
    if (this.#cells.length + this.#size > MOST_CELLS) return UNSUITABLE;
    this.#key[0] = position;
    this.#key[1] = term.id;
    const place = this.#entries.place(this.#key);
    if (this.#entries.get(place) === 0) {
      this.#entries.set(place, this.#add(machine, arity, position, term));
      this.#size++;
    }
    return this.#entries.get(place);
  }

  #add(machine: Machine, arity: number, position: number, term: Compound): number {
    const cells = this.#cells, args: Term[] = [];
    for (let i = 0; i < arity; i++) args.push(i === position ? term : new Var());
    const rules = this.#index.select(args), start = cells.extend(1);
    let suitable = rules.length <= FEW_FACTS;
    for (let i = 0; i < rules.length && suitable; i++) {
      suitable = this.#addInstance(machine, rules[i], args);
    }
    if (suitable) cells.data[start] = cells.length;
    else cells.length = start;
    return suitable ? start + 1 : UNSUITABLE;
  }

  /** Appends the row of a fact if it matches; false when that row would not be ground. */
  #addInstance(machine: Machine, rule: CompiledClause, args: readonly Term[]): boolean {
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

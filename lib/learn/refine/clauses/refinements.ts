/** The refinement operator: every literal, negation and threshold that may come next in a clause. */
import { choiceBits } from "../../evaluate/bits.ts";

import { type Comparison, threshold } from "../language/comparisons.ts";
import type { Language } from "../language/language.ts";
import type { Method } from "../language/method.ts";
import { type Literal, literalsOf } from "../language/rule.ts";
import { ANY, fitsDeclaredType, fitsType, RANK } from "../language/types.ts";
import { LABEL, type Tally } from "./bindings.ts";
import { Counter, type Workspace, type Writing } from "./counter.ts";
import { FRESH } from "./writings.ts";
import type { Draft, Refinement } from "./draft.ts";
import { bestCuts, numbersOf } from "./thresholds.ts";
import { MOST_CALLS, SYNTAX_BITS } from "../../task/tuning.ts";

/** What refining needs to know of the search. */
export interface Refining {
  readonly language: Language;
  /** The label of each example that drafts have solutions for. */
  readonly labels: Uint8Array;
  readonly workspace: Workspace;
  /** The bits that covering these examples saves on their labels. */
  gain(covered: Tally): number;
  /** The bits that a draft may still grow by. */
  room(draft: Draft): number;
  /** Takes one refinement. */
  offer(refinement: Refinement): void;
}

/** Offers every refinement of one draft. */
export class Refiner {
  readonly #search: Refining;
  readonly #language: Language;
  readonly #draft: Draft;
  readonly #counter: Counter;
  readonly #slots: number[];
  readonly #computes: boolean;
  readonly #literals: Literal[];
  /** The bits to pick a predicate and each variable, and those saved as the goals' order says nothing. */
  readonly #callBits: number;
  readonly #slotBits: number[];
  readonly #orderBits: number;
  /** A goal that tests must use one of these variables, as any other test could have come earlier. */
  readonly #focus: readonly number[] | undefined;

  constructor(search: Refining, draft: Draft) {
    const { language, labels } = search, { bindings, outer, newest } = draft;
    this.#search = search;
    this.#language = language;
    this.#draft = draft;
    this.#counter = new Counter(
      bindings,
      outer?.bindings,
      labels,
      language.budget,
      search.workspace,
    );
    language.budget.spend(400 + (bindings.examples.length >> 1));
    this.#computes = language.methods.some(({ mode }) =>
      mode.inputs.filter(({ type }) => type !== RANK).length > 1
    );
    this.#slots = [...bindings.columns.keys()];
    this.#callBits = SYNTAX_BITS.literal + language.alphabet.symbolBits;
    this.#slotBits = bindings.columns.map(({ type }) =>
      type === RANK ? 0 : choiceBits(1 + bindings.columns.filter((c) => c.type === type).length)
    );
    this.#orderBits = choiceBits(draft.length + 1);
    this.#literals = literalsOf([...outer?.goals ?? [], ...draft.goals]);
    this.#focus = newest.length > 0 ? newest : outer && this.#slots.slice(outer.depths.length);
  }

  /** Does the work, and yields now and then. */
  *run(): Generator<void> {
    const { methods, equality, limits, isDeclared } = this.#language,
      { bindings, unbound } = this.#draft;
    const usable = this.#slots.filter((slot) => {
      return !unbound.includes(slot) && this.#draft.depths[slot] < (limits.max_depth ?? Infinity);
    });
    const hasRoom = this.#search.room(this.#draft) >= this.#callBits - this.#orderBits;
    for (const method of hasRoom ? methods : []) {
      let calls: number[][] = [[]];
      for (const { type } of method.mode.inputs) {
        const slots = usable.filter((slot) => this.#fits(slot, type));
        calls = calls.flatMap((call) => slots.map((slot) => [...call, slot])).slice(-MOST_CALLS);
      }
      for (const inputs of calls) this.#call(method, inputs);
      yield;
    }
    for (const slot of this.#slots) {
      const { type, constant, isKey } = bindings.columns[slot];
      if (type === RANK) continue;
      // An output is bound by an input; otherwise the later of two variables takes the earlier.
      const others = this.#matches(type).filter((other) => {
        return !unbound.includes(other) && (other < slot || unbound.includes(slot));
      });
      const takesConstant = isDeclared && this.#draft.depths[slot] > 0 ? undefined : constant;
      if (this.#isFocused([slot]) && !(unbound.includes(slot) && this.#draft.outer)) {
        for (const writing of this.#counter.count(equality, [slot], [others], [takesConstant])) {
          if (writing.outputs[0] !== FRESH) this.#offer(equality, [slot], writing);
        }
      }
      if (!isKey && !unbound.includes(slot) && this.#isFocused([slot])) this.#thresholds(slot);
    }
  }

  #fits(slot: number, type: string): boolean {
    const own = this.#draft.bindings.columns[slot].type;
    return own === RANK || type === RANK ? own === type : fitsType(own, type);
  }

  #matches(type: string): number[] {
    const { outer, unbound } = this.#draft;
    return this.#slots.filter((slot) =>
      this.#fits(slot, type) && !(outer && unbound.includes(slot))
    );
  }

  #isFocused(args: readonly number[]): boolean {
    return this.#focus?.some((slot) => args.includes(slot)) ?? true;
  }

  #call(method: Method, inputs: readonly number[]): void {
    const { outputs, recall = Infinity, negated } = method.mode,
      { outer, mustFollow } = this.#draft;
    if (outer && negated === "never") return;
    const repeats = this.#literals.filter((literal) =>
      literal.method === method && literal.inputs.every((slot, i) => slot === inputs[i])
    );
    if (repeats.length >= (outputs.length === 0 ? 1 : recall)) return;
    const matches = outputs.map(({ type, constant }) =>
      constant === "must" ? [] : this.#matches(type)
    );
    if (
      !this.#isFocused([...inputs, ...matches.flat()]) &&
      (outer || mustFollow || outputs.length === 0)
    ) return;
    const constants = outputs.map(({ constant }) => constant);
    for (const writing of this.#counter.count(method, inputs, matches, constants)) {
      this.#offer(method, inputs, writing);
    }
  }

  #offer(
    method: Method,
    inputs: readonly number[],
    { outputs: written, holding, failing }: Writing,
  ) {
    const search = this.#search, parent = this.#draft, { outer, unbound } = parent;
    if (holding[LABEL.positive] === 0 && failing[LABEL.positive] === 0 && !outer) return;
    const introduced: number[] = [];
    const outputs = written.map((arg) => {
      return arg === FRESH
        ? introduced[introduced.length] = this.#slots.length + introduced.length
        : arg;
    });
    const literal = { method, inputs, outputs }, args = [...inputs, ...written];
    const isFocused = this.#isFocused(args), { negated } = method.mode;
    if (!isFocused && (outer || parent.mustFollow || introduced.length === 0)) return;
    // A constant that a predicate names is needed as a variable only where it can be an input.
    if (inputs.length === 0 && introduced.length > 0 && !this.#computes) return;
    const bits = parent.bits + this.#bits(literal);
    this.#language.budget.spend(30);
    const offer = (isNegated: boolean, opensNegation: boolean, covered: Tally) =>
      search.offer({
        parent,
        literal,
        isNegated,
        opensNegation,
        covered,
        introduced: isNegated ? [] : introduced,
        bits: bits + (isNegated || opensNegation ? SYNTAX_BITS.negation : 0),
      });
    if (negated !== "only") offer(false, false, holding);
    const { limits, equality, isDeclared } = this.#language;
    const mayNegate = negated === "only" ||
      negated !== "never" && (limits.negation ?? !isDeclared) &&
        !(method === equality && outputs[0] < 0);
    if (!mayNegate || !isFocused || unbound.some((slot) => args.includes(slot))) return;
    offer(true, false, failing);
    if (!outer && introduced.length > 0 && negated !== "only") offer(false, true, failing);
  }

  #thresholds(slot: number): void {
    const { terms, comparisons, alphabet, budget } = this.#language, parent = this.#draft;
    const { type, values } = parent.bindings.columns[slot];
    const usable = comparisons.filter(({ method }) => fitsType(method.mode.inputs[0].type, type));
    const numbers = usable.length > 0 ? numbersOf(terms, values) : undefined;
    if (numbers === undefined) return;
    const offer = ({ method }: Comparison, other: number, covered: Tally, bits: number) => {
      const literal = { method, inputs: [slot, other], outputs: [] };
      const made = { parent, literal, covered, bits: parent.bits + this.#bits(literal) + bits };
      this.#search.offer({ ...made, isNegated: false, opensNegation: false, introduced: [] });
    };
    for (const sign of [1, -1]) {
      const comparison = usable.find((each) => each.sign === sign);
      if (comparison === undefined) continue;
      budget.spend(8 * numbers.length);
      for (const cut of bestCuts(this.#counter, numbers, sign, (each) => this.#search.gain(each))) {
        const number = terms.intern(threshold(comparison, cut.passing, cut.failing));
        offer(comparison, ~number, cut.covered, alphabet.thresholdBits);
      }
    }
    for (const comparison of this.#language.orders) {
      for (const other of type === ANY ? [] : this.#slots) {
        const { isKey, type: otherType } = parent.bindings.columns[other];
        if (otherType === ANY || !fitsDeclaredType(type, otherType)) continue;
        // Prolog's own order is for measures that the facts give, not for the head's arguments.
        if (other >= slot || isKey || parent.depths[other] === 0) continue;
        const [writing] = this.#counter.count(comparison.method, [slot, other], [], []);
        if (writing !== undefined) {
          offer(comparison, other, writing.holding, type === otherType ? 0 : alphabet.symbolBits);
        }
      }
    }
  }

  /** About what a literal adds to a clause's description length. */
  #bits({ method, inputs, outputs }: Literal): number {
    const { alphabet, equality, types } = this.#language, { columns } = this.#draft.bindings;
    const { definition, outputs: kinds } = method.mode;
    let bits = method === equality ? 0 : this.#callBits;
    if (definition !== undefined && !this.#literals.some((other) => other.method === method)) {
      bits += alphabet.definitionBits(definition);
    }
    for (const arg of inputs) if (arg >= 0) bits += this.#slotBits[arg];
    for (let c = 0; c < outputs.length; c++) {
      if (outputs[c] >= 0) bits += outputs[c] < columns.length ? this.#slotBits[outputs[c]] : 0;
      else {
        const { type } = method === equality ? columns[inputs[0]] : kinds[c];
        const choices = type === ANY ? 0 : types.domain(type).length;
        bits += 1 + (choices === 0 ? alphabet.thresholdBits : choiceBits(choices));
      }
    }
    return Math.max(1, bits - this.#orderBits);
  }
}

/** The refinement operator: every literal, negation and threshold that may come next in a clause. */
import { choiceBits } from "../../../score/bits.ts";
import { type Comparison, threshold } from "../language/comparisons.ts";
import { type Language, mayName } from "../language/language.ts";
import type { Method } from "../language/method.ts";
import { type Literal, literalsOf } from "../language/rule.ts";
import { ANY, fitsDeclaredType, fitsType, RANK } from "../language/types.ts";
import { type ExampleTally, FORGOTTEN, LABEL } from "./bindings.ts";
import { Counter, MOST_FAN_OUT, type Workspace, type Writing } from "./counter.ts";
import { type Constants, FRESH } from "./writings.ts";
import { type Draft, Refinement, uses, variablesAfter } from "./draft.ts";
import { overlap } from "../language/terms.ts";
import { bestCuts, numbersOf } from "./thresholds.ts";
import { SYNTAX_BITS } from "../../evaluate/program_length.ts";

/** No variables. */
const NO_SLOTS: number[] = [];

/** What refining needs to know of the search. */
export interface Refining {
  readonly language: Language;
  /** The label of each example that drafts have solutions for. */
  readonly labels: Uint8Array;
  readonly workspace: Workspace;
  /** Whether each goal after the first must use a variable that is not the head's. */
  readonly findsParts?: boolean;
  /** The bits that covering these examples saves on their labels. */
  gain(covered: ExampleTally): number;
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
  /** Whether some method takes two inputs, and so has a use for a constant in a variable. */
  readonly #computes: boolean;
  readonly #literals: Literal[];
  /** The bits to pick a predicate and each variable, and those saved as the goals' order says nothing. */
  readonly #callBits: number;
  readonly #slotBits: number[];
  readonly #orderBits: number;
  /**
   * The newest variables. A goal that only tests must use one of them: any other test could have come
   * earlier in the body, and is tried there. This keeps the beam from filling with reorderings.
   */
  readonly #focus: readonly number[] | undefined;
  /** Whether a goal that introduces variables must use one of those too. */
  readonly #mustFollow: boolean;
  /** For each type, the variables that an output may be. */
  readonly #matching = new Map<string, number[]>();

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
    this.#slots = [...bindings.columns.keys()].filter((slot) =>
      bindings.columns[slot].type !== FORGOTTEN
    );
    this.#callBits = SYNTAX_BITS.literal + language.alphabet.symbolBits;
    this.#slotBits = bindings.columns.map(({ type }) =>
      type === RANK ? 0 : choiceBits(1 + bindings.columns.filter((c) => c.type === type).length)
    );
    this.#orderBits = choiceBits(draft.length + 1);
    this.#literals = literalsOf([...outer?.goals ?? [], ...draft.goals]);
    const linked = search.findsParts && draft.length > 0
      ? this.#slots.filter((slot) => draft.depths[slot] > 0)
      : outer && this.#slots.slice(outer.depths.length);
    this.#focus = newest.length > 0 ? newest : linked;
    this.#mustFollow = draft.mustFollow || search.findsParts === true;
  }

  /** Does the work, and yields now and then. */
  *run(): Generator<void> {
    const { methods, equality, isDeclared, terms } = this.#language,
      { bindings, unbound } = this.#draft;
    const hasRoom = this.#search.room(this.#draft) >= this.#callBits - this.#orderBits;
    for (const method of hasRoom ? methods : []) {
      this.#calls(method);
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
          const [other] = writing.outputs;
          if (other === FRESH || other < 0 && !mayName(this.#language, terms.term(~other))) {
            continue;
          }
          this.#offer(equality, [slot], writing);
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
    let slots = this.#matching.get(type);
    if (slots === undefined) {
      const { outer, unbound } = this.#draft;
      slots = [];
      for (const slot of this.#slots) {
        if (this.#fits(slot, type) && !(outer && unbound.includes(slot))) slots.push(slot);
      }
      this.#matching.set(type, slots);
    }
    return slots;
  }

  #isFocused(args: readonly number[]): boolean {
    return this.#focus === undefined || overlap(this.#focus, args);
  }

  /** Tries a method with each choice of inputs, or with the last few choices where they are many. */
  #calls(method: Method): void {
    const { inputs, outputs, negated } = method.mode, { outer } = this.#draft;
    if (outer && negated === "never") return;
    const names = this.#language.limits.constants !== false;
    if (!names && outputs.some(({ constant }) => constant === "must")) return;
    const choices: number[][] = [], matches: number[][] = [], constants: Constants[number][] = [];
    let count = 1, mayLeaveFocus = !outer && !this.#mustFollow && outputs.length > 0;
    for (const { type } of inputs) {
      choices.push(this.#matches(type).filter((slot) => this.#isUsable(slot)));
      count *= choices[choices.length - 1].length;
    }
    for (const [c, { type, constant }] of outputs.entries()) {
      matches.push(constant === "must" ? NO_SLOTS : this.#matches(type));
      constants.push(names ? constant : undefined);
      mayLeaveFocus ||= this.#isFocused(matches[c]);
    }
    for (let back = Math.min(count, MOST_FAN_OUT) - 1; back >= 0; back--) {
      const call = fromLast(choices, back);
      const isWanted = mayLeaveFocus || this.#isFocused(call) || this.#isSibling(call);
      if (!isWanted || this.#isRepeated(method, call)) continue;
      for (const writing of this.#counter.count(method, call, matches, constants)) {
        this.#offer(method, call, writing);
      }
    }
  }

  /**
   * Whether a call starts from where the only unused literal did. A later goal may relate their answers,
   * as in "some student takes every course", which no other order of the goals can say.
   */
  #isSibling(inputs: readonly number[]): boolean {
    const { lookahead, outer } = this.#draft;
    return !outer && !this.#search.findsParts && lookahead === 1 &&
      overlap(this.#literals.at(-1)!.inputs, inputs);
  }

  #isUsable(slot: number): boolean {
    const { unbound, depths } = this.#draft;
    return !unbound.includes(slot) && depths[slot] < (this.#language.limits.max_depth ?? Infinity);
  }

  /** Whether the draft has made a call as often as it may. */
  #isRepeated(method: Method, inputs: readonly number[]): boolean {
    let left = method.mode.outputs.length === 0 ? 1 : method.mode.recall ?? Infinity;
    for (const literal of this.#literals) {
      if (literal.method === method && literal.inputs.every((slot, i) => slot === inputs[i])) {
        left--;
      }
    }
    return left <= 0;
  }

  /** Offers one writing of a call: as it is, negated, and as the first goal under a negation. */
  #offer(method: Method, inputs: readonly number[], writing: Writing): void {
    const search = this.#search, parent = this.#draft, { outer, unbound } = parent;
    const { outputs, holding, failing } = writing;
    if (holding[LABEL.positive] === 0 && failing[LABEL.positive] === 0 && !outer) return;
    const isFocused = this.#isFocused(inputs) || this.#isFocused(outputs);
    const binds = overlap(unbound, inputs) || overlap(unbound, outputs);
    let introduced = NO_SLOTS;
    for (let c = 0; c < outputs.length; c++) {
      if (outputs[c] !== FRESH) continue;
      if (introduced === NO_SLOTS) introduced = [];
      introduced.push(outputs[c] = parent.depths.length + introduced.length);
    }
    if (introduced === NO_SLOTS && writing.isAlways && !binds && !this.#mayBeIdle(method)) return;
    const needsFocus = outer || this.#mustFollow && !this.#isSibling(inputs);
    if (!isFocused && (needsFocus || introduced === NO_SLOTS)) return;
    // A constant that a predicate names is needed as a variable only where it can be an input.
    if (inputs.length === 0 && introduced !== NO_SLOTS && !this.#computes) return;
    const { limits, equality, isDeclared, budget } = this.#language, { negated } = method.mode;
    const literal = { method, inputs, outputs };
    if (parent.skipped.length > 0 && !uses(literal, parent.skipped)) return;
    if (variablesAfter(parent, literal) > (limits.max_vars ?? Infinity)) return;
    const bits = parent.bits + this.#bits(literal);
    budget.spend(20);
    if (negated !== "only") {
      search.offer(new Refinement(parent, literal, "plain", introduced, bits, holding));
    }
    const mayNegate = negated === "only" ||
      negated !== "never" && (limits.negation ?? !isDeclared) &&
        !(method === equality && outputs[0] < 0);
    if (!mayNegate || binds) return;
    const more = bits + SYNTAX_BITS.negation;
    if (isFocused) {
      search.offer(new Refinement(parent, literal, "negated", NO_SLOTS, more, failing));
    }
    if (!outer && introduced !== NO_SLOTS && negated !== "only") {
      search.offer(new Refinement(parent, literal, "opening", introduced, more, failing));
    }
  }

  /** Whether a goal is wanted though it holds of every solution, as a body's first goal may. */
  #mayBeIdle(method: Method): boolean {
    return this.#draft.length === 0 || this.#draft.mustFollow || method === this.#language.equality;
  }

  /** Offers the comparisons of one numeric variable: with the best thresholds, and with earlier variables. */
  #thresholds(slot: number): void {
    const { terms, comparisons, alphabet, budget } = this.#language, parent = this.#draft;
    const { type, values } = parent.bindings.columns[slot];
    const usable = comparisons.filter(({ method }) => fitsType(method.mode.inputs[0].type, type));
    const numbers = usable.length > 0 ? numbersOf(terms, values) : undefined;
    if (numbers === undefined) return;
    const offer = (
      { method }: Comparison,
      other: number,
      covered: ExampleTally,
      bits: number,
    ) => {
      const literal = { method, inputs: [slot, other], outputs: NO_SLOTS };
      bits += parent.bits + this.#bits(literal);
      this.#search.offer(new Refinement(parent, literal, "plain", NO_SLOTS, bits, covered));
    };
    for (const sign of [1, -1]) {
      const comparison = usable.find((each) => each.sign === sign);
      if (comparison === undefined) continue;
      budget.spend(8 * numbers.length);
      const cuts = bestCuts(this.#counter, numbers, sign, (each) => this.#search.gain(each));
      for (const cut of cuts) {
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
    const { definition, plain, outputs: kinds } = method.mode;
    let bits = method === equality ? 0 : this.#callBits;
    if (!this.#literals.some((other) => other.method === method)) {
      if (definition) bits += alphabet.definitionBits(definition);
      if (plain) {
        bits += alphabet.nameBits({ name: plain.name, arity: inputs.length + outputs.length });
      }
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

/** One item from each list: the choice that stands `back` places before the last in counting order. */
function fromLast(lists: readonly (readonly number[])[], back: number): number[] {
  const items: number[] = [];
  for (let i = lists.length - 1; i >= 0; i--) {
    const { length } = lists[i];
    items.push(lists[i][length - 1 - back % length]);
    back = back / length | 0;
  }
  return items.reverse();
}

import { FREE, isGroundRow } from "../../engine/join/codec.ts";
import { TupleSet } from "../../engine/store/tuple_set.ts";
import { applyMetasubstitution } from "../../metarules/apply.ts";
import type { Instance } from "../../metarules/metarule.ts";
import { remember } from "../../metarules/terms.ts";
import { ClauseTest } from "../evaluate/coverage.ts";
import { match } from "./bindings.ts";
import type { Form, MetaLanguage } from "./language.ts";

/** A call of a learned predicate in the body of a sketch. */
export interface LearnedCall {
  /** The predicate's symbol. */
  readonly symbol: number;
  /** Whether the metarule itself says that this is the head's predicate. */
  readonly explicit: boolean;
  /** Whether it is the last literal of several. */
  readonly tail: boolean;
}

/** A metasubstitution whose variables may still be unbound. Equal sketches are one object. */
export class Sketch {
  /** Its number. */
  readonly id: number;
  /** The metarule. */
  readonly form: Form;
  /** The value of each existential variable: a ground term, or `FREE`. */
  readonly values: readonly number[];
  /** The slots of the existential variables. */
  readonly slots: readonly number[];
  /** The bindings with which each use of the clause starts. */
  readonly bindings: readonly number[];
  /** The symbol of the head. */
  readonly head: number;
  /** The arity of the head. */
  readonly arity: number;
  /** Whether every variable has a value. */
  readonly complete: boolean;
  /** The learned predicates that the body is known to call. */
  readonly calls: readonly LearnedCall[];
  readonly #language: MetaLanguage;
  #admitted: boolean | undefined;

  /** Applies `values` to a metarule. */
  constructor(language: MetaLanguage, id: number, form: Form, values: readonly number[]) {
    this.#language = language;
    this.id = id;
    this.form = form;
    this.values = values;
    this.slots = [...values.keys()];
    this.bindings = match(language.codec, form.plan.bindings, this.slots, values)!;
    this.head = this.bindings[form.plan.head[0]];
    this.arity = form.plan.head.length - 1;
    this.complete = isGroundRow(values);
    this.calls = form.plan.body.flatMap((_, literal) => this.#callsAt(literal));
  }

  /** Whether a program may hold it, as far as its values tell. */
  get admitted(): boolean {
    return this.#admitted ??= this.form.plan.body.every((_, literal) => this.#permits(literal)) &&
      (!this.complete || this.#isSound());
  }

  /** The metasubstitution and its clause. */
  instance(): Instance {
    const metarule = this.form.metarule!, values = this.#language.codec.decode(this.values);
    return { metarule, values, clause: applyMetasubstitution({ metarule, values }) };
  }

  /** The arity with which a higher-order predicate in the body calls the value in a slot. */
  parameterArity(slot: number): number | undefined {
    const language = this.#language;
    return this.form.plan.body.flatMap(({ slots }) => {
      const called = language.predicate(Math.max(0, this.bindings[slots[0]]), slots.length - 1);
      return language.task.encapsulation.parameters(called)?.get(slots.indexOf(slot) - 1) ?? [];
    })[0];
  }

  /** A clause that calls only the background derives the same negatives in every program. */
  #isSound(): boolean {
    const { task } = this.#language, instance = this.instance();
    if (task.problem.constraints?.admits([instance])[0] === false) return false;
    if (this.calls.length > 0 || this.#language.inventedIndex(this.head) >= 0) return true;
    return !new ClauseTest(task, instance.clause).exceeds(task.options.maxError);
  }

  #callsAt(literal: number): LearnedCall[] {
    const language = this.#language, { head, body } = this.form.plan;
    const { slots } = body[literal], [symbol, ...args] = slots.map((slot) => this.bindings[slot]);
    const kind = symbol < 0 ? "unknown" : language.callee(symbol, args.length).kind;
    if (kind === "learned") {
      const explicit = symbol === this.head &&
        (slots[0] === head[0] || slots[0] >= this.slots.length);
      return [{ symbol, explicit, tail: literal > 0 && literal === body.length - 1 }];
    }
    if (kind !== "interpreted") return [];
    const { targets, encapsulation } = language.task;
    if (language.task.callsTarget(language.predicate(symbol, args.length))) {
      return targets.map((each) => ({
        symbol: encapsulation.symbol(each),
        explicit: true,
        tail: false,
      }));
    }
    return args
      .filter((arg) => {
        return language.inventedIndex(arg) >= 0 ||
          targets.some((target) => encapsulation.symbol(target) === arg);
      })
      .map((arg) => ({ symbol: arg, explicit: false, tail: false }));
  }

  /** Whether the constraints allow a literal, and it does not repeat the head. */
  #permits(literal: number): boolean {
    const language = this.#language, { form, head, bindings } = this;
    const { slots } = form.plan.body[literal], symbol = bindings[slots[0]];
    if (symbol === FREE) return true;
    const repeatsHead = symbol === head && slots.length === form.plan.head.length &&
      slots.every((slot, c) => c === 0 || slot === form.plan.head[c]);
    if (repeatsHead || !language.allows(form, head, literal, symbol)) return false;
    // Constraints rank no invented predicate, so where they forbid recursion, none calls an older one.
    const called = language.inventedIndex(symbol);
    return called < 0 || called > language.inventedIndex(head) ||
      language.allows(form, symbol, literal, symbol);
  }
}

/** Makes each sketch once. */
export class Sketches {
  readonly #language: MetaLanguage;
  readonly #byForm = new Map<Form, { values: TupleSet; sketches: Sketch[] }>();
  #count = 0;

  /** Starts with none. */
  constructor(language: MetaLanguage) {
    this.#language = language;
  }

  /** The sketch with the ground ones among the existential variables in `bindings`. */
  of(form: Form, bindings: readonly number[]): Sketch {
    const width = form.metarule!.existentials.length;
    const known = this.#byForm.get(form) ??
      remember(this.#byForm, form, () => ({ values: new TupleSet(width), sketches: [] }));
    const values: number[] = [];
    for (let slot = 0; slot < width; slot++) values.push(Math.max(bindings[slot], FREE));
    const id = known.values.add(values);
    return known.sketches[id] ??= new Sketch(this.#language, this.#count++, form, values);
  }
}

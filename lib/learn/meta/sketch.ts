import { FREE, isGroundRow } from "../../engine/join/codec.ts";
import { applyMetasubstitution } from "../../metarules/apply.ts";
import type { Instance } from "../../metarules/metarule.ts";
import { ClauseTest } from "../evaluate/coverage.ts";
import { match } from "./bindings.ts";
import type { Form, MetaLanguage } from "./language.ts";

/** A call of a learned predicate in the body of a sketch. */
export interface LearnedCall {
  readonly symbol: number;
  /** Whether the metarule itself says that this is the head's predicate. */
  readonly explicit: boolean;
  /** Whether it is the last literal of several. */
  readonly tail: boolean;
}

/** A clause under construction: a metarule, some of whose existential variables have values. */
export class Sketch {
  /** The slots of the existential variables. */
  readonly slots: readonly number[];
  /** The bindings with which each use of the clause starts. */
  readonly bindings: readonly number[];
  /** The symbol and the arity of the head. */
  readonly head: number;
  readonly arity: number;
  /** Whether every existential variable has a value. */
  readonly complete: boolean;
  /** The learned predicates that the body is known to call. */
  readonly calls: readonly LearnedCall[];
  #admitted: boolean | undefined;

  /** `values` has a ground term's id, or `FREE`, for each existential variable. */
  constructor(
    readonly language: MetaLanguage,
    readonly id: number,
    readonly form: Form,
    readonly values: readonly number[],
  ) {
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
    const metarule = this.form.metarule!, values = this.language.codec.decode(this.values);
    return { metarule, values, clause: applyMetasubstitution({ metarule, values }) };
  }

  /** The arity with which a higher-order predicate in the body calls the value in a slot. */
  parameterArity(slot: number): number | undefined {
    const { language } = this;
    return this.form.plan.body.flatMap(({ slots }) => {
      const called = language.predicate(Math.max(0, this.bindings[slots[0]]), slots.length - 1);
      return language.task.encapsulation.parameters(called)?.get(slots.indexOf(slot) - 1) ?? [];
    })[0];
  }

  /** Whether the constraints admit it. A flat clause derives its negatives in any program, so is tested now. */
  #isSound(): boolean {
    const { task } = this.language, instance = this.instance();
    if (task.problem.constraints?.admits([instance])[0] === false) return false;
    if (this.calls.length > 0 || this.language.inventedIndex(this.head) >= 0) return true;
    return !new ClauseTest(task, instance.clause).exceeds(task.options.maxError);
  }

  #callsAt(literal: number): LearnedCall[] {
    const { language } = this, { head, body } = this.form.plan;
    const { slots } = body[literal], [symbol, ...args] = slots.map((slot) => this.bindings[slot]);
    const kind = symbol < 0 ? "unknown" : language.callee(symbol, args.length).kind;
    if (kind === "learned") {
      const explicit = symbol === this.head &&
        (slots[0] === head[0] || slots[0] >= this.slots.length);
      return [{ symbol, explicit, tail: literal > 0 && literal === body.length - 1 }];
    }
    if (kind !== "interpreted") return [];
    // A background predicate calls the targets by name, or the learned predicates that it is handed.
    const { task } = language,
      targets = task.targets.map((each) => task.encapsulation.symbol(each));
    const explicit = task.callsTarget(language.predicate(symbol, args.length));
    const passed = args.filter((arg) => language.inventedIndex(arg) >= 0 || targets.includes(arg));
    return (explicit ? targets : passed).map((symbol) => ({ symbol, explicit, tail: false }));
  }

  /** Whether the constraints allow a literal, and it does not repeat the head. */
  #permits(literal: number): boolean {
    const { language, form, head, bindings } = this;
    const { slots } = form.plan.body[literal], symbol = bindings[slots[0]];
    if (symbol === FREE) return true;
    const repeatsHead = symbol === head && slots.length === form.plan.head.length &&
      slots.every((slot, c) => c === 0 || slot === form.plan.head[c]);
    if (repeatsHead || !language.allows(form, head, literal, symbol)) return false;
    // The constraints know no invented predicate. Where they forbid recursion, it is kept out by
    // letting each invented predicate call only newer ones.
    const called = language.inventedIndex(symbol);
    return called < 0 || called > language.inventedIndex(head) ||
      language.allows(form, symbol, literal, symbol);
  }
}

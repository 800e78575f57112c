import type { Clause } from "../../../logic/clause.ts";
import { remember } from "../../../metarules/terms.ts";
import { type Predicate, predicateKey } from "../../../logic/predicate.ts";
import { argsOf, Compound, NIL, type Term } from "../../../logic/term.ts";
import { choiceBits } from "../../../score/bits.ts";
import {
  type Alphabet,
  programBits,
  SYNTAX_BITS,
  UNLINKED_BITS,
} from "../../evaluate/program_length.ts";
import type { Task } from "../../task/task.ts";
import type { Argument } from "./method.ts";
import { sortOf, subterms } from "./terms.ts";
import { ANY, type Types } from "./types.ts";
import { SHOWN_EXAMPLES } from "../../task/tuning.ts";

/** The bits for a number or an atom that no fact lists: one of 16 at least, and exact to one part in 128. */
const VALUE_BITS = { least: 4, most: 7 } as const;

/** What it costs to pick each part of a clause, in one task. */
export class TaskAlphabet implements Alphabet {
  readonly symbolBits: number;
  /** The bits to place a threshold between two examples. */
  readonly thresholdBits: number;
  readonly #task: Task;
  readonly #types: Types;
  readonly #clauseBits = new Map<Clause, number>();
  readonly #arguments = new Map<string, Argument[]>();
  /** The bits to pick an atom, or a number, from those that the examples hold. */
  readonly #leafBits = new Map<number, number>();
  /** For each predicate that only names one individual, the bits to pick it from those of its type. */
  readonly #nameBits = new Map<string, number>();

  constructor(task: Task, types: Types) {
    const examples = [...task.positives, ...task.negatives];
    // Predicates such as `zero/1` and `one/1` are constants in all but form, and are priced as
    // those are: they count as one predicate for each type, and then one of them is picked.
    const naming = task.predicates.filter((predicate) =>
      predicate.arity === 1 && types.valuesOf(predicate, 0)?.length === 1
    );
    const families = Map.groupBy(naming, (predicate) => types.argumentsOf(predicate)[0].type);
    for (const family of families.values()) {
      for (const { name } of family) this.#nameBits.set(name, choiceBits(family.length));
    }
    this.symbolBits = choiceBits(
      task.predicates.length + task.targets.length - naming.length + families.size,
    );
    this.thresholdBits = Math.min(
      VALUE_BITS.most,
      Math.max(VALUE_BITS.least, choiceBits(examples.length)),
    );
    this.#task = task;
    this.#types = types;
    const parts = subterms(examples.slice(0, SHOWN_EXAMPLES).flatMap(({ atom }) => argsOf(atom)));
    const leaves = new Set(parts.filter((term) => typeof term !== "object"));
    for (const [sort, all] of Map.groupBy(leaves, sortOf)) {
      this.#leafBits.set(sort, choiceBits(all.length));
    }
  }

  /** The bits to write the clauses of invented predicates. Each is priced once. */
  definitionBits(clauses: Iterable<Clause>): number {
    let bits = 0;
    for (const clause of clauses) {
      bits += remember(this.#clauseBits, clause, () => programBits(this, [clause]));
    }
    return bits;
  }

  nameBits({ name, arity }: Predicate): number {
    return arity === 1 ? this.#nameBits.get(name) ?? 0 : 0;
  }

  typeOf(predicate: Predicate, place: number): string {
    const known = remember(
      this.#arguments,
      predicateKey(predicate),
      () => this.#types.argumentsOf(predicate),
    );
    return known[place]?.type ?? ANY;
  }

  constantBits(predicate: Predicate, place: number, constant: Term): number {
    const values = this.#types.valuesOf(predicate, place);
    if (values !== undefined && !(constant instanceof Compound)) {
      const type = this.typeOf(predicate, place), isHead = this.#task.isTarget(predicate);
      // A value such as a colour is only picked. So is a constant that a declaration asks for.
      const isPlain = !this.#types.isOfIndividuals(type) ||
        this.#task.problem.constraints?.declarations;
      if (!isHead && isPlain) return Math.max(1, choiceBits(values.length));
      // Where a declaration asks for a constant, having one is no choice and links nothing.
      if (needsConstant(this.#task, predicate, place)) {
        return choiceBits(values.length) - UNLINKED_BITS;
      }
      // An individual, or a constant in a head, does the work of a literal and costs as much, so a
      // literal that describes it is preferred. It may be anything of its type.
      const { length } = this.#types.domain(type);
      return this.symbolBits + Math.max(1, choiceBits(Math.max(length, values.length)));
    }
    return subterms([constant]).reduce((bits: number, part) => {
      if (part instanceof Compound) return bits + SYNTAX_BITS.pattern + this.symbolBits;
      return bits +
        Math.max(
          part === NIL ? 1 : VALUE_BITS.least,
          this.#leafBits.get(sortOf(part)) ?? this.thresholdBits,
        );
    }, 0);
  }
}

/** Whether every declaration of a target's head has `#` for one of its arguments. */
export function needsConstant({ problem }: Task, predicate: Predicate, place: number): boolean {
  const heads = problem.constraints?.declarations
    ?.filter((each) => each.isHead && predicateKey(each.predicate) === predicateKey(predicate)) ??
    [];
  return heads.length > 0 && heads.every(({ args }) => args[place].kind === "constant");
}

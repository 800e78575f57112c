import { isGroundRow } from "../../../engine/join/codec.ts";
import type { Clause } from "../../../logic/clause.ts";
import { type Predicate, predicateKey } from "../../../logic/predicate.ts";
import type { Callable } from "../../../logic/term.ts";
import { Random } from "../../../logic/random.ts";
import {
  type AtomCounts,
  exceptionBits,
  FEW_EXAMPLES,
  generalityBits,
} from "../../evaluate/program_length.ts";
import { reductionOf } from "../../select/reductions.ts";
import type { Example } from "../../task/task.ts";
import { defines, type Language } from "../language/language.ts";
import type { Argument } from "../language/method.ts";
import type { Goal } from "../language/rule.ts";
import { editedAtoms, sampleNear } from "./sample.ts";

/** The sampled atoms for each target. They tell shares apart to about a twentieth. */
const SAMPLED_ATOMS = 128;

/** The arguments of an atom, as term ids. */
export type Row = readonly number[];

/** One target, and the atoms that its programs are scored on. */
export class Concept {
  readonly predicate: Predicate;
  readonly args: readonly Argument[];
  /** The places of the arguments that are declared as outputs. */
  readonly outputs: readonly number[];
  /** Whether its modes are declared, so that an argument that is no output is an input. */
  readonly hasModes: boolean;
  /** Whether a declaration of its head takes terms apart. */
  readonly hasPatterns: boolean;
  /** The positives, as clauses. */
  readonly facts: readonly Clause[];
  /** The ground examples, in a random order. */
  readonly positives: readonly Row[];
  readonly negatives: readonly Row[];
  /** The atoms of each kind that hold variables. `counts` includes them. */
  readonly open: Readonly<Record<keyof AtomCounts, readonly Callable[]>>;
  /** Atoms near the positives, with no label. */
  readonly sampled: readonly Row[];
  readonly counts: AtomCounts;
  /** Whether labels may be wrong. */
  readonly isNoisy: boolean;
  /** Whether the negatives are too few to keep a program from being too general. */
  readonly lacksNegatives: boolean;
  readonly random: Random;
  /** How many bits of program one bit of the labels is worth. Only noisy labels have another than 1. */
  weight = 1;
  /** Bodies that did well on some of the examples, for searches to start from. */
  readonly hints: (readonly Goal[])[] = [];

  constructor(language: Language, predicate: Predicate) {
    const { task, types, isDeclared } = language, { constraints } = task.problem;
    const symbol = task.encapsulation.symbol(predicate);
    const isOwn = ({ row }: Example) => row[0] === symbol && row.length === predicate.arity + 1;
    const rowsOf = (examples: readonly Example[]) =>
      this.random.shuffled(examples).filter(isOwn).map(({ row }) => row.slice(1))
        .filter((row) => isGroundRow(row));
    const openOf = (examples: readonly Example[]) =>
      examples.filter((each) => isOwn(each) && !isGroundRow(each.row)).map(({ atom }) => atom);
    const certain = task.positives.filter((_, place) => !task.contradictions.has(place));
    const declared = constraints?.declarations?.filter((each) => {
      return each.isHead && predicateKey(each.predicate) === predicateKey(predicate);
    }) ?? [];
    const modes = constraints?.modesOf(predicate) ?? declared[0]?.args.map(({ kind }) => kind);
    const takesConstant = (place: number) =>
      !isDeclared || declared.some(({ args }) => !["in", "out"].includes(args[place].kind));
    this.random = new Random(task.options.seed);
    this.predicate = predicate;
    this.args = types.argumentsOf(predicate)
      .map((arg, place) => ({ ...arg, constant: takesConstant(place) ? arg.constant : undefined }));
    this.outputs = [...this.args.keys()].filter((place) => modes?.[place] === "out");
    this.hasModes = modes?.every((mode) => mode !== "any") ?? false;
    this.hasPatterns = declared.some(({ args }) => args.some(({ kind }) => kind === "compound"));
    this.facts = task.positives.map(({ atom }) => ({ head: atom, body: [] })).filter((fact) =>
      defines(fact, predicate)
    );
    this.positives = rowsOf(certain);
    this.negatives = rowsOf(task.negatives);
    const open = openOf(certain), near = editedAtoms(open, SAMPLED_ATOMS / 2, this.random);
    this.open = { positives: open, negatives: openOf(task.negatives), sampled: near };
    const positives = this.positives.length + this.open.positives.length;
    const negatives = this.negatives.length + this.open.negatives.length;
    this.isNoisy = reductionOf(task).weighsErrors === true && negatives > 0;
    this.lacksNegatives = negatives < FEW_EXAMPLES;
    const count = this.positives.length === 0 ? 0 : SAMPLED_ATOMS;
    this.sampled = sampleNear(language, this.args, this, count, this.random);
    this.counts = { positives, negatives, sampled: this.sampled.length + near.length };
  }

  /** The sets of arguments that it may compute. Without modes: its last, none, or its last two. */
  get outputChoices(): (readonly number[])[] {
    const { arity } = this.predicate;
    if (this.outputs.length > 0 || this.hasModes) return [this.outputs];
    return [[arity - 1], [], [arity - 2, arity - 1]].filter(({ length }) => length < arity);
  }

  /** The same target with only some of its examples. */
  limitedTo(positives: readonly Row[], negatives: readonly Row[]): Concept {
    const counts = { positives: positives.length, negatives: negatives.length, sampled: 0 };
    return Object.assign(Object.create(Concept.prototype), this, {
      positives,
      negatives,
      counts,
      open: { positives: [], negatives: [], sampled: [] },
      sampled: [],
      hints: [],
    });
  }

  /** The opposite target, whose programs are scored by what their negation entails. */
  swapped(): Concept {
    const { positives, negatives, sampled } = this.counts;
    return Object.assign(this.limitedTo(this.negatives, this.positives), {
      sampled: this.sampled,
      counts: { positives: negatives, negatives: positives, sampled },
      lacksNegatives: false,
      dataBits: (entailed: AtomCounts) =>
        this.dataBits({
          positives: positives - entailed.negatives,
          negatives: negatives - entailed.positives,
          sampled: sampled - entailed.sampled,
        }),
    });
  }

  /** The bits to give the examples, beside a program that entails so many of each kind of atom. */
  dataBits(entailed: AtomCounts): number {
    // Noisy labels are sent one by one, which already makes a program pay for being too general.
    const generality = this.isNoisy && !this.lacksNegatives
      ? 0
      : generalityBits(this.counts, entailed);
    return exceptionBits(this.counts, entailed, this.isNoisy) * this.weight + generality;
  }
}

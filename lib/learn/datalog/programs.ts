/** Derives from Datalog programs, scores them, and keeps the best. */
import type { Clause } from "../../logic/clause.ts";
import { callable } from "../../logic/term.ts";
import type { Doubt } from "../../score/doubt.ts";
import { FIRST_EXCEPTION_BITS, programBits } from "../evaluate/program_length.ts";
import { brokenBias } from "../search/language/language.ts";
import { withFinalNames } from "../search/language/naming.ts";
import {
  type DatalogRelation,
  type DatalogRule,
  type DerivedTables,
  freeValues,
  type Tuple,
  TupleTable,
} from "./joins.ts";
import { clauseOf, type DatalogVocabulary } from "./vocabulary.ts";
import { PLAIN_PROGRAM_BITS } from "../search/target/evidence.ts";
import { TIE } from "../../score/bits.ts";

/** Some rules that derive nothing false. */
export interface DatalogProgram {
  readonly rules: readonly DatalogRule[];
  /** What they derive from the background, and what from it and all the positives. */
  readonly known: DerivedTables;
  readonly full: DerivedTables;
  /** The bits to write the rules, and to write them and the positives that they miss. */
  readonly size: number;
  readonly bits: number;
  /** How many positives they miss. */
  readonly missed: number;
}

/** The programs that one search has tried. */
export class Programs {
  /** The one with the shortest description. At first it has no rule. */
  best!: DatalogProgram;
  readonly #vocabulary: DatalogVocabulary;

  constructor(vocabulary: DatalogVocabulary) {
    this.#vocabulary = vocabulary;
    this.assess([]);
  }

  /** The best program's clauses. */
  get clauses(): Clause[] {
    const rules = withDefinitions(this.best.rules);
    return withFinalNames(this.#vocabulary.language.task, rules.map(clauseOf));
  }

  /** Why they may fit by chance. */
  get doubts(): Doubt[] {
    const { size, rules, known } = this.best, saved = Math.round(this.savedBits(this.best));
    const derived = this.#sum((each) => known.get(each)!.rows.length);
    // A handful of positives cannot pay for any rule, yet a short program is no patchwork.
    const isPlain = size <= PLAIN_PROGRAM_BITS && rules.length <= Math.max(1, derived / 2);
    return size <= saved || isPlain ? [] : [
      `The rules take ${Math.round(size)} bits to write and save only ${saved} on the positives. ` +
      "Rules that long can fit any facts.",
    ];
  }

  /** Whether they derive every positive, and there is no doubt. */
  get isSure(): boolean {
    return this.best.missed === 0 && this.doubts.length === 0;
  }

  /** Scores some rules, and keeps them if they are the best. Nothing if they derive a false row. */
  assess(rules: readonly DatalogRule[]): DatalogProgram | undefined {
    const vocabulary = this.#vocabulary, { joins, targets, language: { task } } = vocabulary;
    const named = rules.flatMap(({ head, body }) => [head, ...body]).map((atom) => atom.relation);
    const learned = [...new Set([...targets, ...named])].filter(({ kind }) => kind !== "given");
    const closed = (
      rowsOf: (relation: DatalogRelation) => readonly Tuple[],
    ): DerivedTables | undefined => {
      const model = new Map(
        learned.map((each) => [each, new TupleTable(each.arity, rowsOf(each))]),
      );
      return rules.length === 0 ? model : joins.close(rules, model);
    };
    const known = closed(() => []);
    if (known === undefined) return undefined;
    const missedOf = (each: DatalogRelation) =>
      each.table.rows.length - known.get(each)!.rows.length;
    const missed = this.#sum(missedOf), full = missed ? closed(({ table }) => table.rows) : known;
    if (full === undefined) return undefined;
    const all = withDefinitions(rules), size = vocabulary.sizeOf(all);
    const asFacts = this.#sum((each) => missedOf(each) * this.#factBits(each));
    const bits = size + (missed > 0 ? FIRST_EXCEPTION_BITS + asFacts : 0);
    const program = { rules, known, full, size, bits, missed };
    const isShortest = bits < (this.best?.bits ?? Infinity) - TIE;
    if (isShortest && brokenBias(task, all.map(clauseOf)).length === 0) this.best = program;
    return program;
  }

  /** Drops a rule, an atom or a link between two atoms, for as long as that loses no positive. */
  simplified(program: DatalogProgram): DatalogProgram {
    for (const [at, rule] of program.rules.entries()) {
      const { head, body } = rule, fresh = freeValues(rule).length;
      const bodies = body.flatMap((atom, i) => [
        body.toSpliced(i, 1),
        ...atom.args.map((_, j) => body.with(i, { ...atom, args: atom.args.with(j, fresh) })),
      ]);
      const simpler = bodies.map((body) => ({ head, body })).filter((each) =>
        this.#vocabulary.sizeOf([each]) < this.#vocabulary.sizeOf([rule]) - TIE &&
        this.#vocabulary.admits(each)
      );
      for (const replacement of [[], ...simpler.map((each) => [each])]) {
        const next = this.assess(program.rules.toSpliced(at, 1, ...replacement));
        if (next && next.missed <= program.missed) return this.simplified(next);
      }
    }
    return program;
  }

  /** The bits to pick the positives that a program derives from all the atoms of their types. */
  savedBits({ known }: DatalogProgram): number {
    return this.#sum((each) =>
      known.get(each)!.rows.length * this.#vocabulary.rowBits(each, each.table.rows.length)
    );
  }

  /** The bits to write one of a target's positives as a fact. */
  #factBits({ name, table }: DatalogRelation): number {
    const { alphabet, terms } = this.#vocabulary.language;
    const head = callable(name, table.rows[0].map((id) => terms.term(id)));
    return programBits(alphabet, [{ head, body: [] }]);
  }

  #sum(amountOf: (target: DatalogRelation) => number): number {
    return this.#vocabulary.targets.reduce((sum, each) => sum + amountOf(each), 0);
  }
}

/** Some rules, and those that define the computed tables that they call. */
export function withDefinitions(rules: readonly DatalogRule[]): DatalogRule[] {
  const called = rules.flatMap(({ body }) =>
    body.flatMap(({ relation }) => relation.definition ?? [])
  );
  return [...rules, ...new Set(called)];
}

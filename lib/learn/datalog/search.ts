/**
 * Learns Datalog from complete relations, for all targets and helpers at once. A program gains one
 * rule at a time. Each must derive new positives from what the program derives already, so recursion
 * is well founded, and nothing false from all the positives, so no later rule can make it wrong.
 */
import type { Clause } from "../../logic/clause.ts";
import { callable } from "../../logic/term.ts";
import { remember } from "../../metarules/terms.ts";
import type { Doubt } from "../../score/doubt.ts";
import { programBits } from "../evaluate/program_length.ts";
import { brokenBias, type Language, mayCall } from "../search/language/language.ts";
import { withFinalNames } from "../search/language/naming.ts";
import { FIRST_EXCEPTION_BITS, PLAIN_PROGRAM_BITS, TIE } from "../task/tuning.ts";
import { type Goal, grow } from "./growth.ts";
import { FREE, freeValues, match, type Model, type Relation } from "./joins.ts";
import { type Row, type Rule, Table, usesIn } from "./joins.ts";
import { clauseOf, helperFor, Vocabulary } from "./vocabulary.ts";

/** The first and the last beam's width. Each is four times as wide as the one before. */
const WIDTHS = { first: 16, last: 4096 };

/** For each unit of width, the steps after which a program gains only rules that pay for themselves. */
const STEPS_PER_WIDTH = 100_000;

/** Some rules that derive nothing false. */
interface Program extends Pick<Goal, "known" | "full"> {
  readonly rules: readonly Rule[];
  /** The bits to write the rules, and to write them and the positives that they miss. */
  readonly size: number;
  readonly bits: number;
  /** How many positives they miss. */
  readonly missed: number;
}

/** The search for one problem's program. */
export class DatalogSearch {
  readonly #vocabulary: Vocabulary;
  /** The bits to write one positive of each target as a fact. */
  readonly #factBits: readonly number[];
  #best!: Program;

  constructor(language: Language) {
    this.#vocabulary = new Vocabulary(language);
    this.#factBits = this.#vocabulary.targets.map(({ name, table }) => {
      const head = callable(name, table.rows[0].map((id) => language.terms.term(id)));
      return programBits(language.alphabet, [{ head, body: [] }]);
    });
    this.#assess([]);
  }

  /** The best rules so far. */
  get clauses(): Clause[] {
    const rules = withDefinitions(this.#best.rules);
    return withFinalNames(this.#vocabulary.language.task, rules.map(clauseOf));
  }

  /** Why they may fit by chance: they take more bits than picking the positives from all atoms does. */
  get doubts(): Doubt[] {
    const { size, rules, known } = this.#best, saved = this.#savedBits(this.#best);
    // A handful of positives cannot pay for any rule, yet a short program is no patchwork.
    const isPlain = size <= PLAIN_PROGRAM_BITS &&
      (rules.length === 1 || size <= this.#listingBits(new Map()) - this.#listingBits(known));
    return size <= saved || isPlain ? [] : [
      `The rules take ${Math.round(size)} bits to write and save only ${
        Math.round(saved)
      } on the ` +
      "positives. Rules that long can fit any facts.",
    ];
  }

  /** Whether they derive every positive, and there is no doubt. */
  get isSure(): boolean {
    return this.#best.missed === 0 && this.doubts.length === 0;
  }

  /** Widens the beam until a program that is sure has stood for one round, or the budget ends. */
  run(): void {
    const { given, joins, language: { limits } } = this.#vocabulary, empty = this.#best;
    const invents = limits.invention !== false;
    const closures = invents && limits.recursion ? this.#vocabulary.closures() : [];
    for (let width = WIDTHS.first; width <= WIDTHS.last && !joins.budget.spent; width *= 4) {
      const before = this.#best;
      // A helper covers much at once, which may hide a shorter program that needs none.
      const { rules: all } = this.#complete(empty, [...given, ...closures], width, invents);
      if (!withDefinitions(all).every(isForTarget)) this.#complete(empty, given, width, false);
      const { rules, missed } = this.#best;
      for (const rule of rules.length > 1 && missed === 0 ? rules : []) {
        const rest = this.#assess(rules.filter((other) => other !== rule));
        if (rest) this.#complete(rest, [...given, ...closures], width, invents);
      }
      if (this.#best === before && this.isSure) return;
    }
  }

  /** Adds the rule that derives the most new positives for its bits, for as long as there is one. */
  #complete(
    program: Program,
    given: readonly Relation[],
    width: number,
    invents: boolean,
  ): Program {
    const { budget } = this.#vocabulary.joins, last = budget.steps + STEPS_PER_WIDTH * width;
    while (program.missed > 0 && program.size < this.#best.bits) {
      const { missed, size } = program;
      const worth = (next: Program) => (missed - next.missed) / Math.max(1, next.size - size);
      const [next] = this.#openings(program, invents).flatMap(([start, relation]) => {
        const goal = this.#goal(start, relation, given);
        return (goal.wanted.length > 0 ? grow(this.#vocabulary, goal, width) : [])
          .flatMap((rule) => this.#assess([...start.rules, rule]) ?? []);
      }).filter((next) => next.missed < missed).sort((a, b) => worth(b) - worth(a));
      if (next === undefined) break;
      const pays = this.#savedBits(next) - this.#savedBits(program) > next.size - size;
      if (!pays && budget.steps > last) break;
      program = this.#simplified(next);
    }
    return program;
  }

  /** The bits to pick the positives that a program derives from all the atoms of their types. */
  #savedBits({ known }: Program): number {
    const vocabulary = this.#vocabulary;
    return vocabulary.targets.reduce(
      (bits, each) =>
        bits + known.get(each)!.rows.length * vocabulary.rowBits(each, each.table.rows.length),
      0,
    );
  }

  /**
   * The relations that may get a rule, each with the program to add it to. A given relation may too,
   * once a helper that has all its rows takes its place in the targets' rules.
   */
  #openings(program: Program, invents: boolean): [Program, Relation][] {
    const openings = [...program.known.keys()].map((each): [Program, Relation] => [program, each]);
    const uses = usesIn(invents ? program.rules.filter(isForTarget) : []);
    for (const relation of new Set(uses.map(({ atom }) => atom.relation))) {
      if (relation.kind !== "given") continue;
      const { helper, base } = helperFor(relation, `${program.rules.length} wider`);
      const rules = program.rules.map((rule) => {
        const body = rule.body.map((atom) =>
          atom.relation === relation ? { ...atom, relation: helper } : atom
        );
        return isForTarget(rule) ? { ...rule, body } : rule;
      });
      const widened = this.#assess([...rules, base]);
      if (widened) openings.push([widened, helper]);
    }
    return openings;
  }

  #goal(program: Program, relation: Relation, given: readonly Relation[]): Goal {
    const vocabulary = this.#vocabulary, { task, limits } = vocabulary.language;
    const { known, full, rules } = program, defined = withDefinitions(rules);
    const learned = [...known.keys()].filter((called) =>
      relation.kind === "helper"
        ? limits.recursion
        : called.kind === "helper" || mayCall(task, relation, called)
    );
    const labels = relation.kind === "helper" ? this.#abduced(program, relation) : {
      wanted: missedRows(relation, known),
      isFalse: (row: Row) => !relation.table.has(row),
    };
    const bitsOf = (rule: Rule) =>
      this.#sizeOf(withDefinitions([rule]).filter((each) => !defined.includes(each)));
    const callable = [...given, ...learned];
    return {
      relation,
      known,
      full,
      ...labels,
      callable,
      bitsOf,
      mostBits: this.#best.bits - program.size,
    };
  }

  /** A helper's row is false if the targets' rules derive a false row from it, and wanted if a missed one. */
  #abduced({ rules, known, full }: Program, helper: Relation): Pick<Goal, "wanted" | "isFalse"> {
    const { joins } = this.#vocabulary, verdicts = new Map<string, boolean>();
    const uses = usesIn(rules.filter(isForTarget)).filter(({ atom }) => atom.relation === helper);
    const isFalse = (row: Row) =>
      remember(verdicts, String(row), () =>
        uses.some(({ atom, rest, blank }) => {
          const values = blank.slice(), positives = rest.head.relation.table;
          return match(atom, row, values) &&
            joins.derive(rest, full, values, positives, () => true);
        }));
    const found = new Table(helper.arity);
    return {
      isFalse,
      wanted: joins.attempt(() => {
        for (const { atom, rest: { head, body }, blank } of uses) {
          for (const row of missedRows(head.relation, known)) {
            const values = blank.slice();
            if (!match(head, row, values)) continue;
            joins.derive({ head: atom, body }, known, values, found, (row) => !found.add(row));
          }
        }
        return found.rows.filter((row) => !row.includes(FREE) && !isFalse(row));
      }) ?? [],
    };
  }

  /** Drops a rule, an atom or a link between two atoms, for as long as that loses no positive. */
  #simplified(program: Program): Program {
    for (const [at, rule] of program.rules.entries()) {
      const { head, body } = rule, fresh = freeValues(rule).length;
      const bodies = body.flatMap((atom, i) => [
        body.toSpliced(i, 1),
        ...atom.args.map((_, j) => body.with(i, { ...atom, args: atom.args.with(j, fresh) })),
      ]);
      const simpler = bodies.map((body) => ({ head, body })).filter((each) =>
        this.#sizeOf([each]) < this.#sizeOf([rule]) - TIE && this.#vocabulary.admits(each)
      );
      for (const replacement of [[], ...simpler.map((each) => [each])]) {
        const next = this.#assess(program.rules.toSpliced(at, 1, ...replacement));
        if (next && next.missed <= program.missed) return this.#simplified(next);
      }
    }
    return program;
  }

  /** Derives from some rules, and keeps them if they are the best. Nothing if they derive a false row. */
  #assess(rules: readonly Rule[]): Program | undefined {
    const { joins, targets, language } = this.#vocabulary;
    const learned = [
      ...targets,
      ...usesIn(rules).flatMap(({ atom, rest }) => [rest.head.relation, atom.relation]),
    ]
      .filter(({ kind }) => kind !== "given");
    const closed = (rowsOf: (relation: Relation) => readonly Row[]): Model | undefined => {
      const model = new Map(
        [...new Set(learned)].map((each) => [each, new Table(each.arity, rowsOf(each))]),
      );
      return rules.length === 0 ? model : joins.close(rules, model);
    };
    const known = closed(() => []);
    if (known === undefined) return undefined;
    const missed = targets.reduce(
      (n, each) => n + each.table.rows.length - known.get(each)!.rows.length,
      0,
    );
    const full = missed === 0 ? known : closed(({ table }) => table.rows);
    if (full === undefined) return undefined;
    const size = this.#sizeOf(withDefinitions(rules));
    const bits = size + (missed > 0 ? FIRST_EXCEPTION_BITS + this.#listingBits(known) : 0);
    const program = { rules, known, full, size, bits, missed };
    const isBest = bits < (this.#best?.bits ?? Infinity) - TIE &&
      brokenBias(language.task, withDefinitions(rules).map(clauseOf)).length === 0;
    if (isBest) this.#best = program;
    return program;
  }

  #sizeOf(rules: readonly Rule[]): number {
    return rules.reduce((bits, rule) => bits + this.#vocabulary.bitsOf(rule), 0);
  }

  /** The bits to write the positives that a model lacks as facts. */
  #listingBits(known: Model): number {
    return this.#vocabulary.targets.reduce(
      (bits, each, i) =>
        bits + this.#factBits[i] * (each.table.rows.length - (known.get(each)?.rows.length ?? 0)),
      0,
    );
  }
}

function isForTarget({ head }: Rule): boolean {
  return head.relation.kind === "target";
}

function missedRows(target: Relation, known: Model): Row[] {
  return target.table.rows.filter((row) => !known.get(target)!.has(row));
}

/** Some rules, and those that define the computed tables that they call. */
function withDefinitions(rules: readonly Rule[]): Rule[] {
  const called = rules.flatMap(({ body }) =>
    body.flatMap(({ relation }) => relation.definition ?? [])
  );
  return [...rules, ...new Set(called)];
}

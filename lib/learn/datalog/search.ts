/**
 * Learns Datalog from complete relations, for all targets and helpers at once. A program gains one
 * rule at a time. Each must derive new positives from what the program derives already, so recursion
 * is well founded, and nothing false from all the positives, so no later rule can make it wrong.
 *
 * For `path` over `edge`, the first rule is grown from the facts around a missing positive
 * (`growth.ts`): `path(a,b)` shares its values with `edge(a,b)`, which gives `path(A,B) :- edge(A,B)`.
 * Then `path(a,c)` is missing, and `edge(a,b)` with the derived `path(b,c)` gives the recursive rule.
 */
import { remember } from "../../metarules/terms.ts";
import { type Language, mayCall } from "../search/language/language.ts";
import { grow, type RuleGoal } from "./growth.ts";
import { type DatalogRelation, type DerivedTables, FREE, match } from "./joins.ts";
import { type DatalogRule, type Tuple, TupleTable, usesIn } from "./joins.ts";
import { type DatalogProgram, Programs, withDefinitions } from "./programs.ts";
import { DatalogVocabulary, helperFor } from "./vocabulary.ts";

/** The first and the last beam's width. Each is four times as wide as the one before. */
const WIDTHS = { first: 16, last: 4096 };

/** For each unit of width, the steps after which a program gains only rules that pay for themselves. */
const STEPS_PER_WIDTH = 100_000;

/** The search for one problem's program. */
export class DatalogSearch {
  readonly programs: Programs;
  readonly #vocabulary: DatalogVocabulary;
  /** How many helpers have been named. */
  #helpers = 0;

  constructor(language: Language) {
    this.#vocabulary = new DatalogVocabulary(language);
    this.programs = new Programs(this.#vocabulary);
  }

  /** Widens the beam until a program that is sure has stood for one round, or the budget ends. */
  run(): void {
    const { given, joins, language: { limits } } = this.#vocabulary, empty = this.programs.best;
    const mayInvent = limits.invention !== false;
    const closures = mayInvent && limits.recursion ? this.#vocabulary.closures() : [];
    for (let width = WIDTHS.first; width <= WIDTHS.last && !joins.budget.spent; width *= 4) {
      const before = this.programs.best;
      // A helper covers much at once, which would hide a shorter program that needs none.
      for (const invents of mayInvent ? [false, true] : [false]) {
        const callable = invents ? [...given, ...closures] : given;
        const { rules, missed } = this.#complete(empty, callable, width, invents);
        // Beside the later rules, an early one may have a shorter replacement.
        for (const rule of rules.length > 1 && missed === 0 ? rules : []) {
          const rest = this.programs.assess(rules.filter((other) => other !== rule));
          if (rest) this.#complete(rest, callable, width, invents);
        }
      }
      if (this.programs.best === before && this.programs.isSure) return;
    }
  }

  /** Adds the rule that derives the most new positives for its bits, for as long as there is one. */
  #complete(
    program: DatalogProgram,
    given: readonly DatalogRelation[],
    width: number,
    invents: boolean,
  ): DatalogProgram {
    const { budget } = this.#vocabulary.joins, last = budget.steps + STEPS_PER_WIDTH * width;
    while (program.missed > 0 && program.size < this.programs.best.bits) {
      const { missed, size } = program;
      const worth = (next: DatalogProgram) =>
        (missed - next.missed) / Math.max(1, next.size - size);
      const [next] = this.#extensionPoints(program, invents).flatMap(([start, relation]) => {
        const goal = this.#goal(start, relation, given);
        return (goal.wanted.length > 0 ? grow(this.#vocabulary, goal, width) : [])
          .flatMap((rule) => this.programs.assess([...start.rules, rule]) ?? []);
      }).filter((next) => next.missed < missed).sort((a, b) => worth(b) - worth(a));
      if (next === undefined) break;
      const pays =
        this.programs.savedBits(next) - this.programs.savedBits(program) > next.size - size;
      if (!pays && budget.steps > last) break;
      program = this.programs.simplified(next);
    }
    return program;
  }

  /**
   * The relations that may get a rule, each with the program to add it to. A given relation may too,
   * once a helper that has all its rows takes its place in the targets' rules.
   */
  #extensionPoints(program: DatalogProgram, invents: boolean): [DatalogProgram, DatalogRelation][] {
    const openings = [...program.known.keys()].map((
      each,
    ): [DatalogProgram, DatalogRelation] => [program, each]);
    const uses = usesIn(invents ? program.rules.filter(isForTarget) : []);
    for (const relation of new Set(uses.map(({ atom }) => atom.relation))) {
      if (relation.kind !== "given") continue;
      const { helper, base } = helperFor(relation, `${this.#helpers++} wider`);
      const rules = program.rules.map((rule) => {
        const body = rule.body.map((atom) =>
          atom.relation === relation ? { ...atom, relation: helper } : atom
        );
        return isForTarget(rule) ? { ...rule, body } : rule;
      });
      const widened = this.programs.assess([...rules, base]);
      if (widened) openings.push([widened, helper]);
    }
    return openings;
  }

  #goal(
    program: DatalogProgram,
    relation: DatalogRelation,
    given: readonly DatalogRelation[],
  ): RuleGoal {
    const vocabulary = this.#vocabulary, { task, limits } = vocabulary.language;
    const { known, full, rules } = program, defined = withDefinitions(rules);
    // A helper works for any target, so it may call only what they all may.
    const callers = relation.kind === "helper" ? vocabulary.targets : [relation];
    const learned = [...known.keys()].filter((called) =>
      called.kind === "helper"
        ? limits.recursion || relation.kind === "target"
        : callers.every((caller) => mayCall(task, caller, called))
    );
    const labels = relation.kind === "helper" ? this.#abduced(program, relation) : {
      wanted: missedRows(relation, known),
      isFalse: (row: Tuple) => !relation.table.has(row),
    };
    const bitsOf = (rule: DatalogRule) =>
      vocabulary.sizeOf(withDefinitions([rule]).filter((each) => !defined.includes(each)));
    const callable = [...given, ...learned], mostBits = this.programs.best.bits - program.size;
    return { relation, known, full, ...labels, callable, bitsOf, mostBits };
  }

  /** A helper's row is false if the targets' rules derive a false row from it, and wanted if a missed one. */
  #abduced(
    { rules, known, full }: DatalogProgram,
    helper: DatalogRelation,
  ): Pick<RuleGoal, "wanted" | "isFalse"> {
    const { joins } = this.#vocabulary, verdicts = new Map<string, boolean>();
    const uses = usesIn(rules.filter(isForTarget)).filter(({ atom }) => atom.relation === helper);
    const isFalse = (row: Tuple) =>
      remember(verdicts, String(row), () =>
        uses.some(({ atom, rest, blank }) => {
          const values = blank.slice(), positives = rest.head.relation.table;
          return match(atom, row, values) &&
            joins.derive(rest, full, values, positives, () => true);
        }));
    const found = new TupleTable(helper.arity);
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
}

function isForTarget({ head }: DatalogRule): boolean {
  return head.relation.kind === "target";
}

function missedRows(target: DatalogRelation, known: DerivedTables): Tuple[] {
  return target.table.rows.filter((row) => !known.get(target)!.has(row));
}

/**
 * A beam search for rules that derive some wanted rows and no false one. Bodies are ranked and extended
 * on samples, but whether a rule derives a false row is never judged from one.
 */
import { TupleSet } from "../../engine/store/tuple_set.ts";
import { subsetBits } from "../../score/bits.ts";
import { fitsType } from "../search/language/types.ts";
import { type Atom, type DerivedTables, FREE, freeValues, match } from "./joins.ts";
import type { DatalogRelation, DatalogRule, Tuple } from "./joins.ts";
import { type DatalogVocabulary, keyOf, textOf } from "./vocabulary.ts";
import { SAMPLE_ROWS } from "../search/language/tuning.ts";

/** The steps charged for making and pricing a rule, besides its joins. */
const RULE_STEPS = 600;

/** What a new rule for one relation should do. */
export interface RuleGoal {
  readonly relation: DatalogRelation;
  /** The rows to derive, and those not to. */
  readonly wanted: readonly Tuple[];
  isFalse(row: Tuple): boolean;
  /** What the program derives so far. The wanted rows are to follow from it. */
  readonly known: DerivedTables;
  /** What it derives from the positives. No false row may follow from it. */
  readonly full: DerivedTables;
  /** What its body may call. */
  readonly callable: readonly DatalogRelation[];
  /** The bits that a rule adds to the program, and the most that it may add. */
  bitsOf(rule: DatalogRule): number;
  readonly mostBits: number;
}

interface RuleDraft {
  readonly rule: DatalogRule;
  readonly bits: number;
  /** The sampled wanted rows that it derives. */
  readonly covered: readonly Tuple[];
}

/**
 * The rules that meet a goal and cover most for their bits, up to each length. Recursive ones compete
 * only with each other, as one step shows only a part of what they cover. The beam halves with each atom.
 */
export function grow(vocabulary: DatalogVocabulary, goal: RuleGoal, width: number): DatalogRule[] {
  const { joins, random, language: { limits } } = vocabulary,
    { relation, wanted, known } = goal;
  const sample = random.shuffled(wanted).slice(0, 4 * width),
    scale = wanted.length / sample.length;
  const rowBits = vocabulary.rowBits(relation, wanted.length);
  const covering = (rule: DatalogRule, rows: readonly Tuple[], blank = freeValues(rule)) =>
    rows.filter((row) => {
      const values = blank.slice();
      return match(rule.head, row, values) && joins.solve(rule.body, known, values, () => true);
    });
  // A head repeats a variable where a wanted row repeats a value.
  const heads = sample.map((row) => linked(relation, row, [], []));
  let beam: RuleDraft[] = [...new Map(heads.map((head) => [String(head.args), head])).values()]
    .map((head) => ({ rule: { head, body: [] }, bits: 0, covered: sample }));
  const flat: RuleDraft[] = [], recursive: RuleDraft[] = [], seen = new Set<string>();
  const found = new Set<DatalogRule>();
  const rivalsOf = ({ rule }: RuleDraft) =>
    rule.body.every((atom) => atom.relation.kind === "given") ? flat : recursive;

  for (let length = 0; length < (limits.max_body ?? Infinity) && beam.length > 0; length++) {
    const ranked: (RuleDraft & { saving: number })[] = [];
    for (const parent of beam) {
      for (const atom of joins.attempt(() => extensions(vocabulary, goal, parent)) ?? []) {
        const rule = { ...parent.rule, body: [...parent.rule.body, atom] }, key = keyOf(rule);
        if (seen.has(key) || joins.budget.spent) continue;
        seen.add(key);
        joins.budget.spend(RULE_STEPS);
        const covered = joins.attempt(() => covering(rule, parent.covered)) ?? [];
        const draft = { rule, covered, bits: goal.bitsOf(rule) }, gain = scale * covered.length;
        if (gain === 0 || draft.bits > goal.mostBits) continue;
        const errors = joins.attempt(() => falseRows(vocabulary, goal, rule));
        if (errors === undefined) continue;
        if (errors > 0 || !vocabulary.admits(rule)) {
          const all = relation.kind === "helper" ? Math.max(gain, errors) : gain + errors;
          const saving = gain * rowBits - subsetBits(all, gain) - draft.bits;
          ranked.push({ ...draft, saving });
        } else {
          rivalsOf(draft).push(draft);
          rivalsOf(draft).sort((a, b) => worth(b) - worth(a)).splice(Math.log2(width));
        }
      }
    }
    for (const { rule } of [...flat, ...recursive]) found.add(rule);
    beam = ranked.filter((draft) => worth(draft) > worth(rivalsOf(draft)[0]))
      .sort((a, b) => b.saving - a.saving).slice(0, width >> length);
  }
  return [...found];
}

function worth(draft: RuleDraft | undefined): number {
  return draft === undefined ? 0 : draft.covered.length / draft.bits;
}

/** Zero if a rule binds its head and derives no false row. Else about how many rows it adds to `full`. */
function falseRows(
  vocabulary: DatalogVocabulary,
  { full, isFalse }: RuleGoal,
  rule: DatalogRule,
): number {
  const { joins } = vocabulary, { relation, args } = rule.head, rows = new TupleSet(args.length);
  const free = relation.types.filter((_, i) => !rule.body.some((a) => a.args.includes(args[i])));
  const old = full.get(relation)!,
    seen = { has: (row: Tuple) => old.has(row) || rows.find(row) >= 0 };
  let isWrong = free.length > 0;
  const isStopped = joins.derive(rule, full, freeValues(rule), seen, (row) => {
    isWrong ||= isFalse(row);
    return rows.add(row) >= SAMPLE_ROWS && isWrong;
  });
  return isWrong ? rows.size * vocabulary.atomCount(free) / (isStopped ? joins.done : 1) : 0;
}

/** An atom for each fact that shares a value with a proof of a covered row. */
function extensions(
  { joins }: DatalogVocabulary,
  goal: RuleGoal,
  { rule, covered }: RuleDraft,
): Atom[] {
  const atoms = [rule.head, ...rule.body], types: string[] = [], found = new Map<string, Atom>();
  for (const { relation, args } of atoms) args.forEach((v, i) => types[v] ??= relation.types[i]);
  const proofs: Tuple[] = [];
  // A base case may hold of few rows, so the first atom is sought around all of them.
  const rows = rule.body.length === 0 ? covered : covered.slice(0, SAMPLE_ROWS);
  for (const row of rows) {
    const values = freeValues(rule), enough = proofs.length + SAMPLE_ROWS / rows.length;
    if (!match(rule.head, row, values)) continue;
    joins.solve(rule.body, goal.known, values, () => proofs.push(values.slice()) >= enough);
  }
  for (const relation of goal.callable) {
    const { columns } = goal.known.get(relation) ?? relation.table;
    for (const values of proofs) {
      const facts = new Set<Tuple>();
      for (const value of values) {
        for (const index of columns) {
          index.get(value)?.slice(0, SAMPLE_ROWS).forEach((r) => facts.add(r));
        }
      }
      joins.budget.spend(columns.length * (values.length + 4 * facts.size));
      for (const fact of facts) {
        const atom = linked(relation, fact, values, types);
        if (atom.args.some((each) => each < values.length)) found.set(textOf(atom), atom);
      }
    }
  }
  for (const atom of atoms) found.delete(textOf(atom));
  return [...found.values()];
}

/** A fact as an atom: a value that a variable of its type has becomes that variable, and others new ones. */
function linked(
  relation: DatalogRelation,
  fact: Tuple,
  given: Tuple,
  givenTypes: readonly string[],
): Atom {
  const values = given.slice(), types = givenTypes.slice();
  const args = relation.types.map((type, i) => {
    const old = values.findIndex((value, v) => value === fact[i] && fitsType(types[v], type));
    if (old !== FREE) return old;
    types.push(type);
    return values.push(fact[i]) - 1;
  });
  return { relation, args };
}

/**
 * The score that chooses among programs: the bits to write a program, plus the bits to give the
 * examples once it is known. The shorter wins.
 */
import { plainGoals } from "../../engine/join/negation.ts";
import { type Clause, operands } from "../../logic/clause.ts";
import { isGround, variablesOf } from "../../logic/copy.ts";
import { type Predicate, predicateOf, predicatesOf } from "../../logic/predicate.ts";
import { argsOf, type Callable, Compound, hasFunctor, type Term, Var } from "../../logic/term.ts";
import { remember } from "../../metarules/terms.ts";
import { choiceBits, labelBits, orderBits, subsetBits } from "../../score/bits.ts";
import type { CandidateClause } from "../task/candidate.ts";
import type { Task } from "../task/task.ts";
import { RAREST_ERROR } from "../task/tuning.ts";

/** To say that a clause, a literal, a negation, a compound term or an unused variable comes next. */
export const SYNTAX_BITS = {
  clause: 2,
  literal: 1,
  negation: 2,
  pattern: 3,
  singleton: 1,
} as const;

/**
 * For each further part of a head that the body does not link to the rest, and again for an argument
 * that it ignores. Few true rules have either.
 */
export const UNLINKED_BITS = 3;

/** Fewer examples of one label are too few for statistics, and were probably chosen with care. */
export const FEW_EXAMPLES = 8;

/** More positives than this would only magnify the errors of a share that comes from a sample. */
const MOST_POSITIVES = 40;

/**
 * To say that there are exceptions at all. Whoever gives labels as certain expects rules to explain
 * them, so even one example is worth a short rule.
 */
export const FIRST_EXCEPTION_BITS = 32;

/** The choices that writing a program involves. */
export interface Alphabet {
  /** The bits to pick a predicate or a functor. */
  readonly symbolBits: number;
  /** The further bits for a clause's first call of a predicate that only names an individual. */
  nameBits(predicate: Predicate): number;
  /** The type of an argument. */
  typeOf(predicate: Predicate, place: number): string;
  /** The bits to pick a constant for an argument. */
  constantBits(predicate: Predicate, place: number, constant: Term): number;
}

/** The bits to write some clauses. */
export function programBits(alphabet: Alphabet, clauses: readonly Clause[]): number {
  return clauses.reduce((bits, clause) => bits + clauseBits(alphabet, clause), 0);
}

function clauseBits(alphabet: Alphabet, { head, body }: Clause): number {
  const typeOf = new Map<Var, string>(), repeated: Var[] = [];
  const argumentBits = (predicate: Predicate, place: number, term: Term): number => {
    if (term instanceof Var) {
      if (typeOf.has(term)) repeated.push(term);
      else typeOf.set(term, alphabet.typeOf(predicate, place));
      return 0;
    }
    if (isGround(term)) return 1 + alphabet.constantBits(predicate, place, term);
    return SYNTAX_BITS.pattern + alphabet.symbolBits + atomBits(term as Compound);
  };
  const atomBits = (atom: Callable): number =>
    argsOf(atom).reduce(
      (bits: number, arg, i) => bits + argumentBits(predicateOf(atom), i, arg),
      0,
    );
  // The order of a conjunction's goals says nothing, so it is not paid for.
  const goalsBits = (goals: readonly Term[]): number =>
    goals.reduce((bits: number, goal) => {
      if (hasFunctor(goal, "\\+", 1)) {
        return bits + SYNTAX_BITS.negation + goalsBits(operands(goal.args[0], ","));
      }
      // A count costs what a negation of its goals does, and a literal for the number.
      if (hasFunctor(goal, "aggregate_all", 4)) {
        return bits + goalsBits([new Compound("\\+", [goal.args[2]])]) + SYNTAX_BITS.literal +
          argumentBits(predicateOf(goal), 3, goal.args[3]);
      }
      return bits + SYNTAX_BITS.literal + alphabet.symbolBits + atomBits(goal as Callable);
    }, -orderBits(goals.length));
  const names = predicatesOf(plainGoals(body)).reduce((sum, p) => sum + alphabet.nameBits(p), 0);
  const written = SYNTAX_BITS.clause + names + atomBits(head) + goalsBits(body) +
      UNLINKED_BITS * Math.max(0, headParts({ head, body }) - 1),
    types = [...typeOf.values()];
  const ignored = argsOf(head).filter((arg) => arg instanceof Var && !repeated.includes(arg));
  const singletons = typeOf.size - new Set(repeated).size - ignored.length;
  // A variable that occurs again is picked from those of its type, or else is a new one.
  return repeated.reduce((bits, variable) => {
    return bits + choiceBits(1 + types.filter((type) => type === typeOf.get(variable)).length);
  }, written + UNLINKED_BITS * ignored.length + SYNTAX_BITS.singleton * singletons);
}

/** Into how many groups the body's shared variables leave the head's variables and constants. */
function headParts({ head, body }: Clause): number {
  let groups = variablesOf(head).map((variable) => [variable]);
  // A negation finds no value for a variable, and so links nothing.
  for (
    const goal of body.filter((goal) => !hasFunctor(goal, "\\+", 1) && !hasFunctor(goal, "\\=", 2))
  ) {
    const linked = variablesOf(goal),
      isLinked = (group: Var[]) => group.some((v) => linked.includes(v));
    groups = [...groups.filter((group) => !isLinked(group)), [
      ...linked,
      ...groups.filter(isLinked).flat(),
    ]];
  }
  const own = variablesOf(head);
  return groups.filter((group) => group.some((v) => own.includes(v))).length +
    argsOf(head).filter(isGround).length;
}

/** Numbers of atoms of one predicate: the positives, the negatives, and sampled ones with no label. */
export interface AtomCounts {
  readonly positives: number;
  readonly negatives: number;
  readonly sampled: number;
}

/**
 * The bits to correct a program that entails `entailed` of `all` the atoms. Where labels may be
 * wrong, they are sent for the entailed atoms and then for the rest, so the price of an error follows
 * the noise. Otherwise each exception is picked from the examples and written out.
 */
export function exceptionBits(all: AtomCounts, entailed: AtomCounts, isNoisy: boolean): number {
  const errors = all.positives - entailed.positives + entailed.negatives;
  if (errors === 0) return 0;
  // Among many positives one exception is no surprise, and the next three share these bits. So none
  // of them is worth a patch.
  const surprise = FIRST_EXCEPTION_BITS *
    (all.positives < FEW_EXAMPLES ? 1 : Math.min(1, (errors - 1) / 3));
  if (isNoisy && all.negatives > 0) return surprise + remainingBits(all, entailed);
  return surprise +
    errors * (SYNTAX_BITS.clause + 1 + choiceBits(all.positives + all.negatives));
}

/** The bits to list the labels of the atoms that a program entails, and then those of the rest. */
export function remainingBits(all: AtomCounts, { positives, negatives }: AtomCounts): number {
  if (positives * all.negatives <= negatives * all.positives) return listingBits(all);
  return labelBits([positives, negatives]) +
    labelBits([all.positives - positives, all.negatives - negatives]);
}

/**
 * What a program pays for its generality, which is below zero: the fewer of the sampled atoms it
 * entails, the less it takes to pick each positive from those that it does.
 */
export function generalityBits(all: AtomCounts, entailed: AtomCounts): number {
  const told = Math.min(
    MOST_POSITIVES,
    Math.max(all.positives, Math.min(FEW_EXAMPLES, 3 * all.positives)),
  );
  return told * entailed.positives / (all.positives || 1) *
    Math.log2((entailed.sampled + 1) / (all.sampled + 1));
}

/** The bits to list the labels with no program. */
export function listingBits({ positives, negatives }: AtomCounts): number {
  return labelBits([positives, negatives]);
}

/**
 * The score of a choice among candidate clauses, for repair and `--reduction mdl`. A rule is picked
 * from the candidates, with a chance that halves for each of its {@linkcode programBits}, so it does
 * not pay for what all candidates share. Two lists of exceptions follow: the negatives that the
 * program entails, and the positives that it misses or states as facts. A fact costs one bit besides
 * its place in the list.
 *
 * {@linkcode exceptionBits} does not serve here: with wrong labels on both sides, `mdl` then finds
 * less accurate programs.
 */
export class DescriptionLength {
  readonly #alphabet: Alphabet;
  readonly #ruleBits = new Map<Clause, number>();
  /** The bits that a rule saves because it is known to be one of the candidates. */
  readonly #knownBits: number;
  readonly #examples: number;

  /** Prices programs that are drawn from these candidates. */
  constructor({ positives, negatives }: Task, candidates: readonly CandidateClause[]) {
    const called = predicatesOf(candidates.flatMap(({ clause }) => plainGoals(clause.body)));
    const examples = positives.length + negatives.length;
    this.#alphabet = {
      symbolBits: choiceBits(called.length),
      nameBits: () => 0,
      typeOf: () => "",
      constantBits: () => choiceBits(examples),
    };
    // Chances are relative to the shortest rule's, so that those of long rules do not round to 0.
    const sizes = candidates.map((rule) => this.#writtenBits(rule));
    const least = sizes.reduce((a, b) => Math.min(a, b), Infinity);
    this.#knownBits = least - Math.log2(sizes.reduce((sum, bits) => sum + 2 ** (least - bits), 0));
    // A few labels are shorter than any rule, yet those who give so few have chosen them with care.
    this.#examples = Math.max(examples, RAREST_ERROR);
  }

  /** The bits for a rule. */
  ofRule(rule: CandidateClause): number {
    return SYNTAX_BITS.clause + this.#writtenBits(rule) - this.#knownBits;
  }

  #writtenBits({ clause }: CandidateClause): number {
    return remember(this.#ruleBits, clause, () => programBits(this.#alphabet, [clause]));
  }

  /** The bits for a program that misses some positives and entails some negatives. */
  of(rules: readonly CandidateClause[], facts: number, missed = 0, entailed = 0): number {
    const exceptions = this.#ofExceptions(missed + facts) + this.#ofExceptions(entailed);
    return rules.reduce((bits, rule) => bits + this.ofRule(rule), facts + exceptions);
  }

  /** Each exception costs less than the one before, so the price follows the noise on its side. */
  #ofExceptions(count: number): number {
    const n = this.#examples, expected = Math.round(n / RAREST_ERROR) - 1;
    return subsetBits(n + expected + count, n) - subsetBits(n + expected, n);
  }
}

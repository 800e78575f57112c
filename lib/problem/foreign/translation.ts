import { indicated } from "../../engine/directives.ts";
import { InputError, type Place } from "../../logic/input_error.ts";
import type { Predicate } from "../../logic/predicate.ts";
import type { Term } from "../../logic/term.ts";
import { writePredicate } from "../../logic/writer.ts";
import type { ConstraintSpec } from "../../metarules/constraints.ts";
import { ExampleSet } from "../example_set.ts";
import type { Settings } from "../learn_flags.ts";
import { findPredicates, listPredicates } from "../predicate_names.ts";
import { asExample } from "../prolog_files.ts";
import type { Source } from "./source.ts";

/** Another system's problem in topmil's terms. Its background is that of its source. */
export interface Translation {
  /** The predicates to learn. */
  readonly targets: readonly Predicate[];
  /** The positive examples. */
  readonly positives: ExampleSet;
  /** The negative examples. */
  readonly negatives: ExampleSet;
  /** What bodies may call: predicates that the background defines, and no target. */
  readonly predicates: readonly Predicate[];
  /** Inline metarules, or `auto`. */
  readonly metarules: readonly string[];
  /** The limits on clauses. */
  readonly constraints: ConstraintSpec;
  /** The options that its settings amount to. */
  readonly options: Settings;
}

/** Those of the `available` targets that `--target` names, or else all. */
export function chosenTargets(available: readonly Predicate[], source: Source): Predicate[] {
  const { target = [] } = source.settings;
  if (target.length === 0) return [...available];
  const mend = `choose from ${listPredicates(available)}`;
  return target.flatMap((text) =>
    findPredicates({ text, place: { file: "--target" } }, available, "there is no target", mend)
  );
}

/** Some terms as examples. */
export function exampleSet(terms: Iterable<Term>, place: Place, source: Source): ExampleSet {
  const examples = new ExampleSet(source.background.terms);
  for (const term of terms) examples.add(asExample(term, place), place);
  return examples;
}

/** Reads `name/arity` or `name//arity`, and refuses anything else. */
export function namedPredicate(term: Term, place: Place, source: Source): Predicate {
  const predicate = indicated(term);
  if (predicate !== undefined) return predicate;
  throw new InputError(`${source.quote(term)} names no predicate`, "write name/arity", place);
}

/** The distinct predicates of `listed` that are defined and are no targets. The undefined warn. */
export function bodyPredicates(
  listed: readonly Predicate[],
  targets: readonly Predicate[],
  source: Source,
): Predicate[] {
  const distinct = new Map(listed.map((predicate) => [writePredicate(predicate), predicate]));
  for (const target of targets) distinct.delete(writePredicate(target));
  const { defined = [], missing = [] } = Object.groupBy(
    distinct.values(),
    ({ name, arity }) => source.background.defines(name, arity) ? "defined" : "missing",
  );
  if (missing.length > 0) {
    source.warn(`bodies cannot call ${listPredicates(missing)}, which nothing defines`);
  }
  return defined;
}

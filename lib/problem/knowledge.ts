import { isGround } from "../logic/copy.ts";
import { InputError, type Place } from "../logic/input_error.ts";
import { type Predicate, predicateKey } from "../logic/predicate.ts";
import type { Callable } from "../logic/term.ts";
import { writePredicate, writeTerm } from "../logic/writer.ts";
import type { ClosedWorld } from "./closed_world.ts";
import { itemsOf, type ProblemDocument } from "./document.ts";
import { ExampleSet } from "./example_set.ts";
import { entriesOf, type Loading, type Written } from "./loading.ts";
import {
  findPredicates,
  listPredicates,
  names,
  readPredicateName,
  suggestPredicate,
} from "./predicate_names.ts";
import type { ProblemFile } from "./problem_file.ts";
import { loadBackground, loadExamples } from "./sources.ts";
import { hasTableName } from "./table/is_table.ts";

/** The examples of the targets to learn. */
export interface Examples
  extends Pick<ProblemFile, "positives" | "negatives" | "unlabelled" | "isComplete"> {
  /** The targets. */
  readonly targets: readonly Predicate[];
}

/**
 * Fills the background, and gives the examples of the `chosen` targets, or else of all. Unless
 * examples are `optional`, each target needs a positive.
 */
export async function loadKnowledge(
  document: ProblemDocument,
  chosen: readonly Written[],
  loading: Loading,
  optional = false,
): Promise<Examples> {
  const positives = await loadPositives(document, chosen, loading);
  const { predicates } = positives, hasNone = optional && predicates.length === 0;
  const named = hasNone ? undefined : chooseTargets(predicates, chosen, loading);
  const { examples: unlabelled } = await loadOthers(document, "unlabelled", predicates, loading);
  const others = await loadOthers(document, "negatives", predicates, loading);
  // With no positives, the other examples tell what the targets are.
  const wanted = chosen.map(readPredicateName);
  const targets = named ?? [...others.examples.predicates, ...unlabelled.predicates]
    .filter((target) => wanted.length === 0 || wanted.some((name) => names(name, target)));
  if (others.complete !== undefined) {
    checkComplete(document, positives.of(targets), loading, others.complete);
  }
  if (others.closedWorld !== undefined) {
    const { closedWorldNegatives } = await import("./closed_world.ts");
    for (const target of targets) {
      const known = { positives: positives.of([target]), unlabelled: unlabelled.of([target]) };
      for (const atom of closedWorldNegatives(target, known, others.closedWorld, loading)) {
        others.examples.add(atom, others.closedWorld.place);
      }
    }
  }
  return {
    targets,
    positives: positives.of(targets),
    negatives: others.examples.of(targets),
    unlabelled: unlabelled.of(targets),
    ...others.complete && { isComplete: true },
  };
}

/** Complete positives say of every atom whether it is true, so nothing else may. */
function checkComplete(
  document: ProblemDocument,
  positives: readonly Callable[],
  { background: { operators } }: Loading,
  place: Place,
): void {
  if (itemsOf(document.negatives).length > 1 || itemsOf(document.unlabelled).length > 0) {
    const fault = "complete makes every atom false that is not a positive";
    const mend = "remove the other negatives and the unlabelled atoms, or use closed-world";
    throw new InputError(fault, mend, place);
  }
  const open = positives.find((atom) => !isGround(atom));
  if (open === undefined) return;
  const fault = `complete needs ground positives, and ${
    writeTerm(open, { operators })
  } has a variable`;
  throw new InputError(fault, "list its instances, or list the negatives", place);
}

/** Without a `positives` key, the chosen targets' facts in the background are the positives. */
async function loadPositives(
  document: ProblemDocument,
  chosen: readonly Written[],
  loading: Loading,
): Promise<ExampleSet> {
  const positives = new ExampleSet(loading.background.terms);
  const pullAlways = document.positives === undefined;
  for (const [source, at] of entriesOf(document.background, ["background"])) {
    await loadBackground(source, at, { positives, chosen, pullAlways }, loading);
  }
  for (const [source, at] of entriesOf(document.positives, ["positives"])) {
    await loadExamples(source, at, positives, loading);
  }
  for (const target of pullAlways ? chosen : []) {
    const name = readPredicateName(target);
    for (const procedure of loading.background.procedures().filter((p) => names(name, p))) {
      for (const { head, body } of procedure.clauses()) {
        if (body.length === 0) positives.add(head, target.place);
      }
    }
  }
  return positives;
}

function chooseTargets(
  available: readonly Predicate[],
  chosen: readonly Written[],
  { background, locate, path }: Loading,
): readonly Predicate[] {
  const relations = background.procedures().filter(({ facts }) => facts !== undefined);
  if (chosen.length === 0) {
    if (available.length > 0) return available;
    const mend = hasTableName(path)
      ? `give --label COLUMN to learn a column, or --target one of ${listPredicates(relations)}`
      : relations.length === 0
      ? "list them under positives"
      : `list them under positives, or give --target one of ${listPredicates(relations)}`;
    throw new InputError("there are no positive examples", mend, locate(["positives"], "key"));
  }
  const known = available.length > 0 ? available : relations;
  const mend = known.length > 0 ? `choose from ${listPredicates(known)}` : "list some positives";
  return chosen.flatMap((name) => {
    const wanted = readPredicateName(name);
    const hint = suggestPredicate(wanted, known.filter((other) => !names(wanted, other)), mend);
    return findPredicates(name, available, "there are no positive examples of", hint);
  });
}

async function loadOthers(
  document: ProblemDocument,
  key: "negatives" | "unlabelled",
  targets: readonly Predicate[],
  loading: Loading,
): Promise<{ examples: ExampleSet; closedWorld?: ClosedWorld; complete?: Place }> {
  const examples = new ExampleSet(loading.background.terms);
  let closedWorld: ClosedWorld | undefined, complete: Place | undefined;
  for (const [source, at] of entriesOf(document[key], [key])) {
    if (typeof source === "object" && "closed-world" in source) {
      closedWorld = { limit: source["closed-world"], place: loading.locate(at) };
    } else if (key === "negatives" && /^\s*closed[-_ ]world\s*$/i.test(String(source))) {
      closedWorld = { place: loading.locate(at) };
    } else if (key === "negatives" && /^\s*complete\.?\s*$/i.test(String(source))) {
      complete = loading.locate(at);
    } else {
      await loadExamples(
        source,
        at,
        examples,
        loading,
        targets.length > 1 ? undefined : targets[0],
      );
    }
  }
  if (targets.length === 0) return { examples };
  const keys = new Set(targets.map(predicateKey));
  for (const stray of examples.predicates.filter((other) => !keys.has(predicateKey(other)))) {
    const hint = suggestPredicate(stray, targets, "give it positives to learn it too");
    const what = `${key === "negatives" ? key : "unlabelled examples"} of ${writePredicate(stray)}`;
    loading.warn(`the ${what} are not used, as it has no positives; ${hint}`, stray.place);
  }
  return { examples, closedWorld, complete };
}

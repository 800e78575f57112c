/** Scores a program that did not come from the search, as the judge scores those that do. */
import type { Clause } from "../../logic/clause.ts";
import { predicateOf } from "../../logic/predicate.ts";
import { type Callable, callable } from "../../logic/term.ts";
import { bitset, include } from "../../score/bitset.ts";
import { score } from "../evaluate/score.ts";
import { isInvented } from "../task/candidate.ts";
import type { LearnContext } from "../task/monitor.ts";
import { type LearnOptions, withDefaults } from "../task/options.ts";
import type { Problem } from "../task/problem.ts";
import { Task } from "../task/task.ts";
import { GUESSED_CALL_STEPS } from "./language/tuning.ts";
import { Watch } from "../task/watch.ts";
import { defines, type Language } from "./language/language.ts";
import { ClauseSearch } from "./search.ts";
import type { Row } from "./target/concept.ts";
import type { Hypothesis, Target } from "./target/judge.ts";

/** A program: its rules, and the positives that it keeps as facts. */
export interface Assessed {
  readonly rules: readonly Clause[];
  readonly facts: readonly Callable[];
  /** Whether it is known to get every example right, which saves running it on them. */
  readonly isExact: boolean;
}

/** The score of the part of a program that is about one target. The first target pays for helpers. */
export function assess(
  { task, terms }: Language,
  { concept, judge }: Target,
  { rules, facts, isExact }: Assessed,
): Hypothesis | undefined {
  const { predicate, positives, negatives, open } = concept;
  const own = rules.filter((rule) =>
    defines(rule, predicate) || predicate === task.targets[0] && isInvented(task, rule)
  );
  if (own.length === 0) return judge.assess([]);
  const stated = facts.map((head) => ({ head, body: [] })), whole = [...stated, ...rules];
  const atoms = (rows: readonly Row[]) =>
    rows.map((row) => callable(predicate.name, row.map((id) => terms.term(id))));
  const run = (yes: Callable[], no: Callable[], budget: number) =>
    score(task.problem.background, whole, yes, no, { budget });
  const fit = isExact ? undefined : run(atoms(positives), atoms(negatives), task.options.budget);
  const near = atoms(concept.sampled), sampled = bitset(near.length);
  const { falsePositives, undecided } = run([], near, GUESSED_CALL_STEPS);
  const entailed = new Set([...falsePositives, ...undecided]);
  near.forEach((atom, place) => entailed.has(atom) && include(sampled, place));
  const missed = (fit?.falseNegatives.length ?? 0) +
    stated.filter((fact) => defines(fact, predicate)).length;
  // The judge adds the examples with variables, which it finds entailed even where they are facts.
  const counts = {
    positives: Math.max(-open.positives.length, positives.length - missed),
    negatives: fit?.falsePositives.length ?? 0,
    sampled: entailed.size,
  };
  return judge.assess(own, { counts, sampled, restsOnFacts: facts.length > 0 }, whole);
}

/**
 * The bits to write a program and then a problem's examples: the score by which the search chooses.
 * Nothing if the program has none, as when it gives an output endlessly many values.
 */
export function descriptionLength(
  problem: Problem,
  program: readonly Clause[],
  options: Partial<LearnOptions> = {},
  { monitor }: LearnContext = {},
): number | undefined {
  const task = new Task(problem, withDefaults(options), new Watch(monitor));
  const { language, targets } = new ClauseSearch(task);
  const positives = Map.groupBy(task.positives, ({ row }) => `${row}`);
  const isFact = ({ head, body }: Clause) =>
    body.length === 0 && task.isTarget(predicateOf(head)) &&
    positives.has(`${task.encapsulation.codec.encodeAtom(head)}`);
  const facts = program.filter(isFact).map(({ head }) => head);
  const rules = program.filter((clause) => !isFact(clause));
  const bits = targets.reduce(
    (sum, target) =>
      sum + (assess(language, target, { rules, facts, isExact: false })?.bits ?? NaN),
    0,
  );
  return Number.isFinite(bits) && task.watch.limit === undefined ? bits : undefined;
}

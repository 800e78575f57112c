/** Reasons to expect a program to fail on examples that it has not seen. */
import { plainGoals } from "../../engine/join/negation.ts";
import { argsOf, NIL } from "../../logic/term.ts";
import { subterms } from "../search/language/terms.ts";
import { type CandidateClause, isInvented } from "../task/candidate.ts";
import { counted } from "../../logic/counted.ts";
import type { FinishedProgram } from "../construct/outcome.ts";
import type { Score } from "../evaluate/score.ts";
import type { Task } from "../task/task.ts";
import type { Selection } from "../task/stages.ts";
import { FEW_EXAMPLES } from "../evaluate/program_length.ts";
import { NOTABLE_SHARE } from "../search/doubts.ts";

/** The share of the given examples that a trusted program gets right. */
const LEAST_FIT = 0.8;

/** A sentence for each doubt. */
export function doubtsAbout(
  { top: { task }, program, doubts = [] }: FinishedProgram,
  score?: Score,
): string[] {
  const { rules, facts } = program, all = task.positives.length, found: string[] = [];
  if (rules.length === 0) {
    return ["No rule was learned, so the program says nothing about other examples.", ...doubts];
  }
  // One fact is the base case that a recursive program needs.
  const unexplained = facts.length - +rules.some(({ flat }) => !flat),
    own = coveredByOwnRules(task, program);
  if (unexplained > NOTABLE_SHARE * all) {
    found.push(
      `No rule explains ${counted(facts.length)} of the ${
        counted(all, "positive")
      }, which stay as facts. ` +
        "Expect it to miss a like share of unseen positives.",
    );
  } else if (all >= FEW_EXAMPLES && own > 1 && unexplained + own > NOTABLE_SHARE * all) {
    found.push(
      `${counted(own)} of the ${
        counted(all, "positive")
      } are explained only by rules that each hold of one individual, and would be ` +
        "missed if it were held out. Such rules often fit by chance.",
    );
  }
  if (task.problem.isComplete && found.length === 0) found.push(...inexact(task, program, score));
  const patch = patchIn(task, rules);
  if (patch !== undefined) {
    found.push(
      `One rule names an individual and explains only one positive, so it may be a patch: ${patch.text}`,
    );
  }
  const loose = rules.find(isLoose);
  if (loose !== undefined) {
    found.push(
      `One rule covers ${counted(loose.negatives.length, "negative")} and only ` +
        `${counted(loose.positives.length, "positive")}, so it is mostly wrong: ${loose.text}`,
    );
  }
  if (score !== undefined && score.accuracy < LEAST_FIT) {
    found.push(
      `It is wrong on ${Math.round(100 - 100 * score.accuracy)}% even of the given examples.`,
    );
  }
  if (task.watch.limit !== undefined) {
    found.push("The run was cut short, so a better program may exist.");
  }
  return [...found, ...doubts];
}

/** Where the positives are complete, that the rules do not derive exactly them, or need a patch to. */
function inexact(task: Task, { rules, facts }: Selection, score?: Score): string[] {
  if (facts.length + (score?.negatives ?? 0) > 0) {
    return ["The positives are complete, but the rules alone do not derive exactly them."];
  }
  const patch = task.positives.length >= FEW_EXAMPLES &&
    rules.find(({ positives, clause }) => positives.length === 1 && clause.body.length > 2);
  return patch
    ? [`A long rule derives only one positive, and may fit by chance: ${patch.text}`]
    : [];
}

/** Whether a rule is wrong more often than right. */
export function isLoose({ positives, negatives }: CandidateClause): boolean {
  return negatives.length > Math.max(1, positives.length);
}

/** A rule that names an individual and has one positive, unless it is the only base case. */
export function patchIn(
  task: Task,
  rules: readonly CandidateClause[],
): CandidateClause | undefined {
  // A higher-order predicate's argument names a predicate, and no individual.
  const names = new Set([NIL, ...task.problem.background.procedures().map(({ name }) => name)]);
  const bases = rules.filter(({ flat }) => flat).length;
  return rules.find(({ clause, positives, flat }) =>
    positives.length === 1 && bases > +flat && !isInvented(task, clause) &&
    subterms([clause.head, ...plainGoals(clause.body)].flatMap(argsOf))
      .some((part) => typeof part === "string" && !names.has(part))
  );
}

/**
 * How many positives are covered only by rules that hold of a single subject: the first argument,
 * such as one puzzle with its many cells. Had that subject been held out, so would those rules.
 */
function coveredByOwnRules({ positives: examples }: Task, { rules }: Selection): number {
  if (rules.some(({ flat }) => !flat)) return 0;
  const subjects = examples.map(({ row }) => `${row.slice(0, 2)}`);
  // Where all the positives have one subject, each counts as a case of its own.
  const cases: readonly unknown[] = new Set(subjects).size > 1 ? subjects : examples;
  const isShared = new Map<number, boolean>();
  for (const { positives } of rules) {
    const hasSeveral = positives.some((place) => cases[place] !== cases[positives[0]]);
    for (const place of positives) isShared.set(place, hasSeveral || isShared.get(place) === true);
  }
  return [...isShared.values()].filter((shared) => !shared).length;
}

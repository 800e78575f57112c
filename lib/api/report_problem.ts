/** Finds what the report on a relational program shows. */
import { basename } from "@std/path";
import { calledGoals } from "../engine/tabling/called_goals.ts";
import { negativesText } from "../learn/report/program_text.ts";
import { DEFAULT_OPTIONS } from "../learn/task/options.ts";
import type { Clause } from "../logic/clause.ts";
import { isGround } from "../logic/copy.ts";
import { counted } from "../logic/counted.ts";
import { predicateOf, predicatesOf } from "../logic/predicate.ts";
import type { Callable } from "../logic/term.ts";
import { writeClause, writePredicate, writeTerm } from "../logic/writer.ts";
import { sameDataDoubt, storedDoubts } from "../present/page.ts";
import { MOST_EXAMPLES, type ProblemFindings, type ProvedRule } from "../present/problem_page.ts";
import { RuleProver } from "../present/prover.ts";
import type { RunContext } from "./context.ts";
import { type EvaluateOptions, scoreOnProblem } from "./evaluate.ts";
import type { NamedText } from "./text.ts";

/** Goals that only steer the search, and so are left out of the calls. */
const CONTROL = ["!", "\\+", "true"];

function keyOf(atom: Callable): string {
  return writePredicate(predicateOf(atom));
}

/** Scores a program on a problem's examples, and proves some of them. */
export async function problemFindings(
  path: string,
  program: NamedText,
  options: EvaluateOptions,
  context: RunContext,
): Promise<ProblemFindings> {
  const scored = await scoreOnProblem(path, program, options, context);
  const { file, background, clauses, positives, negatives, found } = scored;
  const { operators } = background;
  const targets = predicatesOf([...positives, ...negatives]);
  const database = background.withProgram(clauses, targets);
  const { budget = DEFAULT_OPTIONS.budget } = file.settings;
  const prover = new RuleProver(database, budget, positives.length + negatives.length);
  const undecided = new Set(found.undecided);
  const wrong = (atom: Callable, i: number) => ({
    atom: writeTerm(atom, { operators }),
    isUndecided: undecided.has(atom),
    ...i < MOST_EXAMPLES && !undecided.has(atom) && prover.explained(atom),
  });
  const isFact = ({ head, body }: Clause) => body.length === 0 && isGround(head);
  const missed = new Set(found.falseNegatives);
  const proved = positives.filter((atom) => !missed.has(atom));
  const names = targets.map((target) => writePredicate(target));
  const calls = [...Map.groupBy(clauses, ({ head }) => keyOf(head))].map(([caller, own]) => {
    const goals = own.flatMap(calledGoals).map(({ goal }) => goal);
    const called = predicatesOf(goals).filter(({ name }) => !CONTROL.includes(name));
    return [caller, called.map((each) => writePredicate(each))] as const;
  });
  const isTraining = program.text.includes(
    `% Entails ${counted(proved.length)} of ${counted(positives.length, "positive")} and ` +
      negativesText(found),
  );
  return {
    ...{ file: basename(path), program: program.text, targets: names, calls: new Map(calls) },
    ...{ positives: positives.length, negatives: found.negatives, accuracy: found.accuracy },
    isComplete: found.isComplete,
    rules: provedRules(clauses.filter((clause) => !isFact(clause)), names, [
      proved,
      found.falsePositives,
    ], prover),
    facts: clauses.filter(isFact).map((clause) => writeClause(clause, operators)),
    missed: found.falseNegatives.map(wrong),
    wronglyProved: found.falsePositives.map(wrong),
    doubts: [
      ...storedDoubts(program.text),
      ...prover.isSpent
        ? ["The budget ran out, so some counts and proofs are missing; see --budget."]
        : [],
      ...isTraining ? [sameDataDoubt("examples")] : [],
      ...undecided.size === 0 ? [] : [
        `An error or the budget left ${
          counted(undecided.size, "example")
        } undecided, and so wrong.`,
      ],
    ],
  };
}

/** The rules for targets are proved first, so that helpers can be shown on the goals that they call. */
function provedRules(
  rules: readonly Clause[],
  targets: readonly string[],
  entailed: readonly (readonly Callable[])[],
  prover: RuleProver,
): ProvedRule[] {
  const early = rules.map((rule) => {
    if (!targets.includes(keyOf(rule.head))) return undefined;
    const [right, wrong] = entailed.map((atoms) => prover.covered(rule, atoms));
    const covers = right && wrong && { positives: right.length, negatives: wrong.length };
    return { covers, proof: prover.proof(rule, right) };
  });
  return rules.map((rule, i) => ({
    clause: writeClause(rule, prover.database.operators),
    ...early[i] ?? { isHelper: true, proof: prover.proof(rule) },
  }));
}

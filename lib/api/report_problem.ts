/** Finds what the report on a relational program shows. */
import { basename } from "@std/path";
import type { Database } from "../engine/database.ts";
import { explain, type Proof } from "../engine/explain.ts";
import { Solver } from "../engine/solver.ts";
import { calledGoals } from "../engine/tabling/called_goals.ts";
import { negativesText } from "../learn/report/program_text.ts";
import { DEFAULT_OPTIONS } from "../learn/task/options.ts";
import { type Clause, clauseTerm, conjunction, toClause } from "../logic/clause.ts";
import { copyTerm, isGround } from "../logic/copy.ts";
import { counted } from "../logic/counted.ts";
import { mostGeneral, predicateOf, predicatesOf } from "../logic/predicate.ts";
import { readTerm } from "../logic/reader.ts";
import { type Callable, Compound, type Term } from "../logic/term.ts";
import { writeClause, writePredicate, writeTerm } from "../logic/writer.ts";
import { sameDataDoubt, storedDoubts } from "../present/page.ts";
import { MOST_EXAMPLES, type ProblemFindings, type ProvedRule } from "../present/problem_page.ts";
import type { RunContext } from "./context.ts";
import { type EvaluateOptions, scoreOn, testExamples } from "./evaluate.ts";
import { readProblemFile } from "./problem.ts";
import { readProgram } from "./program.ts";
import type { NamedText } from "./text.ts";

/** A rule's proof is the smallest of so many. */
const PROOFS_TRIED = 5;

/** Goals that only steer the search, and so are left out of the calls. */
const CONTROL = ["!", "\\+", "true"];

function keyOf(atom: Callable): string {
  return writePredicate(predicateOf(atom));
}

/** Every step of a proof. */
function stepsOf(proof: Proof): Proof[] {
  return [proof, ...proof.premises.flatMap(stepsOf)];
}

/** Scores a program on a problem's examples, and proves some of them. */
export async function problemFindings(
  path: string,
  program: NamedText,
  options: EvaluateOptions,
  context: RunContext,
): Promise<ProblemFindings> {
  const file = await readProblemFile(path, options, context), { operators } = file.background;
  const clauses = readProgram(program, file, context), { monitor } = context;
  const { positives, negatives } = await testExamples(file, clauses, options, context);
  monitor.progress("scoring", 0, 0);
  const background = monitor.guard(file.background);
  const found = scoreOn(file, background, clauses, { positives, negatives });
  const targets = predicatesOf([...positives, ...negatives]);
  const database = background.withProgram(clauses, targets);
  const { budget = DEFAULT_OPTIONS.budget } = file.settings;
  const wrong = (atom: Callable, i: number) => {
    const { answers, failure } = i < MOST_EXAMPLES ? explain(database, atom, budget, 1) : {};
    return { atom: writeTerm(atom, { operators }), proofs: answers?.[0]?.proofs, failure };
  };
  const isFact = ({ head, body }: Clause) => body.length === 0 && isGround(head);
  const missed = new Set(found.falseNegatives), { length: undecided } = found.undecided;
  const proved = positives.filter((atom) => !missed.has(atom));
  const names = targets.map((target) => writePredicate(target));
  const prover = new RuleProver(
    database,
    budget,
    names,
    proved,
    found.falsePositives,
    context.poll,
  );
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
    rules: prover.proved(clauses.filter((clause) => !isFact(clause))),
    facts: clauses.filter(isFact).map((clause) => writeClause(clause, operators)),
    missed: found.falseNegatives.map(wrong),
    wronglyProved: found.falsePositives.map(wrong),
    doubts: [
      ...storedDoubts(program.text),
      ...isTraining ? [sameDataDoubt("examples")] : [],
      ...undecided === 0
        ? []
        : [`An error or the budget left ${counted(undecided, "example")} undecided, and so wrong.`],
    ],
  };
}

/** Finds what each rule proves, among the `positives` and `negatives` that the whole program does. */
class RuleProver {
  readonly #solver: Solver;
  /** The goals in the proofs so far. A helper's rule is shown on one of them. */
  readonly #goals = new Set<string>();

  constructor(
    readonly database: Database,
    readonly budget: number,
    readonly targets: readonly string[],
    readonly positives: readonly Callable[],
    readonly negatives: readonly Callable[],
    readonly poll: () => void,
  ) {
    this.#solver = new Solver(database);
  }

  proved(rules: readonly Clause[]): ProvedRule[] {
    const { operators } = this.database;
    const isTarget = ({ head }: Clause) => this.targets.includes(keyOf(head));
    const early = rules.map((rule) => isTarget(rule) ? this.#ofTarget(rule) : undefined);
    return rules.map((rule, i) => ({
      clause: writeClause(rule, operators),
      ...early[i] ?? this.#ofHelper(rule),
    }));
  }

  #ofTarget(rule: Clause) {
    const [right, wrong] = [this.positives, this.negatives].map((all) => this.#covered(rule, all));
    const covers = { positives: right.length, negatives: wrong.length };
    return {
      covers,
      ...right.length > 0 ? { proof: this.#proof(rule, right) } : this.#ofHelper(rule),
    };
  }

  #ofHelper(rule: Clause) {
    const { operators } = this.database, predicate = predicateOf(rule.head);
    const start = writeTerm(predicate.name, { operators });
    const met = [...this.#goals].filter((goal) => goal.startsWith(start))
      .map((goal) => readTerm(goal, { operators }));
    const atoms = this.#covered(rule, met);
    return { proof: this.#proof(rule, atoms.length > 0 ? atoms : [mostGeneral(predicate)]) };
  }

  #covered<T extends Term>(rule: Clause, atoms: readonly T[]): T[] {
    return atoms.filter((atom) => {
      this.poll();
      return this.#solver.solve(goalOf(rule, atom), this.budget, () => true).status === "stopped";
    });
  }

  #proof(rule: Clause, atoms: readonly Term[]): Proof | undefined {
    const { operators } = this.database;
    const proofs = atoms.slice(0, PROOFS_TRIED).flatMap((atom): Proof[] => {
      let bound = atom;
      this.#solver.solve(goalOf(rule, atom), this.budget, () => (bound = copyTerm(atom), true));
      const [answer] = explain(this.database, goalOf(rule, bound), this.budget, 1).answers;
      const goal = writeTerm(bound, { operators });
      return answer === undefined ? [] : [{ goal, by: "rule", premises: answer.proofs.slice(1) }];
    });
    for (const { goal } of proofs.flatMap(stepsOf)) this.#goals.add(goal);
    return proofs.sort((a, b) => stepsOf(a).length - stepsOf(b).length)[0];
  }
}

/** The goal that a rule proves an atom. It has a copy, as the database must not see the rule bound. */
function goalOf(rule: Clause, atom: Term): Term {
  const { head, body } = toClause(copyTerm(clauseTerm(rule)))!;
  return conjunction([new Compound("=", [head, atom]), ...body]);
}

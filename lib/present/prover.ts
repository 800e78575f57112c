/** Finds what each rule of a relational program proves, and how, within one allowance of steps. */
import type { Database } from "../engine/database.ts";
import { explain, type Failure, type Proof } from "../engine/explain.ts";
import { Solver } from "../engine/solver.ts";
import { type Clause, clauseTerm, conjunction, toClause } from "../logic/clause.ts";
import { copyTerm } from "../logic/copy.ts";
import { mostGeneral, predicateOf } from "../logic/predicate.ts";
import { readTerm } from "../logic/reader.ts";
import { Compound, type Term, Var } from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";

/** All proofs together may take so many budgets, and so many steps for each example. */
const BUDGETS = 20, STEPS_PER_EXAMPLE = 1000;

/** A rule's proof is the smallest of a few, until so many goals have been explained. */
const PROOFS_TRIED = 5, FEW_EXPLAINED = 200;

/** Every line of a proof. */
function linesOf(proof: Proof): Proof[] {
  return [proof, ...proof.premises.flatMap(linesOf)];
}

/** The goal that a rule proves an atom. It has a copy, as the database must not see the rule bound. */
function goalOf(rule: Clause, atom: Term): Term {
  const { head, body } = toClause(copyTerm(clauseTerm(rule)))!;
  return conjunction([new Compound("=", [head, atom]), ...body]);
}

/** Proves atoms by chosen rules of a program, which `database` holds. */
export class RuleProver {
  readonly #solver: Solver;
  /** The goals in the proofs so far. A helper's rule is shown on one of them. */
  readonly #goals = new Set<string>();
  #stepsLeft: number;
  #explained = 0;

  constructor(readonly database: Database, readonly budget: number, examples: number) {
    this.#solver = new Solver(database);
    this.#stepsLeft = BUDGETS * budget + STEPS_PER_EXAMPLE * examples;
  }

  /** Whether the allowance is used up. */
  get isSpent(): boolean {
    return this.#stepsLeft <= 0;
  }

  /** Those of some atoms that a rule proves, as it binds them; `undefined` after an error, or with no steps left. */
  covered(rule: Clause, atoms: readonly Term[]): Term[] | undefined {
    if (atoms.length === 0) return [];
    const atom = new Var(), found: Term[] = [];
    const goal = conjunction([
      new Compound("arg", [new Var(), new Compound("atoms", [...atoms]), atom]),
      new Compound("->", [goalOf(rule, atom), "true"]),
    ]);
    const most = Math.min(this.#stepsLeft, this.budget + STEPS_PER_EXAMPLE * atoms.length);
    if (most <= 0) return undefined;
    const { status, steps } = this.#solver.solve(goal, most, () => void found.push(copyTerm(atom)));
    this.#stepsLeft -= steps;
    return status === "complete" ? found : undefined;
  }

  /** A small proof that starts with a rule: of one of some atoms that it covers, or else of any atom. */
  proof(rule: Clause, covered: readonly Term[] = []): Proof | undefined {
    const { operators } = this.database, proofs: Proof[] = [];
    const atoms = covered.length > 0 ? covered : this.#someAtoms(rule);
    for (const atom of atoms.slice(0, this.#explained < FEW_EXPLAINED ? PROOFS_TRIED : 1)) {
      const premises = this.explained(goalOf(rule, atom)).proofs?.slice(1);
      if (premises) proofs.push({ goal: writeTerm(atom, { operators }), by: "rule", premises });
    }
    for (const { goal } of proofs.flatMap(linesOf)) this.#goals.add(goal);
    return proofs.sort((a, b) => linesOf(a).length - linesOf(b).length)[0];
  }

  /** The proofs of a goal, or how far each rule gets with it. */
  explained(goal: Term): { proofs?: readonly Proof[]; failure?: Failure } {
    if (this.isSpent) return {};
    const { answers, failure, outcome } = explain(this.database, goal, this.budget, 1);
    this.#stepsLeft -= outcome.steps;
    this.#explained++;
    return { proofs: answers[0]?.proofs, failure };
  }

  #someAtoms(rule: Clause): Term[] {
    const { operators } = this.database, predicate = predicateOf(rule.head);
    const start = writeTerm(predicate.name, { operators });
    const met = [...this.#goals].filter((goal) => goal.startsWith(start))
      .map((goal) => readTerm(goal, { operators }));
    const atoms = this.covered(rule, met) ?? [];
    return atoms.length > 0 ? atoms : this.covered(rule, [mostGeneral(predicate)]) ?? [];
  }
}

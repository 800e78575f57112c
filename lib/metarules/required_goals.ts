import type { Database } from "../engine/database.ts";
import { describeError, Solver } from "../engine/solver.ts";
import { copyTerm, variablesOf } from "../logic/copy.ts";
import { InputError, type Place } from "../logic/input_error.ts";
import { readTerm } from "../logic/reader.ts";
import type { Term, Var } from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";
import { canonicalForm } from "./canonical.ts";
import type { Metarule, Metasubstitution } from "./metarule.ts";
import { parseMetarule } from "./parse.ts";
import { remember } from "./terms.ts";

/** The most steps that one goal may take. */
const STEPS = 1_000_000;

/** A goal, and for those of its variables that are the metarule's, their canonical positions. */
interface Requirement {
  readonly goal: Term;
  readonly positions: readonly (readonly [Var, number])[];
}

/** The `require` constraint. It follows a metarule through renaming and reordering. */
export class RequiredGoals {
  readonly #byKey = new Map<string, Requirement[]>();
  readonly #byMetarule = new Map<Metarule, Term[]>();
  readonly #solver: Solver;
  readonly #place: Place;

  /** Reads the goals, which are proved from `background`. */
  constructor(
    goals: Readonly<Record<string, string>>,
    named: ReadonlyMap<string, readonly Metarule[]>,
    background: Database,
    place: Place,
  ) {
    this.#solver = new Solver(background);
    this.#place = place;
    for (const [name, text] of Object.entries(goals)) {
      const goal = readTerm(text, { ...place, operators: background.operators });
      for (const metarule of named.get(name) ?? [parseMetarule(name, { place })]) {
        const { key, variables } = canonicalForm(metarule);
        const positions = variablesOf(goal).flatMap((variable): [Var, number][] => {
          const same = metarule.existentials.find(({ name }) => name === variable.name);
          return same === undefined ? [] : [[variable, variables.indexOf(same)]];
        });
        remember(this.#byKey, key, () => []).push({ goal, positions });
      }
    }
  }

  /** Whether a metasubstitution satisfies the goals of its metarule. */
  holdFor({ metarule, values }: Metasubstitution): boolean {
    if (this.#byKey.size === 0) return true;
    return remember(this.#byMetarule, metarule, () => this.#goalsOf(metarule)).every((goal) => {
      const bindings = new Map(metarule.existentials.map((variable, i) => [variable, values[i]]));
      return this.#holds(copyTerm(goal, bindings));
    });
  }

  #goalsOf(metarule: Metarule): Term[] {
    const { key, variables } = canonicalForm(metarule);
    return (this.#byKey.get(key) ?? []).map(({ goal, positions }) =>
      copyTerm(goal, new Map(positions.map(([variable, at]) => [variable, variables[at]])))
    );
  }

  #holds(goal: Term): boolean {
    const { status, error } = this.#solver.solve(goal, STEPS, () => true);
    if (status === "stopped" || status === "complete") return status === "stopped";
    const fault = status === "error" ? `raised an error: ${describeError(error!)}` : "does not end";
    const mend = "mend the constraint, or the background that it calls";
    throw new InputError(`the constraint ${writeTerm(goal)} ${fault}`, mend, this.#place);
  }
}

import { variablesOf } from "../../logic/copy.ts";
import { Compound, type Term, Var } from "../../logic/term.ts";
import { permissionError, type Thrown } from "../errors.ts";
import type { Bindings } from "./bindings.ts";

/** Two terms that must not become identical. */
interface Difference {
  readonly goal: Compound;
  /** The length of the trail when it was stated. */
  readonly mark: number;
}

const NONE: readonly Difference[] = [];

function undecided({ goal }: Difference): Thrown {
  return permissionError("delay", "constraint", goal);
}

/** The undecided calls of `dif/2`. While there are any, they are tested before each instruction. */
export class Differences {
  /** False when nothing is pending. */
  any = false;
  readonly #bindings: Bindings;
  /** Each version of the list. One counts while its guard is bound, so backtracking undoes it. */
  readonly #versions: { readonly guard: Var; readonly pending: readonly Difference[] }[] = [];

  /** Starts with nothing pending. */
  constructor(bindings: Bindings) {
    this.#bindings = bindings;
  }

  /** The undecided calls. */
  get pending(): readonly Difference[] {
    const versions = this.#versions;
    while (versions.length > 0 && versions.at(-1)!.guard.ref === undefined) versions.pop();
    this.any = versions.length > 0;
    return versions.at(-1)?.pending ?? NONE;
  }

  /** States that two terms differ; false if they are identical. */
  add(a: Term, b: Term): boolean {
    const distance = this.#bindings.distance(a, b);
    const mark = this.#bindings.trail.length;
    if (distance > 0) this.#replace([...this.pending, { goal: new Compound("dif", [a, b]), mark }]);
    return distance !== 0;
  }

  /** Whether no pending pair has become identical. Pairs that no longer unify are dropped. */
  hold(): boolean {
    const { pending } = this;
    this.#bindings.spend(pending.length);
    const distances = pending.map(({ goal: { args } }) =>
      this.#bindings.distance(args[0], args[1])
    );
    if (distances.includes(-1)) this.#replace(pending.filter((_, i) => distances[i] >= 0));
    return !distances.includes(0);
  }

  /** Raises an error if `term`, which is about to leave the proof, has a constrained variable. */
  refuseOn(term: Term): void {
    if (!this.any) return;
    const variables = new Set(this.#variables(term));
    for (const difference of this.pending) {
      if (this.#variables(difference.goal).some((v) => variables.has(v))) {
        throw undecided(difference);
      }
    }
  }

  /** Raises an error if a pending call was made since the trail had length `mark`. */
  refuseSince(mark: number): void {
    const recent = this.pending.find((difference) => difference.mark >= mark);
    if (recent !== undefined) throw undecided(recent);
  }

  #variables(term: Term): Var[] {
    this.#bindings.weigh(term);
    return variablesOf(term);
  }

  #replace(pending: readonly Difference[]): void {
    const guard = new Var();
    this.#bindings.bind(guard, 0);
    this.#versions.push({ guard, pending });
    this.any = true;
  }
}

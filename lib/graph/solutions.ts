import { Codec, FREE } from "../engine/join/codec.ts";
import { Join } from "../engine/join/join.ts";
import { type JoinPlan, plannedLiteral } from "../engine/join/plan.ts";
import type { Relation } from "../engine/join/relation.ts";
import { StoredFacts } from "../engine/join/stored_facts.ts";
import { StoredRelation } from "../engine/join/stored_relation.ts";
import { TermTable } from "../logic/term_table.ts";
import type { Graph } from "./graph.ts";
import { type Atoms, rowsOf } from "./rule.ts";

/** A clause of any shape, ready for the joins. */
export interface ClausePattern {
  readonly plan: JoinPlan;
  /** The slot of each cell of the clause's atoms. */
  readonly slots: readonly number[];
  /** The slots of the variables that range over entities. */
  readonly variables: readonly number[];
  /** The slots of all arguments, constants included. */
  readonly args: readonly number[];
}

/** Solves bodies with the engine's joins, where a variable differs from every other argument. */
export class Solutions {
  /** The steps taken so far. */
  steps = 0;
  readonly #source: Relation;
  readonly #codec = new Codec(new TermTable());

  constructor(graph: Graph) {
    this.#source = new StoredRelation(StoredFacts.ofRows(3, graph.parts.facts));
  }

  /** Plans a clause. The variables in `open` stand for relations or constants yet to be found. */
  pattern(atoms: Atoms, open: readonly number[] = []): ClausePattern {
    const slots = atoms.map((cell, at) => cell < 0 ? atoms.indexOf(cell) : at);
    const [head, ...literals] = rowsOf(slots);
    const body = literals.map((literal) => plannedLiteral(literal, this.#source));
    const bindings = atoms.map((cell) => cell < 0 ? FREE : cell);
    const args = [...new Set(slots.filter((_, at) => at % 3 > 0))];
    const variables = args.filter((slot) => atoms[slot] < 0 && !open.includes(atoms[slot]));
    const plan = { bindings, head, body, reorders: true };
    return { plan, slots, variables, args };
  }

  /**
   * Hands each solution whose head matches `head` to `accept`, by slot. A cell of `head` may be
   * `FREE`. True when `accept` ended the search, or it took more than `budget` steps.
   */
  solve(
    pattern: ClausePattern,
    head: readonly number[],
    budget: number,
    accept: (bindings: readonly number[]) => boolean,
  ): boolean {
    // A join that had run before would look at its budget at other moments, and so stop elsewhere.
    const join: Join = new Join(this.#codec, {
      accept: (bindings) => areDistinct(pattern, bindings) && accept(bindings),
      spent: () => join.steps > budget,
    });
    const isCut = join.solve(pattern.plan, head);
    this.steps += join.steps;
    return isCut;
  }
}

function areDistinct({ variables, args }: ClausePattern, bindings: readonly number[]): boolean {
  return variables.every((variable) =>
    args.every((other) => other === variable || bindings[other] !== bindings[variable])
  );
}

import { Compound } from "../../logic/term.ts";
import type { Scope } from "./scope.ts";
import type { Search } from "./search.ts";
import type { Counter, Tallies, Tally } from "./tally.ts";
import { WORLD } from "./worlds.ts";

/** Counts the refinements that make a variable a constant, or two of the head's variables one. */
export class ConstantCounter implements Counter {
  readonly #search: Search;
  readonly #tallies: Tallies;
  /** For each variable, by constant. A clause that named one world would say nothing of others. */
  readonly #constants: (Map<number, Tally> | undefined)[];
  readonly #pairs: { variable: number; same: number; tally?: Tally }[];

  /** Counts into `tallies`. */
  constructor(search: Search, { draft, language }: Scope, tallies: Tallies) {
    const { head, values, types } = draft;
    const variables = [...new Set(head.args)].filter((v) => values[v] < 0);
    this.#search = search;
    this.#tallies = tallies;
    this.#constants = values.map((_, v) => language.worlds && v === WORLD ? undefined : new Map());
    this.#pairs = variables.flatMap((variable) =>
      variables
        .filter((same) => same < variable && types[same] === types[variable])
        .map((same) => ({ variable, same }))
    );
  }

  /** See {@linkcode Counter.visit}. */
  visit(values: readonly number[], order: readonly number[], changed: number): void {
    const tallies = this.#tallies, { effort, task } = this.#search;
    for (let place = 0; place < changed; place++) {
      const variable = order[place], constant = values[variable];
      const known = this.#constants[variable];
      if (known === undefined) continue;
      let tally = known.get(constant);
      if (tally === undefined) {
        if (
          !tallies.proposes || task.encapsulation.codec.terms.term(constant) instanceof Compound
        ) {
          continue;
        }
        known.set(constant, tally = tallies.open({ variable, constant }));
        effort.charge(5);
      }
      tallies.count(tally);
    }
    for (const pair of this.#pairs) {
      const { variable, same } = pair;
      if (values[variable] !== values[same] || values[same] < 0) continue;
      if (tallies.proposes) pair.tally ??= tallies.open({ variable, same });
      if (pair.tally !== undefined) tallies.count(pair.tally);
    }
    effort.charge(changed);
  }
}

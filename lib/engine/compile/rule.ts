import { type Clause, conjunction } from "../../logic/clause.ts";
import { argsOf, Compound, type Term, Var } from "../../logic/term.ts";
import type { Definition } from "../procedure.ts";
import { compileBody } from "./body.ts";
import { END, type Instruction } from "./goal.ts";
import { type Pattern, PatternCompiler } from "./pattern.ts";

/** Trying a clause costs a step, and one more for each so many of its parts. */
const NODES_PER_STEP = 32;

/** A compiled clause. */
export class CompiledClause {
  /** The arguments of the head as written. */
  readonly source: readonly Term[];
  /** The arguments of the head. */
  readonly head: readonly Pattern[];
  /** The first instruction of the body. */
  readonly body: Instruction;
  /** Matching the head sets the slots below this one. */
  readonly headSlots: number;
  /** The size of its environment. */
  readonly slots: number;
  /** The steps that trying it costs. */
  readonly cost: number;

  /** Compiles a clause, or a head with a body that is already compiled. */
  constructor(clause: Clause, { terms, origin }: Definition, body: Instruction = END) {
    const patterns = new PatternCompiler(terms);
    this.source = argsOf(clause.head);
    this.head = this.source.map((arg) => patterns.compile(arg));
    this.headSlots = patterns.slots;
    patterns.inHead = false;
    this.body = clause.body.length === 0
      ? body
      : compileBody(conjunction(clause.body), origin === "library", {
        pattern: (term) => patterns.compile(term),
        slot: () => patterns.slots++,
        count: () => patterns.nodes++,
      });
    this.slots = patterns.slots;
    this.cost = 1 + Math.floor(patterns.nodes / NODES_PER_STEP);
  }

  /** A rule that matches any call and runs `body` with the arguments as its environment. */
  static forwarding(definition: Definition, body: Instruction): CompiledClause {
    const args = Array.from({ length: definition.arity }, () => new Var());
    return new CompiledClause(
      { head: new Compound(definition.name, args), body: [] },
      definition,
      body,
    );
  }
}

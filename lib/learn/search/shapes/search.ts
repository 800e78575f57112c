/**
 * Finds programs that have the shape of one in a library.
 *
 * Say that the library holds `undo/2`, which reverses a list of moves with an accumulator, and the
 * positives are like `f([1,5],[6,2])`. The search runs `undo/2` on `[1,5]`. At `opposite(M,O)` it puts
 * the first background predicate that takes a number, say `double`. That gives `[10,2]`, which is
 * wrong, so it tries the next. With `increment` every example comes out right, and the judge gets the
 * program. Its price is that of `undo/2` in the library, plus the choice of `increment`.
 *
 * Programs are tried in order of that price, by iterative deepening over all the shapes at once.
 */
import { argsOf, type Term } from "../../../logic/term.ts";
import { RIVAL_BITS, TRIED_EXAMPLES, TURN } from "../language/tuning.ts";
import { defines, type Language } from "../language/language.ts";
import { numberOf, subterms } from "../language/terms.ts";
import { NONE } from "../recursion/expression.ts";
import { smallest } from "../recursion/trials.ts";
import type { Concept, Row } from "../target/concept.ts";
import type { Counterexample, Judge } from "../target/judge.ts";
import { FilledHoles } from "./choices.ts";
import { clausesOf } from "./clauses.ts";
import { Interpreter, type ShapeCall } from "./interpreter.ts";
import { CHANGE_BITS, type Menus } from "./menus.ts";
import { type ClauseInstance, PartialProgram } from "./program.ts";
import { type ShapeTemplate, templatesOf } from "./templates.ts";
import { CLAUSE_REDUNDANCY } from "../target/evidence.ts";
import { DEEPEST_RECURSION } from "../../task/tuning.ts";

/** One demand on a program: to prove an example, not to, or to give a positive's outputs and no others. */
interface ExampleDemand {
  readonly kind: Counterexample["kind"] | "function";
  readonly row: Row;
  readonly depth: number;
}

/** How deep a sensible program recurses on an atom: once for each part, or as it counts a number down. */
export function depthOf({ terms }: Language, row: Row, inputs: readonly number[]): number {
  const parts = subterms(row.map((id) => terms.term(id)));
  const numbers = inputs.map((place) => Math.abs(numberOf(terms.term(row[place]))) || 0);
  return Math.min(DEEPEST_RECURSION, 12 + parts.length + Math.max(0, ...numbers));
}

/** The search for one target with one choice of outputs. */
export class ShapeSearch {
  readonly #menus: Menus;
  readonly #language: Language;
  readonly #concept: Concept;
  readonly #judge: Judge;
  readonly #outputs: readonly number[];
  readonly #interpreter: Interpreter;
  readonly #trials: ExampleDemand[] = [];
  /** Whether each positive has inputs of its own, so that the target may well be a function. */
  readonly #mayBeFunction: boolean;

  constructor(menus: Menus, concept: Concept, judge: Judge, outputs: readonly number[]) {
    const { language } = menus.values, { positives, negatives } = concept;
    const inputs = positives.map((row) => `${row.filter((_, place) => !outputs.includes(place))}`);
    this.#menus = menus;
    this.#language = language;
    this.#concept = concept;
    this.#judge = judge;
    this.#outputs = outputs;
    this.#interpreter = new Interpreter(menus);
    this.#mayBeFunction = outputs.length > 0 &&
      (concept.isNoisy || new Set(inputs).size === inputs.length);
    const [right, wrong] = [positives, negatives].map((rows) =>
      smallest(language.terms, concept, rows).filter((row) =>
        depthOf(language, row, []) < DEEPEST_RECURSION
      )
    );
    for (const row of right) {
      this.#addTrial({ kind: "positives", row });
      if (wrong.length > 0) this.#addTrial({ kind: "negatives", row: wrong.shift()! });
    }
    for (const row of wrong) this.#addTrial({ kind: "negatives", row });
  }

  /** Proposes programs to the judge, until none is left that could win. */
  *run(): Generator<void> {
    if (this.#trials[0]?.kind !== "positives") return;
    let open: { template: ShapeTemplate; program?: PartialProgram; due: number }[] = [];
    for (const template of templatesOf(this.#language, this.#concept.predicate, this.#outputs)) {
      open.push({ template, due: template.bits });
      yield;
    }
    for (let bound = 0; open.length > 0; bound++) {
      for (const each of open.filter(({ due }) => due <= bound).sort((a, b) => a.due - b.due)) {
        const { template } = each, choices = new FilledHoles();
        choices.bound = bound - template.bits;
        each.program ??= new PartialProgram(template.flow, this.#menus);
        yield* this.#walk(template, each.program, choices);
        each.due = template.bits + choices.nextBound;
      }
      open = open.filter(({ due }) => due < Infinity);
    }
  }

  #addTrial({ kind, row }: Counterexample): void {
    const inputs = [...row.keys()].filter((place) => !this.#outputs.includes(place));
    const depth = depthOf(this.#language, row, inputs);
    this.#trials.push({ kind, row, depth });
    if (kind === "positives" && this.#mayBeFunction) {
      this.#trials.push({ kind: "function", row, depth });
    }
  }

  /** Tries every way to fill a template's holes within the bound of `choices`. */
  *#walk(template: ShapeTemplate, program: PartialProgram, choices: FilledHoles): Generator<void> {
    const trials = this.#trials, { budget } = this.#language, calls: ShapeCall[] = [];
    const callOf = (trial: number) => calls[trial] ??= callFor(trials[trial], template);
    // Before each trial: the credit that those before it have earned, and whether one gave two outputs.
    const credits = [0], isRelation = [false], creditBefore = (trial: number) => credits[trial];
    let pause = 0;
    do {
      if (budget.steps > pause) {
        yield;
        pause = budget.steps + TURN / 10;
        choices.limit = (this.#judge.bound + RIVAL_BITS) / CLAUSE_REDUNDANCY - template.bits;
      }
      while (choices.trial < trials.length || this.#propose(template, program, choices, callOf)) {
        const at = choices.trial,
          { kind } = trials[at],
          isSkipped = kind === "function" && isRelation[at];
        const verdict = isSkipped ? "right" : this.#try(kind, program, choices, callOf(at));
        if (verdict === "refuted") break;
        isRelation[at + 1] = isRelation[at] || kind === "function" && verdict === "excused";
        credits[++choices.trial] = choices.credit;
      }
    } while (choices.advance(creditBefore));
  }

  /** Runs one trial. A second output may be excused at a price, and so may a label that can be wrong. */
  #try(
    kind: ExampleDemand["kind"],
    program: PartialProgram,
    choices: FilledHoles,
    call: ShapeCall,
  ) {
    const { count } = this.#interpreter.run(program, choices, call);
    if (this.#interpreter.stopped !== undefined) return "refuted";
    if (kind === "function" ? count < 2 : count === +(kind === "positives")) {
      // Chance seldom gives the right output. Among wrong labels, a right one is worth its own bit,
      // so that a program which is mostly right can pay for its errors.
      if (kind === "positives" && this.#outputs.length > 0) choices.reward(CHANGE_BITS);
      else if (kind !== "function" && this.#concept.isNoisy) choices.reward(1);
      return "right";
    }
    if (kind === "function") {
      choices.credit -= this.#language.limits.functional ? Infinity : CHANGE_BITS;
    } else if (this.#concept.isNoisy) choices.credit -= CHANGE_BITS;
    // Among labels that are meant to be right, an unexplained positive is rare, and stays as a fact.
    else choices.credit -= kind === "positives" ? 5 * CHANGE_BITS : Infinity;
    return choices.affords(0) ? "excused" : "refuted";
  }

  /** Shows the judge a program that has passed every trial. True if that gave a new trial. */
  #propose(
    { shape, bits, placement }: ShapeTemplate,
    program: PartialProgram,
    choices: FilledHoles,
    callOf: (trial: number) => ShapeCall,
  ): boolean {
    const interpreter = this.#interpreter, judge = this.#judge, trials = this.#trials;
    const { predicate, positives, isNoisy } = this.#concept;
    if (choices.bits > choices.limit) return false;
    const used = interpreter.used = new Set<ClauseInstance>();
    trials.forEach(({ kind }, at) =>
      kind === "positives" && interpreter.run(program, choices, callOf(at))
    );
    interpreter.used = undefined;
    const clauses = clausesOf(this.#language, program, placement, used);
    this.#language.budget.spend(300 * clauses.length);
    // A table with a row for each positive has only learned them by heart.
    const rows = clauses.filter(({ head }) => argsOf(head).some((arg) => this.#isGiven(arg)));
    if (2 * rows.length > positives.length + 2 || !clauses.some((c) => defines(c, predicate))) {
      return false;
    }
    judge.propose(clauses, undefined, { shape, size: CLAUSE_REDUNDANCY * (bits + choices.bits) });
    choices.limit = (judge.bound + RIVAL_BITS) / CLAUSE_REDUNDANCY - bits;
    const found = judge.counterexample;
    const isNew = found !== undefined && !isNoisy && trials.length < 6 * TRIED_EXAMPLES &&
      !trials.some(({ row }) => row === found.row) &&
      depthOf(this.#language, found.row, []) < DEEPEST_RECURSION;
    if (isNew) this.#addTrial(found);
    return isNew;
  }

  /** Whether a term is a whole input of one of the positives that are tried. */
  #isGiven(term: Term): boolean {
    const id = this.#language.terms.intern(term);
    return this.#trials.some(({ kind, row }) =>
      kind === "positives" && row.some((arg, i) => arg === id && !this.#outputs.includes(i))
    );
  }
}

function callFor({ kind, row, depth }: ExampleDemand, { placement }: ShapeTemplate): ShapeCall {
  return {
    inputs: placement.inputs.map((place) => row[place]),
    expected: placement.outputs.map((place) => kind === "function" ? NONE : row[place]),
    depth,
  };
}

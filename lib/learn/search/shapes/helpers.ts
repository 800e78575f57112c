/**
 * Recursive predicates that a program may need and the background lacks, such as `member`, `length`
 * or `sum`. They are the cheapest ways to fill the libraries' shapes that have one input, one
 * output, a base case and one step. Each is offered to the other searches as one more method.
 */
import { Solver } from "../../../engine/solver.ts";
import { PROOF_STEPS, SAMPLE_ROWS, TRIED_EXAMPLES, TURN } from "../language/tuning.ts";
import { plainMode } from "../language/background.ts";
import { type Argument, type CallMode, type Method, solvedMethod } from "../language/method.ts";
import { INVENTED } from "../language/naming.ts";
import { SORT, sortOf } from "../language/terms.ts";
import { ANY } from "../language/types.ts";
import { type Expression, NONE, sampledValues } from "../recursion/expression.ts";
import { Scope } from "../recursion/scope.ts";
import type { Concept } from "../target/concept.ts";
import { FilledHoles } from "./choices.ts";
import { clausesOf } from "./clauses.ts";
import { Interpreter } from "./interpreter.ts";
import { CHANGE_BITS, type Menus } from "./menus.ts";
import { type ClauseInstance, PartialProgram } from "./program.ts";
import { depthOf } from "./search.ts";
import { isRecursive, type ShapeTemplate, templatesOf } from "./templates.ts";

/** The helpers over each kind of structure that a target's inputs hold. */
export class StructureHelpers {
  /** Those that give each value on the way down a structure, as `member` and `ancestor` do. */
  readonly closures: Method[] = [];
  /** Those that give one value, as `length`, `sum` and `last` do. The cheapest come first. */
  readonly folds: Method[] = [];
  readonly #menus: Menus;
  readonly #concept: Concept;
  readonly #interpreter: Interpreter;
  readonly #seen = new Set<string>();

  constructor(menus: Menus, concept: Concept) {
    this.#menus = menus;
    this.#concept = concept;
    this.#interpreter = new Interpreter(menus);
  }

  /** Lists them. */
  *grow(): Generator<void> {
    const { values } = this.#menus,
      { language } = values,
      { args, positives, outputs } = this.#concept;
    const inputs = [...args.keys()].filter((place) => !outputs.includes(place));
    const rows = positives.slice(0, SAMPLE_ROWS).map((row) => inputs.map((place) => row[place]));
    const scope = new Scope(language, inputs.map((place) => args[place].type), rows);
    yield* scope.grow(1);
    const parts = scope.levels.flat().filter(({ sorts, uses }) =>
      sorts & ~SORT.number && uses !== 0
    );
    const templates = [...templatesOf(language, { name: INVENTED, arity: 2 }, [1])]
      .filter(({ flow, placement }) =>
        flow.length === 1 && flow[0].clauses.length === 2 && isRecursive(flow) &&
        placement.inputs[0] === flow[0].inputs[0]
      )
      .sort((a, b) => a.bits - b.bits);
    // Inner structures come first: the target's own recursion already walks the outer one.
    const kindOf = (part: Expression) =>
      part.sorts === SORT.atom ? part.type : values.sortOf(sampledValues(part)[0]);
    for (const [part] of Map.groupBy(parts.reverse(), kindOf).values()) {
      const structures = [...new Set(sampledValues(part))].slice(0, TRIED_EXAMPLES);
      // The bounds admit no change to a shape, and then one.
      for (const bound of [CHANGE_BITS - 1, CHANGE_BITS + 1]) {
        for (const template of templates) yield* this.#fill(template, bound, part.type, structures);
      }
    }
  }

  /** Adds the instances of a template that work on most of some structures. */
  *#fill(
    template: ShapeTemplate,
    bound: number,
    type: string,
    structures: number[],
  ): Generator<void> {
    const { values } = this.#menus, { language } = values, interpreter = this.#interpreter;
    const program = new PartialProgram(template.flow, this.#menus), choices = new FilledHoles();
    let steps = 0;
    choices.bound = bound;
    do {
      const before = language.budget.steps;
      const used = interpreter.used = new Set<ClauseInstance>(), results: number[][] = [];
      for (const id of structures) {
        const call = { inputs: [id], expected: [NONE], depth: 2 * depthOf(language, [id], []) };
        const { answers, count } = interpreter.run(program, choices, call);
        if (interpreter.stopped !== undefined) break;
        results.push(answers.slice(0, count).sort());
      }
      const recurses = [...used].some(({ clause }) => clause.steps.some(({ callee }) => callee));
      const isFold = results.every(({ length }) => length < 2);
      // A closure only walks a structure. Its caller can test the values, or build on them.
      const isUseful = recurses && (isFold || [...used].every(onlyWalks)) &&
        new Set(results.flat().map((id) => sortOf(language.terms.term(id)) === SORT.list)).size ===
          1;
      if (isUseful && results.length === structures.length && this.#isNew(results, structures)) {
        const [result] = results.flat(), sort = values.sortOf(result);
        const output: Argument = {
          type: sort === values.sortOf(structures[0])
            ? (sort === SORT.atom ? ANY : type)
            : values.typeOf(result),
          constant: sort === SORT.number ? "may" : undefined,
        };
        const predicate = { name: `${INVENTED} ${this.#seen.size}`, arity: 2 };
        const definition = clausesOf(language, program, { ...template.placement, predicate }, used);
        const mode = plainMode(predicate, [{ type }, output], [0]);
        this.#add({ ...mode, definition }, isFold);
      }
      steps += language.budget.steps - before;
      yield;
    } while (steps < TURN && choices.advance(() => 0));
  }

  /** Whether a predicate differs from the earlier ones and says more than a constant or its input. */
  #isNew(results: readonly number[][], structures: readonly number[]): boolean {
    const texts = results.map(String), key = `${structures[0]} ${texts.join(" ")}`;
    const isPlain = new Set(texts).size === 1 ||
      texts.every((text, i) => text === `${structures[i]}`);
    const isPartial = results.every(({ length }) => length < 2) &&
      results.filter(({ length }) => length === 0).length * 4 >= results.length;
    return !isPlain && !isPartial && this.#seen.size < this.#seen.add(key).size;
  }

  #add(mode: CallMode, isFold: boolean): void {
    const { task, budget } = this.#menus.values.language;
    const solver = new Solver(task.problem.background.withProgram(mode.definition!));
    const method = solvedMethod(mode, { solver, budget, steps: PROOF_STEPS });
    (isFold ? this.folds : this.closures).push(method);
    budget.spend(2000);
  }
}

function onlyWalks({ clause: { steps }, holes }: ClauseInstance): boolean {
  const call = steps.findIndex(({ callee }) => callee);
  return steps.every(({ kind }, i) =>
    kind === "test"
      ? holes[i].test.value === true
      : kind !== "build" && (kind !== "compute" || call < 0 || i < call)
  );
}

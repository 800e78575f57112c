import { FREE } from "../engine/join/codec.ts";
import { type Graph, reverse, type Step } from "./graph.ts";
import { atom, type Atoms, pathFrom, stepFrom } from "./rule.ts";
import { type ClausePattern, Solutions } from "./solutions.ts";

/** A rule, ready to be asked for one argument of its head, given the other. */
export interface Question {
  /** The head's relation, followed from the given argument. */
  readonly head: Step;
  /** The body of a chain, which is walked along the graph's edges. */
  readonly steps: readonly Step[] | undefined;
  /** A body of any other shape, which is joined. */
  readonly pattern: ClausePattern | undefined;
}

/** What stands for no entity. */
export const NONE = -1;

/** What is hidden between a question's given and an answer: the fact that is asked for, or all. */
export const ONE_FACT = 1, ALL_FACTS = 2;

/** For each entity, one of those, or 0. */
export type Hidden = Uint8Array | undefined;

/** Whether the fact that `step` leads from the given entity to `end` is to be treated as unknown. */
export function hides(hidden: Hidden, head: Step, step: Step, end: number): boolean {
  return hidden !== undefined && hidden[end] >= (step === head ? ONE_FACT : ALL_FACTS);
}

/** Applies one rule to one entity at a time. Distinct variables stand for distinct entities. */
export class Matcher {
  readonly graph: Graph;
  readonly solutions: Solutions;
  /** The distinct answers to the last question. */
  readonly answers: Int32Array;
  /** The edges and rows looked at so far. */
  steps = 0;
  /** Whether the last question ran out of steps, so that it may have more answers. */
  isCut = false;
  /** Each entity holds the number of the last question that it answered. */
  readonly #answered: Float64Array;
  readonly #visited: number[] = [];
  #question = 0;
  #count = 0;
  #limit = 0;

  constructor(graph: Graph) {
    this.graph = graph;
    this.solutions = new Solutions(graph);
    this.answers = new Int32Array(graph.parts.entities);
    this.#answered = new Float64Array(graph.parts.entities);
  }

  /** Prepares a rule for questions that give its subject (`side` 0) or its object (`side` 1). */
  question(atoms: Atoms, side: number): Question {
    const head = 2 * atoms[0] + side, path = pathFrom(atoms, atoms[1 + side]);
    return path !== undefined && path.steps.length > 0 && path.end < 0 &&
        path.end === atoms[2 - side]
      ? { head, steps: path.steps, pattern: undefined }
      : { head, steps: undefined, pattern: this.solutions.pattern(atoms) };
  }

  /** Entities that include every value of one argument of a rule's head. */
  givens(atoms: Atoms, side: number): Int32Array {
    const term = atoms[1 + side], step = stepFrom(atoms, term)!;
    if (term >= 0) return Int32Array.of(term);
    const at = atoms.findIndex((cell, at) => at > 3 && at % 3 > 0 && cell === term);
    const other = atoms[step & 1 ? at - 1 : at + 1];
    return other < 0 ? this.graph.parts.starts[step] : this.graph.neighbours(other, reverse(step));
  }

  /** Puts what a rule predicts for `given` in `answers`, and says how many there are. */
  ask({ head, steps, pattern }: Question, given: number, budget: number, hidden?: Hidden): number {
    this.#question++;
    this.#count = 0;
    this.#limit = this.steps + budget;
    this.#visited[0] = given;
    this.isCut = steps === undefined
      ? this.#join(pattern!, head, given, hidden)
      : this.#walk(steps, 0, head, hidden);
    return this.#count;
  }

  /** A chain never returns to its start, so only its first step could use a hidden fact. */
  #walk(steps: readonly Step[], depth: number, head: Step, hidden?: Hidden): boolean {
    const graph = this.graph, visited = this.#visited;
    const first = graph.first(visited[depth], steps[depth]);
    const end = graph.first(visited[depth], steps[depth] + 1);
    if (this.steps > this.#limit) return true;
    this.steps += 1 + end - first;
    for (let at = first; at < end; at++) {
      const next = graph.ends[at];
      let i = depth;
      while (i >= 0 && visited[i] !== next) i--;
      if (i >= 0 || hides(hidden, head, steps[0], next)) continue;
      if (depth === steps.length - 1) this.#answer(next);
      else {
        visited[depth + 1] = next;
        if (this.#walk(steps, depth + 1, head)) return true;
      }
    }
    return false;
  }

  #join(pattern: ClausePattern, head: Step, given: number, hidden?: Hidden): boolean {
    const { solutions } = this, before = solutions.steps;
    const wanted = pattern.slots[2 - (head & 1)];
    const budget = this.#limit - this.steps;
    const isCut = solutions.solve(pattern, atom(given, head, FREE), budget, (bindings) => {
      const usesHidden = hidden !== undefined && pattern.plan.body.some(({ slots }) => {
        const [relation, ...ends] = slots.map((slot) => bindings[slot]);
        return ends.some((at, i) =>
          at === given && hides(hidden, head, 2 * relation + i, ends[1 - i])
        );
      });
      if (!usesHidden) this.#answer(bindings[wanted]);
      return false;
    });
    this.steps += solutions.steps - before;
    return isCut;
  }

  #answer(entity: number): void {
    if (this.#answered[entity] === this.#question) return;
    this.#answered[entity] = this.#question;
    this.answers[this.#count++] = entity;
  }
}

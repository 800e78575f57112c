import type { Relation } from "../../engine/join/relation.ts";
import type { Predicate } from "../../logic/predicate.ts";
import { Var } from "../../logic/term.ts";
import type { Mode } from "../../metarules/constraints.ts";
import { makeMetarule } from "../../metarules/terms.ts";
import type { Task } from "../task/task.ts";
import type { Effort } from "./effort.ts";
import { OtherPositives, Tried } from "./sources.ts";

/** A predicate that a clause may use. */
export interface Word {
  /** Its place in {@linkcode Vocabulary.words}. */
  readonly id: number;
  /** The predicate. */
  readonly predicate: Predicate;
  /** The id of its name. */
  readonly symbol: number;
  /** Whether it is a table of facts, is run by the solver, or is being learned. */
  readonly kind: "table" | "rule" | "target";
  /** The type of each argument; nothing where any will do. */
  readonly types: readonly (string | undefined)[];
  /** The declared modes. */
  readonly modes: readonly Mode[] | undefined;
  /** Where its answers come from. */
  readonly source: Relation;
}

/** The predicates of a task, with what is known of each. */
export class Vocabulary {
  /** The targets, then the background predicates. */
  readonly words: readonly Word[];
  /** The example being proved, which the targets' sources hide. */
  goal: readonly number[] = [];
  readonly #task: Task;
  readonly #callable = new Map<Word, readonly Word[]>();

  /** Describes the predicates of `task`. */
  constructor(task: Task, effort: Effort) {
    const { encapsulation, problem: { background, constraints } } = task;
    this.#task = task;
    this.words = [...task.targets, ...task.predicates].map((predicate, id): Word => {
      const { name, arity } = predicate;
      const declared = constraints?.typesOf(predicate) ?? [];
      const types = declared.map((type) => type === "any" ? undefined : type);
      const modes = constraints?.modesOf(predicate);
      const word = { id, predicate, symbol: encapsulation.symbol(predicate), types, modes };
      if (task.isTarget(predicate)) {
        return {
          ...word,
          kind: "target",
          source: new OtherPositives(task.source(predicate), this),
        };
      }
      if (background.procedure(name, arity)?.facts !== undefined) {
        return { ...word, kind: "table", source: task.source(predicate) };
      }
      const source = new Tried(encapsulation.caller.calls(arity + 1), modes, effort);
      return { ...word, kind: "rule", source };
    });
  }

  /** The words that the constraints let a clause for `target` call, somewhere in its body. */
  callableBy(target: Word): readonly Word[] {
    let words = this.#callable.get(target);
    words ??= this.words.filter((word) => word.predicate.arity > 0 && this.#allows(target, word));
    this.#callable.set(target, words);
    return words;
  }

  /** Asks about a literal whose arguments an earlier one has bound, so that modes play no part. */
  #allows(target: Word, word: Word): boolean {
    const [head, called] = [target, word].map(({ predicate }) => {
      return { symbol: new Var(), args: Array.from({ length: predicate.arity }, () => new Var()) };
    });
    const metarule = makeMetarule([head, { ...called, symbol: new Var() }, called]);
    const { constraints } = this.#task.problem;
    return constraints?.allows(metarule, target.predicate, 1, word.predicate) ?? true;
  }
}

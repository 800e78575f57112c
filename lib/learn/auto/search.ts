import { Random } from "../../logic/random.ts";
import type { Task } from "../task/task.ts";
import { Effort } from "./effort.ts";
import { Links } from "./links.ts";
import { Vocabulary } from "./vocabulary.ts";

/** Work that yields now and then, so that other work can have a turn. */
export type Work<Result = void> = Generator<void, Result, void>;

/** What all the parts of one search for clauses share. */
export interface Search {
  /** The task. */
  readonly task: Task;
  /** The work done and allowed. */
  readonly effort: Effort;
  /** The predicates. */
  readonly vocabulary: Vocabulary;
  /** The facts around each term. */
  readonly links: Links;
  /** The source of samples. */
  readonly random: Random;
}

/** Prepares a search. */
export function startSearch(task: Task): Search {
  const effort = new Effort(task);
  const vocabulary = new Vocabulary(task, effort);
  const links = new Links(task, vocabulary.words, effort);
  return { task, effort, vocabulary, links, random: new Random(task.options.seed) };
}

import { Links } from "./links.ts";
import type { Search } from "./search.ts";
import type { Word } from "./vocabulary.ts";
import { worldTables } from "./worlds.ts";

/** What refinements may add to a clause. */
export interface Language {
  /** The predicates. */
  readonly words: readonly Word[];
  /** The facts of its tables, but for those in `worlds`. */
  readonly links: Links;
  /** The facts of the tables whose first argument must be the head's, if there are any. */
  readonly worlds?: Links;
  /** Whether a variable may become a constant, and two of the head's variables one. */
  readonly constants: boolean;
  /** Whether a literal must respect the declared modes where it is added. */
  readonly moded: boolean;
  /** A literal of a table is proposed only where no more facts than this match it. */
  readonly fanOut: number;
}

/** Every well-moded literal of the background that a clause for `target` may have. */
export function plainLanguage({ vocabulary, links }: Search, target: Word): Language {
  const words = vocabulary.callableBy(target).filter(({ kind }) => kind !== "target");
  return { words, links, constants: false, moded: true, fanOut: Infinity };
}

/** The plain language without the literals that leave an example's own world, if it has one. */
export function localLanguage(search: Search, target: Word): Language | undefined {
  const { task, effort } = search, plain = plainLanguage(search, target);
  const tables = worldTables(task, target, plain.words);
  if (tables.size === 0) return undefined;
  const links = new Links(task, plain.words.filter((word) => !tables.has(word)), effort);
  return { ...plain, links, worlds: new Links(task, [...tables], effort) };
}

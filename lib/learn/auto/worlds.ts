import type { Task } from "../task/task.ts";
import type { Word } from "./vocabulary.ts";

/** The variable that names an example's world: the head's first. */
export const WORLD = 0;

/** How many facts of a table are looked at. */
const FACTS_SEEN = 500;

/**
 * The tables that describe the separate worlds of a target's examples, if it seems to have such.
 * That is so when its first argument names a scene, a state or a molecule, and the tables that
 * mention one do so in their own first argument. Declared types settle it; otherwise the facts do.
 */
export function worldTables(task: Task, target: Word, words: readonly Word[]): Set<Word> {
  const rows = [...task.positives, ...task.negatives]
    .map(({ row }) => row).filter((row) => row[0] === target.symbol);
  const names = new Set(rows.map((row) => row[1]));
  const isName = (word: Word, column: number): boolean => {
    const [type, own] = [word.types[column], target.types[0]];
    if (type !== undefined && own !== undefined) return type === own;
    const terms = word === target
      ? rows.map((row) => row[column + 1])
      : columnOf(task, word, column);
    const distinct = new Set(terms), shared = distinct.intersection(names).size;
    return 2 * shared >= distinct.size && 8 * shared >= Math.min(names.size, terms.length);
  };
  const tables = words.filter(({ kind, predicate }) => kind === "table" && predicate.arity > 1);
  const relatesTwo = (word: Word) => {
    for (let column = 1; column < word.predicate.arity; column++) {
      if (isName(word, column)) return true;
    }
    return false;
  };
  if (target.predicate.arity === 0 || relatesTwo(target)) return new Set();
  return new Set(tables.filter((word) => isName(word, 0) && !relatesTwo(word)));
}

function columnOf(
  { problem }: Task,
  { predicate: { name, arity } }: Word,
  column: number,
): number[] {
  const { rows, size } = problem.background.procedure(name, arity)!.facts!;
  const count = Math.min(size, FACTS_SEEN);
  return Array.from(
    { length: count },
    (_, i) => rows[Math.floor(i * size / count) * arity + column],
  );
}

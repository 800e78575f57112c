/** Two ways to test many parts of a program with few evaluations, by halving. */
import type { Settled } from "../../engine/join/model.ts";
import type { Task } from "../task/task.ts";

/** A program that parts can be added to for a while. */
export interface Extensible {
  readonly task: Task;
  /** What `look` sees with some parts added. */
  with<T>(parts: readonly number[], look: (settled: Settled) => T): T;
}

/**
 * Drops the needless parts of a group, last first, as QuickXplain does. Each is tested beside the
 * program, all the earlier parts and the later ones that stay. `needed` says which of some parts the
 * program, as it then is, still needs; it needs none once it entails something forbidden.
 *
 * This takes n log n additions and not n². If a budget ends one, less is dropped.
 */
export function irredundant(
  program: Extensible,
  group: readonly number[],
  needed: (group: readonly number[]) => readonly number[] = (all) => all,
): readonly number[] {
  const parts = group.length === 0 ? group : needed(group);
  if (parts.length <= 1 || program.task.watch.stops(parts.length)) return parts;
  const given = (added: readonly number[], tested: readonly number[]) =>
    program.with(added, (end) => end === "forbidden" ? [] : irredundant(program, tested, needed));
  const first = parts.slice(0, parts.length >> 1);
  const keptLast = given(first, parts.slice(first.length));
  return [...given(keptLast, first), ...keptLast];
}

/** Offers a group to `add`, and then its halves if it is refused. Gives the members that are left. */
export function refusedBy<T>(add: (group: readonly T[]) => boolean, group: readonly T[]): T[] {
  if (group.length === 0 || add(group)) return [];
  if (group.length === 1) return [...group];
  const half = group.length >> 1;
  return [...refusedBy(add, group.slice(0, half)), ...refusedBy(add, group.slice(half))];
}

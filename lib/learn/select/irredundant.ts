import type { Settled } from "../../engine/join/model.ts";
import type { Task } from "../task/task.ts";

/** A program that parts can be added to for a while. */
export interface Extensible {
  /** The task. */
  readonly task: Task;
  /** What `look` sees with some parts added. */
  with<T>(parts: readonly number[], look: (settled: Settled) => T): T;
}

/**
 * Drops parts, last first, testing each beside the program, all the earlier parts and the later ones
 * that stay. Of a group, those stay that `needed` gives, and none if the program already entails
 * something forbidden. Halving takes n log n additions and not n². An addition that a budget ends is
 * missing from the tests under it, which then drop less. The program is left as it was.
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

import type { Trial } from "./trial.ts";

/**
 * Drops parts, last first, testing each beside the trial's program, all the earlier parts and the
 * later ones that stay. A group goes when `superfluous` says so, or when the program without it
 * already entails something forbidden. Halving takes n log n additions and not n². An addition
 * that a budget ends is missing from the tests under it, which then drop less. The trial is left as
 * it was.
 */
export function sift(
  trial: Trial,
  parts: readonly number[],
  superfluous: (group: readonly number[]) => boolean = () => false,
): readonly number[] {
  if (parts.length === 0 || superfluous(parts)) return [];
  if (parts.length === 1 || trial.pool.task.watch.stops()) return parts;
  const given = (added: readonly number[], tested: readonly number[]) =>
    trial.with(added, (settled) => settled === "forbidden" ? [] : sift(trial, tested, superfluous));
  const first = parts.slice(0, parts.length >> 1);
  const keptLast = given(first, parts.slice(first.length));
  return [...given(keptLast, first), ...keptLast];
}

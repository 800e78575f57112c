/** What the readers of public checkouts share. */
import type { Measure } from "./task.ts";

/** A task as it is read from a checkout. */
export interface Source {
  /** The texts of its folder, by file name. `peer.pl` is the paper's program, where it is stored. */
  readonly files: Readonly<Record<string, string>>;
  /** The paper's accuracy. Without it, `peer.pl` is scored. */
  readonly peer?: number;
}

/** A published suite. */
export interface Suite {
  /** The GitHub repository, as `owner/name`. */
  readonly repository: string;
  readonly measure: Measure;
  /** Flags for `learn` on each of its tasks. */
  readonly flags?: readonly string[];
  /** Each task's name, and a way to read it. That gives nothing if the task lacks the trial. */
  tasks(checkout: string, trial: string): [name: string, read: () => Source | undefined][];
}

/** Atoms as the text of a Prolog file. */
export function factsText(atoms: readonly string[]): string {
  return atoms.map((atom) => `${atom}.\n`).join("");
}

/** What every part of the benchmark is given. */
import { join } from "@std/path";
import { run } from "./timing.ts";

/** The benchmark's settings. */
export interface Setup {
  /** The executable. */
  readonly binary: string;
  /** A checkout of Louise. */
  readonly louise?: string;
  /** A checkout of friguzzi/aleph. */
  readonly aleph?: string;
  /** Aleph problems, each a `.b` file. */
  readonly folds: readonly string[];
  /** A folder of problems for the clause search. */
  readonly tasks?: string;
  /** A folder of more problems, each a folder with a `problem.yaml`. */
  readonly cases?: string;
  /** How often to run the executable on each problem. */
  readonly runs: number;
  /** How often to run SWI-Prolog. */
  readonly louiseRuns: number;
  /** A folder for generated files. */
  readonly scratch: string;
}

/** Generates a dataset, and gives the path of its problem file. */
export function dataset({ binary, scratch }: Setup, ...args: string[]): string {
  const folder = Deno.makeTempDirSync({ dir: scratch });
  run([binary, "dataset", ...args, "--output", folder]);
  return join(folder, "problem.yaml");
}

/** Runs that take seconds vary little, and need fewer repeats. */
export function longRuns({ runs }: Setup): number {
  return Math.ceil(runs / 3);
}

/** The problem files in the folders of a folder, by name and in order. */
export function problemsIn(folder: string): Map<string, string> {
  const names = [...Deno.readDirSync(folder)].filter((each) => each.isDirectory).map(({ name }) =>
    name
  );
  return new Map(names.sort().map((name) => [name, join(folder, name, "problem.yaml")]));
}

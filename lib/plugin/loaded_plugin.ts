import { InputError } from "../logic/input_error.ts";
import type { Candidate, Plugin } from "./plugin.ts";

/** A plugin that is ready for use, in this thread or behind a worker. */
export interface LoadedPlugin extends Omit<Plugin, "admits"> {
  /** The file it came from; absent when it is built in. */
  readonly file?: string;
  /**
   * Its constraint, on many candidates at once. `givesUp` is told of each wait, in milliseconds.
   * Once it says so, the candidates that are not judged yet are refused.
   */
  admitsEach?(candidates: readonly Candidate[], givesUp?: (waited: number) => boolean): boolean[];
  /** Stops its worker. */
  close?(): void;
}

/** The error for what a plugin did. `deed` follows the plugin's name, as in "threw ...". */
export function pluginError(
  { name, file }: { readonly name?: string; readonly file?: string },
  deed: string,
  mend = "mend the plugin, or stop loading it",
): InputError {
  return new InputError(`${name === undefined ? "this plugin" : `plugin ${name}`} ${deed}`, mend, {
    file,
  });
}

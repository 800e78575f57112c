/** What passes between topmil and the worker that runs one user's plugin. */
import type { Candidate, PluginProblem } from "../plugin.ts";

/** One file of a plugin. */
export interface PluginModule {
  /** The code, as `rewriteModule` gives it. */
  readonly code: string;
  /** The file's URL. */
  readonly url: string;
  /** For each specifier in the code, the index of its module, or why it cannot be imported. */
  readonly imports: ReadonlyMap<string, number | string>;
}

/** What a worker is asked. The first request loads the plugin, whose own module is first. */
export type PluginRequest =
  | { readonly kind: "load"; readonly modules: readonly PluginModule[] }
  | {
    readonly kind: "compute";
    readonly args: Readonly<Record<string, unknown>>;
    readonly problem: PluginProblem;
  }
  | {
    readonly kind: "admits";
    readonly candidates: readonly Candidate[];
    readonly buffer: SharedArrayBuffer;
  };

/** The answer to `load` or `compute`. A fault follows the plugin's name, as in "threw ...". */
export type PluginReply = { readonly json?: string; readonly fault?: string };

/** Stands for a function in a reply's JSON. */
export const FUNCTION = "(a function)";

/** The cells of `SharedVerdicts.state`: 1 at the end, how many are judged, 1 to stop early. */
export const FINISHED = 0, JUDGED = 1, ABANDONED = 2;

const FAULT_BYTES = 2048;
const HEADER_BYTES = 12 + FAULT_BYTES;

/** The answer to `admits`, in shared memory, because the learner waits for it without yielding. */
export interface SharedVerdicts {
  /** The progress. */
  readonly state: Int32Array;
  /** A fault in UTF-8, padded with zeros. */
  readonly fault: Uint8Array;
  /** 1 for each admitted candidate. */
  readonly admitted: Uint8Array;
}

/** Room for the verdicts on some candidates. */
export function verdictBuffer(count: number): SharedArrayBuffer {
  return new SharedArrayBuffer(HEADER_BYTES + count);
}

/** The parts of such a buffer. */
export function verdictsIn(buffer: SharedArrayBuffer): SharedVerdicts {
  return {
    state: new Int32Array(buffer, 0, 3),
    fault: new Uint8Array(buffer, 12, FAULT_BYTES),
    admitted: new Uint8Array(buffer, HEADER_BYTES),
  };
}

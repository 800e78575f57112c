/** What a run works with, and what all results have in common. */
import type { Limit, Monitor } from "../learn/task/monitor.ts";
import type { Place } from "../logic/input_error.ts";
import { type Reading, warningAt } from "../problem/loading.ts";
import type { RunMonitor } from "../run/monitor.ts";
import type { Doubt } from "../score/doubt.ts";

/** Whoever asked for a run. The library prints nothing, and tells its caller instead. */
export interface RunCaller extends Pick<Monitor, "progress" | "limit"> {
  /** Told of warnings as they arise. The result lists them too. */
  warn?(...warnings: string[]): void;
  /** Told of the files that the run reads. It may throw to refuse them. */
  protect?(...files: string[]): void;
  /** Gives the text that the path `-` stands for. */
  input?(): Promise<string | undefined>;
  /** The same for a table, which may be in a binary format. */
  bytes?(): Promise<Uint8Array | string | undefined>;
}

/** What every result has. */
export interface RunResult {
  /** What the user should know about how the data was read and used. */
  readonly warnings: readonly string[];
  /** The limit that ended the run early, if one did. The result is then the part that was done. */
  readonly limit?: Limit;
}

/** What every result of learning or mining has. */
export interface LearnedRules<Rule> extends RunResult {
  /** The rules as the command prints them, to store or to apply. */
  readonly program: string;
  /** The rules, each with its counts. */
  readonly rules: readonly Rule[];
  /** Reasons to expect the rules to do worse on new data. */
  readonly doubts: readonly Doubt[];
  /** What to try, if little was learned. */
  readonly advice: readonly string[];
}

/** The monitor, the caller and the warnings of one run. */
export class RunContext implements Reading {
  readonly warnings: string[] = [];

  constructor(readonly monitor: RunMonitor, readonly caller: RunCaller) {}

  readonly poll = (bytes?: number): void => this.monitor.poll(bytes);

  readonly warn = (message: string, place?: Place): void =>
    this.warnAll([warningAt(message, place)]);

  /** Keeps some warnings for the result, and tells the caller now. */
  warnAll(warnings: readonly string[]): void {
    for (const warning of warnings) this.warnings.push(warning);
    if (warnings.length > 0) this.caller.warn?.(...warnings);
  }
}

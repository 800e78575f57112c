import type { RunContext } from "../api/context.ts";
import type { Flag, Settings } from "../problem/learn_flags.ts";
import type { RunMonitor } from "../run/monitor.ts";
import type { Output } from "./output.ts";

/** The exit statuses. Bad input is reported by throwing an `InputError`. */
export const EXIT = { done: 0, nothing: 1, badInput: 2, limit: 3, bug: 70 } as const;

/** What a command is run with. `Values` describes its flags, by camel-case name. */
export interface Arguments<Values = Settings> {
  /** The words that are not flags, as many as the command's `usage` allows. */
  readonly operands: readonly string[];
  /** The flags that were given, and no others: booleans, numbers, strings and string lists. */
  readonly flags: Values;
  /** Where results and messages go. A command never writes to the console itself. */
  readonly output: Output;
  /** Watches the whole command. It has no time limit until the command sets one. */
  readonly monitor: RunMonitor;
  /** What to give the library: that monitor, with `output` as its caller. */
  readonly context: RunContext;
}

/** One command of the executable. */
export interface Command<Values = Settings> {
  /** What it does, in one line with no full stop. */
  readonly summary: string;
  /** Its operands alone, such as `PROBLEM [PROGRAM] FILE...`. Their number is checked against it. */
  readonly usage: string;
  /** More help, shown under the summary. */
  readonly details?: string;
  /** Whole command lines, each starting with `topmil`. */
  readonly examples: readonly string[];
  /** Its long flags, by name without the dashes. `--help` is added to all. */
  readonly flags: Readonly<Record<string, Flag>>;
  /** Whether `--output` may be a folder. The command then redirects its result itself. */
  readonly writesFolders?: boolean;
  /** Does the work and gives the exit status. */
  run(args: Arguments<Values>): number | Promise<number>;
}

/** Imports a command when it is needed, so that no run pays for the others. */
export type CommandLoader = () => Promise<Command<object>>;

/** Commands that share a first word. */
export interface CommandGroup {
  /** What they are for, in one line with no full stop. */
  readonly summary: string;
  /** The commands, by their next word, in the order that help lists them. */
  readonly commands: Readonly<Record<string, CommandLoader | CommandGroup>>;
}

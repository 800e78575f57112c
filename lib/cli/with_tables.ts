import { type Reading, warningAt } from "../problem/loading.ts";
import type { TableProblem } from "../problem/table/table_problem.ts";
import { type RunMonitor, withMonitor } from "../run/monitor.ts";
import type { Output } from "./output.ts";

/** A run on tables. */
export interface TableRun extends Reading {
  /** Watches the run. */
  readonly monitor: RunMonitor;
  /** The warnings so far. */
  readonly warnings: readonly string[];
}

/** Runs `action` under a problem's time limit, and shows each warning as it comes. */
export function withTables<T>(
  problem: TableProblem,
  output: Output,
  action: (run: TableRun) => T | Promise<T>,
): Promise<T> {
  return withMonitor(problem.settings.timeout, output, (monitor) => {
    const warnings = [...problem.warnings];
    output.warn(...warnings);
    const warn: Reading["warn"] = (message, place) => {
      warnings.push(warningAt(message, place));
      output.warn(warnings.at(-1)!);
    };
    return action({ monitor, warnings, warn, poll: monitor.poll });
  });
}

/** What a learning curve is measured on: a problem of atoms, or a labelled table. */
import { InputError } from "../logic/input_error.ts";
import { predicatesOf } from "../logic/predicate.ts";
import type { Random } from "../logic/random.ts";
import type { LoadedProblem } from "../plugin/load_problem.ts";
import type { Settings } from "../problem/learn_flags.ts";
import { type Reading, warningAt } from "../problem/loading.ts";
import { readLabelled } from "../problem/table/labelled.ts";
import { hasLabel, tableProblem } from "../problem/table/table_problem.ts";
import { frameOf } from "../tabular/frame.ts";
import { leaksOf, leakWarnings } from "../tabular/leaks.ts";
import { dataFingerprint, loadWithFingerprint } from "./fingerprint.ts";
import { measure, type Measurement } from "./measure.ts";
import type { Line } from "./plan.ts";
import { holdOutRows, measureRows, strata } from "./rows.ts";
import { holdOut } from "./sampling.ts";

/** Data that is ready for trials. */
export interface Subject extends Omit<LoadedProblem, "problem"> {
  /** A hash of the data. */
  readonly fingerprint: string;
  /** Learns from a random share of the examples as a line says, and tests on the rest. */
  measure(share: number, random: Random, line: Line): Measurement | Promise<Measurement>;
}

/**
 * Reads a problem or a labelled table, and refuses one that has nothing to test on. Reading
 * and learning call `poll` often, which may throw to give up.
 */
export async function loadSubject(
  path: string,
  settings: Settings & { with?: readonly string[] },
  poll: () => void,
): Promise<Subject> {
  if (hasLabel(path, settings)) return tableSubject(path, settings.with ?? [], settings, poll);
  const { problem, ...loaded } = await loadWithFingerprint(path, settings, poll);
  const { positives, negatives } = problem;
  if (negatives.length === 0 && positives.length === predicatesOf(positives).length) {
    loaded.close();
    throw nothingToTest(path);
  }
  return {
    ...loaded,
    measure: (share, random, { options, timeout }) =>
      measure(holdOut(problem, share, random), options, timeout, { limit: () => void poll() }),
  };
}

async function tableSubject(
  path: string,
  related: readonly string[],
  settings: Settings,
  poll: () => void,
): Promise<Subject> {
  const problem = tableProblem({ file: path }, related.map((file) => ({ file })), settings),
    warnings = [...problem.warnings];
  const warn: Reading["warn"] = (message, place) => warnings.push(warningAt(message, place));
  const data = await readLabelled(problem, { warn, poll });
  const frame = frameOf(data), { objective, maxRules, maxConditions } = problem.settings;
  const asked = { objective, maxRules, maxConditions };
  if (strata(frame).every(({ length }) => length === 1)) throw nothingToTest(path);
  return {
    settings: problem.settings,
    warnings: [...warnings, ...leakWarnings(leaksOf(data, frame))],
    fingerprint: dataFingerprint(data, asked),
    close() {},
    measure: (share, random, { options, timeout }) =>
      measureRows(
        data,
        holdOutRows(frame, share, random),
        { ...asked, seed: options.seed },
        timeout,
        {
          limit: () => void poll(),
        },
      ),
  };
}

function nothingToTest(file: string): InputError {
  const mend = "a curve holds examples out, so add more of them";
  return new InputError("the problem has no example to test on", mend, { file });
}

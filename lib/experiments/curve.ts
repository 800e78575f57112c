import type { Limit, Monitor } from "../learn/task/monitor.ts";
import { DEFAULT_OPTIONS, type LearnOptions, withDefaults } from "../learn/task/options.ts";
import { InputError } from "../logic/input_error.ts";
import { statOf } from "../problem/file_system.ts";
import type { Settings } from "../problem/learn_flags.ts";
import { runTasks } from "../run/tasks.ts";
import { Journal } from "./journal.ts";
import { checkPlan, type Line, type Plan, type Shard, trialsOf, WHOLE } from "./plan.ts";
import { type CurveRun, inPlanOrder, missingTrials } from "./run.ts";
import { loadSubject } from "./subject.ts";
import { start } from "./trial_worker.ts";

/** A line of a curve, by how it differs from the curve's settings. */
export interface LineSettings extends Partial<LearnOptions> {
  /** What to call it; by default its learner, reduction and check. */
  readonly name?: string;
  /** Its time limit for one trial, in seconds. */
  readonly timeout?: number;
  /** Its number of samples at each ratio. */
  readonly repeats?: number;
}

/** The settings of `learn`, which all lines share, and the curve's own. `timeout` is per trial. */
export interface CurveSettings extends Settings {
  /** The ways of learning to compare; one by default. */
  readonly lines?: readonly LineSettings[];
  /** The shares of the examples to train on; 0.1 to 0.9 by default. */
  readonly ratios?: readonly number[];
  /** The number of samples at each ratio; 100 by default. */
  readonly repeats?: number;
  /** With a label, the tables that share a key with the labelled one. */
  readonly with?: readonly string[];
  /** The part of the trials to run; all by default. */
  readonly shard?: Shard;
}

/** What a caller lends to a curve. */
export interface CurveContext {
  /** A file to keep results in as they come, and to resume from. */
  readonly journal?: string;
  /** Watches the run and may end it early. */
  readonly monitor?: Monitor;
  /** Called often while the problem is first read. It may throw to give up. */
  readonly poll?: () => void;
  /** The caller's version. Trials that different versions ran are never mixed. */
  readonly version?: string;
}

/** A run of a curve, and how it went. */
export interface CurveOutcome extends CurveRun {
  /** How many of the results came from the journal. */
  readonly resumed: number;
  /** What the user should know about how the problem was read. */
  readonly warnings: readonly string[];
  /** The limit that ended the run with trials left to do, if one did. */
  readonly limit?: Limit;
}

/** The paper's protocol. */
const PAPER = { ratios: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9], repeats: 100, timeout: 300 };

/** Runs the trials of a learning curve on a problem file, on `jobs` workers or else on all cores. */
export async function runCurve(
  path: string,
  curveSettings: CurveSettings = {},
  { journal: journalPath, monitor = {}, poll = () => {}, version }: CurveContext = {},
): Promise<CurveOutcome> {
  const { lines = [{}], ratios = PAPER.ratios, repeats, shard = WHOLE, ...settings } =
    curveSettings;
  checkRereadable(path);
  const loaded = await loadSubject(path, settings, poll);
  loaded.close();
  const plan: Plan = {
    version,
    problem: loaded.fingerprint,
    seed: loaded.settings.seed ?? DEFAULT_OPTIONS.seed,
    ratios: [...new Set(ratios)].sort((a, b) => a - b),
    lines: lines.map((line) => completed({ ...loaded.settings, repeats, ...line })),
  };
  checkPlan(plan, shard);
  const journal = journalPath === undefined ? undefined : new Journal(journalPath, plan, shard);
  try {
    const trials = [...journal?.earlier ?? []];
    const resumed = trials.length, total = trialsOf(plan, shard).length;
    // Lines take turns, so that a change in the machine's load falls on all of them alike.
    const tasks = missingTrials({ plan, shard, trials }).sort((a, b) => a.repeat - b.repeat);
    const module = new URL("./trial_worker.ts", import.meta.url);
    const job = { start, module, input: { path, settings, plan }, tasks, phase: "trials" };
    const watcher: Monitor = {
      limit: () => monitor.limit?.(),
      progress: (phase) => monitor.progress?.(phase, trials.length, total),
    };
    const limit = await runTasks(job, loaded.settings.jobs, watcher, (measurement, i) => {
      journal?.append({ ...tasks[i], ...measurement });
      trials.push({ ...tasks[i], ...measurement });
      watcher.progress!(job.phase, trials.length, total);
    });
    return { ...inPlanOrder({ plan, shard, trials }), resumed, warnings: loaded.warnings, limit };
  } finally {
    journal?.close();
  }
}

/** Fills in a line's defaults, and drops the settings that cannot change what it learns. */
function completed(settings: LineSettings & Settings): Line {
  const { name, timeout = PAPER.timeout, repeats = PAPER.repeats, ...rest } = settings;
  const { metarules: _m, target: _t, plugin: _p, jobs: _j, output: _o, json: _s, ...given } = rest;
  if (given.label !== undefined) {
    return { name: name ?? "rules", options: withDefaults({ seed: given.seed }), timeout, repeats };
  }
  const options = withDefaults(given);
  const { learner, reduction, check } = options;
  return { name: name ?? `${learner} ${reduction} ${check}`, options, timeout, repeats };
}

function checkRereadable(file: string): void {
  const found = statOf(file);
  if (found === undefined || found.isFile || found.isDirectory) return;
  const fault = "a curve reads its problem for each trial, so it cannot use a pipe or a device";
  throw new InputError(fault, "save the problem to a file first", { file });
}

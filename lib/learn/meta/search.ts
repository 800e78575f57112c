import { InputError } from "../../logic/input_error.ts";
import type { Metarule } from "../../metarules/metarule.ts";
import { printMetarule } from "../../metarules/print.ts";
import { measureProgram } from "../evaluate/coverage.ts";
import { quote } from "../task/faults.ts";
import type { Learned } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { MOST_CHECKS, SEARCH_CLAUSES, TRIAL_SHARE } from "../task/tuning.ts";
import { arityMismatches, hasTest } from "../top/templates.ts";
import { Deepening } from "./deepening.ts";
import { MetaInterpreter } from "./prover.ts";

/** What the search leaves out, which any claim that there is no program must say. */
const AMONG =
  "among those that these metarules give, that recurse only in a last literal or where a " +
  "metarule says so, and whose proofs end within --budget";

/**
 * Metagol's algorithm: a smallest program that entails every positive and no negative.
 *
 * Invention multiplies the choices for each clause, so a search with it never gets to a long program
 * that needs none. So two searches take turns, one with invention and one without.
 */
export function search(task: Task, all: readonly Metarule[]): Learned {
  const { maxClauses: clauses = SEARCH_CLAUSES, maxInvented: invented = clauses } = task.options;
  const [tested] = all.filter((metarule) => hasTest(task, metarule));
  const metarules = all.filter((metarule) => !hasTest(task, metarule));
  if (tested !== undefined) {
    const fault = "--learner search cannot fill a negation or a threshold, as in " +
      printMetarule(tested);
    const mend = "use --learner top, or define the test in the background";
    if (metarules.length === 0) {
      // Metarules that were found are no fault of the user's input.
      if (task.problem.findMetarules) return failed([`${fault}; ${mend}`]);
      throw new InputError(fault, mend);
    }
    task.warnings.add(`${fault}, so it searched without such metarules; ${mend}`);
  }
  const obstacles = [...contradiction(task), ...arityMismatches(task, metarules)];
  if (obstacles.length > 0) return failed(obstacles);
  const prover = new MetaInterpreter(task, metarules);
  const full = new Deepening(task, prover, { clauses, invented, recursion: "tail" });
  const plain = new Deepening(task, prover, { clauses, invented: 0, recursion: "explicit" });
  const most = task.watch.monitor.elapsed === undefined ? MOST_CHECKS : Infinity;
  let plainOutcome: ReturnType<Deepening["run"]> = "paused";
  // A paused search starts its size again, so the turns double. Each is as long as all before it.
  for (let turn = TRIAL_SHARE; 2 * turn <= most; turn *= 2) {
    const steps = turn * task.options.budget, outcome = full.run(steps);
    if (outcome === "found") return succeeded(task, full);
    if (outcome === "exhausted") return failed([noProgram(task, full, clauses)]);
    plain.size = Math.max(plain.size, full.size);
    if (plainOutcome === "paused") plainOutcome = plain.run(steps);
    if (plainOutcome === "found") {
      if (plain.size > full.size) task.warnings.add(maybeSmaller(full));
      return succeeded(task, plain);
    }
    if (task.watch.stops()) return succeeded(task, plain.reached >= full.reached ? plain : full);
  }
  return failed([gaveUp(full)]);
}

function succeeded(task: Task, { best }: Deepening): Learned {
  return { candidates: measureProgram(task, best), generalised: best.length };
}

function failed(failure: readonly string[]): Learned {
  return { candidates: [], generalised: 0, failure };
}

function contradiction({ contradictions, positives, options }: Task): string[] {
  if (contradictions.size === 0 || options.maxError > 0) return [];
  const [first] = contradictions;
  return [
    `no program exists, because ${quote(positives[first].atom)} is both a positive and a ` +
    "negative; mend the labels, or use --learner top, which sets such examples aside",
  ];
}

function noProgram({ options }: Task, { prover, reached, size }: Deepening, most: number): string {
  const bounds = [
    ...size > most ? [`--max-clauses ${most}`] : [],
    ...options.maxInvented === undefined ? [] : [`--max-invented ${options.maxInvented}`],
  ];
  const within = bounds.length === 0 ? "" : ` within ${bounds.join(" and ")}`;
  return `no program${within} entails every positive and no negative, ${AMONG}: the search never ` +
    `got past ${quote(prover.positives[reached].atom)}; try ${within && "a higher limit, "}` +
    "more metarules, or --learner top, which keeps what it cannot explain as facts";
}

function gaveUp({ size }: Deepening): string {
  return `the search ran out of steps among the programs of ${size} clauses; no smaller one ` +
    `is correct ${AMONG}; ` +
    "with a --timeout it goes on until then, or try fewer metarules or --learner top";
}

function maybeSmaller({ size }: Deepening): string {
  return `the search gave up on invention and mutual recursion at ${size} clauses, so a smaller ` +
    "program may exist; a higher --budget looks further";
}

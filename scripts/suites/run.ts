/** Learns tasks with a command, and scores the programs. */
import { runLimited } from "./process.ts";
import { score } from "./score.ts";
import { type Task, textOf } from "./task.ts";

/** How to learn. */
export interface Runner {
  /** The words before `learn`: an executable, with any arguments that it needs. */
  readonly command: readonly string[];
  /** Variables to add to the command's environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** Further flags for `learn`. */
  readonly flags?: readonly string[];
  /** The folder in which scores are remembered. */
  readonly work?: string;
  /** Called as each task ends. */
  readonly onOutcome?: (outcome: Outcome) => void;
}

/** What came of one task. */
export interface Outcome {
  readonly name: string;
  readonly accuracy: number;
  readonly solved: boolean;
  /** Whether `learn` gave a doubt, or no rule. */
  readonly doubted: boolean;
  readonly rules: number;
  readonly facts: number;
  /** The processor seconds of `learn`. */
  readonly seconds: number;
  readonly peer?: number;
  readonly program: string;
  /** Why there is no program, or no score. */
  readonly failure?: string;
}

/** The part of `learn --json` that is read here. */
interface Learned {
  readonly program: string;
  readonly rules: readonly { clause: string }[];
  readonly facts: readonly unknown[];
  readonly doubts?: readonly unknown[];
}

const NOTHING: Learned = { program: "", rules: [], facts: [] };

function parsed(json: string): Learned | undefined {
  try {
    const result = JSON.parse(json);
    return typeof result.program === "string" ? result : undefined;
  } catch {
    return undefined;
  }
}

/** The part of a result that is scored. */
function scoredText({ folder, measure }: Task, { program, rules }: Learned): string {
  const clauses = rules.map(({ clause }) => `${clause}\n`).join("");
  if (measure === "exact") return clauses;
  const testBackground = textOf(folder, "test-bk.pl");
  if (testBackground === undefined || testBackground === textOf(folder, "bk.pl")) return program;
  // Another background gives the same names to other individuals, so the learned facts are left out.
  return (program.match(/^:-.*\n/gm) ?? []).join("") + clauses;
}

/** Scores what was learned for a task. */
export function outcomeOf(task: Task, learned: Learned, seconds: number, work?: string): Outcome {
  const { accuracy, namesIndividual, failure } = score(task, scoredText(task, learned), work);
  return {
    name: task.name,
    accuracy,
    solved: accuracy >= task.solvedAt && !namesIndividual,
    doubted: Boolean(learned.doubts?.length) || learned.rules.length === 0,
    rules: learned.rules.length,
    facts: learned.facts.length,
    seconds,
    peer: task.peer,
    program: learned.program,
    failure,
  };
}

/** Learns and scores the tasks, one at a time. A run that fails counts as an empty program. */
export function runTasks(tasks: readonly Task[], runner: Runner): Outcome[] {
  const { command, env, flags = [], work, onOutcome } = runner;
  return tasks.map((task) => {
    const words = [...command, "learn", ...task.args, "--json", ...flags];
    const { stdout, seconds, ending } = runLimited(words, task.timeLimit, { env });
    const result = parsed(stdout), scored = outcomeOf(task, result ?? NOTHING, seconds, work);
    const outcome = result ? scored : { ...scored, failure: `learn: ${ending}` };
    onOutcome?.(outcome);
    return outcome;
  });
}

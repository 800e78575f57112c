/** Times whole processes. */

/** What some runs of one command took. */
export interface Timing {
  /** The median wall-clock time. */
  readonly seconds: number;
  /** The greatest resident set, or NaN where GNU time is not installed. */
  readonly megabytes: number;
  /** What the last run printed. */
  readonly output: string;
}

/** A command and how often to run it. */
export interface Job {
  /** The program and its arguments. */
  readonly command: readonly string[];
  /** The number of timed runs. */
  readonly runs: number;
}

const GNU_TIME = "/usr/bin/time";
const PEAK = /^peak (\d+)$/m;

/** Runs a command to its end. Any exit status but 0 is an error. */
export function run([program, ...args]: readonly string[]): { output: string; errors: string } {
  const { success, stdout, stderr } = new Deno.Command(program, { args }).outputSync();
  const [output, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (!success) throw new Error(`${program} ${args.join(" ")} failed:\n${errors}`);
  return { output, errors };
}

function measuresMemory(): boolean {
  try {
    return PEAK.test(run([GNU_TIME, "-f", "peak %M", "true"]).errors);
  } catch {
    return false;
  }
}

/** Runs the jobs in turn, round after round, so that a busy moment falls on all of them alike. */
export function timeInTurn(jobs: readonly Job[]): Timing[] {
  const wrapper = measuresMemory() ? [GNU_TIME, "-f", "peak %M"] : [];
  const samples: Timing[][] = jobs.map(() => []);
  for (let round = 0; jobs.some(({ runs }) => round < runs); round++) {
    jobs.forEach(({ command, runs }, i) => {
      if (round >= runs) return;
      const start = performance.now();
      const { output, errors } = run([...wrapper, ...command]);
      const seconds = (performance.now() - start) / 1000;
      samples[i].push({ seconds, megabytes: Number(PEAK.exec(errors)?.[1]) / 1024, output });
    });
  }
  return samples.map((timings) => {
    const times = timings.map(({ seconds }) => seconds).sort((a, b) => a - b);
    return {
      seconds: (times[times.length >> 1] + times[(times.length - 1) >> 1]) / 2,
      megabytes: Math.max(...timings.map(({ megabytes }) => megabytes)),
      output: timings.at(-1)!.output,
    };
  });
}

/** A time and a peak of memory, for a table. */
export function cost({ seconds, megabytes }: Timing): string {
  const time = `${seconds.toPrecision(3)} s`;
  return Number.isNaN(megabytes) ? time : `${time}, ${Math.round(megabytes)} MB`;
}

/** A ratio, for a table. */
export function ratio(numerator: number, denominator: number): string {
  const value = numerator / denominator;
  return `${value.toFixed(value < 10 ? 2 : 0)}×`;
}

/** Prints a row of a Markdown table. */
export function row(...cells: string[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

/** Starts a Markdown table. */
export function heading(...cells: string[]): void {
  console.log();
  row(...cells);
  row(...cells.map(() => "---"));
}

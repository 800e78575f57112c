/** Times whole processes. */

/** What some runs of one command took. */
export interface Timing {
  /** The median wall-clock time. */
  readonly seconds: number;
  /** The median processor time, or NaN where GNU time is not installed. */
  readonly processor: number;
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
const FORMAT = "peak %M user %U system %S", PEAK = /^peak (\d+) user (\S+) system (\S+)$/m;

/** Runs a command to its end. Any exit status but 0 is an error. */
export function run([program, ...args]: readonly string[]): { output: string; errors: string } {
  const { success, stdout, stderr } = new Deno.Command(program, { args }).outputSync();
  const [output, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (!success) throw new Error(`${program} ${args.join(" ")} failed:\n${errors}`);
  return { output, errors };
}

function measuresMemory(): boolean {
  try {
    return PEAK.test(run([GNU_TIME, "-f", FORMAT, "true"]).errors);
  } catch {
    return false;
  }
}

/** Runs the jobs in turn, round after round, so that a busy moment falls on all of them alike. */
export function timeInTurn(jobs: readonly Job[]): Timing[] {
  const wrapper = measuresMemory() ? [GNU_TIME, "-f", FORMAT] : [];
  const samples: Timing[][] = jobs.map(() => []);
  for (let round = 0; jobs.some(({ runs }) => round < runs); round++) {
    jobs.forEach(({ command, runs }, i) => {
      if (round >= runs) return;
      const start = performance.now();
      const { output, errors } = run([...wrapper, ...command]);
      const seconds = (performance.now() - start) / 1000;
      const [peak, user, system] = [1, 2, 3].map((group) => Number(PEAK.exec(errors)?.[group]));
      samples[i].push({ seconds, processor: user + system, megabytes: peak / 1024, output });
    });
  }
  return samples.map((timings) => ({
    seconds: median(timings.map(({ seconds }) => seconds)),
    processor: median(timings.map(({ processor }) => processor)),
    megabytes: Math.max(...timings.map(({ megabytes }) => megabytes)),
    output: timings.at(-1)!.output,
  }));
}

/** The middle one of some numbers, or the mean of the middle two. */
export function median(numbers: readonly number[]): number {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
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

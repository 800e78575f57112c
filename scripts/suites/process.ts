/** Runs a process under a time limit, and measures its processor time. */

/** What a process printed and took. */
export interface Finished {
  readonly stdout: string;
  /** User and system time, over all its threads and children. */
  readonly seconds: number;
  /** How it ended, in one line, for when the output is not what was expected. */
  readonly ending: string;
}

/** The shell's `times` prints its own user and system time, and then a line for its children. */
const SCRIPT = 'timeout --foreground -s KILL "$@"; status=$?; echo >&2; times >&2; exit $status';
const KILLED = 137, CANNOT_START = [126, 127];

/** Runs a command for at most `limit` seconds of wall-clock time. Throws if it cannot start. */
export function runLimited(
  command: readonly string[],
  limit: number,
  options: Pick<Deno.CommandOptions, "cwd" | "env">,
): Finished {
  const args = ["-c", SCRIPT, "sh", `${limit}`, ...command];
  const ran = new Deno.Command("sh", { ...options, args, stdin: "null" }).outputSync();
  const [stdout, stderr] = [ran.stdout, ran.stderr].map((bytes) => new TextDecoder().decode(bytes));
  const lines = stderr.trim().split(/\n+/), messages = lines.slice(0, -2);
  if (CANNOT_START.includes(ran.code)) throw new Error(`cannot run ${command[0]}: ${messages}`);
  const seconds = [...lines.at(-1)!.matchAll(/(\d+)m([\d.,]+)s/g)]
    .reduce((sum, [, minutes, rest]) => sum + 60 * +minutes + +rest.replace(",", "."), 0);
  const message = messages.find((line) => /^error/i.test(line)) ?? messages.at(-1);
  const ending = ran.code === KILLED
    ? `killed, with a limit of ${limit} s`
    : message ?? `exit status ${ran.code}`;
  return { stdout, seconds, ending };
}

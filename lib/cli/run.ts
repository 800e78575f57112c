import { dirname } from "@std/path";
import { RunContext } from "../api/context.ts";
import { problemPath } from "../api/example_files.ts";
import { InputError, tooDeep } from "../logic/input_error.ts";
import { didYouMean } from "../logic/nearest.ts";
import { withConfinement } from "../problem/confinement.ts";
import { statOf } from "../problem/file_system.ts";
import { withMonitor } from "../run/monitor.ts";
import { type Command, type CommandGroup, EXIT } from "./command.ts";
import { COMMANDS } from "./commands.ts";
import { loadCommand } from "./load_command.ts";
import { isStandardOutput, Output } from "./output.ts";
import { parseArguments } from "./parse_arguments.ts";
import type { Streams } from "./streams.ts";

/** Runs a command line and gives its exit status. Every failure ends as a message. */
export async function run(words: readonly string[], streams: Streams): Promise<number> {
  const output = new Output(streams);
  try {
    const asked = words[0] === "help" ? [...words.slice(1), "--help"] : words;
    return await runGroup("topmil", COMMANDS, asked, output);
  } catch (error) {
    const { reportFailure } = await import("./failure.ts");
    return reportFailure(error, output);
  }
}

function isHelp(word: string): boolean {
  return word === "--help" || word === "-h";
}

async function runGroup(
  name: string,
  group: CommandGroup,
  [word, ...rest]: readonly string[],
  output: Output,
): Promise<number> {
  if (word === undefined || isHelp(word)) {
    const help = await (await import("./help.ts")).groupHelp(name, group);
    if (word === undefined) output.note(help.trimEnd());
    else output.emit(help);
    return word === undefined ? EXIT.badInput : EXIT.done;
  }
  if (word === "--version" || word === "-V") {
    output.emit(`topmil ${(await import("./version.ts")).VERSION}\n`);
    return EXIT.done;
  }
  if (!Object.hasOwn(group.commands, word)) {
    const known = [...Object.keys(group.commands), "--help", "--version"];
    const mend = didYouMean(word, known, `start with a command; \`${name} --help\` lists them`);
    throw new InputError(`${name} has no command ${JSON.stringify(word)}`, mend);
  }
  const member = group.commands[word];
  if (typeof member !== "function") return runGroup(`${name} ${word}`, member, rest, output);
  return runCommand(`${name} ${word}`, await loadCommand(member), rest, output);
}

async function runCommand(
  name: string,
  command: Command<object>,
  words: readonly string[],
  output: Output,
): Promise<number> {
  const flagWords = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
  if (flagWords.some(isHelp)) {
    output.emit((await import("./help.ts")).commandHelp(name, command));
    return EXIT.done;
  }
  const { operands, flags } = parseArguments(name, command, words);
  if (typeof flags.output === "string") {
    askToWrite(flags.output, command.writesFolders);
    if (!command.writesFolders) output.redirect(flags.output);
  }
  const start = () =>
    withMonitor(output, (monitor) => {
      const context = new RunContext(monitor, output);
      return command.run({ operands, flags, output, monitor, context });
    });
  try {
    return await (flags.confine
      ? withConfinement(problemPath(operands[0]), flags, start)
      : start());
  } catch (error) {
    throw tooDeep(error, { file: operands.filter(statOf).join(" or ") || undefined }) ?? error;
  }
}

/** Finds a missing permission before a long run, and not after it. A draft goes beside the file. */
function askToWrite(file: string, mayBeFolder = false): void {
  if (isStandardOutput(file)) return;
  const path = mayBeFolder ? file : dirname(file);
  for (const name of ["read", "write"] as const) {
    if (Deno.permissions.requestSync({ name, path }).state === "granted") continue;
    throw new Deno.errors.NotCapable(`Requires ${name} access to "${path}"`);
  }
}

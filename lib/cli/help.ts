import type { Flag } from "../problem/learn_flags.ts";
import type { Command, CommandGroup } from "./command.ts";
import { loadCommand } from "./load_command.ts";
import { table, wrapped } from "./text.ts";

const WIDTH = 80;

/** The flag that every command takes. */
export const HELP_FLAG: Flag = { type: "switch", help: "Show this help" };

/** A command or a group, with the words that name it. */
export interface HelpEntry {
  /** The words after `topmil`. */
  readonly words: readonly string[];
  /** What they name. */
  readonly command: Command<object> | CommandGroup;
}

/** Loads everything in a group, depth first, each group before its members. */
export async function entriesOf(
  group: CommandGroup,
  above: readonly string[] = [],
): Promise<HelpEntry[]> {
  const entries: HelpEntry[] = [];
  for (const [word, member] of Object.entries(group.commands)) {
    const words = [...above, word];
    if (typeof member === "function") entries.push({ words, command: await loadCommand(member) });
    else entries.push({ words, command: member }, ...await entriesOf(member, words));
  }
  return entries;
}

function flagRow([name, flag]: [string, Flag]): string[] {
  if (flag.type === "switch") return [`--${name}`, flag.help];
  if (flag.choices === undefined) return [`--${name} ${flag.value ?? "VALUE"}`, flag.help];
  const [first, ...rest] = flag.choices;
  const choices = [`${first} (default)`, ...rest].join(", ");
  return [`--${name} ${flag.value ?? "NAME"}`, `${flag.help}: ${choices}`];
}

function sections(...texts: (string | undefined)[]): string {
  return wrapped(`${texts.filter((text) => text !== undefined).join("\n\n")}\n`, WIDTH);
}

/** Joins the lines of each sentence, so that it can be wrapped afresh. */
function unbroken(text: string | undefined): string | undefined {
  return text?.replace(/(?<![.:"\n])\n(?=\S)/g, " ");
}

/** An indented command. A long one goes on after a backslash, so that it can still be copied. */
function exampleText(command: string): string {
  const line = `  ${command}`;
  if (line.length <= WIDTH) return line;
  const cut = Math.max(...[" --", " | "].map((gap) => line.lastIndexOf(gap, WIDTH - 2)));
  return cut < 0 ? line : `${line.slice(0, cut)} \\\n   ${line.slice(cut)}`;
}

/** The help for a command whose full name is `name`. */
export function commandHelp(name: string, command: Command<object>): string {
  const flags = Object.entries({ ...command.flags, help: HELP_FLAG }).map(flagRow);
  return sections(
    `${command.summary}.`,
    `Usage: ${[name, command.usage, "[FLAGS]"].filter((part) => part !== "").join(" ")}`,
    unbroken(command.details),
    `Flags:\n${table(flags)}`,
    `Examples:\n${command.examples.map(exampleText).join("\n")}`,
  );
}

/** The help for a group whose full name is `name`. */
export async function groupHelp(name: string, group: CommandGroup): Promise<string> {
  const commands = (await entriesOf(group)).flatMap(({ words, command }) =>
    "run" in command ? [{ ...command, usage: [...words, command.usage].join(" ") }] : []
  );
  return sections(
    `${group.summary}.`,
    `Usage: ${name} COMMAND [FLAGS]`,
    `Commands:\n${table(commands.map(({ usage, summary }) => [usage, summary]))}`,
    `Example:\n  ${commands[0].examples[0]}`,
    `\`${name} COMMAND --help\` describes a command. \`topmil --version\` prints the version.`,
  );
}

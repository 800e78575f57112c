import type { Flag } from "../../problem/learn_flags.ts";
import { COMMANDS } from "../commands.ts";
import { exampleNames } from "../../api/example_files.ts";
import { entriesOf, HELP_FLAG, type HelpEntry } from "../help.ts";

/** What may follow some command words. */
export interface CompletionPoint {
  /** The words so far, such as `topmil learn`. */
  readonly path: string;
  /** Whether the next word names a command. If not, it may also be a file. */
  readonly isGroup: boolean;
  /** The words to offer, each with its description. */
  readonly words: readonly (readonly [word: string, description: string])[];
  /** The flags to offer. */
  readonly flags: readonly (readonly [name: string, flag: Flag])[];
}

const VERSION_FLAG: Flag = { type: "switch", help: "Print the version" };

function operandWords({ words, command }: HelpEntry, shells: readonly string[]): string[] {
  if (!("usage" in command)) return [];
  if (command.usage.includes("PROBLEM")) return exampleNames().map((name) => `example:${name}`);
  if (command.usage.includes("SHELL")) return [...shells];
  return words.join(" ") === "examples" ? exampleNames() : [];
}

/** A point for the executable, each group and each command, with the longest paths first. */
export async function completionPoints(shells: readonly string[]): Promise<CompletionPoint[]> {
  const entries = await entriesOf(COMMANDS);
  const points = [{ words: [], command: COMMANDS }, ...entries].map(
    (entry: HelpEntry): CompletionPoint => {
      const { words, command } = entry;
      const members = entries.filter((other) =>
        other.words.slice(0, -1).join(" ") === words.join(" ")
      );
      const flags = "flags" in command
        ? command.flags
        : words.length === 0
        ? { version: VERSION_FLAG }
        : {};
      return {
        path: ["topmil", ...words].join(" "),
        isGroup: "commands" in command,
        words: [
          ...members.map((member) => [member.words.at(-1)!, member.command.summary] as const),
          ...operandWords(entry, shells).map((word) => [word, ""] as const),
        ],
        flags: Object.entries({ ...flags, help: HELP_FLAG }),
      };
    },
  );
  return points.sort((a, b) => b.path.split(" ").length - a.path.split(" ").length);
}

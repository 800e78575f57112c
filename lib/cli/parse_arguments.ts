import { InputError } from "../logic/input_error.ts";
import { didYouMean } from "../logic/nearest.ts";
import { settingKey } from "../problem/file_settings.ts";
import type { Flag } from "../problem/learn_flags.ts";
import type { Command } from "./command.ts";
import { flagValue } from "./flag_value.ts";

/** A command line, checked against its command. */
export interface ParsedArguments {
  /** The words that are not flags. */
  readonly operands: string[];
  /** The flags that were given, by camel-case name. */
  readonly flags: Record<string, ReturnType<typeof flagValue>>;
}

/** Reads the words after `name`, the command's full name such as `topmil learn`. */
export function parseArguments(
  name: string,
  command: Pick<Command, "flags" | "usage">,
  words: readonly string[],
): ParsedArguments {
  const names = Object.keys(command.flags);
  const { given, operands } = separate(words, command.flags);
  const unknown = given.map((word) => word.split("=")[0])
    .find((flag) => !flag.startsWith("--") || !names.includes(flag.slice(2)));
  if (unknown !== undefined) {
    const known = [...names, "help"].map((flag) => `--${flag}`);
    const mend = didYouMean(unknown, known, `\`${name} --help\` lists the flags`);
    throw new InputError(`${name} has no flag ${unknown}`, mend);
  }
  const flags: ParsedArguments["flags"] = {};
  for (const flag of names) {
    const texts = given.filter((word) => word.startsWith(`--${flag}=`)).map((word) =>
      word.slice(`--${flag}=`.length)
    );
    if (texts.length > 0) flags[settingKey(flag)] = flagValue(flag, command.flags[flag], texts);
  }
  checkOperands(name, command.usage, operands);
  return { operands, flags };
}

/**
 * Tells flags from operands, and writes each known flag as `--name=value`. Then a switch never
 * takes the next word, even `true`, and a value may be empty or start with one dash.
 */
function separate(words: readonly string[], flags: Command["flags"]) {
  const given: string[] = [];
  const operands: string[] = [];
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (word === "--") return { given, operands: [...operands, ...words.slice(i + 1)] };
    const known = word.startsWith("--") && Object.hasOwn(flags, word.slice(2));
    const type: Flag["type"] | undefined = known ? flags[word.slice(2)].type : undefined;
    if (type === undefined) (/^-./s.test(word) ? given : operands).push(word);
    else if (type === "switch") given.push(`${word}=true`);
    else given.push(`${word}=${words[i + 1]?.startsWith("--") === false ? words[++i] : ""}`);
  }
  return { given, operands };
}

function checkOperands(name: string, usage: string, operands: readonly string[]): void {
  const expected = usage.split(" ").filter((word) => word !== "");
  const required = expected.filter((word) => !word.startsWith("["));
  const mend = `usage: ${name} ${usage}`.trimEnd();
  if (operands.length < required.length) {
    throw new InputError(`${name} needs ${required.slice(operands.length).join(" and ")}`, mend);
  }
  if (operands.length > expected.length && !usage.includes("...")) {
    const extra = JSON.stringify(operands[expected.length]);
    throw new InputError(`${name} did not expect ${extra}`, `${mend} (quote text that has spaces)`);
  }
}

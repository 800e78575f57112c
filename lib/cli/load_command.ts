import type { Flag } from "../problem/learn_flags.ts";
import type { Command, CommandLoader } from "./command.ts";

/** It is no option of a problem file, which must have no say in what it may read. */
const CONFINE: Flag = {
  type: "switch",
  help: "Let the problem and its plugins read only files in its own folder",
};

/** Imports a command. Each one that reads data gets `--confine`, so that none can lack it. */
export async function loadCommand(load: CommandLoader): Promise<Command<object>> {
  const command = await load();
  if (!/\b(?:PROBLEM|DATA|TRIPLES)\b/.test(command.usage)) return command;
  return { ...command, flags: { ...command.flags, confine: CONFINE } };
}

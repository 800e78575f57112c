import type { Group } from "./command.ts";

/** Every command. Help and shell completions are made from this table. */
export const COMMANDS: Group = {
  summary: "Learn readable Prolog rules from examples",
  commands: {},
};

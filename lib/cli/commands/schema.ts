import { problemSchema } from "../../problem/json_schema.ts";
import { type Command, EXIT } from "../command.ts";
import { sharedFlags } from "../shared_flags.ts";

/** `topmil schema`. */
export const command: Command = {
  summary: "Print the JSON Schema of problem files, for editors",
  usage: "",
  details: `An editor with a YAML language server uses it when a problem starts with this line:
  # yaml-language-server: $schema=problem.schema.json`,
  examples: ["topmil schema --output problem.schema.json"],
  flags: sharedFlags("output"),
  async run({ output }): Promise<number> {
    output.emitJson(await problemSchema());
    return EXIT.done;
  },
};

import { InputError } from "../../logic/input_error.ts";
import { didYouMean } from "../../logic/nearest.ts";
import { type Command, EXIT } from "../command.ts";
import { completionPoints } from "./completion_points.ts";
import { SHELLS } from "./completion_scripts.ts";

/** `topmil completions`. */
export const command: Command = {
  summary: "Print completions for bash, zsh or fish",
  usage: "SHELL",
  details: `To load them, add one line to the shell's start-up file:
  bash  source <(topmil completions bash)
  zsh   source <(topmil completions zsh)     # after compinit
  fish  topmil completions fish | source`,
  examples: ["topmil completions bash"],
  flags: {},
  async run({ operands: [shell], output }): Promise<number> {
    if (!Object.hasOwn(SHELLS, shell)) {
      const known = Object.keys(SHELLS);
      const mend = didYouMean(shell, known, `choose one of ${known.join(", ")}`);
      throw new InputError(`there are no completions for ${JSON.stringify(shell)}`, mend);
    }
    output.emit(SHELLS[shell](await completionPoints(Object.keys(SHELLS))));
    return EXIT.done;
  },
};

import { extract } from "../../../plugins/extraction.ts";
import { counted } from "../../logic/counted.ts";
import { CONSTANT_LIFTS, type LiftOptions } from "../../metarules/lift.ts";
import { type Command, EXIT } from "../command.ts";
import { withCatalogue } from "../metarules_input.ts";
import { operandText } from "../operand_text.ts";
import { listed, type ListFlags, yamlList } from "../metarules_output.ts";
import { sharedFlags } from "../shared_flags.ts";

interface Values extends ListFlags, LiftOptions {
  readonly skipFacts?: boolean;
}

/** `topmil metarules extract`. */
export const command: Command<Values> = {
  summary: "Lift a Prolog program or grammar to metarules",
  usage: "PROGRAM",
  details: "PROGRAM may be - for standard input. Comments give each metarule's count and a\n" +
    "source clause, then what could not be lifted and why.",
  examples: [
    "topmil metarules extract theory.pl",
    "topmil metarules extract grammar.pl --constants universal --skip-facts",
  ],
  flags: {
    "constants": { type: "choice", choices: CONSTANT_LIFTS, help: "What constants become" },
    "skip-facts": { type: "switch", help: "Leave ground facts out" },
    ...sharedFlags("plugin", "output", "json"),
  },
  async run({ operands: [program], flags, output }): Promise<number> {
    output.protect(program);
    const { file, text } = await operandText(program, output);
    const found = extract(text, { file, constants: flags.constants, facts: !flags.skipFacts });
    const { unliftable } = found;
    const metarules = await withCatalogue(
      flags.plugin,
      (_, recognise) =>
        found.metarules.map((item) => ({
          ...item,
          ...listed(item.metarule, recognise(item.metarule)),
        })),
    );
    if (flags.json) await output.emitJson({ metarules, unliftable });
    else {
      await output.emit(yamlList(
        metarules,
        ({ count, line, clause }) => [counted(count, "clause"), `line ${line}: ${clause}`],
        unliftable.map(({ line, reason, clause }) =>
          `not lifted, as ${reason}; line ${line}: ${clause}`
        ),
      ));
    }
    const rest = unliftable.length === 0
      ? ""
      : `; ${counted(unliftable.length, "clause")} not lifted`;
    output.note(`${counted(metarules.length, "metarule")}${rest}`);
    return metarules.length > 0 ? EXIT.done : EXIT.nothing;
  },
};

import { type EvaluateOptions, evaluateProgram, foldsOf } from "../../api/evaluate.ts";
import { flagFor } from "../../api/input.ts";
import { programFile } from "../../api/text.ts";
import { InputError } from "../../logic/input_error.ts";
import { LEARN_FLAGS } from "../../problem/learn_flags.ts";
import { type Command, EXIT } from "../command.ts";
import { scoreLines } from "../score_text.ts";
import {
  EXAMPLE_FLAGS,
  flagsWithoutLearning,
  SCORING_FLAGS,
  sharedFlags,
  WITH_FLAG,
} from "../shared_flags.ts";
import { writeTableScore } from "./eval_table.ts";

interface Values extends EvaluateOptions {
  readonly folds?: number;
}

/** Refuses what the chosen kind of evaluation would ignore. */
function checkMode(program: string | undefined, flags: Values): void {
  if (flags.folds !== undefined) {
    if ((program ?? flags.positives ?? flags.negatives) === undefined) return;
    const mend = "it learns its own programs from the problem's examples, so leave those out";
    throw new InputError("--folds takes no PROGRAM, --positives or --negatives", mend);
  }
  const mend = "give a PROGRAM to score, or --folds K to learn and cross-validate";
  if (program === undefined) throw new InputError("topmil eval needs PROGRAM", mend);
  const taken = [
    ...SCORING_FLAGS,
    "with",
    "confine",
    "json",
    "positives",
    "negatives",
    "reduction",
  ];
  if (Object.keys(flags).some((key) => !taken.includes(flagFor(key)))) {
    throw new InputError("the flags that say how to learn need --folds", mend);
  }
}

/** `topmil eval`. */
export const command: Command<Values> = {
  summary: "Score a program on a problem's examples or others, or cross-validate",
  usage: "PROBLEM [PROGRAM]",
  details:
    `PROGRAM is a Prolog file, or - for standard input. It runs beside the problem's background.
With --positives or --negatives, the problem's own examples are not used.
With a program from \`learn --label\`, PROBLEM is a table of rows with their right labels.
With --folds there is no PROGRAM: each fold learns its own, as the flags of \`learn\` say.`,
  examples: [
    "topmil learn example:ancestor | topmil eval example:ancestor -",
    "topmil eval problem.yaml program.pl --positives test-pos.pl --negatives test-neg.pl",
    "topmil eval example:ancestor --folds 3",
  ],
  flags: {
    ...EXAMPLE_FLAGS,
    folds: { type: "count", value: "K", help: "Learn K times, testing on another part each time" },
    ...WITH_FLAG,
    ...sharedFlags(...Object.keys(LEARN_FLAGS).filter((name) => name !== "jobs")),
    ...flagsWithoutLearning("timeout"),
    target: { ...LEARN_FLAGS.target, help: "The predicate to score, or with --folds to learn" },
    label: { ...LEARN_FLAGS.label, help: "The column to score, or with --folds to learn" },
  },
  async run({ operands: [data, program], flags, output, context }): Promise<number> {
    checkMode(program, flags);
    const { folds, json = false } = flags;
    if (folds !== undefined) {
      const found = await foldsOf(data, folds, flags, context);
      return (await import("./eval_folds.ts")).writeFolds(found, folds, json, output);
    }
    const text = await programFile(program, output);
    const score = await evaluateProgram(data, text, { ...flags, bits: json }, context);
    if (score.kind !== "problem") writeTableScore(score, json, context.poll, output);
    else if (json) output.emitJson({ ...score, kind: undefined });
    else output.emitProse(`${scoreLines(score).join("\n")}\n`);
    return EXIT.done;
  },
};

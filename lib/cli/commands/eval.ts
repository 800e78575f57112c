import { score } from "../../learn/evaluate/score.ts";
import type { Clause } from "../../logic/clause.ts";
import { InputError } from "../../logic/input_error.ts";
import { predicatesOf } from "../../logic/predicate.ts";
import type { Callable } from "../../logic/term.ts";
import { writeTerm } from "../../logic/writer.ts";
import { LEARN_FLAGS } from "../../problem/learn_flags.ts";
import type { ProblemFile } from "../../problem/problem_file.ts";
import { readTestExamples } from "../../problem/test_examples.ts";
import { readLegend } from "../../tabular/legend.ts";
import { withMonitor } from "../../run/monitor.ts";
import { type Command, EXIT } from "../command.ts";
import { programOperandText, programTargets, readProgram } from "../program_operand.ts";
import { scoreReport } from "../../api/score_report.ts";
import { scoreLines } from "../score_text.ts";
import { sharedFlags } from "../shared_flags.ts";
import { namedTables, tableOperands, type TableValues, WITH_FLAG } from "../table_operands.ts";
import { readProblemOperand } from "../with_problem.ts";

interface Values extends TableValues {
  readonly positives?: string;
  readonly negatives?: string;
  readonly folds?: number;
}

/** The flags of `learn` that also bear on scoring a given program. */
const SCORING = [
  "target",
  "label",
  "kind",
  "with",
  "confine",
  "budget",
  "timeout",
  "seed",
  "output",
  "json",
];

/** Refuses what the chosen kind of evaluation would ignore. */
function checkMode(program: string | undefined, flags: Values): void {
  if (flags.folds !== undefined) {
    if ((program ?? flags.positives ?? flags.negatives) === undefined) return;
    const mend = "it learns its own programs from the problem's examples, so leave those out";
    throw new InputError("--folds takes no PROGRAM, --positives or --negatives", mend);
  }
  const mend = "give a PROGRAM to score, or --folds K to learn and cross-validate";
  if (program === undefined) throw new InputError("topmil eval needs PROGRAM", mend);
  if (Object.keys(flags).some((key) => ![...SCORING, "positives", "negatives"].includes(key))) {
    throw new InputError("the flags that say how to learn need --folds", mend);
  }
}

/** The problem's examples, unless a flag names a file: then none of the problem's are mixed in. */
async function testExamples(
  file: ProblemFile,
  program: readonly Clause[],
  flags: Values,
  warn: (warning: string) => void,
): Promise<Record<"positives" | "negatives", readonly Callable[]>> {
  if (flags.positives === undefined && flags.negatives === undefined) {
    if (file.positives.length + file.negatives.length > 0) return file;
    const mend = "name some with --positives or --negatives, or a table's with --target or --label";
    throw new InputError("the problem has no examples to score", mend, { file: file.path });
  }
  const targets = file.positives.length > 0
    ? predicatesOf(file.positives)
    : programTargets(program);
  const read = (path?: string) =>
    path === undefined ? [] : readTestExamples(path, file, warn, targets);
  const [positives, negatives] = [await read(flags.positives), await read(flags.negatives)];
  if (positives.length + negatives.length > 0) return { positives, negatives };
  throw new InputError("there are no examples to score", "write one atom a line, such as p(a,b).", {
    file: flags.positives ?? flags.negatives,
  });
}

/** `topmil eval`. */
export const command: Command<Values> = {
  summary: "Score a program on a problem's examples or others, or cross-validate",
  usage: "PROBLEM [PROGRAM]",
  details:
    `PROGRAM is a Prolog file, or - for standard input. It runs beside the problem's background.
With --positives or --negatives, the problem's own examples are not used.
With a program from \`learn --label\`, PROBLEM is a table of rows with their right classes.
With --folds there is no PROGRAM: each fold learns its own, as the flags of \`learn\` say.`,
  examples: [
    "topmil learn example:ancestor | topmil eval example:ancestor -",
    "topmil eval problem.yaml program.pl --positives test-pos.pl --negatives test-neg.pl",
    "topmil eval example:ancestor --folds 3",
  ],
  flags: {
    positives: { type: "text", value: "FILE", help: "Atoms that the program should entail" },
    negatives: { type: "text", value: "FILE", help: "Atoms that it should not entail" },
    folds: { type: "count", value: "K", help: "Learn K times, testing on another part each time" },
    ...WITH_FLAG,
    ...sharedFlags(...Object.keys(LEARN_FLAGS).filter((name) => name !== "jobs")),
  },
  async run({ operands, flags, output }): Promise<number> {
    checkMode(operands[1], flags);
    if (flags.folds !== undefined) {
      return (await import("./eval_folds.ts")).evalFolds(operands[0], flags.folds, flags, output);
    }
    const text = await programOperandText(operands[1], output);
    const isForTable = readLegend(text.text, text.file).label !== undefined;
    const tables = (isForTable ? namedTables : tableOperands)([operands[0]], flags, output);
    if (tables !== undefined) {
      if ((flags.positives ?? flags.negatives) !== undefined) {
        const mend = "give the table of test rows in place of PROBLEM";
        throw new InputError("--positives and --negatives are not for a labelled table", mend);
      }
      return (await import("./eval_table.ts")).evalTable(tables, text, flags.json ?? false, output);
    }
    const file = await readProblemOperand(operands[0], flags, output);
    const { operators } = file.background;
    output.protect(...[flags.positives ?? [], flags.negatives ?? []].flat());
    const program = readProgram(text, file, output);
    const warnings = [...file.warnings, ...program.warnings];
    const { positives, negatives } = await testExamples(file, program.clauses, flags, (text) => {
      warnings.push(text);
      output.warn(text);
    });
    const found = await withMonitor(flags.timeout, output, (monitor) => {
      monitor.progress("scoring", 0, 0);
      return score(
        monitor.guard(file.background),
        program.clauses,
        positives,
        negatives,
        file.settings,
      );
    });
    if (flags.json) output.emitJson({ ...scoreReport(found, operators), warnings });
    else {
      const lines = scoreLines(found, (example) => writeTerm(example, { operators }));
      output.emitProse(`${lines.join("\n")}\n`);
    }
    return EXIT.done;
  },
};

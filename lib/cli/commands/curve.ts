import { join } from "@std/path";
import { problemPath } from "../../api/example_files.ts";
import { inputOf } from "../../api/input.ts";
import { runCurve } from "../../experiments/curve.ts";
import { type Shard, trialsOf } from "../../experiments/plan.ts";
import { runText } from "../../experiments/run.ts";
import { isStandardInput } from "../../api/text.ts";
import { counted } from "../../logic/counted.ts";
import { InputError } from "../../logic/input_error.ts";
import { statOf } from "../../problem/file_system.ts";
import type { Settings } from "../../problem/learn_flags.ts";
import { readProblem } from "../../problem/read_problem.ts";
import { type Command, EXIT } from "../command.ts";
import { share } from "../share.ts";
import { LIST_FLAGS, READING_FLAGS, sharedFlags, WITH_FLAG } from "../shared_flags.ts";
import { VERSION } from "../version.ts";
import { curveLines, LINE_FLAGS, type LineValues } from "./curve_lines.ts";
import { CURVE_OUTPUT_FLAGS, type Destination, destination, writeCurve } from "./curve_output.ts";

interface Values extends Omit<Settings, keyof LineValues>, LineValues {
  readonly with?: readonly string[];
  readonly repeats?: number;
  readonly ratios?: string[];
  readonly shard?: string;
}

function parseShard(text: string): Shard {
  const [, index, count] = text.match(/^(\d+)\/(\d+)$/) ?? [];
  if (index !== undefined) return { index: Number(index), count: Number(count) };
  throw new InputError(`--shard cannot be ${JSON.stringify(text)}`, "write I/N, such as 1/4");
}

/** Where trials are kept as they end. For a shard, that is the result itself. */
function journalPath({ folder, file }: Destination, shard: Shard | undefined): string | undefined {
  if (folder === undefined) return shard === undefined ? file && `${file}.trials.jsonl` : file;
  return join(folder, shard ? `shard-${shard.index}-of-${shard.count}.jsonl` : "trials.jsonl");
}

/** `topmil curve`. */
export const command: Command<Values> = {
  summary: "Measure accuracy and time against the share of examples used for training",
  usage: "PROBLEM [TABLE...]",
  details: `Every line learns from the same seeded samples and is tested on the other examples.
Shares are rounded down, but a target keeps at least one positive.
The CSV has the mean and standard error of accuracy and of seconds, the mean numbers of rules and
facts, and the counts of trials, of those out of time, and of undecided examples.
With --output, trials are saved as they end, and the same command resumes a run that was stopped.
A shard gives its trials alone; \`topmil merge\` makes the curve from all the shards.`,
  examples: [
    "topmil curve example:ancestor --repeats 3 --reduction plotkin,none",
    "topmil curve problem.yaml --line 'paper: --check none' --line 'default:' --output results",
    "topmil curve problem.yaml --shard 1/4 --output results",
  ],
  flags: {
    ...LINE_FLAGS,
    ratios: { type: "list", value: "R,S", help: "Shares to train on (default: 0.1 to 0.9)" },
    shard: { type: "text", value: "I/N", help: "Run only part I of N, counting from 1" },
    ...WITH_FLAG,
    ...sharedFlags(...READING_FLAGS, ...LIST_FLAGS, "jobs", "seed"),
    ...CURVE_OUTPUT_FLAGS,
  },
  writesFolders: true,
  async run({ operands, flags, output, monitor }): Promise<number> {
    const { learner: _l, reduction: _r, check: _c, line: _n, ...common } = flags;
    const shard = flags.shard === undefined ? undefined : parseShard(flags.shard);
    const ratios = flags.ratios?.map((text) => share("ratios", text));
    const lines = curveLines(flags);
    // Each line is checked, as its own flags may be ones that a table refuses.
    const [{ kind }] = lines.map((line) => inputOf(operands, { ...common, ...line }, output));
    if (kind === "table" && [...operands, ...flags.with ?? []].some(isStandardInput)) {
      throw new InputError(
        "a curve reads its table many times, so it cannot be piped in",
        "save it as a file, and name that",
      );
    }
    const related = kind === "table" && { with: [...operands.slice(1), ...flags.with ?? []] };
    const settings = { ...common, ...related, lines, ratios, shard };
    const to = destination(common, shard && [".jsonl", ".json"]);
    const path = problemPath(operands[0]);
    if (to.file !== undefined && statOf(to.file) !== undefined) {
      output.redirect(to.file);
      if (kind === "problem") output.protect(...(await readProblem(path, common)).files);
    }
    const journal = journalPath(to, shard);
    const context = { journal, monitor, poll: monitor.poll, version: VERSION };
    const run = await runCurve(path, settings, context);
    const total = counted(trialsOf(run.plan, run.shard).length, "trial");
    output.warn(...run.warnings);
    if (run.resumed > 0) output.note(`Resumed after ${counted(run.resumed)} of ${total}.`);
    if (run.limit !== undefined) {
      const next = journal === undefined
        ? "With --output, a run can be resumed."
        : "Run the same command to resume.";
      return output.stopped(run.limit, ` after ${counted(run.trials.length)} of ${total}. ${next}`);
    }
    if (shard === undefined) {
      writeCurve(run, to, output);
      if (to.file !== undefined) Deno.removeSync(journal!);
    } else if (journal === undefined) output.emit(runText(run));
    else output.note(`Shard ${flags.shard} is complete: ${total} in ${journal}.`);
    return EXIT.done;
  },
};
